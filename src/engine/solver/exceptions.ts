import { deref, isStruct, type Term, Var } from '../../../lang/terms/terms.js';
import { Ball, PrologError, ResourceError, resourceError, typeError } from '../runtime/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { type Choice, cutTo, Frame, machine, proceed, pushChoice } from '../runtime/machine.js';
import { context } from './context.js';
import type { TracedCall } from './tracer.js';
import { call, callFrame } from './solve.js';
import { canUnify, unify } from '../../../lang/terms/unify.js';
import { bind, undoTo, store } from '../../../lang/terms/trail.js';
import { CyclicTerm } from '../../../lang/terms/variants.js';

/** Marks the choice of a `catch/3`, which has no alternative. */
function leaveCatch(): boolean {
  return false;
}

/** Runs a goal under a catcher. The goal and the recovery carry their module, unless that is `user`. */
export function catchGoal(next: Frame, goal: Term, catcher: Term, recovery: Term): boolean {
  // Bound while the goal has exited but may be re-entered: the catcher is then not in force.
  const exited = new Var();
  const choice = pushChoice(new Frame(leaveCatch, next, catcher, recovery, exited, context.engine.tracer.current));
  const exit = (): boolean => {
    if (machine.choice === choice) cutTo(choice.previous);
    else bind(exited, 'true');
    return proceed(next);
  };
  return call(goal, context.engine.program.user, new Frame(exit, next));
}

/** Unwinds to the innermost `catch/3` above `base` that takes what was thrown, and gives its recovery. */
export function recover(thrown: unknown, base: Choice): Frame {
  const { engine } = context;
  machine.resume = store.woken = null;
  const ball = copyTerm(ballOf(thrown));
  for (let choice = machine.choice; choice !== base; choice = choice.previous) {
    const { run, a: catcher, b: recovery, c: exited, d: tracedCall } = choice.frame;
    if (run !== leaveCatch || deref(exited as Var) !== exited) continue;
    cutTo(choice.previous);
    undoTo(choice.trailSize);
    if (!canUnify(catcher as Term, ball)) continue;
    unify(catcher as Term, ball);
    engine.tracer.current = tracedCall as TracedCall | null;
    return callFrame(recovery as Term, engine.program.user, choice.frame.next);
  }
  throw thrown instanceof PrologError ? thrown : uncaught(ball);
}

/** The error for a ball that left its query. */
function uncaught(ball: Term): PrologError | ResourceError {
  const formal = isStruct(ball, 'error', 2) && deref(ball.args[0]);
  const isResource = formal && isStruct(formal, 'resource_error', 1);
  return new (isResource ? ResourceError : PrologError)(ball, context.engine.describe(ball));
}

/** Throws again whatever Prolog may not catch. */
function ballOf(thrown: unknown): Term {
  if (thrown instanceof Ball) return thrown.term;
  if (thrown instanceof CyclicTerm) return typeError('acyclic_term', thrown.term).term;
  if (thrown instanceof PrologError || thrown instanceof ResourceError) return thrown.ball;
  // JavaScript's own bounds: the size of a string, an integer, an array or the stack.
  if (thrown instanceof RangeError) return resourceError(/stack/i.test(thrown.message) ? 'nesting' : 'size').term;
  throw thrown;
}
