import { Float, type Term } from '../../../lang/terms/terms.js';
import { evaluationError, resourceError, typeError } from '../runtime/errors.js';
import { cpuTime } from '../../host/index.js';
import { random } from './random.js';
import { yieldSoon } from '../../../lang/terms/trail.js';

export type Integer = number | bigint;
export type Numeric = Integer | Float;

export function isInteger(term: Term): term is Integer {
  return typeof term === 'number' || typeof term === 'bigint';
}

export function isNumeric(term: Term): term is Numeric {
  return isInteger(term) || term instanceof Float;
}

const MAX = Number.MAX_SAFE_INTEGER;
/** The most bits in a power or a shift. Beyond this, one operation could not be interrupted for many seconds. */
const MAX_BITS = 2 ** 26;

function narrow(value: bigint): Integer {
  return value >= -MAX && value <= MAX ? Number(value) : value;
}

function real(x: Numeric): number {
  return x instanceof Float ? x.value : float(Number(x)).value;
}

function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? 'undefined' : 'float_overflow');
}

function big(x: Numeric): bigint {
  if (x instanceof Float) throw typeError('integer', x);
  return BigInt(x);
}

type Unary = (x: Numeric) => Numeric;
export type Binary = (x: Numeric, y: Numeric) => Numeric;

/** An operation on any numbers. Adding zero turns JavaScript's -0 into the integer 0. */
function mixed(small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Binary {
  return (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') {
      const result = small(x, y);
      if (result >= -MAX && result <= MAX) return result + 0;
    }
    return x instanceof Float || y instanceof Float ? float(small(real(x), real(y))) : narrow(large(big(x), big(y)));
  };
}

