// A quick test that rules out most of the clauses that cannot match a call, and binds nothing.
import { type Fields, Struct, type Term } from '../../../lang/terms/terms.js';

type Atomic = string | number | bigint;

/**
 * What the arguments of a head show at their tops. Each that shows anything takes three places: its position and arity
 * packed into one integer, its name or its value, and for a structure the first argument, if that is an atom or an
 * integer. That is a list's first word, or a sign's category.
 */
export type HeadKeys = readonly unknown[];

const POSITION_BITS = 8;
const POSITIONS = 1 << POSITION_BITS;
const MAX_ARITY = 1 << 20;

export function keysOf(head: readonly Term[]): HeadKeys {
  const keys: unknown[] = [];
  for (let position = 0; position < head.length && position < POSITIONS; position++) {
    const term = head[position];
    if (typeof term !== 'object') {
      keys.push(position, term, undefined);
    } else if (term instanceof Struct && term.args.length > 0 && term.args.length < MAX_ARITY) {
      const [first] = term.args;
      keys.push(
        position | (term.args.length << POSITION_BITS),
        term.name,
        typeof first === 'object' ? undefined : first,
      );
    }
  }
  return keys;
}

/**
 * Tests the keys that lie between two places. A bundle passes as a variable does, because it can unify with a list.
 * The arguments that it dereferences are put back so, which saves that work for the next clause.
 */
export function mayMatch(keys: HeadKeys, from: number, to: number, args: Term[]): boolean {
  for (let place = from; place < to; place += 3) {
    const position = (keys[place] as number) & (POSITIONS - 1);
    const arity = (keys[place] as number) >> POSITION_BITS;
    let term = args[position];
    for (;;) {
      if (typeof term === 'string' || typeof term === 'number') {
        if (arity > 0 || !isSameAtomic(term, keys[place + 1] as Term)) return false;
        break;
      }
      const { ref, args: parts } = term as Fields;
      if (parts !== undefined) {
        if (arity === 0 || (term as Struct).name !== keys[place + 1] || parts.length !== arity) return false;
        const wanted = keys[place + 2] as Atomic | undefined;
        if (wanted !== undefined && !mayBe(parts[0], wanted)) return false;
        break;
      }
      if (ref === null) break;
      if (ref === undefined) {
        if (term !== keys[place + 1]) return false;
        break;
      }
      term = args[position] = ref;
    }
  }
  return true;
}

function mayBe(term: Term, wanted: Atomic): boolean {
  for (;;) {
    if (typeof term === 'string' || typeof term === 'number') return isSameAtomic(term, wanted);
    const { ref } = term as Fields;
    if (ref === null) return true;
    if (ref === undefined) return typeof term === 'bigint' && term === wanted;
    term = ref;
  }
}

/** This is `===`. Where it is known to compare two strings or two numbers, the JavaScript engine does it without a call. */
export function isSameAtomic(left: Atomic, right: Term): boolean {
  if (typeof left === 'string') return typeof right === 'string' && left === right;
  return typeof left === 'number' ? typeof right === 'number' && left === right : left === right;
}
