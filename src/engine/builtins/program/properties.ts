// What a program can ask about its predicates.
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { headOf } from '../../database/clauses.js';
import { goalTerm } from '../../database/goals.js';
import type { Module } from '../../database/modules.js';
import type { Predicate } from '../../database/predicate.js';
import { indicator, typeError } from '../../runtime/errors.js';
import { currentEngine } from '../context.js';
import { freshVariables } from '../data/terms.js';
import { relation } from '../registry.js';

/** The program's predicates that the module defines or imports, or sees in `user`. */
function predicatesIn(module: Module): Predicate[] {
  const { program } = currentEngine();
  return program
    .usersPredicates()
    .filter((predicate) => program.visible(module, predicate.name, predicate.arity) === predicate);
}

/** A term that may have a module in front, even an unbound one, which then ranges over the modules that define things. */
interface Question {
  readonly plain: Term;
  /** Undefined if it is unbound. */
  readonly module: Module | undefined;
  /** The whole term, with the plain part replaced by an answer about the predicate. */
  answer(predicate: Predicate, plain: Term): Term;
}

function questionOf(term: Term): Question {
  const [rest, module] = currentEngine().program.unqualify(term);
  const isOpen = isStruct(rest, ':', 2) && deref(rest.args[0]) instanceof Var;
  const requalified = (original: Term, home: string, plain: Term): Term => {
    if (original === rest) return isOpen ? struct(':', home, plain) : plain;
    const [prefix, inner] = (original as Struct).args;
    return struct(':', prefix, requalified(deref(inner), home, plain));
  };
  return {
    plain: isOpen ? deref(rest.args[1]) : rest,
    module: isOpen ? undefined : module,
    answer: (predicate, plain) => requalified(term, predicate.module?.name ?? 'user', plain),
  };
}

function candidatesIn(module: Module | undefined): Predicate[] {
  return module === undefined ? currentEngine().program.usersPredicates() : predicatesIn(module);
}

relation(
  'current_predicate/1',
  (term) => {
    // `Module:Name/Arity` reads as `Module:(Name/Arity)`.
    const { plain, module, answer } = questionOf(term);
    const [name, arity] = isStruct(plain, '/', 2) ? plain.args.map(deref) : [plain, plain];
    const isValid =
      (name instanceof Var || typeof name === 'string') &&
      (arity instanceof Var || (typeof arity === 'number' && arity >= 0));
    if (!isValid) throw typeError('predicate_indicator', plain);
    const isExact = module !== undefined && typeof name === 'string' && typeof arity === 'number';
    const candidates = isExact ? [currentEngine().program.visible(module, name, arity)] : candidatesIn(module);
    return candidates.flatMap((predicate) => {
      const exists = predicate?.isUsers && (predicate.clauses?.all.size !== 0 || predicate.isDynamic);
      const counts = exists && (name instanceof Var || name === predicate.name);
      return counts ? [[answer(predicate, indicator(predicate.name, predicate.arity))]] : [];
    });
  },
  { iso: true, meta: [0] },
);

function isExported({ module, name, arity }: Predicate): boolean {
  return (
    module?.exports.some((item) => isStruct(item, '/', 2) && item.args[0] === name && item.args[1] === arity) ?? false
  );
}

/** A head with `marked` at the given positions, and `?` elsewhere. */
function modesOf({ name, arity }: Predicate, positions: readonly number[], marked: string): Term {
  return goalTerm(
    name,
    Array.from({ length: arity }, (_, position) => (positions.includes(position) ? marked : '?')),
  );
}

function propertiesOf(predicate: Predicate, from: Module | undefined): Term[] {
  const { module, clauses, meta, blocks = [] } = predicate;
  const holding: [boolean, Term][] = [
    [!predicate.isUsers, 'built_in'],
    [predicate.isUsers, 'interpreted'],
    [true, predicate.isDynamic ? 'dynamic' : 'static'],
    [true, 'defined'],
    [predicate.isMultifile, 'multifile'],
    [predicate.isTabled, 'tabled'],
    [predicate.isUsers && isExported(predicate), 'exported'],
    [predicate.isUsers && from !== undefined && module !== from, struct('imported_from', module?.name ?? '')],
    [meta !== undefined, struct('meta_predicate', modesOf(predicate, meta ?? [], ':'))],
    [clauses !== undefined, struct('number_of_clauses', clauses?.all.size ?? 0)],
  ];
  return [
    ...holding.flatMap(([holds, property]) => (holds ? [property] : [])),
    ...blocks.map((positions) => struct('block', modesOf(predicate, positions, '-'))),
  ];
}

/** The predicates that a head may mean, each with the term to answer with. */
function predicatesAskedBy(term: Term): [Predicate, Term, Module | undefined][] {
  const { program } = currentEngine();
  const { plain, module, answer } = questionOf(term);
  if (!(plain instanceof Var || plain instanceof Struct || typeof plain === 'string')) return [];
  const head = plain instanceof Var ? undefined : headOf(program, plain, module);
  const candidates = head && module ? [program.lookup(module, head.name, head.args.length)] : candidatesIn(module);
  return candidates.flatMap((predicate) => {
    if (predicate === undefined || (head !== undefined && head.name !== predicate.name)) return [];
    return [[predicate, answer(predicate, goalTerm(predicate.name, freshVariables(predicate.arity))), module]];
  });
}

relation(
  'predicate_property/2',
  (term) =>
    predicatesAskedBy(term).flatMap(([predicate, goal, module]) =>
      propertiesOf(predicate, module).map((property) => [goal, property]),
    ),
  { meta: [0] },
);

relation(
  'source_file/2',
  (term) =>
    predicatesAskedBy(term).flatMap(([{ clauses, isUsers }, goal]) => {
      const files = new Set(isUsers ? clauses?.all.living().map(({ origin }) => origin?.file) : []);
      return [...files].flatMap((file) => (file ? [[goal, file]] : []));
    }),
  { meta: [0] },
);
