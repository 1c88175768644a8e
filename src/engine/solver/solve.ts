import { clock, deref, isStruct, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { context, noteRunning } from './context.js';
import { existenceError, indicator, instantiationError, typeError } from '../runtime/errors.js';
import {
  type Choice,
  cutTo,
  FAILURE,
  Frame,
  frameOf,
  machine,
  pause,
  proceed,
  pushChoice,
} from '../runtime/machine.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { eachClause } from '../database/each-clause.js';
import type { StoredClause } from '../database/stored-clause.js';
import { goalTerm, isConnective, toBody } from '../database/goals.js';
import { undoTo, store } from '../../../lang/terms/trail.js';

const NO_ARGS: Term[] = [];

/** `call/1`: runs any term, and keeps its cuts inside. */
export function call(term: Term, module: Module, next: Frame): boolean {
  const goal = deref(term);
  if (goal instanceof Var) throw instantiationError();
  const isPlain = goal instanceof Struct ? !isConnective(goal.name, goal.args.length) : typeof goal === 'string';
  return solve(isPlain ? goal : toBody(goal), module, machine.choice, next);
}

/** A frame that calls a term. */
export function callFrame(term: Term, module: Module, next: Frame): Frame {
  return new Frame(() => call(term, module, next), next);
}

function solveFrame(body: Term, module: Module, barrier: Choice, next: Frame): Frame {
  return frameOf(resumeSolving, next, body, module, barrier, 0);
}

function resumeSolving(frame: Frame): boolean {
  return solve(frame.a as Term, frame.b as Module, frame.c as Choice, frame.next);
}

/** A frame that cuts back to a choice. */
export function cutFrame(barrier: Choice, next: Frame): Frame {
  return frameOf(resumeCutting, next, barrier, 0, 0, 0);
}

function resumeCutting(frame: Frame): boolean {
  cutTo(frame.a as Choice);
  return proceed(frame.next);
}

/** Runs a body that is a term: a goal that was made at run time, or a clause that has not been prepared. */
export function solve(body: Term, module: Module, barrier: Choice, next: Frame): boolean {
  for (;;) {
    if (--store.fuel < 0) return pause(solveFrame(body, module, barrier, next));
    const goal = deref(body);
    if (goal === '!') {
      cutTo(barrier);
      return proceed(next);
    }
    if (typeof goal === 'string') return goal === 'true' ? proceed(next) : callNamed(goal, NO_ARGS, module, next);
    if (!(goal instanceof Struct)) throw typeError('callable', goal);
    const { name, args } = goal;
    if (args.length !== 2) return callNamed(name, args, module, next);
    if (name === ',') {
      const outcome = runTest(args[0], module);
      if (outcome === false) return false;
      if (outcome === undefined) next = solveFrame(args[1], module, barrier, next);
      body = args[outcome ? 1 : 0];
    } else if (name === ';' || name === '|') {
      const left = deref(args[0]);
      const outcome = isStruct(left, '->', 2) ? runCondition(left.args[0], module) : undefined;
      if (outcome !== undefined) {
        body = outcome ? (left as Struct).args[1] : args[1];
        continue;
      }
      const otherwise = solveFrame(args[1], module, barrier, next);
      if (isStruct(left, '->', 2) || isStruct(left, '*->', 2))
        return solveConditional(left, otherwise, module, barrier, next);
      pushChoice(otherwise);
      body = left;
    } else if (name === '->' || name === '*->') {
      return solveConditional(goal, FAILURE, module, barrier, next);
    } else if (name === ':') {
      const qualifier = deref(args[0]);
      if (typeof qualifier !== 'string') throw typeError('atom', qualifier);
      if (deref(args[1]) instanceof Var) throw instantiationError();
      module = context.engine.program.module(qualifier);
      body = toBody(args[1]);
    } else {
      return callNamed(name, args, module, next);
    }
  }
}

/** Runs a built-in with at most one solution on the spot, which saves a frame. Undefined for any other goal. */
function runTest(goal: Term, module: Module): boolean | undefined {
  if (!(goal instanceof Struct)) return undefined;
  const { args } = goal;
  const predicate = module.links.get(goal.name, args.length);
  if (predicate?.test === undefined || predicate.meta !== undefined) return undefined;
  const { program, tracer } = context.engine;
  if (program.hasCoroutines || tracer.isDebugging) return undefined;
  machine.culprit = predicate;
  return args.length === 2 ? predicate.test(deref(args[0]), deref(args[1])) : predicate.test(...args.map(deref));
}

/** The same for a condition, which saves a choice. */
function runCondition(goal: Term, module: Module): boolean | undefined {
  const trailSize = store.trail.length;
  store.boundary = clock.now;
  const outcome = runTest(goal, module);
  if (outcome === false) undoTo(trailSize);
  store.boundary = machine.choice.stamp;
  return outcome;
}

function solveConditional(
  { name, args }: Struct,
  otherwise: Frame,
  module: Module,
  barrier: Choice,
  next: Frame,
): boolean {
  const then = solveFrame(args[1], module, barrier, next);
  if (name === '*->') return solveSoftCut(args[0], module, then, otherwise);
  const commit = cutFrame(machine.choice, then);
  return solve(args[0], module, pushChoice(otherwise), commit);
}

function solveSoftCut(condition: Term, module: Module, then: Frame, otherwise: Frame): boolean {
  let succeeded = false;
  const choice = pushChoice(new Frame(() => !succeeded && proceed(otherwise), otherwise));
  const commit = (): boolean => {
    succeeded = true;
    if (machine.choice === choice) cutTo(choice.previous);
    return proceed(then);
  };
  return solve(condition, module, choice, new Frame(commit, then));
}

export function callNamed(name: string, args: readonly Term[], module: Module, next: Frame): boolean {
  const { program, tracer } = context.engine;
  const predicate = program.lookup(module, name, args.length);
  if (predicate === undefined) return callUnknown(name, args, module, next);
  const actuals = predicate.needsQualifying(module) ? predicate.qualify(args, module) : args;
  if (tracer.isDebugging && tracer.watches(predicate, module)) {
    return invokeTraced(module, predicate, goalTerm(name, args), actuals, next);
  }
  return invokeFrom(module, predicate, actuals, next);
}

// A closure makes V8 allocate a context on every call of the function that holds it, so these stand apart.
function invokeTraced(caller: Module, predicate: Predicate, goal: Term, args: readonly Term[], next: Frame): boolean {
  return context.engine.tracer.follow(predicate, goal, (exit) => invokeFrom(caller, predicate, args, exit), next);
}

function invokeFrom(caller: Module, predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  return predicate.isTransparent ? invokeTransparent(caller, predicate, args, next) : invoke(predicate, args, next);
}

function invokeTransparent(caller: Module, { clauses }: Predicate, args: readonly Term[], next: Frame): boolean {
  const run = (clause: StoredClause, barrier: Choice): boolean => {
    const body = clause.enter(args);
    return body !== undefined && solve(body, clause.module.inContext(caller.context), barrier, next);
  };
  return clauses !== undefined && eachClause(clauses, args, run, next);
}

export function invoke(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  if (predicate.isInterpreted) return predicate.resolve(predicate, args, next);
  // V8 bets on the function that it has seen called, and loses when that changes. It makes no bet on `call`.
  return predicate.code.call(undefined, next, ...args);
}

/** Leaves a call for the query's loop to make. The calls seen here are also a sample of what the program is busy with. */
export function suspend(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  noteRunning(predicate);
  return pause(frameOf(resumeCall, next, predicate, args, 0, 0));
}

function resumeCall(frame: Frame): boolean {
  return invoke(frame.a as Predicate, frame.b as Term[], frame.next);
}

/** As in SICStus, a program's `unknown_predicate_handler/3` may name a goal to run in place of an undefined one. */
function callUnknown(name: string, args: readonly Term[], module: Module, next: Frame): boolean {
  const { program, flags } = context.engine;
  const handler = program.visible(program.user, 'unknown_predicate_handler', 3);
  if (handler === undefined || flags.get('unknown') === 'fail') return reportUnknown(name, args.length, module);
  const substitute = new Var();
  const commit = cutFrame(machine.choice, callFrame(substitute, module, next));
  pushChoice(new Frame(() => reportUnknown(name, args.length, module), next));
  return invoke(handler, [goalTerm(name, args), module.name, substitute], commit);
}

function reportUnknown(name: string, arity: number, module: Module): false {
  const { engine } = context;
  const policy = engine.flags.get('unknown');
  const missing = indicator(name, arity);
  const ball = existenceError(
    'procedure',
    missing,
    module.name === 'user' ? missing : new Struct(':', [module.name, missing]),
  );
  if (policy !== 'fail' && policy !== 'warning') throw ball;
  if (policy === 'warning') engine.warn(engine.describe(ball.term));
  return false;
}
