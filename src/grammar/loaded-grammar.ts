import { type Diagnostic, GrmError, type Location } from '../../lang/diagnostics/errors.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import { readTerm } from '../../lang/syntax/reader.js';
import { variableNamer } from '../../lang/syntax/writer/clause-writer.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { Sharing } from '../../lang/terms/sharing.js';
import { bareSign, categoryName, type Path } from '../../lang/terms/signs.js';
import { subsumes } from '../../lang/terms/subsume.js';
import { deref, type Term } from '../../lang/terms/terms.js';
import { takeWokenGoals } from '../../lang/terms/waiting.js';
import type { Engine } from '../engine/engine.js';
import { isInstantiationError, PrologError } from '../engine/runtime/errors.js';
import { Lexicon } from './lexicon/lexicon.js';
import { spelling } from './lexicon/words.js';
import type { Monitor } from './monitor.js';
import type { GrammarProgram } from './program.js';
import { gatherRules, type RuleSet, type GatheredRules, type EarlierRules, stillHold } from './rules/rule-set.js';
import type { Rule, Start } from './rules/rules.js';
import { mapStart, startsFor } from './starts.js';
import type { Declaration, Statement } from './statements.js';
import { TypeFault } from './types/faults.js';
import type { TypeSystem } from './types/type-system.js';
import { type EarlierListing } from './lexicon/listing.js';

/** What is derived from a grammar's statements, whatever its start category. */
interface Contents {
  /** The lexicon is made in two steps, since the rules may ask about `lex/3` and then add entries of their own. */
  listed?: Lexicon;
  earlier?: EarlierListing;
  earlierRules?: EarlierRules;
  lexicon?: Lexicon;
  isListing?: boolean;
  ruleSet?: GatheredRules;
  labels?: readonly { readonly pattern: Term; readonly name: string }[];
  ruleWords?: ReadonlySet<string | undefined>;
}

/** A grammar at one moment. Its rules, lexicon and tables are built when something first needs them. */
export class LoadedGrammar {
  readonly engine: Engine;
  readonly monitor: Monitor;
  /** Undefined if the grammar declares no types. */
  readonly types: TypeSystem | undefined;
  /** The names that the grammar writes as signs. */
  readonly signNames: ReadonlySet<string>;
  readonly starts: readonly Start[];
  readonly indexPaths: readonly Path[];
  private readonly byStart = new Map<string, LoadedGrammar>();

  constructor(
    readonly program: GrammarProgram,
    readonly statements: readonly Statement[],
    starts?: readonly Start[],
    private readonly contents: Contents = {},
    /** The category that `startingAt` was given. */
    readonly startCategory?: string,
  ) {
    this.engine = program.engine;
    this.monitor = program.monitor;
    this.types = program.clauses.types;
    this.signNames = program.clauses.signNames;
    this.starts = starts ?? statements.flatMap(({ start }) => (start ? [this.typedStart(start)] : []));
    this.indexPaths = statements.flatMap(({ indexPaths = [] }) => indexPaths);
  }

  get rules(): readonly Rule[] {
    return this.ruleSet.rules;
  }

  get lexicon(): Lexicon {
    return (this.contents.lexicon ??= this.listed.withHiddenEntries(this.ruleSet.entries));
  }

  /** The rules that a `--->` term would give in a statement's place. They are not added to the grammar. */
  rulesOf(term: Term, statement: Statement): RuleSet {
    return this.ruleSet.rulesOf(term, statement);
  }

  /** The grammar after some clauses were added, and nothing else changed. It derives only the entries that they can affect. */
  extendedBy(added: readonly Statement[]): LoadedGrammar {
    const { listed, earlier: before } = this.contents;
    const earlier = listed
      ? { listing: listed.listing, added }
      : before && { ...before, added: [...before.added, ...added] };
    const { ruleSet } = this.contents;
    const earlierRules = listed && ruleSet && { ruleSet, classCount: listed.listing.classes.all.length, added };
    return new LoadedGrammar(this.program, [...this.statements, ...added], undefined, { earlier, earlierRules });
  }

  /** The directives of this name and number of arguments, in the order of the text. Their signs are not typed. */
  declarations(name: string, arity: number): Declaration[] {
    return this.statements.flatMap(({ declaration }) =>
      declaration?.name === name && declaration.args.length === arity ? [declaration] : [],
    );
  }

  /** The same grammar with another start category, such as `np` or `np[case:nom]`. */
  startingAt(category: string): LoadedGrammar {
    let grammar = this.byStart.get(category);
    if (grammar === undefined) {
      const { term, location } = readTerm(sourceFromText('start', category), this.engine.readOptions());
      const starts = startsFor(this, this.typed(this.asSign(term), location));
      this.byStart.set(
        category,
        (grammar = new LoadedGrammar(this.program, this.statements, starts, this.contents, category)),
      );
    }
    return grammar;
  }

  /** Where the grammar writes a name as a sign anywhere, or declares it as a type, that name alone stands for `name[]`. */
  category(term: Term): Term {
    const value = deref(term);
    if (typeof value !== 'string') return value;
    return this.types?.signature.isCategory(value) ? this.types.bareSign(value) : this.asSign(value);
  }

