// The code for arithmetic. Safe integers are handled in line, and all other numbers by the general functions.
import { BINARY, UNARY } from '../arithmetic/functions.js';
import type { Template } from '../database/template.js';
import { build, follow, isCompound } from './terms.js';
import type { Routine } from './unit.js';

const isSafe = (result: string): string =>
  `${result}<=${Number.MAX_SAFE_INTEGER}&&${result}>=${Number.MIN_SAFE_INTEGER}`;
const isNatural32 = (x: string): string => `${x}>=0&&${x}<=${2 ** 31 - 1}`;

/** Each gives an expression that works on two safe integers: it sets `result`, and is true if that is the right value. */
const SHORTCUTS = new Map<string, (result: string, x: string, y: string) => string>([
  ['+', (result, x, y) => `(${result}=${x}+${y},${isSafe(result)})`],
  ['-', (result, x, y) => `(${result}=${x}-${y},${isSafe(result)})`],
  // Adding zero turns JavaScript's -0 into the integer 0.
  ['*', (result, x, y) => `(${result}=${x}*${y}+0,${isSafe(result)})`],
  ['//', (result, x, y) => `${isNatural32(x)}&&${y}>0&&(${result}=${x}/${y}|0,true)`],
  ['mod', (result, x, y) => `${x}>=0&&${y}>0&&(${result}=${x}%${y},true)`],
  ['>>', (result, x, y) => `${isNatural32(x)}&&${y}>=0&&${y}<32&&(${result}=${x}>>${y},true)`],
  ['<<', (result, x, y) => `${y}>=0&&${y}<31&&(${result}=${x}*(1<<${y}),${isSafe(result)})`],
]);

export function areSafeIntegers(...values: string[]): string {
  return values.map((value) => `typeof ${value}==='number'`).join('&&');
}

/** Writes the evaluation of an expression, and names its value. `blame` names the built-in for any error. */
export function calculate(routine: Routine, expression: Template, blame: string): string {
  const { unit } = routine;
  if (typeof expression.source === 'number') return unit.constant(expression.source);
  const operation = isCompound(expression)
    ? [undefined, UNARY, BINARY][expression.args.length]?.get(expression.name)
    : undefined;
  if (!isCompound(expression) || operation === undefined) {
    const value = routine.temporary(build(routine, expression));
    const general = `{${blame};${value}=evaluate(${value});}`;
    routine.emit(`if(typeof ${value}!=='number'){${follow(value)}if(typeof ${value}!=='number')${general}}`);
    return value;
  }
  const operands = expression.args.map((arg) => calculate(routine, arg, blame));
  const result = routine.temporary();
  const general = `{${blame};${result}=${unit.constant(operation)}(${operands.join(',')});}`;
  const shortcut = operands.length === 2 ? SHORTCUTS.get(expression.name) : undefined;
  const [x, y] = operands;
  routine.emit(shortcut ? `if(!(${areSafeIntegers(x, y)}&&${shortcut(result, x, y)}))${general}` : general);
  return result;
}
