import type { Weigher } from '../forest/weights.js';
import { LexicalDerivation, type Edge } from './edges.js';
import { covers, type Coverage, type Coverages } from './input/coverage.js';
import type { Outline } from './pruning/outline.js';

/**
 * A lower bound on the weight of any sentence, from a chart that is not filled. Each predicate is charged the least share that
 * it can have in the weight of an entry. The outline, if there is one, adds the least that the rest of a derivation can weigh.
 * @param unpriced the places that need no entry
 */
export function leastWeight(
  { twins }: Coverages,
  edges: readonly Edge[],
  unpriced: Coverage | undefined,
  outline: Outline | undefined,
  weigh: Weigher,
): number {
  const shares = twins.map((_, place) => (unpriced && covers(unpriced, place) ? 0 : Infinity));
  for (const edge of edges) {
    for (const packed of edge.derivations) {
      if (!(packed instanceof LexicalDerivation)) continue;
      const share = weigh(packed, edge) / edge.size;
      for (const place of packed.candidate.places)
        for (const twin of twins[place]) shares[twin] = Math.min(shares[twin], share);
    }
  }
  const sumOver = (places: Iterable<number>): number => [...places].reduce((sum, place) => sum + shares[place], 0);
  const weighRest: Weigher = (packed, node) =>
    Math.max(0, weigh(packed, node) - (packed instanceof LexicalDerivation ? sumOver(packed.candidate.places) : 0));
  return Math.round(sumOver(shares.keys()) + (outline?.leastWeight(weighRest) ?? 0));
}
