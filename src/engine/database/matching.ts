// Building and matching the terms that bytecode describes. Most of the time of a large program is spent here.
import type { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, Struct, type Term, Var } from '../../../lang/terms/terms.js';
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
  const place = operand >> KIND_BITS;
  switch (operand & KIND_MASK) {
    case Kind.Repeated:
      return slots[place];
    case Kind.First:
      return (slots[place] = newVariable());
    case Kind.Structure:
      return new Struct(
        code[place - 1] as string,
        instantiateTuple(code, place, newArguments(code[place] as number), slots),
      );
    case Kind.Atomic:
    case Kind.Constant:
      return code[place] as Term;
    default:
      return instantiateRare(code, operand, slots);
  }
}

function instantiateRare(code: Bytecode, operand: number, slots: Slots): Term {
  const kind = operand & KIND_MASK;
  if (kind === Kind.Anonymous) return newVariable();
  const address = operand >> KIND_BITS;
  const parts = instantiateTuple(code, address, newArguments(code[address] as number), slots);
  if (kind === Kind.Qualified) return qualifiedBy(code[address - 1] as string, parts[0]);
  return (slots[code[address - 2] as number] = new Bundle(code[address - 1] as Layout, parts));
}

/** Puts the terms of the tuple at an address into the first places of `terms`. */
export function instantiateTuple(code: Bytecode, address: number, terms: Term[], slots: Slots): Term[] {
  const count = code[address] as number;
  for (let i = 0; i < count; i++) {
    const operand = code[address + 1 + i] as number;
    const kind = operand & KIND_MASK;
    if (kind === Kind.Repeated) terms[i] = slots[operand >> KIND_BITS];
    else if (kind > Kind.Repeated) terms[i] = instantiate(code, operand, slots);
    else {
      terms[i] = newVariable();
      if (kind === Kind.First) slots[operand >> KIND_BITS] = terms[i];
    }
  }
  return terms;
}

/** An array without holes, to be filled. A literal is much the quickest way to make one. */
export function newArguments(arity: number): Term[] {
  const x = '';
  // prettier-ignore
  switch (arity) {
    case 2: return [x, x];
    case 1: return [x];
    case 3: return [x, x, x];
    case 4: return [x, x, x, x];
    default: return newWideArguments(arity);
  }
}

/** Copying an array is the next quickest way. */
const BLANKS: Term[][] = Array.from({ length: 33 }, (_, arity) => [...''.padEnd(arity)]);

function newWideArguments(arity: number): Term[] {
  return arity < BLANKS.length ? BLANKS[arity].slice() : [...''.padEnd(arity)];
}

/** A structure whose arguments are new variables. */
export function skeleton(name: string, arity: number): Struct {
  const args = newArguments(arity);
  for (let i = 0; i < arity; i++) args[i] = newVariable();
  return new Struct(name, args);
}

/** Unifies terms with the tuple at an address, and builds only those parts that meet a variable. */
export function matchTuple(code: Bytecode, address: number, terms: readonly Term[], slots: Slots): boolean {
  const count = code[address] as number;
  for (let i = 0; i < count; i++) {
    const operand = code[address + 1 + i] as number;
    const kind = operand & KIND_MASK;
    if (kind === Kind.First) slots[operand >> KIND_BITS] = terms[i];
    else if (kind !== Kind.Anonymous && !match(code, operand, terms[i], slots)) return false;
  }
  return true;
}

export function match(code: Bytecode, operand: number, term: Term, slots: Slots): boolean {
  const kind = operand & KIND_MASK;
  const place = operand >> KIND_BITS;
  if (kind === Kind.Repeated) return unify(term, slots[place]);
  const node = deref(term);
  if (kind === Kind.Structure) {
    if (typeof node !== 'object') return false;
    if (node instanceof Struct)
      return (
        node.args.length === code[place] && node.name === code[place - 1] && matchTuple(code, place, node.args, slots)
      );
  } else if (kind === Kind.Atomic) {
    if (typeof node !== 'object') return isSameAtomic(node, code[place] as Term);
  } else if (kind === Kind.First || kind === Kind.Anonymous) {
    if (kind === Kind.First) slots[place] = node;
    return true;
  }
  return unifyWithValue(node, instantiate(code, operand, slots));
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
