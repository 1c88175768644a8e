// The predicates that declare modules and ask about them.
import type { OperatorType } from '../../../../lang/syntax/operators.js';
import { isStruct, struct, type Term } from '../../../../lang/terms/terms.js';
import { indicator, permissionError } from '../../runtime/errors.js';
import { atomOf, itemsOf, predicateIndicator } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, relation } from '../registry.js';
import { operatorsDeclaredBy } from './operators.js';

/** A list of exports or imports, checked and put as `Name/Arity` and `op(Priority, Type, Name)`. */
export function interfaceOf(items: Term): Term[] {
  return itemsOf(items).flatMap((item) =>
    isStruct(item, 'op', 3)
      ? operatorsDeclaredBy(item.args).map(({ priority, type, name }) => struct('op', priority, type, name))
      : [indicator(...predicateIndicator(item))],
  );
}

action('module/2 module/3', (name, exportList) => {
  const { program, loader } = currentEngine();
  const { current } = loader;
  if (current === undefined) throw permissionError('create', 'module', name);
  const exports = interfaceOf(exportList);
  const operators = exports.filter((item) => isStruct(item, 'op', 3));
  const module = current.module.isLibrary ? current.module : program.declare(atomOf(name));
  // In SICStus operators belong to no module. A module that exports some was written for a system in which they do.
  if (operators.length > 0 && module !== program.user) module.operators ??= loader.operators.clone();
  module.exports = exports;
  module.isDeclared = module !== program.user;
  current.module = module;
  for (const { args } of operators) loader.operators.add(...(args as [number, OperatorType, string]));
});

function declaredModules(): [name: string, file: string][] {
  return [...currentEngine().loader.loaded].flatMap(([file, { name, isDeclared }]) =>
    isDeclared ? [[name, file]] : [],
  );
}

relation('current_module/1', () => {
  const names = currentEngine()
    .program.usersPredicates()
    .map(({ module }) => module?.name ?? 'user');
  return [...new Set(['user', ...names, ...declaredModules().map(([name]) => name)])].map((name) => [name]);
});
relation('current_module/2', declaredModules);
