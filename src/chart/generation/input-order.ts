import type { Preference } from '../forest-listing.js';
import { daughtersOf, type ForestNode, type PackedDerivation } from '../forest/forest.js';
import type { Algebra } from '../forest/unpacker.js';
import type { Weights } from '../forest/weights.js';
import type { Edge } from './edges.js';
import { placesOf, type Coverages } from './input/coverage.js';

/** How many pairs of predicates the daughters put in the other order than the input. */
function inversions(packed: PackedDerivation): number {
  const places = daughtersOf(packed).map((daughter) => placesOf((daughter as Edge).coverage));
  let count = 0;
  for (let later = 1; later < places.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      let below = 0;
      for (const place of places[earlier]) {
        while (below < places[later].length && places[later][below] < place) below++;
        count += below;
      }
    }
  }
  return count;
}

/** Prefers the derivations that keep closest to the order in which the input lists its predicates. */
export class InputOrder implements Preference {
  constructor(public coverages: Coverages) {}

  arrange(this: void, { derivations }: ForestNode): void {
    const ranked = derivations
      .map((packed) => ({ packed, count: inversions(packed) }))
      .sort((a, b) => a.count - b.count);
    for (let at = 0; at < derivations.length; at++) derivations[at] = ranked[at].packed;
  }

  /** The value of a derivation whose entries come just as the input lists their predicates. */
  first<Value>(root: ForestNode, { build }: Algebra<Value>, weights: Weights | undefined): Value | undefined {
    const failed = new Map<ForestNode, number>();
    const derive = (node: ForestNode, start: number): Value | undefined => {
      if (failed.get(node) === start) return undefined;
      for (const packed of node.derivations) {
        const daughters = daughtersOf(packed) as Edge[];
        if (!this.areListedFrom(start, daughters)) continue;
        if (weights !== undefined && weights.leastWith(packed, node) > weights.least(node)) continue;
        const values: Value[] = [];
        let at = start;
        for (const daughter of daughters) {
          const value = derive(daughter, at);
          if (value === undefined) break;
          values.push(value);
          at += daughter.size;
        }
        if (values.length === daughters.length) return build(node, packed, values);
      }
      failed.set(node, start);
      return undefined;
    };
    return derive(root, 0);
  }

  private areListedFrom(start: number, edges: readonly Edge[]): boolean {
    let at = start;
    for (const { coverage, size } of edges) {
      if (!this.coverages.isListedAt(coverage, at, size)) return false;
      at += size;
    }
    return true;
  }
}
