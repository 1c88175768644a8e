// Building and matching the terms that bytecode describes. Most of the time of a large program is spent here.
import type { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, type Fields, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { bind } from '../../../lang/terms/trail.js';
import { unify } from '../../../lang/terms/unify.js';
import { type Bytecode, KIND_BITS, KIND_MASK } from './bytecode.js';
import { qualifiedBy } from './goals.js';
import { isSameAtomic } from './head-keys.js';
import { Kind } from './template.js';

export type Slots = Term[];

/** Where V8 does not inline the constructor, calling this is quicker than `new`. */
export function newVariable(): Var {
  return new Var();
}

/** The term that an operand stands for, with the values in the slots. It may be a bound variable. */
export function instantiate(code: Bytecode, operand: number, slots: Slots): Term {
  return (operand & KIND_MASK) === Kind.Repeated ? slots[operand >> KIND_BITS] : instantiateNew(code, operand, slots);
}

function instantiateNew(code: Bytecode, operand: number, slots: Slots): Term {
  const place = operand >> KIND_BITS;
  switch (operand & KIND_MASK) {
    case Kind.First:
      return (slots[place] = newVariable());
    case Kind.Structure:
      return new Struct(code[place - 1] as string, instantiateTuple(code, place, slots));
    case Kind.Atomic:
    case Kind.Constant:
      return code[place] as Term;
    case Kind.Anonymous:
      return newVariable();
    default:
      return instantiateRare(code, operand, slots);
  }
}

function instantiateRare(code: Bytecode, operand: number, slots: Slots): Term {
  const kind = operand & KIND_MASK;
  const address = operand >> KIND_BITS;
  const parts = instantiateTuple(code, address, slots);
  if (kind === Kind.Qualified) return qualifiedBy(code[address - 1] as string, parts[0]);
  return (slots[code[address - 2] as number] = new Bundle(code[address - 1] as Layout, parts));
}

/** The terms of the tuple at an address. */
export function instantiateTuple(code: Bytecode, address: number, slots: Slots): Term[] {
  const count = code[address] as number;
  if (count === 0) return [];
  const terms = beginningWith(instantiate(code, code[address + 1] as number, slots), count);
  for (let i = 1; i < count; i++) terms[i] = instantiate(code, code[address + 1 + i] as number, slots);
  return terms;
}

/**
 * The slots for a call, with the terms of the tuple at an address in the first places. Slots have holes, and share no
 * code that writes with the arguments of structures, which are quicker to read for having none.
 */
export function slotsOfTuple(code: Bytecode, address: number, slotCount: number, slots: Slots): Slots {
  const terms = new Array<Term>(slotCount);
  const count = code[address] as number;
  for (let i = 0; i < count; i++) {
    const operand = code[address + 1 + i] as number;
    const kind = operand & KIND_MASK;
    if (kind === Kind.Repeated) terms[i] = slots[operand >> KIND_BITS];
    else if (kind === Kind.First) terms[i] = slots[operand >> KIND_BITS] = newVariable();
    else terms[i] = instantiateNew(code, operand, slots);
  }
  return terms;
}

/** An array without holes, to be filled. */
export const newArguments = (count: number): Term[] => (count === 0 ? [] : beginningWith('', count));

/** An array without holes that begins with the term, and is to be filled. A literal is much the quickest way to make one. */
function beginningWith(x: Term, count: number): Term[] {
  // prettier-ignore
  switch (count) {
    case 2: return [x, x];
    case 1: return [x];
    case 3: return [x, x, x];
    case 4: return [x, x, x, x];
    case 5: return [x, x, x, x, x];
    default: return longBeginningWith(x, count);
  }
}

/** Copying an array is the next quickest way. */
const BLANKS: Term[][] = Array.from({ length: 33 }, (_, count) => [...''.padEnd(count)]);

function longBeginningWith(x: Term, count: number): Term[] {
  const terms = count < BLANKS.length ? BLANKS[count].slice() : [...''.padEnd(count)];
  terms[0] = x;
  return terms;
}

/** A structure whose arguments, one or more, are new variables. */
export function skeleton(name: string, arity: number): Struct {
  const args = beginningWith(newVariable(), arity);
  for (let i = 1; i < arity; i++) args[i] = newVariable();
  return new Struct(name, args);
}

/** Unifies terms with the tuple at an address, and builds only those parts that meet a variable. */
export function matchTuple(code: Bytecode, address: number, terms: readonly Term[], slots: Slots): boolean {
  const count = code[address] as number;
  for (let i = 0; i < count; i++) {
    const operand = code[address + 1 + i] as number;
    const kind = operand & KIND_MASK;
    if (kind === Kind.First) slots[operand >> KIND_BITS] = terms[i];
    else if (kind !== Kind.Anonymous && match(code, operand, terms[i], slots) === false) return false;
  }
  return true;
}

/** Unifies the arguments in the slots with the head at an address. */
export function matchHead(code: Bytecode, address: number, slots: Slots): boolean {
  const end = address + 1 + 2 * (code[address] as number);
  for (let place = address + 1; place < end; place += 2)
    if (match(code, code[place + 1] as number, slots[code[place] as number], slots) === false) return false;
  return true;
}

export function match(code: Bytecode, operand: number, term: Term, slots: Slots): boolean {
  const kind = operand & KIND_MASK;
  const place = operand >> KIND_BITS;
  if (kind === Kind.Repeated) return unify(term, slots[place]);
  if (kind < Kind.Repeated) {
    if (kind === Kind.First) slots[place] = term;
    return true;
  }
  for (;;) {
    if (typeof term === 'string' || typeof term === 'number')
      return kind === Kind.Atomic && isSameAtomic(term, code[place] as Term);
    const { ref } = term as Fields;
    if (ref === undefined) break;
    if (ref === null) return unifyWithValue(term, instantiateNew(code, operand, slots));
    term = ref;
  }
  const { args } = term as Fields;
  if (kind !== Kind.Structure || args === undefined) return unify(term, instantiateNew(code, operand, slots));
  return (
    args.length === code[place] && (term as Struct).name === code[place - 1] && matchTuple(code, place, args, slots)
  );
}

/** Unifies terms with values that hold no variables. */
export function matchConstants(values: readonly Term[], terms: readonly Term[]): boolean {
  for (let i = 0; i < values.length; i++) {
    const node = deref(terms[i]);
    if (!(typeof node === 'object' ? unifyWithValue(node, values[i]) : isSameAtomic(node, values[i]))) return false;
  }
  return true;
}

/** Unifies a dereferenced term, which is most often a variable, with a value that is no old variable. */
export function unifyWithValue(node: Term, value: Term): boolean {
  if (!(node instanceof Var)) return unify(node, value);
  bind(node, value);
  return true;
}
