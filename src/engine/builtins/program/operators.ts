import type { Operator, Operators, OperatorType } from '../../../../lang/syntax/operators.js';
import { deref, isStruct, listItems, Struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { domainError, permissionError, typeError } from '../../runtime/errors.js';
import { atomOf, integerOf, itemsOf, optional } from '../arguments.js';
import { action, ISO, relation } from '../registry.js';
import { currentEngine } from '../context.js';

function isPriority(term: Term): boolean {
  return typeof term === 'number' && term >= 0 && term <= 1200;
}

function typeOf(term: Term): OperatorType {
  if (!['xfx', 'xfy', 'yfx', 'fy', 'fx', 'xf', 'yf'].includes(term as string))
    throw domainError('operator_specifier', term);
  return term as OperatorType;
}

/** Checks the arguments of `op/3`, and gives the operators that they declare. A name may have a module in front. */
export function operatorsDeclaredBy(args: readonly Term[]): Operator[] {
  const { program } = currentEngine();
  const [level, specifier] = args.map(deref);
  const [named] = program.unqualify(args[2]);
  const priority = integerOf(level);
  if (!isPriority(level)) throw domainError('operator_priority', level);
  const type = typeOf(atomOf(specifier));
  if (typeof named !== 'string' && !(named instanceof Struct)) throw typeError('list', named);
  return (typeof named === 'string' ? (listItems(named) ?? [named]) : itemsOf(named)).map((item) => {
    const name = atomOf(program.unqualify(item)[0]);
    if (name === ',') throw permissionError('modify', 'operator', name);
    if (name === '[]' || name === '{}' || (name === '|' && priority > 0 && (priority < 1001 || type.length < 3)))
      throw permissionError('create', 'operator', name);
    return { priority, type, name };
  });
}

/** The standard forbids a name to be both infix and postfix. SICStus allows it, unless the flag `language` is `iso`. */
function refuseAmbiguity(operators: Operators, { priority, type, name }: Operator): void {
  const other = type.length === 3 ? operators.postfix(name) : type[0] === 'f' ? undefined : operators.infix(name);
  if (other !== undefined && priority > 0) throw permissionError('create', 'operator', name);
}

action(
  'op/3',
  (...args) => {
    const { loader, flags, operators: users } = currentEngine();
    const operators = isStruct(args[2], ':', 2) && deref(args[2].args[0]) === 'user' ? [users] : [];
    const declared = operatorsDeclaredBy(args);
    if (flags.get('language') === 'iso') for (const operator of declared) refuseAmbiguity(loader.operators, operator);
    for (const table of [loader.operators, ...operators])
      for (const { priority, type, name } of declared) table.add(priority, type, name);
  },
  ISO,
);

relation(
  'current_op/3',
  (priority, type, name) => {
    if (!(priority instanceof Var) && !isPriority(priority)) throw domainError('operator_priority', priority);
    optional(type, typeOf);
    const wanted = optional(name, atomOf);
    const operators = [...currentEngine().loader.operators.all()].filter(
      (operator) => wanted === undefined || operator.name === wanted,
    );
    return operators.map((operator) => [operator.priority, operator.type, operator.name]);
  },
  ISO,
);
