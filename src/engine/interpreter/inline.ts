// The instructions that run at once, without a frame or a choice.
import { deref } from '../../../lang/terms/terms.js';
import { compareNumbers, type Numeric } from '../arithmetic/functions.js';
import { applyBinary, evaluate } from '../arithmetic/evaluate.js';
import { type Bytecode, KIND_BITS, KIND_MASK } from '../database/bytecode.js';
import { instantiate, instantiateTuple, match, type Slots } from '../database/matching.js';
import type { Predicate, Test } from '../database/predicate.js';
import { Kind } from '../database/template.js';
import { machine } from '../runtime/machine.js';
import { Field, Operation } from './instructions.js';

/** Runs an instruction whose operation is `Make` or before it, and gives the address to go on at. */
export function runInline(code: Bytecode, address: number, slots: Slots): number {
  return code[address + (succeeds(code, address, slots) ? Field.Next : Field.Otherwise)] as number;
}

function succeeds(code: Bytecode, address: number, slots: Slots): boolean {
  const operation = code[address] as Operation;
  const first = address + Field.FirstArg;
  if (operation === Operation.Unify)
    return match(code, code[first + 1] as number, instantiate(code, code[first] as number, slots), slots);
  if (operation === Operation.Make) {
    for (let i = 0; i < (code[address + Field.Args] as number); i++)
      instantiate(code, code[first + i] as number, slots);
    return true;
  }
  const predicate = (machine.culprit = code[address + Field.Subject] as Predicate);
  if (operation === Operation.Test) return applyTest(predicate.test as Test, code, address + Field.Args, slots);
  const value = calculate(code, code[first] as number, slots);
  if (operation === Operation.Evaluate) return match(code, code[first + 1] as number, value, slots);
  return (operation & (1 << (1 + compareNumbers(value, calculate(code, code[first + 1] as number, slots))))) !== 0;
}

function applyTest(test: Test, code: Bytecode, tuple: number, slots: Slots): boolean {
  const arity = code[tuple] as number;
  if (arity === 0 || arity > 3) return test(...instantiateTuple(code, tuple, slots).map(deref));
  const first = deref(instantiate(code, code[tuple + 1] as number, slots));
  if (arity === 1) return test(first);
  const second = deref(instantiate(code, code[tuple + 2] as number, slots));
  return arity === 2
    ? test(first, second)
    : test(first, second, deref(instantiate(code, code[tuple + 3] as number, slots)));
}

function calculate(code: Bytecode, operand: number, slots: Slots): Numeric {
  const address = operand >> KIND_BITS;
  if ((operand & KIND_MASK) === Kind.Structure && code[address] === 2) {
    const left = instantiate(code, code[address + 1] as number, slots);
    return applyBinary(code[address - 1] as string, left, instantiate(code, code[address + 2] as number, slots));
  }
  const value = deref(instantiate(code, operand, slots));
  return typeof value === 'number' ? value : evaluate(value);
}
