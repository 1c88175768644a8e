import type { Operators, OperatorType } from '../../../../lang/syntax/operators.js';
import { deref, listItems, Struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { domainError, permissionError, typeError } from '../../runtime/errors.js';
import { machine } from '../../runtime/machine.js';
import { atomOf, integerOf, itemsOf, optional } from '../arguments.js';
import { action, ISO, relation } from '../registry.js';

function isPriority(term: Term): boolean {
  return typeof term === 'number' && term >= 0 && term <= 1200;
}

function typeOf(term: Term): OperatorType {
  if (!['xfx', 'xfy', 'yfx', 'fy', 'fx', 'xf', 'yf'].includes(term as string))
    throw domainError('operator_specifier', term);
  return term as OperatorType;
}

/** Takes the arguments of `op/3`. */
export function declareOperators(operators: Operators, args: readonly Term[]): void {
  const [level, specifier, named] = args.map(deref);
  const priority = integerOf(level);
  if (!isPriority(level)) throw domainError('operator_priority', level);
  const type = typeOf(atomOf(specifier));
  if (typeof named !== 'string' && !(named instanceof Struct)) throw typeError('list', named);
  const names = (typeof named === 'string' ? (listItems(named) ?? [named]) : itemsOf(named)).map(atomOf);
  for (const name of names) {
    if (name === ',') throw permissionError('modify', 'operator', name);
    const rival = type.length === 3 ? operators.postfix(name) : type[0] === 'f' ? undefined : operators.infix(name);
    const isReserved =
      name === '[]' || name === '{}' || (name === '|' && priority > 0 && (priority < 1001 || type.length < 3));
    if (isReserved || (rival !== undefined && priority > 0)) throw permissionError('create', 'operator', name);
  }
  for (const name of names) operators.add(priority, type, name);
}

action('op/3', (...args) => declareOperators(machine.engine.loader.operators, args), ISO);

relation(
  'current_op/3',
  (priority, type, name) => {
    if (!(priority instanceof Var) && !isPriority(priority)) throw domainError('operator_priority', priority);
    optional(type, typeOf);
    const wanted = optional(name, atomOf);
    const operators = [...machine.engine.loader.operators.all()].filter(
      (operator) => wanted === undefined || operator.name === wanted,
    );
    return operators.map((operator) => [operator.priority, operator.type, operator.name]);
  },
  ISO,
);
