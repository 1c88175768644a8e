import type { Limits } from '../../../lang/diagnostics/limits.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { deref, isStruct, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { memoryError } from '../../host/memory.js';
import type { ModuleTable } from '../database/modules.js';
import { splitIndicator } from '../database/predicate.js';

const TYPE_NAMES = new Map([
  ['callable', 'a goal'],
  ['evaluable', 'a number or an arithmetic function'],
  ['atomic', 'an atom or a number'],
  ['compound', 'a compound term'],
  ['acyclic_term', 'a finite term'],
  ['not_less_than_zero', 'a number that is not negative'],
  ['predicate_indicator', 'Name/Arity'],
  ['pair', 'a pair Key-Value'],
  ['source_sink', 'a file name'],
]);

const EVALUATION_FAULTS = new Map([
  ['zero_divisor', 'division by zero'],
  ['undefined', 'the result is undefined'],
  ['float_overflow', 'the result is too large for a float'],
]);

const RESOURCE_FAULTS = new Map([
  ['nesting', 'calls are nested too deeply'],
  ['size', 'an atom, a number or a term grew too large'],
]);

interface Describer {
  readonly limits: Limits;
  readonly program: ModuleTable;
  show(term: Term): string;
  predicateNames(): string[];
}

/** A ball in plain words. */
export function describeBall(term: Term, engine: Describer): string {
  const ball = deref(term);
  if (!isStruct(ball, 'error', 2)) return `uncaught exception: ${engine.show(ball)}`;
  const [formal, context] = ball.args.map(deref);
  const place = isStruct(context, '/', 2) ? ` in ${showIndicator(context, engine)}` : '';
  if (formal === 'instantiation_error')
    return `instantiation error${place}: an argument is unbound where a value is needed`;
  const args = formal instanceof Struct ? formal.args.map(deref) : [];
  const [first, second, third] = args;
  const words = (name: Term): string => (typeof name === 'string' ? name.replaceAll('_', ' ') : engine.show(name));
  const expected = (): string =>
    TYPE_NAMES.get(first as string) ?? `${/^[aeiou]/.test(words(first)) ? 'an' : 'a'} ${words(first)}`;
  switch (formal instanceof Struct && `${formal.name}/${args.length}`) {
    case 'type_error/2':
      return `type error${place}: expected ${expected()}, found ${showIndicator(second, engine)}`;
    case 'domain_error/2':
      return `domain error${place}: expected ${expected()}, found ${engine.show(second)}`;
    case 'uninstantiation_error/1':
      return `error${place}: expected an unbound variable, found ${engine.show(first)}`;
    case 'existence_error/2':
      if (first === 'procedure') return unknownPredicate(second, context, engine);
      return `existence error${place}: there is no ${first === 'source_sink' ? 'file' : words(first)} ${engine.show(second)}`;
    case 'permission_error/3':
      return (
        `permission error${place}: cannot ${words(first)} the ${second === 'source_sink' ? 'file' : words(second)} ` +
        `${showIndicator(third, engine)}${context === 'safe_mode' ? ' in safe mode' : ''}`
      );
    case 'evaluation_error/1':
      return `arithmetic error${place}: ${EVALUATION_FAULTS.get(first as string) ?? words(first)}`;
    case 'representation_error/1':
      return `representation error${place}: a value is out of range for ${expected()}`;
    case 'syntax_error/1':
      return `syntax error${place}: ${words(first)}`;
    case 'format/1':
      return `format error${place}: ${words(first)}`;
    case 'resource_error/1':
      if (first !== 'memory') return `resource error${place}: ${RESOURCE_FAULTS.get(first as string) ?? words(first)}`;
      return memoryError(engine.limits, `resource error${place}: out of memory, perhaps by endless recursion`).message;
    default:
      return `uncaught exception: ${engine.show(context instanceof Var ? formal : ball)}`;
  }
}

/** Writes `is/2` without the brackets that an operator would get as an operand. */
function showIndicator(term: Term, engine: Describer): string {
  const [name, arity] = isStruct(term, '/', 2) ? term.args.map(deref) : [];
  return typeof name === 'string' && typeof arity === 'number' ? `${engine.show(name)}/${arity}` : engine.show(term);
}

function unknownPredicate(culprit: Term, context: Term, engine: Describer): string {
  const shown = showIndicator(culprit, engine);
  const where = isStruct(context, ':', 2) ? ` in module ${engine.show(context.args[0])}` : '';
  const name = isStruct(culprit, '/', 2) ? deref(culprit.args[0]) : undefined;
  if (typeof name !== 'string') return `unknown predicate ${shown}${where}`;
  const known = engine.predicateNames().map(splitIndicator);
  const names = known.some(([other]) => other === name)
    ? [name]
    : nearNames(name, new Set(known.map(([other]) => other)));
  const near = names
    .flatMap((other) => known.filter(([candidate]) => candidate === other))
    .map(([other, arity]) => `${engine.show(other)}/${arity}`);
  const hidden = engine.program
    .usersPredicates()
    .find((predicate) => `${engine.show(predicate.name)}/${predicate.arity}` === shown);
  if (hidden?.module !== undefined) {
    return `unknown predicate ${shown}${where}: it is in module ${hidden.module.name}, and not imported`;
  }
  return `unknown predicate ${shown}${where}${near.length > 0 ? `. Did you mean ${near.slice(0, 4).join(' or ')}?` : ''}`;
}
