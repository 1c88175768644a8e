import { SLICE, type Sliced } from '../results.js';
import type { GenerationChart } from './generation-chart.js';

/** A chart of up to this many edges is filled before its first sentence is listed. */
const FIRST_ROUND = 2000;

/** Grows a chart in rounds, each four times as large as the last, so that a large one gives sentences before it is filled. */
export class Rounds {
  private edges = FIRST_ROUND;

  constructor(private readonly chart: GenerationChart) {}

  *next(): Sliced<never> {
    const { chart } = this;
    chart.run(SLICE);
    while (!chart.isResting && (chart.edges.length < this.edges || !chart.hasTriedInputOrder)) {
      yield;
      chart.run(SLICE);
    }
    this.edges = Math.max(this.edges, 4 * chart.edges.length);
  }
}
