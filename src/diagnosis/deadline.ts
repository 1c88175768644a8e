// The searches for an explanation are bounded by work, so that they give the same result on every machine. A goal can take any
// time, though, and so can a very long input. A deadline in processor time stops them in those cases.
import { limitFlag } from '../../lang/diagnostics/limits.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { OutOfTime } from '../grammar/monitor.js';
import { type Cause, STOPPED_EARLY } from './explanation.js';

/** How the limit on explaining is shared among the searches. */
export const SHARE = { slips: 0.2, repairs: 0.65, guesses: 0.1, phrases: 0.05 } as const;

export class Deadlines {
  /** Whether some work was stopped. */
  wasReached = false;

  constructor(private readonly grammar: LoadedGrammar) {}

  /** Undefined if the work took longer than its share. */
  within<Result>(share: number, work: () => Result): Result | undefined {
    const { monitor } = this.grammar;
    try {
      return monitor.until(share * monitor.limits.explaining * 1000, work);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      this.wasReached = true;
      return undefined;
    }
  }

  /** What to say of an explanation that is not complete. */
  get stoppedEarly(): Cause {
    const limit = `${limitFlag('explaining')} ${this.grammar.monitor.limits.explaining}`;
    return this.wasReached
      ? { ...STOPPED_EARLY, details: [`it ran out of time (the limit is ${limit})`] }
      : STOPPED_EARLY;
  }
}
