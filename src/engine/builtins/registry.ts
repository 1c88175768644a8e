import { deref, type Term } from '../../../lang/terms/terms.js';
import { cutTo, Frame, machine, proceed, pushChoice, pushGuardedChoice } from '../runtime/machine.js';
import type { Module } from '../database/modules.js';
import { type Code, Predicate, PredicateTable, splitIndicator, type Test } from '../database/predicate.js';
import { unifyAll } from '../../../lang/terms/unify.js';

/** The predicates written in TypeScript. All engines share them: each finds its own as `currentEngine()`. */
export const BUILTINS = new PredicateTable<Predicate>();

export interface Traits {
  /** Defined by the ISO standard. */
  readonly iso?: true;
  /** The positions of the arguments that come as `Module:Term` when the caller is not `user`. */
  readonly meta?: readonly number[];
}

export const ISO: Traits = { iso: true };

/** `indicators` are one or more `name/arity`, with spaces between. */
function register(indicators: string, traits: Traits, make: (name: string, arity: number) => Predicate): void {
  for (const indicator of indicators.split(' ')) {
    const predicate = make(...splitIndicator(indicator));
    predicate.isStandard = traits.iso ?? false;
    predicate.meta = traits.meta;
    BUILTINS.set(predicate.name, predicate.arity, predicate);
  }
}

function derefAll(args: Term[]): Term[] {
  for (let i = 0; i < args.length; i++) args[i] = deref(args[i]);
  return args;
}

export function deterministic(name: string, arity: number, test: Test, module?: Module): Predicate {
  const code: Code = (next, ...args) => {
    machine.culprit = predicate;
    return test(...derefAll(args)) && proceed(next);
  };
  const predicate = new Predicate(name, arity, code, module);
  predicate.test = test;
  return predicate;
}

/** Defines a built-in with at most one solution. */
export function det(indicators: string, test: Test, traits: Traits = {}): void {
  register(indicators, traits, (name, arity) => deterministic(name, arity, test));
}

/** Defines a built-in that succeeds once, unless it throws. */
export function action(indicators: string, run: (...args: Term[]) => unknown, traits: Traits = {}): void {
  det(indicators, (...args) => (run(...args), true), traits);
}

/** Defines a built-in that makes its own choices or calls goals. */
export function control(indicators: string, code: Code, traits: Traits = {}): void {
  register(indicators, traits, (name, arity) => {
    const predicate: Predicate = new Predicate(name, arity, (next, ...args) => {
      machine.culprit = predicate;
      return code(next, ...derefAll(args));
    });
    return predicate;
  });
}

/** Defines a built-in by the tuples that its arguments unify with. It looks one ahead, so that the last leaves no choice. */
export function relation(
  indicators: string,
  tuples: (...args: Term[]) => Iterable<readonly Term[]>,
  traits: Traits = {},
): void {
  control(
    indicators,
    (next, ...args) => {
      const iterator = tuples(...args)[Symbol.iterator]();
      const first = iterator.next();
      return first.done !== true && tryTuple(new Frame(tryTuple, next, args, first.value, iterator));
    },
    traits,
  );
}

function tryTuple({ next, a: args, b: tuple, c: iterator }: Frame): boolean {
  const following = (iterator as Iterator<Term[]>).next();
  if (following.done !== true) pushChoice(new Frame(tryTuple, next, args, following.value, iterator));
  return unifyAll(args as Term[], tuple as Term[]) && proceed(next);
}

/** Unifies the arguments with each tuple in turn. It draws none before it is needed, and closes the iterator when it is cut off. */
export function enumerate(args: Term[], solutions: (args: Term[]) => Iterable<Term[]>, next: Frame): boolean {
  const tuples = solutions(derefAll(args));
  const iterator = tuples[Symbol.iterator]();
  let drawn = 0;
  const advance = (): boolean => {
    const { done, value } = iterator.next();
    if (done === true) return false;
    const choice = pushGuardedChoice(advance, () => iterator.return?.());
    if (Array.isArray(tuples) && ++drawn === tuples.length) cutTo(choice.previous);
    return unifyAll(args, value) && proceed(next);
  };
  return advance();
}
