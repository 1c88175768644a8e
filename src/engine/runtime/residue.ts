import type { Term } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { goalsWaitingOn } from '../../../lang/terms/waiting.js';

/** The goals of `dif/2`, `freeze/2` and `when/2` that still wait on a term's variables. */
export function residualGoals(term: Term): Term[] {
  return goalsWaitingOn(variablesOf(term));
}
