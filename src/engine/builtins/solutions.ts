// Collecting the solutions of a goal. The rest of bagof/3 and setof/3 is in library(solutions).
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, isStruct, list, NIL, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { isCyclic, variablesOf } from '../../../lang/terms/traverse.js';
import { unify } from '../../../lang/terms/unify.js';
import { typeError } from '../runtime/errors.js';
import { Frame, proceed, pushChoice } from '../runtime/machine.js';
import { checkPartialList, reserve } from './arguments.js';
import { callGoal } from './control.js';
import { control, det } from './registry.js';

function findall(next: Frame, template: Term, goal: Term, result: Term, tail: Term = NIL): boolean {
  if (tail === NIL) checkPartialList(result);
  const found: Term[] = [];
  pushChoice(new Frame(deliver, next, found, result, tail));
  return callGoal(goal, new Frame(collect, next, found, template));
}

function collect({ a: found, b: template }: Frame): boolean {
  const count = (found as Term[]).push(copyTerm(template as Term));
  // Atoms and numbers take little room until they are made into a list.
  if (count % 0x10000 === 0) reserve(count);
  return false;
}

function deliver({ next, a: found, b: result, c: tail }: Frame): boolean {
  return unify(result as Term, list(found as Term[], tail as Term)) && proceed(next);
}
control('findall/3', findall, { iso: true, meta: [1] });
control('findall/4', findall, { meta: [1] });

const LARGE_GOAL = 10_000;

/** The goal without the `Variables^` in front of it, and the terms that stand before any `^` in it. */
function unquantified(term: Term): [goal: Term, quantified: Term[]] {
  const quantified: Term[] = [];
  let goal = term;
  let module: Term | undefined;
  let size = 0;
  const checkSize = (): void => {
    if (++size === LARGE_GOAL && isCyclic(term)) throw typeError('acyclic_term', term);
  };
  for (; isStruct(goal, '^', 2) || isStruct(goal, ':', 2); goal = deref(goal.args[1]), checkSize()) {
    if (goal.name === '^') quantified.push(goal.args[0]);
    else module = goal.args[0];
  }
  // As in DEC-10 Prolog, a quantifier also counts within a conjunction or a disjunction.
  for (const pending = [goal]; pending.length > 0; checkSize()) {
    const part = deref(pending.pop() as Term);
    if (!(part instanceof Struct) || part.args.length !== 2) continue;
    if (part.name === '^') quantified.push(part.args[0]);
    if (part.name === ',' || part.name === ';') pending.push(part.args[0]);
    if (part.name === '^' || part.name === ',' || part.name === ';') pending.push(part.args[1]);
  }
  return [module === undefined ? goal : struct(':', module, goal), quantified];
}

det('$free_variables/5', (template, term, result, plainGoal, free) => {
  checkPartialList(result);
  const [goal, quantified] = unquantified(term);
  const bound = new Set(variablesOf(new Struct('', [template, ...quantified])));
  return unify(plainGoal, goal) && unify(free, list(variablesOf(goal).filter((variable) => !bound.has(variable))));
});
