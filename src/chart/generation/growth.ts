import { limitReached } from '../../../lang/diagnostics/limits.js';
import { bareWord } from '../../grammar/lexicon/words.js';
import type { Monitor } from '../../grammar/monitor.js';
import { firstWords } from '../forest/sentences.js';
import { Edge } from './edges.js';

/** An edge is growing if it ends in this many idle steps. */
const STEPS = 3;
/** Past this many growing edges with one coverage, the chart is suspected of having no end. */
const FEW = 12;
/** Past this many, the search stops. A higher limit on edges raises it in proportion. */
const MOST = 300;
const MOST_PER_EDGE = MOST / 600_000;

/**
 * Guards against words without meaning that can be added for ever. Usually that is a loop, which the forest cuts. But if the sign
 * keeps a record of each addition, no phrase ever contains itself, and there are endlessly many edges and sentences.
 *
 * A step is *idle* if it makes a sign larger and adds no predicate. Once a chart is suspected, its edges are taken in the order
 * of how many idle steps they have, so that the plainest sentences are found before the search is refused.
 */
export class GrowthGuard {
  private held: Edge[] = [];
  /** Edges with more idle steps than this have to wait. */
  private allowed = Infinity;
  private counts: Map<string, number> | undefined;

  constructor(private readonly monitor: Monitor) {}

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** Counts the idle steps of a new edge, and stops the search if too many edges keep growing. */
  note(edge: Edge): void {
    const { parts } = edge.derivations[0];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (!(part instanceof Edge)) continue;
      edge.idleSteps += part.idleSteps;
      if (part.size === edge.size && part.chartSign.shape.size < edge.chartSign.shape.size)
        edge.lastIdleSteps = Math.max(edge.lastIdleSteps, part.lastIdleSteps + 1);
    }
    if (edge.lastIdleSteps > 0) edge.idleSteps++;
    if (edge.lastIdleSteps >= STEPS) this.count(edge);
  }

  /** Whether the edge has to wait. If so, `release` gives it back later. */
  holds(edge: Edge): boolean {
    return edge.idleSteps > this.allowed && this.held.push(edge) > 0;
  }

  /** The waiting edges that have the fewest idle steps. */
  release(): Edge[] {
    const { held } = this;
    this.allowed = held.reduce((least, { idleSteps }) => Math.min(least, idleSteps), Infinity);
    this.held = held.filter(({ idleSteps }) => idleSteps > this.allowed);
    return held.filter(({ idleSteps }) => idleSteps <= this.allowed);
  }

  private count(edge: Edge): void {
    const key = edge.coverage.join();
    const count = ((this.counts ??= new Map<string, number>()).get(key) ?? 0) + 1;
    this.counts.set(key, count);
    // A single line of growth multiplies nothing, and the limit on the depth of a sign will end it.
    if (this.allowed === Infinity && count > Math.max(FEW, 2 * edge.lastIdleSteps)) this.allowed = STEPS - 1;
    const { limits } = this.monitor;
    if (count <= Math.max(MOST, limits.edges * MOST_PER_EDGE)) return;
    const words = bareWord(firstWords(edge));
    const what = `this rule keeps building larger signs without adding any meaning, as in "${words}"`;
    throw limitReached('edges', limits, what, edge.derivations[0].rule?.location);
  }
}
