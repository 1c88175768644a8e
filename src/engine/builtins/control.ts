import { Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { Ball, Halt, instantiationError, typeError } from '../runtime/errors.js';
import { catchGoal } from '../solver/exceptions.js';
import { cutTo, FAILURE, Frame, machine, proceed, pushChoice, pushGuardedChoice } from '../runtime/machine.js';
import { call, callFrame, callNamed, cutFrame } from '../solver/solve.js';
import { isConnective } from '../database/goals.js';
import { withDeadline } from '../runtime/deadlines.js';
import { unify } from '../../../lang/terms/unify.js';
import { integerOf } from './arguments.js';
import { currentEngine } from './context.js';
import { control, det, ISO, type Traits } from './registry.js';

const GOAL: Traits = { meta: [0] };
const ISO_GOAL: Traits = { iso: true, meta: [0] };

/** Calls a meta-argument, which names its own module unless that is `user`. */
export function callGoal(goal: Term, next: Frame): boolean {
  return call(goal, currentEngine().program.user, next);
}

/** The solver and the compiler take the connectives apart themselves. They stand here so that they count as defined. */
for (const name of [',', ';', '->', '*->', '|', ':']) {
  control(`${name}/2`, (next, ...args) => callGoal(new Struct(name, args), next), ISO);
}
det('true/0 !/0', () => true, ISO);
det('fail/0 false/0', () => false, ISO);

control('call/1', (next, goal) => callGoal(goal, next), ISO_GOAL);
control(
  'call/2 call/3 call/4 call/5 call/6 call/7 call/8',
  (next, closure, ...extra) => {
    const [goal, module] = currentEngine().program.unqualify(closure);
    if (typeof goal !== 'string' && !(goal instanceof Struct)) throw typeError('callable', goal);
    const name = typeof goal === 'string' ? goal : goal.name;
    const args = typeof goal === 'string' ? extra : [...goal.args, ...extra];
    const isControl = isConnective(name, args.length) || name === ':' || name === 'call';
    return isControl ? call(new Struct(name, args), module, next) : callNamed(name, args, module, next);
  },
  ISO_GOAL,
);

/** Goes on with `then` after the goal's first solution, or with `otherwise` if it has none. */
function decide(goal: Term, then: Frame, otherwise: Frame): boolean {
  const commit = cutFrame(machine.choice, then);
  pushChoice(otherwise);
  return callGoal(goal, commit);
}

const negate = (next: Frame, goal: Term): boolean => decide(goal, FAILURE, next);
control('\\+/1', negate, ISO_GOAL);
control('not/1', negate, GOAL);
control(
  '\\=/2',
  (next, left, right) => {
    const barrier = machine.choice;
    pushChoice(next);
    return unify(left, right) && proceed(cutFrame(barrier, FAILURE));
  },
  ISO,
);
control('once/1', (next, goal) => decide(goal, next, FAILURE), ISO_GOAL);
control('ignore/1', (next, goal) => decide(goal, next, next), GOAL);
control(
  'forall/2',
  (next, condition, goal) => {
    const counterexample = cutFrame(machine.choice, FAILURE);
    pushChoice(next);
    return callGoal(condition, new Frame(() => decide(goal, FAILURE, counterexample), next));
  },
  { meta: [0, 1] },
);
control(
  'if/3',
  (next, ...goals) => {
    const [condition, then, otherwise] = goals.map((goal) => struct('call', goal));
    return callGoal(struct(';', struct('*->', condition, then), otherwise), next);
  },
  { meta: [0, 1, 2] },
);

function repeat(frame: Frame): boolean {
  pushChoice(frame);
  return proceed(frame.next);
}
control('repeat/0', (next) => repeat(new Frame(repeat, next)), ISO);

control('catch/3', catchGoal, { iso: true, meta: [0, 2] });
det(
  'throw/1',
  (ball) => {
    throw ball instanceof Var ? instantiationError() : new Ball(ball);
  },
  ISO,
);
det(
  'halt/0 halt/1',
  (code: Term = 0) => {
    throw new Halt(integerOf(code));
  },
  ISO,
);

/** Runs the cleanup once: when the goal fails, throws, exits without a choice, or is cut. */
function callWithCleanup(next: Frame, goal: Term, cleanup: Term): boolean {
  if (cleanup instanceof Var) throw instantiationError();
  const engine = currentEngine();
  const cleanUp = (): false => {
    const query = engine.query(cleanup);
    query.next();
    query.close();
    return false;
  };
  const choice = pushGuardedChoice(cleanUp, cleanUp);
  const exit = (): boolean => {
    if (machine.choice === choice) cutTo(choice.previous);
    return proceed(next);
  };
  return callGoal(goal, new Frame(exit, next));
}
control('call_cleanup/2', callWithCleanup, { meta: [0, 1] });
control(
  'setup_call_cleanup/3',
  (next, setup, goal, cleanup) => {
    return decide(setup, callFrame(struct('call_cleanup', goal, cleanup), currentEngine().program.user, next), FAILURE);
  },
  { meta: [0, 1, 2] },
);

control(
  '$call_with_deadline/3',
  (next, milliseconds, goal, ball) => withDeadline(integerOf(milliseconds), ball, (exit) => callGoal(goal, exit), next),
  { meta: [1] },
);

det(
  'strip_module/3',
  (term, module, plain) => {
    const [bare, home] = currentEngine().program.unqualify(term);
    return unify(module, home.name) && unify(plain, bare);
  },
  GOAL,
);