  /** Like `category`, for a term that is yet to be typed. */
  asSign(term: Term): Term {
    const value = deref(term);
    if (typeof value !== 'string') return value;
    return this.signNames.has(value) || this.types?.signature.isCategory(value) ? bareSign(value) : value;
  }

  /** A term with its signs typed. It is a copy, unless the grammar has no types. */
  typed(term: Term, location?: Location): Term {
    try {
      return this.types?.typed(term) ?? term;
    } catch (fault) {
      throw fault instanceof TypeFault ? new GrmError(fault.message, location) : fault;
    }
  }

  /** A sign that a directive writes to pick out the phrases that it subsumes. */
  pattern(term: Term): Term {
    const sign = this.asSign(term);
    return this.types?.pattern(sign) ?? sign;
  }

  /** The name that the first fitting `label` directive gives a sign. */
  labelOf(sign: Term): string | undefined {
    this.contents.labels ??= this.declarations('label', 2).map(({ args, location }) => {
      const name = spelling(args[1]);
      if (name === undefined)
        throw new GrmError('label takes a sign and a name, as in  :- label(phrase[head:verb], vp).', location);
      return { pattern: this.pattern(args[0]), name };
    });
    const fits = ({ pattern }: { pattern: Term }): boolean => pattern === categoryName(sign) || subsumes(pattern, sign);
    return this.contents.labels.find(fits)?.name;
  }

  /** Whether `lex/3` or a rule has this word. */
  isListedWord(word: string | undefined): boolean {
    if (this.contents.isListing) throw new GrmError('listed_word/1 cannot be called while lex/3 is being listed');
    this.contents.ruleWords ??= new Set(
      this.rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'word').map(({ term }) => spelling(term))),
    );
    return word !== undefined && (this.contents.ruleWords.has(word) || this.lexicon.hasWord(word));
  }

  /**
   * Visits each solution of one of the grammar's goals, with what it adds by `cost/1`. An error is reported at `locate()`.
   * @param onUnbound is given an instantiation error, which then only ends the solutions
   */
  solve(
    goal: Term,
    visit: (cost: number) => void,
    locate: () => Location | undefined,
    onUnbound?: (error: Diagnostic) => void,
  ): void {
    const { program } = this;
    program.unchangedBy(() =>
      program.countingCosts((costs) => {
        const query = this.engine.query(goal);
        try {
          while (query.next()) visit(costs.total);
        } catch (error) {
          if (!(error instanceof PrologError)) throw error;
          query.close();
          const located = error.diagnostics.map((each) => ({ ...each, location: each.location ?? locate() }));
          if (onUnbound === undefined || !isInstantiationError(error)) throw new GrmError(located);
          onUnbound(located[0]);
        } finally {
          query.close();
        }
      }),
    );
  }

  /** After a unification in a trial: runs the goals that it woke, and visits each of their solutions. If it woke none, it visits once. */
  resumeGoals(visit: (cost: number) => void, locate: () => Location | undefined = () => undefined): void {
    const goal = takeWokenGoals();
    if (goal === undefined) visit(0);
    else this.solve(goal, visit, locate);
  }

  requireGrammar(): void {
    if (this.statements.length === 0)
      throw new GrmError(
        'no .grm grammar with a start directive is loaded; `grm port` turns a Prolog grammar into one',
      );
  }

  requireStart(): void {
    if (this.starts.length > 0) return;
    this.requireGrammar();
    const [first] = this.statements.flatMap(({ rules = [] }) => rules);
    const example = first === undefined ? 's(E), E' : this.show(this.asSign(first.mother));
    throw new GrmError(
      `the grammar has no start directive; add one, such as  :- start(${example}).`,
      (first ?? this.statements[0].clause).location,
    );
  }

  /** A term as the grammar writer would write it, with its variables as A, B and _. */
  show(term: Term): string {
    return writeTerm(term, {
      operators: this.engine.operators,
      quoted: true,
      priority: 999,
      variableName: variableNamer(new Sharing(term), undefined),
    });
  }

  private typedStart(start: Start): Start {
    return mapStart({ ...start, sign: this.asSign(start.sign) }, (terms) => this.typed(terms, start.location));
  }

  private get listed(): Lexicon {
    const { contents } = this;
    if (contents.listed !== undefined) return contents.listed;
    contents.isListing = true;
    try {
      contents.listed = this.monitor.preparing(() => new Lexicon(this, contents.earlier));
      contents.earlier = undefined;
      return contents.listed;
    } finally {
      contents.isListing = false;
    }
  }

  private get ruleSet(): GatheredRules {
    const { contents } = this;
    if (contents.ruleSet !== undefined) return contents.ruleSet;
    const { earlierRules: earlier } = contents;
    contents.ruleSet = this.monitor.preparing(() =>
      earlier && stillHold(this, earlier, this.listed.listing.classes.all)
        ? earlier.ruleSet
        : gatherRules(this, () => this.listed.classes.all),
    );
    contents.earlierRules = undefined;
    return contents.ruleSet;
  }
}
