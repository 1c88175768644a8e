import { type Cell, clock, type Term } from '../../../lang/terms/terms.js';
import { type Store, store } from '../../../lang/terms/trail.js';

/**
 * What remains to be done: `run` continues with the values saved in `a` to `d`, and then with `next`.
 *
 * All running code is in continuation-passing style. It calls onwards directly until its fuel (`store.fuel`) is spent,
 * and then returns to the query's loop: true when it has left a frame in `machine.resume`, and false on failure.
 * So the JavaScript stack stays shallow however deep the program recurses.
 */
export class Frame {
  constructor(
    readonly run: (frame: Frame) => boolean,
    readonly next: Frame,
    readonly a?: unknown,
    public b?: unknown,
    readonly c?: unknown,
    public d?: unknown,
  ) {}
}

/** A point to backtrack to. It is also the barrier for a cut that keeps it and drops all younger ones. */
export class Choice {
  constructor(
    readonly frame: Frame,
    readonly previous: Choice,
    public trailSize: number,
    public stamp: number,
  ) {}
}

// V8 inlines a constructor only where it is often reached, and elsewhere `new` is three times as slow as calling these.
export function frameOf(run: Frame['run'], next: Frame, a: unknown, b: unknown, c: unknown, d: unknown): Frame {
  return new Frame(run, next, a, b, c, d);
}

export function choiceOf(frame: Frame, previous: Choice, trailSize: number, stamp: number): Choice {
  return new Choice(frame, previous, trailSize, stamp);
}

/** Something to release when a choice is dropped untried: by a cut, an exception or the end of the query. */
export interface Cleanup {
  readonly stamp: number;
  readonly release: () => void;
  readonly previous: Cleanup | null;
}

/** A limit on processor time, and the ball to throw when it passes. */
export interface Deadline {
  readonly time: number;
  readonly ball: Term;
  readonly outer: Deadline | null;
}

/** The last frame of every query: it leaves nothing to resume. */
export const ANSWER: Frame = new Frame(() => pause(null), null as never);
export const FAILURE: Frame = new Frame(() => false, ANSWER);
const NO_CHOICE: Choice = new Choice(FAILURE, null as never, 0, 0);

/** The part of the machine that belongs to one query. */
export class Registers {
  choice = NO_CHOICE;
  cleanup: Cleanup | null = null;
  resume: Frame | null = null;
  /** The built-in that is running, to be named in its errors. */
  culprit: { readonly name: string; readonly arity: number } | null = null;
  deadline: Deadline | null = null;
}

/** The registers of the running query. There is one object, so that compiled code can hold it as a constant. */
export const machine = new Registers();

export function copyRegisters(from: Registers, to: Registers): void {
  to.choice = from.choice;
  to.cleanup = from.cleanup;
  to.resume = from.resume;
  to.culprit = from.culprit;
  to.deadline = from.deadline;
}

export function copyStore(from: Store, to: Store): void {
  to.trail = from.trail;
  to.boundary = from.boundary;
  to.woken = from.woken;
  to.fuel = from.fuel;
}

/** Returns to the query's loop, which goes on with the frame. */
export function pause(frame: Frame | null): true {
  machine.resume = frame;
  return true;
}

/** Succeeds, and goes on with what remains to be done. */
export function proceed(next: Frame): boolean {
  return --store.fuel < 0 ? pause(next) : next.run(next);
}

export function pushChoice(alternative: Frame): Choice {
  const stamp = ++clock.now;
  store.boundary = stamp;
  return (machine.choice = choiceOf(alternative, machine.choice, store.trail.length, stamp));
}

/** Pushes a choice that calls `release` if it is dropped. Backtracking into it releases nothing. */
export function pushGuardedChoice(alternative: () => boolean, release: () => void): Choice {
  const previous = machine.cleanup;
  const choice = pushChoice(new Frame(() => ((machine.cleanup = previous), alternative()), ANSWER));
  machine.cleanup = { stamp: choice.stamp, release, previous };
  return choice;
}

/** Drops the choices that are younger than the barrier. */
export function cutTo(barrier: Choice): void {
  machine.choice = barrier;
  store.boundary = barrier.stamp;
  if (machine.cleanup !== null) releaseAfter(barrier.stamp);
}

function releaseAfter(stamp: number): void {
  for (let cleanup = machine.cleanup; cleanup !== null && cleanup.stamp > stamp; cleanup = machine.cleanup) {
    machine.cleanup = cleanup.previous;
    cleanup.release();
  }
}

/** An entry of the trail that runs an action when it is reset, as if it were a variable being unbound. */
class Undo {
  constructor(
    readonly stamp: number,
    private readonly action: () => void,
  ) {}

  set ref(_: null) {
    this.action();
  }
}

/**
 * Has a change undone on backtracking, by an exception, and when the query ends. `stamp` is the age of the thing that
 * was changed: nothing needs undoing if that is younger than the newest choice.
 */
export function onBacktrack(undo: () => void, stamp = 0): void {
  if (stamp <= store.boundary) store.trail.push(new Undo(stamp, undo) as unknown as Cell);
}

/** Forgets the bindings that only a choice since cut away could have undone, so that a loop with cuts runs in constant memory. */
export function tidyTrail(base: Choice): void {
  const choices: Choice[] = [];
  for (let choice = machine.choice; choice !== base.previous; choice = choice.previous) choices.push(choice);
  const { trail } = store;
  let kept = 0;
  for (let i = choices.length - 1, from = 0; i >= 0; i--) {
    const end = i > 0 ? choices[i - 1].trailSize : trail.length;
    choices[i].trailSize = kept;
    for (; from < end; from++) if (trail[from].stamp <= choices[i].stamp) trail[kept++] = trail[from];
  }
  trail.length = kept;
}
