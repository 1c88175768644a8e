import type { Term } from '../../../lang/terms/terms.js';

const SWITCH = ['on', 'off'];

/** Each flag's first value, and the values that it may be given. */
export const FLAGS = new Map<string, readonly [Term, (readonly Term[])?]>([
  ['bounded', ['false']],
  ['max_integer', [Number.MAX_SAFE_INTEGER]],
  ['min_integer', [Number.MIN_SAFE_INTEGER]],
  ['integer_rounding_function', ['toward_zero']],
  ['max_arity', ['unbounded']],
  ['dialect', ['grm']],
  ['char_conversion', ['on', SWITCH]],
  ['debug', ['off', SWITCH]],
  ['unknown', ['error', ['error', 'fail', 'warning']]],
  ['double_quotes', ['codes', ['codes', 'chars', 'atom']]],
  ['fileerrors', ['on', SWITCH]],
  // Old programs set these. They change nothing.
  ['language', ['sicstus', ['sicstus', 'iso']]],
  ['gc', ['on', SWITCH]],
  ['discontiguous_warnings', ['off', SWITCH]],
  ['redefine_warnings', ['off', SWITCH]],
  ['single_var_warnings', ['off', SWITCH]],
]);
