// Goals that wait on variables. lang/library/standard/coroutines.pl keeps them in one attribute of each variable, as a list of
// waiting(Done, Condition, Goal). Done is bound once the goal has been woken through any of its variables.
import { deref, list, listItems, struct, type Struct, type Term, Var, NIL, isStruct } from './terms.js';
import { AttributedVar, COROUTINES, store } from './trail.js';
import { someCell } from './traverse.js';

const NO_ATTRIBUTES: [string, Term][] = [];

/** A variable's attributes, without the goals that are done. */
export function liveAttributes({ attributes }: AttributedVar): [string, Term][] {
  if (attributes.size === 0) return NO_ATTRIBUTES;
  return [...attributes].flatMap(([module, value]): [string, Term][] => {
    if (module !== COROUTINES) return [[module, value]];
    const waiting = (listItems(value) ?? []).filter((entry) => deref((entry as Struct).args[0]) instanceof Var);
    return waiting.length === 0 ? [] : [[module, list(waiting)]];
  });
}

/** All that hangs on a variable besides its type, as one term: its attributes, and the signs whose category it is. */
export function attachmentsOf(variable: AttributedVar): Term | undefined {
  const attributes = liveAttributes(variable);
  if (attributes.length + variable.signs.length === 0) return undefined;
  return list([...attributes.map(([module, value]) => struct(module, value)), ...variable.signs]);
}

export function hasWaitingGoals(term: Term): boolean {
  return someCell(term, (cell) => cell instanceof AttributedVar && liveAttributes(cell).length > 0);
}

/** Whether a unification outside the engine has woken goals that have not run yet. */
export function hasWokenGoals(): boolean {
  return store.woken !== null;
}

/** The woken goals as one goal, for code that unifies outside the engine. They count as run from here on. */
export function takeWokenGoals(): Term | undefined {
  const goals = [...new Set(store.woken)].flatMap((variable) =>
    variable.ref === null
      ? []
      : liveAttributes(variable).map(([module, value]) =>
          struct(':', module, struct('attr_unify_hook', value, variable.ref as Term)),
        ),
  );
  store.woken = null;
  return goals.length === 0 ? undefined : goals.reduceRight((rest, goal) => struct(',', goal, rest));
}

/** The goals of `dif/2`, `freeze/2` and `when/2` that wait on some variables, each once, as their author wrote them. */
export function goalsWaitingOn(variables: readonly Var[]): Term[] {
  const goals = new Map<Term, Term>();
  for (const variable of variables) {
    const entries = variable instanceof AttributedVar ? variable.attributes.get(COROUTINES) : undefined;
    for (const entry of listItems(entries ?? NIL)?.reverse() ?? []) {
      const [done, condition, goal] = (entry as Struct).args.map(deref);
      if (done instanceof Var) goals.set(done, asWritten(condition, goal));
    }
  }
  return [...goals.values()];
}

export function wokenGoalsAsWritten(): Term[] {
  return goalsWaitingOn(store.woken ?? []);
}

function asWritten(condition: Term, goal: Term): Term {
  if (isStruct(goal, 'differ', 2)) return struct('dif', ...goal.args);
  const plain = isStruct(goal, ':', 2) && deref(goal.args[0]) === 'user' ? goal.args[1] : goal;
  return isStruct(condition, 'nonvar', 1)
    ? struct('freeze', condition.args[0], plain)
    : struct('when', condition, plain);
}
