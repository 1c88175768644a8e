// Looks for a slip in the grammar: one small edit of one clause, after which the input generates or the sentence parses.
import { formatLocation, type Location } from '../../../lang/diagnostics/errors.js';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, isStruct, Struct, type Term } from '../../../lang/terms/terms.js';
import { eachSubterm, isCyclic } from '../../../lang/terms/traverse.js';
import { eachSolution, type Entry, readEntry } from '../../grammar/lexicon/entries.js';
import { LexicalClasses } from '../../grammar/lexicon/lexical-classes.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { hiddenSolution } from '../../grammar/rules/expansion.js';
import { headAndBody, type Statement } from '../../grammar/statements.js';
import { attempt } from '../attempts.js';
import type { Cause } from '../explanation.js';
import type { RepairTarget } from '../lenient/repair-target.js';
import { quoted } from '../naming.js';
import { WRONG_ARROW, wrongArrowsOf } from './arrows.js';
import { type Edit, editsOf, STRONG, whileEdited } from './edits.js';
import { isEntryClause } from './occurrences.js';
import { TrialChart } from './trial-chart.js';

/** An edit that works. */
export interface Slip {
  readonly evidence: number;
  /** `iv(X,E) to iv(E,X)` */
  readonly change: string;
  readonly location: Location;
  readonly words: readonly string[];
}

/** How many edits that work are looked for, and how many edits without evidence are tried. */
const MOST_FOUND = 3;
const MOST_GUESSES = 1500;
/** To try an edit of a clause of `lex/3` is to derive all its entries again. Without evidence, only small clauses are tried. */
const FEW_ENTRIES = 60;
/** How many entries of larger clauses may be derived in all. */
const MOST_DERIVED = 1500;
const LONG_UNIT = 32;

