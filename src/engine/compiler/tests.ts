import { BINARY, UNARY } from '../arithmetic/functions.js';
import type { Predicate } from '../database/predicate.js';
import { isCompound, Slot, type Template } from '../database/template.js';
import { noteTemplate } from './goals.js';
import { build, follow, match } from './terms.js';
import type { Routine } from './unit.js';

const TYPE_TESTS = new Map<string, (term: string) => string>([
  ['var/1', (term) => `${term} instanceof Var`],
  ['nonvar/1', (term) => `!(${term} instanceof Var)`],
  ['atom/1', (term) => `typeof ${term}==='string'`],
  ['integer/1', (term) => `typeof ${term}==='number'||typeof ${term}==='bigint'`],
  ['atomic/1', (term) => `typeof ${term}!=='object'||${term} instanceof Float`],
  ['compound/1', (term) => `${term} instanceof Struct`],
]);

const COMPARISONS = new Map([
  ['=:=/2', '==='],
  ['=\\=/2', '!=='],
  ['</2', '<'],
  ['>/2', '>'],
  ['=</2', '<='],
  ['>=/2', '>='],
]);
const SMALL_OPERATIONS = new Map([
  ['+', '+'],
  ['-', '-'],
  ['*', '*'],
]);

/** Writes a built-in that has at most one solution. The commonest are spelled out, and the others called. */
export function writeTest(routine: Routine, predicate: Predicate, args: readonly Template[], fail: string): void {
  const indicator = predicate.module === undefined ? predicate.indicator : '';
  const [first, second] = args;
  const blame = `machine.culprit=${routine.unit.constant(predicate)}`;
  const typeTest = TYPE_TESTS.get(indicator);
  const comparison = COMPARISONS.get(indicator);
  if (typeTest !== undefined) {
    routine.emit(`if(!(${typeTest(followed(routine, first))}))${fail}`);
  } else if (comparison !== undefined) {
    const [x, y] = [calculate(routine, first, blame), calculate(routine, second, blame)];
    routine.emit(`if(!(${bothSmall(x, y)}?${x}${comparison}${y}:compareNumbers(${x},${y})${comparison}0))${fail}`);
  } else if (indicator === 'is/2') {
    match(routine, first, calculate(routine, second, blame), fail);
  } else if (indicator === '=/2') {
    const [pattern, value] = suitsAsPattern(routine, first, second) ? [first, second] : [second, first];
    match(routine, pattern, build(routine, value), fail);
  } else if (indicator === '==/2' || indicator === '\\==/2') {
    const [x, y] = [followed(routine, first), followed(routine, second)];
    const same = args.some((arg) => typeof arg !== 'object') ? `${x}===${y}` : `identical(${x},${y})`;
    routine.emit(`if(${indicator === '==/2' ? '!' : ''}(${same}))${fail}`);
  } else {
    const values = args.map((arg) => (arg instanceof Slot ? `deref(${build(routine, arg)})` : build(routine, arg)));
    routine.emit(`${blame};if(!${routine.unit.constant(predicate.test)}(${values.join(',')}))${fail}`);
  }
}

/** Of the two sides of `=`, the pattern is best a new variable, which is only assigned, or else a structure, which is only read. */
function suitsAsPattern(routine: Routine, side: Template, other: Template): boolean {
  if (side instanceof Slot) return !routine.known.has(side.index) && !noteTemplate(other, new Map()).has(side.index);
  return other instanceof Slot && routine.known.has(other.index);
}

function followed(routine: Routine, template: Template): string {
  const term = routine.temporary(build(routine, template));
  if (template instanceof Slot) routine.emit(follow(term));
  return term;
}

function bothSmall(x: string, y: string): string {
  return `typeof ${x}==='number'&&typeof ${y}==='number'`;
}

/** Writes the evaluation of an expression, and names its value. */
function calculate(routine: Routine, expression: Template, blame: string): string {
  const { unit } = routine;
  if (typeof expression === 'number') return unit.constant(expression);
  const operation = isCompound(expression)
    ? [undefined, UNARY, BINARY][expression.args.length]?.get(expression.name)
    : undefined;
  if (!isCompound(expression) || operation === undefined) {
    const value = followed(routine, expression);
    routine.emit(`if(typeof ${value}!=='number'){${blame};${value}=evaluate(${value});}`);
    return value;
  }
  const operands = expression.args.map((arg) => calculate(routine, arg, blame));
  const result = routine.temporary();
  const general = `{${blame};${result}=${unit.constant(operation)}(${operands.join(',')});}`;
  const operator = operands.length === 2 ? SMALL_OPERATIONS.get(expression.name) : undefined;
  const [x, y] = operands;
  // A product of zero may be JavaScript's -0, which the general operation mends.
  const isSafe = `(${result}=${x}${operator}${y})<=${Number.MAX_SAFE_INTEGER}&&${result}>=${Number.MIN_SAFE_INTEGER}`;
  const isExact = operator === '*' ? `${isSafe}&&${result}!==0` : isSafe;
  routine.emit(operator === undefined ? general : `if(!(${bothSmall(x, y)}&&${isExact}))${general}`);
  return result;
}
