import { isStruct, type Term } from '../../../lang/terms/terms.js';
import { predicateIndicator } from '../builtins/arguments.js';
import { declareOperators } from '../builtins/program/operators.js';
import type { Engine } from '../engine.js';
import type { Module } from '../database/modules.js';

/** Makes a module's exports, or the chosen predicates, visible in another. Its exported operators come in either case. */
export function importFrom(engine: Engine, from: Module, into: Module, chosen?: readonly Term[]): void {
  for (const item of from.exports)
    if (isStruct(item, 'op', 3)) declareOperators(into.operators ?? engine.operators, item.args);
  for (const item of chosen ?? from.exports) {
    if (isStruct(item, 'op', 3)) continue;
    const [name, arity] = predicateIndicator(item);
    const rival = into.imports.get(name, arity);
    if (rival === from) continue;
    if (rival !== undefined)
      engine.warn(`${name}/${arity} was imported from ${rival.name}, and now comes from ${from.name}`);
    into.imports.set(name, arity, from);
    engine.program.relink(into, name, arity);
  }
}