export class SlipSearch {
  /** Those with the most evidence first. */
  readonly found: Slip[] = [];
  private chart: TrialChart | undefined;
  private pending: Edit[] | undefined;
  private tried = 0;
  private derivable = MOST_DERIVED;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly target: RepairTarget,
  ) {}

  /** A rule with the wrong arrow, if the target needs it. */
  wrongArrow(): Cause | undefined {
    const arrows = wrongArrowsOf(this.grammar);
    const tryRules = (some: typeof arrows): readonly string[] | undefined =>
      attempt(() =>
        this.trialChart.try(
          some.flatMap(({ rule, statement }) => this.grammar.rulesOf(rule, statement).rules),
          [],
        ),
      );
    const words = arrows.length > 0 ? tryRules(arrows) : undefined;
    if (words === undefined) return undefined;
    const needed =
      arrows.find((arrow) => tryRules(arrows.filter((other) => other !== arrow)) === undefined) ?? arrows[0];
    return {
      kind: 'grammar',
      summary: WRONG_ARROW,
      details: [this.outcome(words)],
      location: needed.statement.clause.location,
    };
  }

  /** Tries the edits that have at least this much evidence, the likeliest first. */
  search(leastEvidence: number): void {
    const { found } = this;
    const pending = (this.pending ??= this.edits());
    for (let edit = pending.at(-1); edit !== undefined && edit.evidence >= leastEvidence; edit = pending.at(-1)) {
      if (found.length >= MOST_FOUND || (edit.evidence <= 0 && ++this.tried > MOST_GUESSES)) return;
      this.grammar.monitor.poll();
      const { statement, evidence } = pending.pop() as Edit;
      if (found.some(({ location }) => this.isWithin(location, statement))) continue;
      const size = this.entryCount(statement);
      if (size > this.derivable && size > FEW_ENTRIES) continue;
      if (size > FEW_ENTRIES) this.derivable -= size;
      const { trialChart } = this;
      const words = whileEdited(edit, () =>
        isCyclic(statement.clause.term) ? undefined : attempt(() => this.tryClause(statement, trialChart)),
      );
      if (words !== undefined) found.push({ evidence, words, ...this.describe(edit) });
    }
  }

  /** The likeliest slip as a cause, with the other edits that would do. */
  get cause(): Cause | undefined {
    const [best, ...others] = this.found;
    if (best === undefined) return undefined;
    const verdict = best.evidence >= STRONG ? 'the grammar seems to have a slip' : 'the grammar may have a slip';
    const summary = `${verdict}: changing ${best.change} ${this.outcome(best.words).replace(/^with that change, /, 'would mean that ')}`;
    return { kind: 'grammar', summary, details: others.map((slip) => this.alternative(slip)), location: best.location };
  }

  alternative({ change, location }: Slip): string {
    return `it would also do to change ${change} (${formatLocation(location)})`;
  }

  private outcome(words: readonly string[]): string {
    return `with that change, ${this.target.tokens ? 'the sentence parses' : `the input gives ${quoted(words.join(' '), 12)}`}`;
  }

  private get trialChart(): TrialChart {
    return (this.chart ??= new TrialChart(this.grammar, this.target));
  }

  private isWithin({ source, line }: Location, { clause: { location, start, end } }: Statement): boolean {
    const lines = location.source.text.slice(start, end).split('\n').length;
    return source === location.source && line >= location.line && line < location.line + lines;
  }

  /** The edits of every rule, and of the clauses that give the target's words. The likeliest is last. */
  private edits(): Edit[] {
    const { grammar } = this;
    const { lexicon } = grammar;
    const mayHelp = (statement: Statement): boolean => {
      const entries = lexicon.listing.entriesOf(statement);
      return entries.length === 0 || entries.some(({ solution }) => this.target.mayUse(solution));
    };
    const edits = grammar.statements
      .filter((statement) => statement.rules !== undefined || (isEntryClause(statement) && mayHelp(statement)))
      .flatMap((statement) => {
        const isSmall = this.entryCount(statement) <= FEW_ENTRIES;
        return editsOf(grammar, statement).filter(({ evidence }) => isSmall || evidence >= STRONG);
      });
    // Where there are too many guesses to try, the user's own clauses are the likelier to be wrong.
    const isLarge = edits.length > 2 * MOST_GUESSES;
    return edits
      .filter(({ statement, evidence }) => evidence >= STRONG || !(isLarge && statement.isBundled))
      .reverse()
      .sort((a, b) => a.evidence - b.evidence);
  }

  private entryCount(statement: Statement): number {
    return isEntryClause(statement) ? this.grammar.lexicon.listing.countOf(statement) : 0;
  }

  private tryClause(statement: Statement, chart: TrialChart): readonly string[] | undefined {
    const { grammar, target } = this;
    const classes = new LexicalClasses();
    const entryOf = (solution: Struct): Entry =>
      readEntry(
        grammar,
        solution,
        0,
        () => undefined,
        (...traits) => classes.classify(...traits),
      );
    if (statement.rules !== undefined) {
      const { rules, entries } = grammar.rulesOf(statement.clause.term, statement);
      return chart.try(
        rules,
        entries.flatMap((hidden) => target.seedsOf(entryOf(hiddenSolution(hidden)))),
      );
    }
    const [head, body] = headAndBody(copyTerm(statement.clause.term));
    const entries: Entry[] = [];
    eachSolution(
      grammar,
      head as Struct,
      body,
      () => undefined,
      (solution) => {
        if (target.mayUse(solution)) entries.push(entryOf(solution));
      },
    );
    return chart.try(
      [],
      entries.flatMap((entry) => target.seedsOf(entry)),
    );
  }

  private describe(edit: Edit): Pick<Slip, 'change' | 'location'> {
    const {
      statement: { clause },
      changes,
      newVariable,
    } = edit;
    if (edit.description !== undefined) return { change: edit.description, location: clause.location };
    const names = new Map([...clause.variables].map(([name, variable]) => [deref(variable), name]));
    if (newVariable !== undefined) names.set(changes[0].to, newVariable);
    const write = (term: Term): string =>
      writeTerm(term, {
        operators: this.grammar.engine.operators,
        quoted: true,
        priority: 999,
        variableName: (each) => names.get(each) ?? '_',
      });
    const units = [...new Set(changes.map(({ occurrence }) => occurrence.unit))];
    const whole = (): string => units.map(({ holder, at }) => write(holder[at])).join(', ');
    const parts = (): string =>
      changes
        .map(({ occurrence: { holder, at, step, role, name } }) => {
          const text = write(holder[at]);
          if (role !== 'value') return text.startsWith(name) || /^\w/.test(text) ? text.replace(/[[(].*/s, '') : text;
          return step.includes(' ') ? text : `${step}:${text}`;
        })
        .join(', ');
    // A tagged bundle is written out only inside its sign, so the shorter form is plainer for it too.
    const text =
      whole().length <= LONG_UNIT &&
      !this.hasTag(
        units.map(({ holder, at }) => holder[at]),
        names,
      )
        ? whole
        : parts;
    const unit = deref(units[0].holder[units[0].at]);
    const location = (unit instanceof Struct && !isStruct(unit, '.', 2) && clause.locate(unit)) || clause.location;
    return { change: `${text()} to ${whileEdited(edit, text)}`, location };
  }

  private hasTag(terms: readonly Term[], names: ReadonlyMap<Term, string>): boolean {
    let found = false;
    for (const term of terms)
      eachSubterm(term, (part) => (found ||= typeof part === 'object' && 'layout' in part && names.has(part)));
    return found;
  }
}
