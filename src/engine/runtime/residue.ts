import { deref, isStruct, listItems, NIL, type Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { AttributedVar } from '../../../lang/terms/trail.js';

/** The goals of `dif/2`, `freeze/2` and `when/2` that still wait on a term's variables, as lang/library/coroutines.pl records them. */
export function residualGoals(term: Term): Term[] {
  const goals = new Map<Term, Term>();
  for (const variable of variablesOf(term)) {
    const entries = variable instanceof AttributedVar ? variable.attributes.get('library(coroutines)') : undefined;
    for (const entry of listItems(entries ?? NIL)?.reverse() ?? []) {
      const [done, condition, goal] = (entry as Struct).args.map(deref);
      if (done instanceof Var) goals.set(done, asWritten(condition, goal));
    }
  }
  return [...goals.values()];
}

function asWritten(condition: Term, goal: Term): Term {
  if (isStruct(goal, 'differ', 2)) return struct('dif', ...goal.args);
  const plain = isStruct(goal, ':', 2) && deref(goal.args[0]) === 'user' ? goal.args[1] : goal;
  return isStruct(condition, 'nonvar', 1)
    ? struct('freeze', condition.args[0], plain)
    : struct('when', condition, plain);
}
