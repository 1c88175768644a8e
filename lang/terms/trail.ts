// Binding a variable changes it in place. The trail lists the cells that were changed, so that they can be reset.
import { type Bundle, type Cell, clock, deref, list, struct, type Term, Var } from './terms.js';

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

/** The set of values that a typed variable may take. */
export interface VariableType {
  /** Two types allow the same values exactly when their keys are equal. A key is the same in every run. */
  readonly key: string;
  /** As the user would write it, or undefined if it says no more than its feature's declaration. */
  readonly written: Term | undefined;
  /** Binds an unbound variable of this type to what it has in common with a dereferenced value. False if that is nothing. */
  narrow(variable: AttributedVar, value: Term): boolean;
}

const NO_SIGNS: readonly Bundle[] = [];

/**
 * A variable that has a type, or on which goals wait. Its stamp is negative, which takes it down the slow path of `bind`
 * at no cost to plain variables. Its fields are set as it is made, and never change afterwards.
 */
export class AttributedVar extends Var {
  type: VariableType | undefined;
  /** The features of the signs whose category this is, and that must meet more constraints if it narrows. */
  signs: readonly Bundle[];

  /** It takes the age and the type of the variable that it replaces. */
  constructor(
    replaced: Var,
    public attributes: ReadonlyMap<string, Term>,
  ) {
    super();
    this.stamp = -Math.abs(replaced.stamp);
    this.type = replaced instanceof AttributedVar ? replaced.type : undefined;
    this.signs = replaced instanceof AttributedVar ? replaced.signs : NO_SIGNS;
  }
}

/** Binds an unbound variable. If its type does not allow the value, the engine fails at its next call. */
export function bind(variable: Var, value: Term): void {
  if (variable.stamp < 0) return bindOrFailSoon(variable as AttributedVar, value);
  variable.ref = value;
  if (variable.stamp <= store.boundary) store.trail.push(variable);
}

function bindOrFailSoon(variable: AttributedVar, value: Term): void {
  if (variable.type === undefined) return bindAndWake(variable, value);
  if (variable.type.narrow(variable, deref(value))) return;
  if (variable.ref === null) bindQuietly(variable, value);
  callSoon('fail');
}

/** Binds a variable without regard to its type, and wakes its goals. */
export function bindAndWake(variable: AttributedVar, value: Term): void {
  bindQuietly(variable, value);
  if (variable.attributes.size === 0) return;
  (store.woken ??= []).push(variable);
  yieldSoon();
}

/** The attribute in which waiting goals are kept. */
export const COROUTINES = 'library(coroutines)';

/** Has a goal run along with those that the present unification wakes. */
export function callSoon(goal: Term): void {
  const entry = struct('waiting', new Var(), struct('nonvar', 'true'), struct(':', 'user', goal));
  bindAndWake(new AttributedVar(new Var(), new Map([[COROUTINES, list([entry])]])), 'true');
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
  const nested = store.boundary > clock.now ? 1 : 0;
  // Infinity would make V8 box the field, so a small integer stands in for it for as long as the clock allows.
  store.boundary = clock.now < 2 ** 29 ? 2 ** 30 - 1 : Infinity;
  return store.trail.length * 2 + nested;
}

export function closeTrial(mark: number): void {
  undoTo(mark >> 1);
  if (store.woken !== null) {
    const stillBound = store.woken.filter((variable) => variable.ref !== null);
    store.woken = stillBound.length === 0 ? null : stillBound;
  }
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
