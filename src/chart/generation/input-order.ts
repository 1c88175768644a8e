import { daughtersOf, type ForestNode, type PackedDerivation } from '../forest/forest.js';
import type { Algebra } from '../forest/unpacker.js';
import type { Edge } from './combiner.js';
import { placesOf, type Coverages } from './input/coverage.js';
import { mapped } from './mapped.js';

/** How many pairs of predicates the way's daughters put in the other order than the input. */
function inversions(packed: PackedDerivation): number {
  const places = mapped(daughtersOf(packed), (daughter) => placesOf((daughter as Edge).coverage));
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

/** Puts first the ways that keep closest to the order of the input. */
export function arrangeByInput({ derivations }: ForestNode): void {
  const ranked = mapped(derivations, (packed) => ({ packed, cost: inversions(packed) })).sort(
    (a, b) => a.cost - b.cost,
  );
  for (let at = 0; at < derivations.length; at++) derivations[at] = ranked[at].packed;
}

/** The value of a derivation whose entries come just as the input lists their predicates. */
export function inInputOrder<Value>(
  root: ForestNode,
  coverages: Coverages,
  { build }: Algebra<Value>,
): Value | undefined {
  const failed = new Map<ForestNode, number>();
  const derive = (node: ForestNode, start: number): Value | undefined => {
    if (failed.get(node) === start) return undefined;
    for (const packed of node.derivations) {
      const daughters = daughtersOf(packed) as Edge[];
      let at = start;
      if (!daughters.every(({ coverage, size }) => coverages.isListedAt(coverage, (at += size) - size, size))) continue;
      const values: Value[] = [];
      at = start;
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
