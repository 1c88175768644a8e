import { type Term, Var } from '../../../../lang/terms/terms.js';
import { BINARY, compareNumbers, type Integer, isInteger } from '../../arithmetic/functions.js';
import { typeError } from '../../runtime/errors.js';
import { evaluate } from '../../arithmetic/evaluate.js';
import { Frame, proceed, pushChoice } from '../../runtime/machine.js';
import { unify } from '../../../../lang/terms/unify.js';
import { integerOf } from '../arguments.js';
import { control, det, ISO } from '../registry.js';
import { bind } from '../../../../lang/terms/trail.js';

function comparison(left: Term, right: Term): number {
  return compareNumbers(evaluate(left), evaluate(right));
}

det('is/2', (result, expression) => unify(result, evaluate(expression)), ISO);
det('=:=/2', (left, right) => comparison(left, right) === 0, ISO);
det('=\\=/2', (left, right) => comparison(left, right) !== 0, ISO);
det('</2', (left, right) => comparison(left, right) < 0, ISO);
det('>/2', (left, right) => comparison(left, right) > 0, ISO);
det('=</2', (left, right) => comparison(left, right) <= 0, ISO);
det('>=/2', (left, right) => comparison(left, right) >= 0, ISO);

const add = BINARY.get('+') as (x: Integer, y: Integer) => Integer;

function naturalOf(term: Term): Integer {
  if (integerOf(term) < 0) throw typeError('not_less_than_zero', term);
  return term as Integer;
}

det('succ/2', (lower, upper) => {
  if (lower instanceof Var) return naturalOf(upper) > 0 && unify(lower, add(upper as Integer, -1));
  return (upper instanceof Var || naturalOf(upper) > 0) && unify(upper, add(naturalOf(lower), 1));
});

function count({ next, a, b: high, c: variable }: Frame): boolean {
  const value = a as Integer;
  if (value < (high as Integer)) pushChoice(new Frame(count, next, add(value, 1), high, variable));
  bind(variable as Var, value);
  return proceed(next);
}

control('between/3', (next, low, upper, value) => {
  const high = upper === 'inf' || upper === 'infinite' ? Infinity : upper;
  if (!isInteger(low)) throw typeError('integer', low);
  if (!isInteger(high)) throw typeError('integer', high);
  if (value instanceof Var) return low <= high && count(new Frame(count, next, low, high, value));
  if (!isInteger(value)) throw typeError('integer', value);
  return low <= value && value <= high && proceed(next);
});
