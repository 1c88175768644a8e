import { NIL, Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { isHidden, type Rule } from '../../grammar/rules/rules.js';
import { categoryName, hasValue } from '../../../lang/terms/signs.js';
import { wordTerm } from '../../grammar/lexicon/words.js';
import { SolvedGoal } from '../../chart/forest/forest.js';
import { COST, LenientEdge, type Fault, type Found } from './lenient-edges.js';
import { unifyLeniently, type Clash } from '../../../lang/terms/clashes.js';
import { isTypedVar } from '../../../lang/terms/typed.js';

/** Whether the rule itself, and no earlier daughter, gives the value. */
export function isDemand(item: Term, { path }: Clash): boolean {
  return hasValue(item, path);
}

/** The cost of letting a daughter pass for a rule's item in spite of these clashes. */
export function costOf(
  item: Term,
  clashes: readonly Clash[],
  indices: ReadonlySet<Term>,
  uniqueAtoms: ReadonlySet<Term>,
): number {
  let cost = 0;
  for (const clash of clashes) {
    const { path, left, right } = clash;
    let own: number = isDemand(item, clash) ? COST.demand : COST.agreement;
    if (path.length === 0) own = COST.shape;
    else if ([left, right].some((value) => typeof value === 'object' && !isTypedVar(value))) own = COST.shape;
    else if (indices.has(left) || indices.has(right)) own = COST.otherIndex;
    else if (uniqueAtoms.has(left) || uniqueAtoms.has(right)) own--;
    // Agreement often fails in several features at once. Other clashes are separate accidents.
    cost = cost === 0 ? own : Math.max(cost, own) + (Math.min(cost, own) < COST.demand ? 1 : 4);
  }
  return cost;
}

export function isFarFetched(faults: readonly Fault[]): boolean {
  return faults.length > 1 && faults.some(({ isRough }) => isRough);
}

/** What a missing daughter costs beyond the least. A head or a modifier is seldom missed, nor a word that would only swallow a long phrase. */
export function oddity(mother: Term, parts: readonly Found[], isOpenClass: boolean): number {
  const sisters = parts.filter((part) => part instanceof LenientEdge);
  if (parts[0] !== null) return Number(!isOpenClass || parts.some((part) => typeof part === 'string'));
  if (isOpenClass) return 3;
  return (
    Number(sisters.some(({ sign }) => categoryName(sign) === categoryName(mother))) +
    (sisters.some(({ extent }) => extent.size > 2) ? 2 : 0)
  );
}

/** What a failed goal costs beyond the least. Beside a gap or a meaningless word, it is often a missing phrase in disguise. */
export function disguise(rule: Rule, parts: readonly Found[], faults: readonly Fault[]): number {
  const isEmpty = (part: Found): boolean =>
    part instanceof LenientEdge && part.extent.size === 0 && !isHidden(part.sign);
  return faults.some((fault) => fault.kind === 'goal' && fault.rule === rule) && parts.some(isEmpty) ? 4 : 0;
}

/** A rule's terms, laid out as those of a dotted rule, with variables of their own. */
export function freshRule({ mother, items }: Rule): Term[] {
  return (copyTerm(new Struct('rule', [mother, NIL, ...items.map(({ term }) => term)]), true) as Struct).args;
}

/** Unifies an item of a fresh rule with what was found for it. */
export function refind(grammar: LoadedGrammar, item: Term, found: Found): Clash[] {
  if (found === null) return [];
  if (found instanceof LenientEdge) return unifyLeniently(grammar.category(item), copyTerm(found.sign));
  return unifyLeniently(item, found instanceof SolvedGoal ? copyTerm(found.goal) : wordTerm(found));
}
