// Templates packed into one array for each clause. A large program runs through more clauses than the processor's
// cache holds, and a tree of objects took twice as long to follow.
//
// An operand is a small integer: a template's kind, and above that a slot or an address in the same array.
// A tuple is a count followed by that many operands. A structure is a tuple with its name before it,
// and a bundle is one with its slot and its layout before it.
import type { Bundle } from '../../../lang/terms/terms.js';
import { Kind, type Template } from './template.js';

export type Bytecode = readonly unknown[];

export const KIND_BITS = 3;
export const KIND_MASK = 0b111;

/** Appends a tuple, and gives its address. */
export function writeTuple(code: unknown[], templates: readonly Template[]): number {
  const address = code.push(templates.length) - 1;
  for (let i = 0; i < templates.length; i++) code.push(0);
  for (let i = 0; i < templates.length; i++) code[address + 1 + i] = writeOperand(code, templates[i]);
  return address;
}

/** Appends a head: a count, and that many pairs of a position and an operand. The other arguments need no matching. */
export function writeHead(code: unknown[], head: readonly Template[]): void {
  const positions = [...head.keys()].filter((position) => head[position].kind !== Kind.Anonymous);
  const first = code.push(positions.length);
  for (const position of positions) code.push(position, 0);
  positions.forEach((position, i) => (code[first + 2 * i + 1] = writeOperand(code, head[position])));
}

function writeOperand(code: unknown[], template: Template): number {
  return template.kind | (writeParts(code, template) << KIND_BITS);
}

/** Appends what a template needs beside its operand, and gives the slot or the address for that operand. */
function writeParts(code: unknown[], { kind, source, slot, name, args }: Template): number {
  switch (kind) {
    case Kind.Anonymous:
      return 0;
    case Kind.First:
    case Kind.Repeated:
      return slot;
    case Kind.Atomic:
    case Kind.Constant:
      return code.push(source) - 1;
    case Kind.Bundle:
      code.push(slot, (source as Bundle).layout);
      return writeTuple(code, args);
    default:
      code.push(name);
      return writeTuple(code, args);
  }
}
