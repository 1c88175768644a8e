import type { Layout } from './layout.js';

/**
 * An atom is a string. An integer is a `number` while it is a safe integer and a `bigint` beyond,
 * so that `===` compares any two atoms or integers.
 */
export type Term = string | number | bigint | Float | Var | Struct | Bundle;

/** Boxed, so that `2.0` stays apart from `2`. */
export class Float {
  constructor(readonly value: number) {}
}

/** Ticks whenever a variable or a bundle is made. Their ages order them, and tell which bindings need no undoing. */
export const clock = { now: 0 };

export class Var {
  ref: Term | null = null;
  stamp = ++clock.now;
}

export class Struct {
  constructor(
    readonly name: string,
    readonly args: Term[],
  ) {}
}

/**
 * An open set of features. Like a variable it has an identity, which a copy must keep: two
 * paths that share a bundle share whatever is added to it later. Unification never changes
 * `values`; it points `ref` at the bundle that now stands for this one.
 */
export class Bundle {
  ref: Bundle | null = null;
  readonly stamp = ++clock.now;
  constructor(
    readonly layout: Layout,
    readonly values: Term[],
  ) {}
}

/** A part of a term that unification can still fill. */
export type Cell = Var | Bundle;

/**
 * A term as the fields that tell its kind: only a cell has `ref`, and only a structure has `args`. Reading them is
 * quicker than `instanceof`, so the engine's innermost loops do that.
 */
export interface Fields {
  readonly ref?: Term | null;
  readonly args?: Term[];
}

export const NIL = '[]';
export const CONS = '.';
/** A sign is the structure `'$sign'(Category, Bundle)`. */
export const SIGN = '$sign';

/** What a term stands for now: never a bound variable or a superseded bundle. */
export function deref(term: Term): Term {
  // An `instanceof` that fails walks a whole chain of prototypes, so the commonest kinds are ruled out first.
  while (typeof term === 'object' && !(term instanceof Struct)) {
    const ref: Term | null | undefined = (term as Cell).ref;
    if (ref === null || ref === undefined) break;
    term = ref;
  }
  return term;
}

export function struct(name: string, ...args: Term[]): Struct {
  return new Struct(name, args);
}

/** Takes a dereferenced term. */
export function isStruct(
  term: Term,
  name: string,
  arity: number,
): term is Struct & { readonly args: [Term, ...Term[]] } {
  return term instanceof Struct && term.name === name && term.args.length === arity;
}

export function sign(category: Term, features: Bundle): Struct {
  return new Struct(SIGN, [category, features]);
}

export function list(items: readonly Term[], tail: Term = NIL): Term {
  let result = tail;
  for (let i = items.length - 1; i >= 0; i--) result = new Struct(CONS, [items[i], result]);
  return result;
}

/** The dereferenced items of a proper list, or undefined for a partial list, a cyclic one or any other term. */
export function listItems(term: Term): Term[] | undefined {
  const items: Term[] = [];
  let rest = deref(term);
  let landmark = rest;
  while (isStruct(rest, CONS, 2)) {
    items.push(deref(rest.args[0]));
    rest = deref(rest.args[1]);
    if (rest === landmark) return undefined;
    // Brent's cycle test: the landmark moves up at each power of two.
    if ((items.length & (items.length - 1)) === 0) landmark = rest;
  }
  return rest === NIL ? items : undefined;
}
