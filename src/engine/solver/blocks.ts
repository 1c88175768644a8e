import { deref, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { goalTerm } from '../database/goals.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';

/** If `block/1` makes a call wait, these are the arguments for `when/2` that make it again once it may run. */
export function blockedCall({ name, module, blocks }: Predicate, args: readonly Term[]): Term[] | undefined {
  const unbound = blocks
    ?.map((positions) => positions.map((position) => deref(args[position])))
    .find((terms) => terms.every((term) => term instanceof Var));
  if (unbound === undefined) return undefined;
  const condition = unbound
    .map((variable) => struct('nonvar', variable))
    .reduce((left, right) => struct(';', left, right));
  return [condition, struct(':', (module as Module).name, goalTerm(name, args))];
}
