import { GrmError, Interrupted, LimitError } from '../../lang/diagnostics/errors.js';
import type { Term } from '../../lang/terms/terms.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';

const MOST_STEPS = 200_000;

/** Does work that the user did not ask for, and whose errors and limits are therefore not the user's. Undefined if it met one. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    const isTheUsers =
      !(error instanceof GrmError) ||
      error instanceof Interrupted ||
      (error instanceof LimitError && error.limit === 'time');
    if (isTheUsers) throw error;
    return undefined;
  }
}

/** What `take` makes of the first solutions of a goal that may be less bound than its author meant. Undefined if it errs or runs on. */
export function attemptGoal<Result>(
  grammar: LoadedGrammar,
  goal: Term,
  most: number,
  take: () => Result,
): Result[] | undefined {
  return attempt(() =>
    grammar.program.unchangedBy(() => {
      const query = grammar.engine.query(goal, 'user', { maxSteps: MOST_STEPS });
      try {
        const results: Result[] = [];
        while (results.length < most && query.next()) results.push(take());
        return results;
      } finally {
        query.close();
      }
    }),
  );
}