function division(small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Binary {
  return (x, y) => {
    if (typeof x === 'number' && typeof y === 'number' && y !== 0) return small(x, y) + 0;
    const [dividend, divisor] = [big(x), big(y)];
    if (divisor === 0n) throw evaluationError('zero_divisor');
    return narrow(large(dividend, divisor));
  };
}

function bitwise(small: (x: number, y: number) => number, large: (x: bigint, y: bigint) => bigint): Binary {
  return (x, y) => {
    const fit32Bits = typeof x === 'number' && typeof y === 'number' && (x | 0) === x && (y | 0) === y;
    return fit32Bits ? small(x, y) : narrow(large(big(x), big(y)));
  };
}

function rounding(round: (value: number) => number): Unary {
  return (x) => {
    if (!(x instanceof Float)) return x;
    const whole = round(float(x.value).value);
    return Math.abs(whole) <= MAX ? whole + 0 : BigInt(whole);
  };
}

function onReals(compute: (x: number) => number): Unary {
  return (x) => float(compute(real(x)));
}

function positive(compute: (x: number) => number): Unary {
  return onReals((x) => (x > 0 ? compute(x) : NaN));
}

function allowBits(bits: number): void {
  if (bits > MAX_BITS) throw resourceError('size');
  if (bits > 10_000) yieldSoon();
}

function shift(x: Numeric, places: bigint): Integer {
  if (x !== 0) allowBits(Number(places));
  return narrow(big(x) << places);
}

function realPower(x: Numeric, y: Numeric): Float {
  if (real(x) === 0 && real(y) < 0) throw evaluationError('zero_divisor');
  return float(real(x) ** real(y));
}

function power(x: Numeric, y: Numeric): Numeric {
  if (x instanceof Float || y instanceof Float) return realPower(x, y);
  if (x === 1 || x === -1) return big(y) % 2n === 0n ? 1 : x;
  if (y < 0) throw x === 0 ? evaluationError('zero_divisor') : typeError('float', x);
  if (x === 0) return y === 0 ? 1 : 0;
  allowBits(Number(y) * (typeof x === 'number' ? Math.log2(Math.abs(x)) : x.toString(16).length * 4));
  return narrow(big(x) ** big(y));
}

function gcd(x: bigint, y: bigint): bigint {
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}

export function compareNumbers(x: Numeric, y: Numeric): number {
  const left = x instanceof Float ? x.value : x;
  const right = y instanceof Float ? y.value : y;
  return left < right ? -1 : left > right ? 1 : 0;
}

const negate: Unary = (x) => (x instanceof Float ? new Float(-x.value) : typeof x === 'number' ? 0 - x : -x);
const modulo = (x: number, y: number): number => (x % y !== 0 && x < 0 !== y < 0 ? (x % y) + y : x % y);
const bigModulo = (x: bigint, y: bigint): bigint => ((x % y) + y) % y;
const exclusiveOr = bitwise(
  (x, y) => x ^ y,
  (x, y) => x ^ y,
);
const arcTangent: Binary = (y, x) => float(real(x) === 0 && real(y) === 0 ? NaN : Math.atan2(real(y), real(x)));

export const CONSTANTS = new Map<string, () => Numeric>([
  ['pi', () => new Float(Math.PI)],
  ['e', () => new Float(Math.E)],
  ['inf', () => new Float(Infinity)],
  ['epsilon', () => new Float(Number.EPSILON)],
  ['random', () => new Float(random())],
  ['random_float', () => new Float(random())],
  ['max_integer', () => MAX],
  ['min_integer', () => -MAX],
  ['max_tagged_integer', () => MAX],
  ['min_tagged_integer', () => -MAX],
  ['realtime', () => Math.floor(Date.now() / 1000)],
  ['cputime', () => new Float(cpuTime() / 1000)],
]);

// prettier-ignore
export const UNARY = new Map<string, Unary>([
  ['-', negate],
  ['+', (x) => x],
  ['abs', (x) => (compareNumbers(x, 0) < 0 ? negate(x) : x)],
  ['sign', (x) => (x instanceof Float ? new Float(Math.sign(x.value)) : compareNumbers(x, 0))],
  ['\\', (x) => narrow(~big(x))],
  ['msb', (x) => (big(x) > 0n ? big(x).toString(2).length - 1 : float(NaN))],
  ['random', (x) => Math.floor(random() * Number(big(x)))],
  ['integer', rounding(Math.trunc)],
  ['truncate', rounding(Math.trunc)],
  ['floor', rounding(Math.floor)],
  ['ceiling', rounding(Math.ceil)],
  ['round', rounding(Math.round)],
  ['float', onReals((x) => x)],
  ['float_integer_part', onReals(Math.trunc)],
  ['float_fractional_part', onReals((x) => x - Math.trunc(x))],
  ['cot', onReals((x) => 1 / Math.tan(x))],
  ['coth', onReals((x) => 1 / Math.tanh(x))],
  ['acot', onReals((x) => Math.atan(1 / x))],
  ['acoth', onReals((x) => Math.atanh(1 / x))],
  ['log', positive(Math.log)],
  ['log2', positive(Math.log2)],
  ['log10', positive(Math.log10)],
  ...(['sqrt', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const).map(
    (name): [string, Unary] => [name, onReals(Math[name])],
  ),
]);

// prettier-ignore
export const BINARY = new Map<string, Binary>([
  ['+', mixed((x, y) => x + y, (x, y) => x + y)],
  ['-', mixed((x, y) => x - y, (x, y) => x - y)],
  ['*', mixed((x, y) => x * y, (x, y) => (yieldSoon(), x * y))],
  ['/', (x, y) => {
    if (real(y) === 0) throw evaluationError('zero_divisor');
    return float(real(x) / real(y));
  }],
  ['//', division((x, y) => (x - (x % y)) / y, (x, y) => x / y)],
  ['rem', division((x, y) => x % y, (x, y) => x % y)],
  ['mod', division(modulo, bigModulo)],
  ['div', division((x, y) => (x - (x % y)) / y - (modulo(x, y) === x % y ? 0 : 1), (x, y) => (x - bigModulo(x, y)) / y)],
  ['min', (x, y) => (compareNumbers(x, y) <= 0 ? x : y)],
  ['max', (x, y) => (compareNumbers(x, y) >= 0 ? x : y)],
  ['gcd', (x, y) => narrow(gcd(big(x), big(y)))],
  ['/\\', bitwise((x, y) => x & y, (x, y) => x & y)],
  ['\\/', bitwise((x, y) => x | y, (x, y) => x | y)],
  ['xor', exclusiveOr],
  ['#', exclusiveOr],
  ['<<', (x, y) => shift(x, big(y))],
  ['>>', (x, y) => shift(x, -big(y))],
  ['^', power],
  ['**', realPower],
  ['exp', realPower],
  ['log', (base, x) => float(real(x) > 0 && real(base) > 0 ? Math.log(real(x)) / Math.log(real(base)) : NaN)],
  ['atan', arcTangent],
  ['atan2', arcTangent],
  ['acot2', (x, y) => arcTangent(y, x)],
]);
