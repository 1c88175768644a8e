import { list, NIL, struct, type Term } from '../../../lang/terms/terms.js';

/** SICStus writes `on` and `off`, and SWI-Prolog `true` and `false`. */
const SWITCH = ['on', 'off', 'true', 'false'];
const PRINT_OPTIONS = list([struct('quoted', 'true'), struct('numbervars', 'true'), struct('portrayed', 'true')]);

/** Each flag's first value, and the values that it may be given. A flag without these cannot be set. */
export const FLAGS = new Map<string, readonly [Term, (readonly Term[] | 'any')?]>([
  ['bounded', ['false']],
  ['max_integer', [Number.MAX_SAFE_INTEGER]],
  ['min_integer', [Number.MIN_SAFE_INTEGER]],
  ['integer_rounding_function', ['toward_zero']],
  ['max_arity', ['unbounded']],
  ['dialect', ['grm']],
  // Programs test the start of this atom to choose between the libraries of SICStus 3 and those of SICStus 4.
  ['version', ['SICStus 3 dialect of grm']],
  ['host_type', ['javascript']],
  ['system_type', ['development']],
  ['argv', [NIL]],
  ['user_input', ['user_input']],
  ['user_output', ['user_output']],
  ['user_error', ['user_error']],
  ['typein_module', ['user', ['user']]],
  ['char_conversion', ['on', SWITCH]],
  ['character_escapes', ['on', SWITCH]],
  ['unknown', ['error', ['error', 'fail', 'warning']]],
  ['double_quotes', ['codes', ['codes', 'chars', 'atom']]],
  ['fileerrors', ['on', SWITCH]],
  ['syntax_errors', ['error', ['error', 'dec10', 'fail', 'quiet']]],
  ['language', ['sicstus', ['sicstus', 'iso']]],
  // Old programs set the rest. They change nothing.
  ['debug', ['off', SWITCH]],
  ['debugging', ['off', ['off', 'debug', 'trace', 'zip']]],
  ['compiling', ['compactcode', ['compactcode', 'fastcode', 'profiledcode', 'debugcode']]],
  ['gc', ['on', SWITCH]],
  ['gc_margin', [1000, 'any']],
  ['gc_trace', ['off', ['off', 'terse', 'verbose']]],
  ['agc_margin', [10000, 'any']],
  ['discontiguous_warnings', ['off', SWITCH]],
  ['redefine_warnings', ['off', 'any']],
  ['single_var_warnings', ['off', SWITCH]],
  ['source_info', ['off', 'any']],
  ['informational', ['off', SWITCH]],
  ['toplevel_print_options', [PRINT_OPTIONS, 'any']],
  ['debugger_print_options', [PRINT_OPTIONS, 'any']],
  ['wcx', [NIL, 'any']],
  ['encoding', ['utf8', 'any']],
  ['float_format', ['', 'any']],
  ['optimise', ['false', SWITCH]],
  ['generate_debug_info', ['false', SWITCH]],
  ['verbose', ['silent', 'any']],
  ['verbose_load', ['silent', 'any']],
]);

export function isOff(flags: ReadonlyMap<string, Term>, name: string): boolean {
  return flags.get(name) === 'off' || flags.get(name) === 'false';
}
