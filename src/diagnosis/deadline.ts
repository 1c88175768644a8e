// The searches for an explanation are bounded by work, so that they give the same result on every machine. A goal can take any
// time, though, and so can a very long input. A deadline in processor time stops them in those cases.
import { OutOfTime } from '../grammar/monitor.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';

/** Shares of processor time, in milliseconds. Few explanations use up even one. */
export const TIME = {
  slips: 400,
  repairs: 1000,
  /** The lenient chart leaves this much of the share for repairs, so that what it has found can be tried. */
  reserve: 250,
  guesses: 250,
  phrases: 200,
} as const;

export class Deadlines {
  /** Whether some work was stopped. */
  wasReached = false;

  constructor(private readonly grammar: LoadedGrammar) {}

  /** Undefined if the work took longer than this. */
  within<Result>(milliseconds: number, work: () => Result): Result | undefined {
    try {
      return this.grammar.monitor.until(milliseconds, work);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      this.wasReached = true;
      return undefined;
    }
  }
}
