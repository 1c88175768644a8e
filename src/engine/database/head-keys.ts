// A quick test that rules out most of the clauses that cannot match a call, and binds nothing.
import { deref, Float, Struct, type Term, type Var } from '../../../lang/terms/terms.js';

type Atomic = string | number | bigint;

/** What one argument of a head shows at its top. The keys of a head form a list. */
export class HeadKey {
  constructor(
    readonly position: number,
    /** The atom or the integer, or for a structure its first argument, if that is one: a list's first word, a sign's category. */
    readonly atomic: Atomic | undefined,
    readonly name: string,
    /** It is -1 for an atom or an integer. */
    readonly arity: number,
    readonly next: HeadKey | null,
  ) {}
}

export function keysOf(head: readonly Term[]): HeadKey | null {
  let keys: HeadKey | null = null;
  for (let position = head.length - 1; position >= 0; position--) {
    const term = head[position];
    if (typeof term !== 'object') {
      keys = new HeadKey(position, term, '', -1, keys);
    } else if (term instanceof Struct) {
      const [first] = term.args;
      keys = new HeadKey(position, typeof first === 'object' ? undefined : first, term.name, term.args.length, keys);
    }
  }
  return keys;
}

/**
 * A bundle passes as a variable does, because it can unify with a list.
 * The arguments that it dereferences are put back so, which saves that work for the next clause.
 */
export function mayMatch(keys: HeadKey | null, args: Term[]): boolean {
  for (let key = keys; key !== null; key = key.next) {
    let term = args[key.position];
    if (typeof term === 'object' && !(term instanceof Struct)) {
      if ((term as Var).ref === null) continue;
      term = args[key.position] = deref(term);
    }
    if (typeof term !== 'object') {
      if (key.arity >= 0 || !isSameAtomic(term, key.atomic as Atomic)) return false;
    } else if (term instanceof Struct) {
      if (term.args.length !== key.arity || term.name !== key.name) return false;
      if (key.atomic === undefined) continue;
      const first = deref(term.args[0]);
      if (typeof first === 'object' ? first instanceof Struct : !isSameAtomic(first, key.atomic)) return false;
    } else if (term instanceof Float) {
      return false;
    }
  }
  return true;
}

/** This is `===`. Where it is known to compare two strings or two numbers, the JavaScript engine does it without a call. */
export function isSameAtomic(left: Atomic, right: Term): boolean {
  if (typeof left === 'string') return typeof right === 'string' && left === right;
  return typeof left === 'number' ? typeof right === 'number' && left === right : left === right;
}
