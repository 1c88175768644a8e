import { writeClause } from '../../../../lang/syntax/writer/clause-writer.js';
import { deref, isStruct, struct, type Term } from '../../../../lang/terms/terms.js';
import { domainError, indicator } from '../../runtime/errors.js';
import { type Port, PORTS } from '../../solver/tracer.js';
import type { Module } from '../../database/modules.js';
import { type Predicate, splitIndicator } from '../../database/predicate.js';
import { predicateIndicator, sequenceOf } from '../arguments.js';
import { emit } from '../io/characters.js';
import { currentEngine } from '../context.js';
import { action, type Traits } from '../registry.js';

const SPECIFICATION: Traits = { meta: [0] };

/** Each `Name` or `Name/Arity` in a list or sequence. */
function named(term: Term): { module: Module; name: string; arity?: number }[] {
  const { program } = currentEngine();
  const [specification, context] = program.unqualify(term);
  return sequenceOf(specification).map((item) => {
    const [plain, module] = program.unqualify(item, context);
    const bare = isStruct(plain, '/', 2) && typeof deref(plain.args[1]) === 'object' ? deref(plain.args[0]) : plain;
    const [name, arity] = typeof bare === 'string' ? [bare] : predicateIndicator(plain);
    return { module, name, arity };
  });
}

function listed(predicate: Predicate): string {
  const operators = predicate.module?.operators ?? currentEngine().operators;
  if (predicate.clauses === undefined) return `% ${predicate.indicator} is built in.\n\n`;
  const specification = indicator(predicate.name, predicate.arity);
  const declarations = [...(predicate.isDynamic ? ['dynamic'] : []), ...(predicate.isTabled ? ['table'] : [])];
  const terms = [
    ...declarations.map((declaration) => struct(':-', struct(declaration, specification))),
    ...predicate.clauses.all
      .living()
      .map((clause) => clause.toTerms())
      .map(({ head, body }) => (body === 'true' ? head : struct(':-', head, body))),
  ];
  return terms.length === 0 ? '' : `${terms.map((term) => writeClause(term, { operators })).join('\n')}\n\n`;
}

/** What a call would run. Failing that, the private predicates of that name in any loaded module. */
function predicatesNamed(module: Module, name: string, arity: number | undefined): Predicate[] {
  const engine = currentEngine();
  const { program } = engine;
  const isWanted = (predicate: Predicate): boolean =>
    predicate.name === name && (arity ?? predicate.arity) === predicate.arity;
  const own = module.own.values().filter(isWanted);
  if (own.length > 0) return own;
  const arities = engine
    .predicateNames()
    .map(splitIndicator)
    .flatMap(([other, count]) => (other === name ? [count] : []));
  const callable = (arity === undefined ? arities : [arity]).flatMap(
    (count) => program.lookup(module, name, count) ?? [],
  );
  return callable.length > 0 ? callable : program.allPredicates().filter(isWanted);
}

action('listing/0', () => emit(undefined, () => currentEngine().program.usersPredicates().map(listed).join('')));
action(
  'listing/1',
  (term) => {
    for (const { module, name, arity } of named(term)) {
      const predicates = predicatesNamed(module, name, arity);
      if (predicates.length === 0) {
        currentEngine().warn(`there is no predicate ${arity === undefined ? name : `${name}/${arity}`} to list`);
      }
      emit(undefined, () => predicates.map(listed).join(''));
    }
  },
  SPECIFICATION,
);

function spyPoints(term: Term): string[] {
  return named(term).map(({ name, arity }) => (arity === undefined ? name : `${name}/${arity}`));
}

action('trace/0', () => currentEngine().tracer.setMode('trace'));
action('debug/0', () => currentEngine().tracer.setMode('debug'));
action('nodebug/0', () => currentEngine().tracer.setMode('off'));
action('notrace/0', () => currentEngine().tracer.setMode(currentEngine().tracer.spyPoints.size > 0 ? 'debug' : 'off'));
action(
  'spy/1',
  (term) => {
    const { tracer } = currentEngine();
    for (const point of spyPoints(term)) tracer.spyPoints.add(point);
    if (!tracer.isDebugging) tracer.setMode('debug');
  },
  SPECIFICATION,
);
action(
  'nospy/1',
  (term) => {
    const points = currentEngine().tracer.spyPoints;
    const dropped = spyPoints(term);
    for (const point of points)
      if (dropped.includes(point) || dropped.includes(point.replace(/\/\d+$/, ''))) points.delete(point);
  },
  SPECIFICATION,
);
const LEASHES = new Map<Term, readonly Port[]>([
  ['full', PORTS],
  ['tight', ['Call', 'Redo', 'Fail']],
  ['half', ['Call', 'Redo']],
  ['loose', ['Call']],
  ['off', []],
]);

/** SICStus also has a port for exceptions. It may be named, and is never shown. */
function portsNamed(name: Term): readonly Port[] {
  const ports = LEASHES.get(name) ?? PORTS.filter((port) => port.toLowerCase() === name);
  if (ports.length === 0 && name !== 'off' && name !== 'exception') throw domainError('leash_mode', name);
  return ports;
}

action('leash/1', (ports) => (currentEngine().tracer.leashed = new Set(sequenceOf(ports).flatMap(portsNamed))));
action('nospyall/0', () => currentEngine().tracer.spyPoints.clear());
action('debugging/0', () => {
  const { isDebugging, isTracing, spyPoints: points } = currentEngine().tracer;
  const mode = isTracing ? 'tracing every call' : isDebugging ? 'showing spy points' : 'off';
  emit(undefined, () => `The debugger is ${mode}. Spy points: ${[...points].join(', ') || 'none'}.\n`);
});
