import { distinct } from '../../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Cause } from '../explanation.js';
import { describeFault } from './faults.js';
import { LenientChart } from './lenient-chart.js';
import { edgeName } from '../naming.js';
import { COST, type Fault, type LenientEdge } from './lenient-edges.js';
import type { RepairTarget } from './repair-target.js';

/** Causes that explain the failure together, and how unlikely they are. */
export interface Ranked {
  readonly cost: number;
  readonly causes: readonly Cause[];
  /** The input is wrong in this way whatever else is, so the search for other faults in it can stop. */
  readonly isCertain?: boolean;
  /** It blames the order of a predicate's arguments, which a rule may as well have got wrong. */
  readonly mayBeRule?: boolean;
  /** It blames the grammar, whatever is wrong with the input: for an edit that works, or for a word that no sentence can have. */
  readonly evident?: 'slip' | 'dead word';
}

/** The most that faults may cost in each search: one ordinary fault, then two or one between indices, then about three. */
const CEILINGS = [COST.otherIndex - 1, 29, 42];
/** About how many unifications each may try. A full explanation gives the first more. */
const WORK = 300_000;

/** The search for what comes nearest to covering the target. */
export class NearMisses {
  /** The cheapest first. */
  wholes: readonly LenientEdge[] = [];
  isCutShort = false;
  /** The places where one missing daughter would make a phrase. Those in the cheapest sentence come first. */
  gaps: readonly Fault[] = [];

  /** @param toBeat the cost of an explanation that is already known */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly target: RepairTarget,
    isBrief: boolean,
    toBeat = Infinity,
  ) {
    let searched = 0;
    for (const ceiling of CEILINGS) {
      if (this.wholes.length > 0 || this.isCutShort || toBeat <= searched) return;
      const chart = new LenientChart(grammar, target, ceiling, isBrief || searched > 0 ? WORK : WORK * 5);
      searched = ceiling;
      this.wholes = chart.wholes;
      this.isCutShort = chart.isCutShort && chart.wholes.length === 0;
      if (this.gaps.length === 0)
        this.gaps = distinct([...chart.wholes.flatMap(({ faults }) => faults), ...chart.gaps]);
    }
  }

  /** The best, and one other if it blames another rule. */
  get ranked(): Ranked[] {
    const [best, ...rest] = this.wholes.filter(({ faults }) => faults.length > 0);
    if (best === undefined) return [];
    const other = rest.find(
      ({ faults }) => faults.length === 1 && best.faults.every(({ rule }) => rule.location !== faults[0].rule.location),
    );
    return [best, ...(other ? [other] : [])].map(({ cost, faults }) => ({
      cost,
      causes: faults.map((fault) => describeFault(this.grammar, this.target, fault)),
    }));
  }

  /** For when no edge covers the whole target: the one fault that keeps the largest phrase from being built. */
  partial(): (Ranked & { isWhole: boolean })[] {
    const { grammar, target } = this;
    const { edges } = new LenientChart(grammar, target, COST.otherIndex + 4, WORK / 3, false);
    const largest = edges.reduce((size, { cost, extent }) => (cost === 0 ? Math.max(size, extent.size) : size), 0);
    // A missing daughter makes a large phrase too easily.
    const reach = ({ faults: [fault], extent: { size } }: LenientEdge): number =>
      fault.kind !== 'missing' ? size : fault.isRough ? 0 : size - 1.5;
    const [best] = edges
      .filter((edge) => edge.faults.length === 1 && reach(edge) > largest)
      .sort((a, b) => reach(b) - reach(a) || a.cost - b.cost);
    if (best === undefined) return [];
    const cause = describeFault(grammar, target, best.faults[0]);
    const isWhole = target.isWhole(best.extent);
    const details = [
      ...cause.details,
      `that stops ${edgeName(grammar, best)}${isWhole ? '' : ', but it is not the only fault'}`,
    ];
    return [{ cost: best.cost, causes: [{ ...cause, details }], isWhole }];
  }
}

/** The cost to beat. A dead word does not count, since the search should go on to find why it is dead. */
export function leastCost(ranked: readonly Ranked[]): number {
  return Math.min(...ranked.filter(({ evident }) => evident !== 'dead word').map(({ cost }) => cost));
}

/** The likeliest first, without those that are much less likely. */
export function likeliest(ranked: readonly Ranked[], margin = 3): Cause[] {
  const sorted = ranked.toSorted((a, b) => a.cost - b.cost);
  return sorted
    .filter(({ cost, causes }, at) => at === 0 || (at < 3 && causes.length === 1 && cost <= sorted[0].cost + margin))
    .flatMap(({ causes }) => causes);
}
