// Results are listed by weight, lightest first. The weight of a derivation is the sum of the weights of its steps.
import { daughtersOf, ownCost, type ForestNode, type PackedDerivation } from './forest.js';
import type { Forest } from './whole-sentences.js';

/** The weight of one step, without its daughters. It is a whole number, so that sums which should tie do. */
export type Weigher = (packed: PackedDerivation, node: ForestNode) => number;

/** Costs are rounded to millionths. The last ten bits are left for a weigher that breaks ties between equal costs. */
export function weighCost(packed: PackedDerivation): number {
  return Math.round(ownCost(packed) * 1e6) * 1024;
}

interface Range {
  readonly least: number;
  readonly most: number;
}

/** The weights of the derivations of a forest without cycles. */
export class Weights {
  private readonly ranges = new Map<ForestNode, Range>();

  constructor(readonly weigh: Weigher) {}

  /** The weight of the node's lightest derivation. */
  least(node: ForestNode): number {
    return this.rangeOf(node).least;
  }

  /** The weight of the lightest derivation that begins with this step. */
  leastWith(packed: PackedDerivation, node: ForestNode): number {
    return daughtersOf(packed).reduce((sum, daughter) => sum + this.least(daughter), this.weigh(packed, node));
  }

  /** Whether all the derivations of the node weigh the same. */
  isLevel(node: ForestNode): boolean {
    const { least, most } = this.rangeOf(node);
    return least === most;
  }

  private rangeOf(node: ForestNode): Range {
    let range = this.ranges.get(node);
    if (range === undefined) {
      let [least, most] = [Infinity, 0];
      for (const packed of node.derivations) {
        let low = this.weigh(packed, node);
        let high = low;
        for (const daughter of daughtersOf(packed)) {
          const below = this.rangeOf(daughter);
          low += below.least;
          high += below.most;
        }
        least = Math.min(least, low);
        most = Math.max(most, high);
      }
      this.ranges.set(node, (range = { least, most }));
    }
    return range;
  }
}

/** Undefined if nothing in the forest weighs anything. */
export function weightsOf({ nodes }: Forest, weigh: Weigher = weighCost): Weights | undefined {
  for (const node of nodes)
    for (const packed of node.derivations) if (weigh(packed, node) > 0) return new Weights(weigh);
  return undefined;
}
