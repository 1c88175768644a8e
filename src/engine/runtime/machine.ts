import { type Bundle, clock, type Term, Var } from '../../../lang/terms/terms.js';
import type { Engine } from '../engine.js';
import type { Predicate } from '../database/predicate.js';

/**
 * What remains to be done: `run` continues with the values saved in `a` to `d`, and then with `next`.
 *
 * All running code is in continuation-passing style. It calls onwards directly until its fuel is spent,
 * and then returns to the query's loop: true when it has left a frame in `machine.resume`, false on failure.
 * So the JavaScript stack stays shallow however deep the program recurses.
 */
export class Frame {
  constructor(
    readonly run: (frame: Frame) => boolean,
    readonly next: Frame,
    readonly a?: unknown,
    readonly b?: unknown,
    readonly c?: unknown,
    readonly d?: unknown,
  ) {}
}

/** A point to backtrack to. It is also the barrier for a cut that keeps it and drops all younger ones. */
export class Choice {
  constructor(
    readonly frame: Frame,
    readonly previous: Choice,
    public trailSize: number,
    readonly stamp: number,
  ) {}
}

/** Something to release when a choice is dropped untried: by a cut, an exception or the end of the query. */
export interface Cleanup {
  readonly stamp: number;
  readonly release: () => void;
  readonly previous: Cleanup | null;
}

/** The last frame of every query: it leaves nothing to resume. */
export const ANSWER: Frame = new Frame(() => pause(null), null as never);
export const FAILURE: Frame = new Frame(() => false, ANSWER);
const NO_CHOICE: Choice = new Choice(FAILURE, null as never, 0, 0);

/** The part of the machine that belongs to one query. */
export class Registers {
  trail: (Var | Bundle)[] = [];
  choice = NO_CHOICE;
  /** A variable made after this time is out of reach after backtracking, so its binding is not trailed. */
  boundary = 0;
  cleanup: Cleanup | null = null;
  /** Attributed variables that were bound since the last call. */
  woken: AttributedVar[] | null = null;
  resume: Frame | null = null;
  /** Calls left before the return to the query's loop. */
  fuel = 0;
  /** The built-in that is running, to be named in its errors. */
  culprit: Predicate | null = null;
  engine: Engine = null as never;
}

/** The registers of the running query. There is one object, so that compiled code can hold it as a constant. */
export const machine = new Registers();

export function copyRegisters(from: Registers, to: Registers): void {
  to.trail = from.trail;
  to.choice = from.choice;
  to.boundary = from.boundary;
  to.cleanup = from.cleanup;
  to.woken = from.woken;
  to.resume = from.resume;
  to.fuel = from.fuel;
  to.culprit = from.culprit;
  to.engine = from.engine;
}

/** Its stamp is negative, which takes it down the slow path of `bind` at no cost to plain variables. */
export class AttributedVar extends Var {
  constructor(
    replaced: Var,
    readonly attributes: ReadonlyMap<string, Term>,
  ) {
    super();
    this.stamp = -Math.abs(replaced.stamp);
  }
}

export function bind(variable: Var, value: Term): void {
  variable.ref = value;
  if (variable.stamp <= machine.boundary) {
    machine.trail.push(variable);
    if (variable.stamp < 0) wake(variable as AttributedVar);
  }
}

function wake(variable: AttributedVar): void {
  (machine.woken ??= []).push(variable);
  yieldSoon();
}

/** Binds a variable, or forwards a bundle, and wakes nothing. */
export function bindQuietly<Cell extends Var | Bundle>(cell: Cell, value: Cell['ref']): void {
  cell.ref = value;
  if (cell.stamp <= machine.boundary) machine.trail.push(cell);
}

export function undoTo(trailSize: number): void {
  const { trail } = machine;
  while (trail.length > trailSize) (trail.pop() as Var).ref = null;
}

/** Makes the next call return to the query's loop, which wakes goals and checks the limits. */
export function yieldSoon(): void {
  machine.fuel = 0;
}

export function pause(frame: Frame | null): true {
  machine.resume = frame;
  return true;
}

export function proceed(next: Frame): boolean {
  return --machine.fuel < 0 ? pause(next) : next.run(next);
}

export function pushChoice(alternative: Frame): Choice {
  const stamp = ++clock.now;
  machine.boundary = stamp;
  return (machine.choice = new Choice(alternative, machine.choice, machine.trail.length, stamp));
}

/** Pushes a choice that calls `release` if it is dropped. Backtracking into it releases nothing. */
export function pushGuardedChoice(alternative: () => boolean, release: () => void): Choice {
  const previous = machine.cleanup;
  const choice = pushChoice(new Frame(() => ((machine.cleanup = previous), alternative()), ANSWER));
  machine.cleanup = { stamp: choice.stamp, release, previous };
  return choice;
}

export function cutTo(barrier: Choice): void {
  machine.choice = barrier;
  machine.boundary = barrier.stamp;
  if (machine.cleanup !== null) releaseAfter(barrier.stamp);
}

function releaseAfter(stamp: number): void {
  for (let cleanup = machine.cleanup; cleanup !== null && cleanup.stamp > stamp; cleanup = machine.cleanup) {
    machine.cleanup = cleanup.previous;
    cleanup.release();
  }
}

/** Forgets the bindings that only a choice since cut away could have undone, so that a loop with cuts runs in constant memory. */
export function tidyTrail(base: Choice): void {
  const choices: Choice[] = [];
  for (let choice = machine.choice; choice !== base.previous; choice = choice.previous) choices.push(choice);
  const { trail } = machine;
  let kept = 0;
  for (let i = choices.length - 1, from = 0; i >= 0; i--) {
    const end = i > 0 ? choices[i - 1].trailSize : trail.length;
    choices[i].trailSize = kept;
    for (; from < end; from++) if (trail[from].stamp <= choices[i].stamp) trail[kept++] = trail[from];
  }
  trail.length = kept;
}
