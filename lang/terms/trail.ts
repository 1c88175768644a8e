// Binding a variable changes it in place. The trail lists the cells that were changed, so that they can be reset.
import { type Cell, clock, type Term, Var } from './terms.js';

/** What unification reads and changes, apart from the terms themselves. Each query has its own. */
export class Store {
  trail: Cell[] = [];
  /** A cell made after this time is out of reach after backtracking, so its binding is not trailed. */
  boundary = 0;
  /** The attributed variables that were bound since their goals last ran. */
  woken: AttributedVar[] | null = null;
  /** How many calls the engine may make before it runs woken goals and checks its limits. */
  fuel = 0;
}

/** The store of the running query. There is one object, so that compiled code can hold it as a constant. */
export const store = new Store();

/** A variable on which goals wait. Its stamp is negative, which takes it down the slow path of `bind` at no cost to plain variables. */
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
  if (variable.stamp <= store.boundary) {
    store.trail.push(variable);
    if (variable.stamp < 0) wake(variable as AttributedVar);
  }
}

function wake(variable: AttributedVar): void {
  (store.woken ??= []).push(variable);
  yieldSoon();
}

/** Binds a variable, or forwards a bundle, and wakes nothing. */
export function bindQuietly<Bound extends Cell>(cell: Bound, value: Bound['ref']): void {
  cell.ref = value;
  if (cell.stamp <= store.boundary) store.trail.push(cell);
}

export function undoTo(trailSize: number): void {
  const { trail } = store;
  while (trail.length > trailSize) (trail.pop() as Var).ref = null;
}

/** Makes the engine's next call return to the query's loop, which wakes goals and checks the limits. */
export function yieldSoon(): void {
  store.fuel = 0;
}

/**
 * Begins a trial: every binding from here to `closeTrial` is undone there. Trials nest.
 * Use `inTrial`, except in a loop where a benchmark shows that its closure costs too much.
 */
export function openTrial(): number {
  const nested = store.boundary === Infinity ? 1 : 0;
  store.boundary = Infinity;
  return store.trail.length * 2 + nested;
}

export function closeTrial(mark: number): void {
  undoTo(mark >> 1);
  if ((mark & 1) === 0) store.boundary = clock.now;
}

/** Does the work, and undoes its bindings. */
export function inTrial<Result>(work: () => Result): Result {
  const trial = openTrial();
  try {
    return work();
  } finally {
    closeTrial(trial);
  }
}
