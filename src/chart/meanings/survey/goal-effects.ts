// Finds the strictest Reshaping that explains what the goals were seen to do.
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { Bundle, CONS, deref, isStruct, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { childrenOf, eachSubterm } from '../../../../lang/terms/traverse.js';
import { Matcher } from '../filter/matcher.js';
import { MeaningIndex, symbolOf } from '../filter/meaning-index.js';
import { normalForm } from '../filter/normal-form.js';
import { LIST_MODES, type Reshaping } from '../filter/reshaping.js';
import type { GoalCall, Observation } from './observation.js';

export function symbolsOf(term: Term, symbols = new Set<string>()): Set<string> {
  eachSubterm(term, (part) => part instanceof Var || symbols.add(symbolOf(part)));
  return symbols;
}

/** Loosens a Reshaping until a goal's input fits its output. */
class Loosening {
  constructor(
    private readonly reshaping: Reshaping,
    private readonly matcher: Matcher,
  ) {}

  explain(input: Term): void {
    const { reshaping, matcher } = this;
    const fits = (): boolean => matcher.fits(input);
    if (fits()) return;
    this.loosenParts(input);
    if (fits() || this.tryMerging(input) || this.tryLists(fits)) return;
    reshaping.splitsVariables = true;
    this.tryMerging(input);
  }

  /** Makes each part fit on its own, from the inside out. */
  private loosenParts(part: Term): void {
    const term = deref(part);
    if (term instanceof Var) return;
    const isList = term === NIL || isStruct(term, CONS, 2);
    for (const inner of partsOf(term)) this.loosenParts(inner);
    const fits = (): boolean => this.matcher.isGlue(term) || this.matcher.fitsAlone(term);
    if (fits() || this.tryLists(fits, 'together')) return;
    if (isList) this.reshaping.lists = 'scattered';
    else this.reshaping.glue.add(symbolOf(term));
  }

  private tryLists(fits: () => boolean, loosest = LIST_MODES[LIST_MODES.length - 1]): boolean {
    const { reshaping } = this;
    const before = reshaping.lists;
    for (const mode of LIST_MODES.slice(LIST_MODES.indexOf(before) + 1, LIST_MODES.indexOf(loosest) + 1)) {
      reshaping.lists = mode;
      if (fits()) return true;
    }
    reshaping.lists = before;
    return false;
  }

  /** Lets repeats be dropped and all the input's symbols merge, and then takes back whatever is not needed. */
  private tryMerging(input: Term): boolean {
    const { reshaping, matcher } = this;
    const { merging, dropsRepeats } = reshaping;
    const added = [...symbolsOf(input)].filter((symbol) => !merging.has(symbol));
    for (const symbol of added) merging.add(symbol);
    reshaping.dropsRepeats = true;
    const fits = matcher.fits(input);
    for (const symbol of added) {
      merging.delete(symbol);
      if (fits && !matcher.fits(input)) merging.add(symbol);
    }
    reshaping.dropsRepeats = dropsRepeats;
    reshaping.dropsRepeats ||= fits && !matcher.fits(input);
    return fits;
  }
}

/** The arguments of a structure, the values of a bundle, or the items and the open end of a list. */
function partsOf(term: Term): Term[] {
  if (!isStruct(term, CONS, 2)) return term instanceof Struct || term instanceof Bundle ? childrenOf(term) : [];
  const items: Term[] = [];
  let rest: Term = term;
  for (; isStruct(rest, CONS, 2); rest = deref(rest.args[1])) items.push(rest.args[0]);
  return rest === NIL ? items : [...items, rest];
}

/** Whether a dereferenced term is a sign, a bundle or a list that begins with one. A goal takes those apart by their features. */
export function holdsFeatures(term: Term): boolean {
  return bundleOf(isStruct(term, CONS, 2) ? deref(term.args[0]) : term) !== undefined;
}

export function learnGoalEffects(reshaping: Reshaping, meaning: Term, calls: readonly GoalCall[]): void {
  const whole = new Matcher(new MeaningIndex(meaning), reshaping);
  for (const { inputs, output } of calls) {
    let local: Matcher | undefined;
    const learn = (input: Term): void => {
      if (whole.fits(input)) return;
      local ??= new Matcher(new MeaningIndex(normalForm(output, reshaping.lambda)), reshaping);
      const { index } = local;
      const isThere = (symbol: string): boolean =>
        symbol !== CONS && symbol !== NIL && index.placesOf(symbol).length > 0;
      // An input of which nothing comes out was only tested.
      if (local.fits(input) || ![...symbolsOf(input)].some(isThere)) return;
      const term = deref(input);
      // A list of bundles that goals join is still a list of the meaning, if each of its items is there.
      const parts = partsOf(bundleOf(term) ?? term);
      if (holdsFeatures(term) && !(isStruct(term, CONS, 2) && parts.every((item) => whole.fits(item))))
        parts.forEach(learn);
      else new Loosening(reshaping, local).explain(input);
    };
    for (const input of inputs) learn(normalForm(input, reshaping.lambda));
  }
}

/** Fewer cases than this may have kept their order by chance. */
const LEAST_EVIDENCE = 5;

/** Whether the goals were seen to keep the order of what is inside glue, and never to change it. */
export function onlyConcatenates(reshaping: Reshaping, observations: readonly Observation[]): boolean {
  const verdicts = observations.flatMap(({ meaning, calls }) => {
    const matcher = new Matcher(new MeaningIndex(meaning), reshaping);
    return calls.flatMap(({ inputs }) => inputs.map((input) => matcher.fitsInOrder(input)));
  });
  return (
    reshaping.lambda === undefined && verdicts.filter(Boolean).length >= LEAST_EVIDENCE && !verdicts.includes(false)
  );
}
