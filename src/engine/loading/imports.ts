import type { OperatorType } from '../../../lang/syntax/operators.js';
import { isStruct, type Term } from '../../../lang/terms/terms.js';
import type { Module } from '../database/modules.js';
import type { LoadingContext } from './context.js';

/**
 * Makes a module's exports, or the chosen predicates, visible in another. Its exported operators come in either case.
 * Both lists have been checked, and hold only `Name/Arity` and `op(Priority, Type, Name)`, without variables.
 */
export function importFrom(engine: LoadingContext, from: Module, into: Module, chosen?: readonly Term[]): void {
  for (const item of from.exports) {
    if (isStruct(item, 'op', 3))
      (into.operators ?? engine.operators).add(...(item.args as [number, OperatorType, string]));
  }
  for (const item of chosen ?? from.exports) {
    if (!isStruct(item, '/', 2)) continue;
    const [name, arity] = item.args as [string, number];
    const earlier = into.imports.get(name, arity);
    if (earlier === from) continue;
    if (earlier !== undefined)
      engine.warn(`${name}/${arity} was imported from ${earlier.name}, and now comes from ${from.name}`);
    into.imports.set(name, arity, from);
    engine.program.relink(into, name, arity);
  }
}
