import { Phrase, type Edge } from '../sampling/bottom-up/edge-store.js';
import { countMasks } from './filter/masking.js';

interface Queue {
  readonly edges: Edge[];
  taken: number;
}

/**
 * The order in which a masked chart enters its edges: those with the fewest masks first, and of those the oldest.
 * A masked part is wanted only if a rule drops it, which is rare, so the first sentences come long before the chart is filled.
 */
export class MaskedAgenda {
  private readonly queues: (Queue | undefined)[] = [];
  private queued = 0;

  /** @param edges the chart's own list, which grows */
  constructor(private readonly edges: readonly Edge[]) {}

  next(): Edge | undefined {
    while (this.queued < this.edges.length) {
      const edge = this.edges[this.queued++];
      const masks = countMasks(edge instanceof Phrase ? [edge.sign] : edge.dotted.terms);
      (this.queues[masks] ??= { edges: [], taken: 0 }).edges.push(edge);
    }
    const queue = this.queues.find((each) => each !== undefined && each.taken < each.edges.length);
    return queue?.edges[queue.taken++];
  }
}
