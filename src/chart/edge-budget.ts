import { LimitError } from '../../lang/diagnostics/errors.js';
import { limitReached } from '../../lang/diagnostics/limits.js';
import type { Rule } from '../grammar/rules/rules.js';
import type { Monitor } from '../grammar/monitor.js';

/** Another derivation of a known edge takes about this share of an edge's memory. */
export const PACKED = 0.2;

/** Counts a chart's edges against the limits, and knows which rule to blame. */
export class EdgeBudget {
  private spent = 0;
  private suspect: Rule | undefined;
  private lead = 0;

  constructor(
    private readonly monitor: Monitor,
    private readonly most: number,
  ) {}

  spend(rule: Rule | undefined, share = 1): void {
    // Boyer and Moore's vote: a rule that builds most of the edges is the suspect at the end.
    if (this.lead === 0) this.suspect = rule;
    this.lead += rule === this.suspect ? 1 : -1;
    this.tick();
    if ((this.spent += share) <= this.most) return;
    const what = this.suspect ? 'the chart grew too large, through this rule among others' : 'the chart grew too large';
    throw limitReached('edges', this.monitor.limits, what, this.suspect?.location);
  }

  tick(): void {
    try {
      this.monitor.tick();
    } catch (error) {
      throw error instanceof LimitError ? new LimitError(error.limit, error.message, this.suspect?.location) : error;
    }
  }
}
