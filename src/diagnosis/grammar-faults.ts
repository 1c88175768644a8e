// Causes that lie in the grammar as a whole.
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { undefinedCategories, categoriesOf } from './checks/categories.js';
import { shortly } from './clashes.js';
import { distinct, suggestion } from '../../lang/diagnostics/wording.js';
import { compileBackbone } from '../grammar/backbone/backbone.js';
import type { Entry } from '../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { categoryName } from '../../lang/terms/signs.js';
import type { Cause } from './explanation.js';
import { entryWords, phraseName } from './naming.js';
import type { Ranked } from './lenient/near-misses.js';
import { COST } from './lenient/lenient-edges.js';
import { type Deadlines, SHARE } from './deadline.js';
import { SlipSearch } from './slips/slips.js';
import { STRONG } from './slips/edits.js';
import { type RepairTarget } from './lenient/repair-target.js';
import { formatLocation } from '../../lang/diagnostics/errors.js';

/** More useless signs than this, such as bare stems beside their inflected forms, are the grammar's habit and no slip. */
const FEW_DEAD = 2;

/** A clause of `lex/3` none of whose entries can be in a sentence is at fault. One that only has some such entries may not be. */
function isOfDeadClause(
  { lexicon, statements }: LoadedGrammar,
  entry: Entry,
  isDead: (entry: Entry) => boolean,
): boolean {
  const location = lexicon.listing.locate(entry.solution);
  const statement = location && statements.find(({ clause }) => clause.location === location);
  return statement !== undefined && lexicon.listing.entriesOf(statement).every(isDead);
}

/** Given the entries for each part of an input or a sentence: the words that no sentence of the grammar has. */
function deadWords(grammar: LoadedGrammar, choices: readonly (readonly Entry[])[]): Ranked[] {
  const backbone = compileBackbone(grammar);
  const usable = new Set(backbone.usable.all);
  const isDead = (entry: Entry): boolean => usable.size > 0 && !usable.has(backbone.nodeOf(entry));
  const isSuspect = (entry: Entry): boolean => isDead(entry) && isOfDeadClause(grammar, entry, isDead);
  let usual: boolean | undefined;
  const isUsual = (): boolean =>
    (usual ??= [...categoriesOf(grammar).entries.values()].flat().filter(isSuspect).length > FEW_DEAD);
  const dead = choices.flatMap((entries) => {
    if (entries.every(isDead)) return entries.slice(0, 1);
    const suspects = entries.filter(isSuspect);
    return suspects.length > 0 && isUsual() ? [] : suspects;
  });
  const used = categoriesOf(grammar).uses.flatMap(({ name }) => name ?? []);
  const causes = distinct(dead)
    .slice(0, 3)
    .map((entry): Cause => {
      const name = categoryName(entry.sign) ?? '';
      const near = used.includes(name) || name.length < 3 ? [] : nearNames(name, used);
      return {
        kind: 'grammar',
        summary: `no rule brings ${phraseName(grammar, entryWords(entry), entry.sign)} into any sentence${suggestion(near)}`,
        details: [`it is ${shortly(grammar, entry.sign, 66)}`, '`grm check` may say why'],
        location: grammar.lexicon.locate(entry.solution),
      };
    });
  return causes.length === 0
    ? []
    : [{ cost: COST.deadWord, evident: 'dead word', causes: [...grammarCauses(grammar), ...causes] }];
}

/** When nothing comes near a sentence, a misspelt category is a likely reason. */
export function grammarCauses(grammar: LoadedGrammar): Cause[] {
  return undefinedCategories(grammar)
    .slice(0, 3)
    .map(({ message, location }) => ({ kind: 'grammar', summary: message, details: [], location }));
}

/** What can be said against the grammar when a target fails. */
export class GrammarFaults {
  private readonly slips: SlipSearch | undefined;
  private readonly isParsing: boolean;

  /** @param choices the entries for each part of the input or the sentence */
  constructor(
    private readonly grammar: LoadedGrammar,
    target: RepairTarget | undefined,
    private readonly choices: readonly (readonly Entry[])[],
    private readonly deadlines: Deadlines,
  ) {
    this.slips = target && new SlipSearch(grammar, target);
    this.isParsing = target?.tokens !== undefined;
  }

  /** The faults that show whatever is wrong with the input. They come before any repair of it. */
  evident(): Ranked[] {
    const { slips, deadlines } = this;
    let dead: Ranked[] = [];
    const arrow = deadlines.within(SHARE.slips, () => {
      dead = deadWords(this.grammar, this.choices);
      const cause = slips?.wrongArrow();
      // Where a word is of no use, the grammar is at fault, and so any edit that helps is worth hearing of.
      if (cause === undefined) slips?.search(dead.length > 0 ? -Infinity : STRONG);
      return cause;
    });
    const cause = arrow ?? slips?.cause;
    if (cause === undefined) return dead;
    const isSure = arrow !== undefined || (slips?.found[0].evidence ?? 0) > 0;
    return isSure ? [{ cost: COST.slip, evident: 'slip', causes: [cause] }] : dead.map((each) => this.withEdits(each));
  }

  /** Weighs the edits that have less evidence against these explanations. The likeliest explanation is told of those that work. */
  among(ranked: readonly Ranked[], isBrief: boolean): readonly Ranked[] {
    const { slips } = this;
    const [best, ...others] = ranked.toSorted((a, b) => a.cost - b.cost);
    if (best?.evident === 'dead word') {
      // A clash that is traced to the useless entry, or that names its words, says why it is useless.
      const { location, summary: why } = best.causes.at(-1) as Cause;
      const words = /"[^"]+"/.exec(why)?.[0];
      const clash = others.find(
        ({ causes: [{ kind, summary, details }] }) =>
          kind === 'clash' &&
          ((words !== undefined && summary.startsWith(words)) ||
            (location !== undefined && details.some((line) => line.includes(formatLocation(location))))),
      );
      return clash ? [{ ...clash, cost: COST.slip }, best] : ranked;
    }
    if (best?.evident === 'slip') {
      // The edit says what to change, and the clash or the goal shows how the clause fails as it is.
      const failure = others.find(({ causes }) => causes.length === 1 && ['clash', 'goal'].includes(causes[0].kind));
      return failure ? [best, { ...failure, cost: COST.deadWord }] : ranked;
    }
    if (slips === undefined || best?.isCertain) return ranked;
    if (isBrief && best?.cost <= COST.likelySlip) return ranked;
    this.deadlines.within(SHARE.guesses, () => slips.search(-Infinity));
    const { cause, found } = slips;
    if (cause === undefined) return ranked;
    // A sentence is often typed to see that it is refused, whereas an input is nearly always meant to generate.
    const cost = found[0].evidence > 0 && !this.isParsing ? COST.likelySlip : COST.possibleSlip;
    return best?.cost <= cost ? [this.withEdits(best), ...others] : [{ cost, causes: [cause] }, ...ranked];
  }

  private withEdits({ causes: [first, ...rest], ...ranking }: Ranked): Ranked {
    const { slips } = this;
    const edits = slips?.found.map((slip) => slips.alternative(slip)) ?? [];
    return { ...ranking, causes: [{ ...first, details: [...first.details, ...edits] }, ...rest] };
  }
}
