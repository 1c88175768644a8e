import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { indicator, typeError } from '../../runtime/errors.js';
import { headOf, refuseControl } from '../../database/clauses.js';
import type { Module } from '../../database/modules.js';
import type { Predicate } from '../../database/predicate.js';
import { goalTerm } from '../../database/goals.js';
import { sequenceOf } from '../arguments.js';
import { eachIndicator, makeDynamic } from './database.js';
import { action, relation, type Traits } from '../registry.js';
import { freshVariables } from '../data/terms.js';
import { currentEngine } from '../context.js';

const SPECIFICATION: Traits = { meta: [0] };

function declared(module: Module, name: string, arity: number): Predicate {
  refuseControl(name, arity);
  return currentEngine().program.define(module, name, arity);
}

action(
  'dynamic/1',
  (term) =>
    eachIndicator(term, (module, name, arity) => {
      // In a file, as with clauses, the program's predicate may take the name of a built-in.
      if (currentEngine().loader.current === undefined || module.imports.get(name, arity))
        makeDynamic(module, name, arity);
      else declared(module, name, arity).isDynamic = true;
      currentEngine().loader.current?.redeclare(currentEngine().program.local(module, name, arity));
    }),
  SPECIFICATION,
);
action('discontiguous/1', (term) => eachIndicator(term, declared), SPECIFICATION);
action(
  'multifile/1',
  (term) => eachIndicator(term, (...named) => (declared(...named).isMultifile = true)),
  SPECIFICATION,
);
action('mode/1 public/1 require/1 volatile/1', () => undefined);

action(
  'table/1',
  (term) =>
    eachIndicator(term, (...named) => {
      const predicate = declared(...named);
      predicate.isTabled = true;
      predicate.discardCode();
    }),
  SPECIFICATION,
);
action('abolish_all_tables/0', () => currentEngine().tables.clear());

/** Calls `use` for each head in a sequence, with the positions of the arguments that `isMarked` picks. */
function eachHead(
  term: Term,
  isMarked: (mode: Term) => boolean,
  use: (predicate: Predicate, positions: number[]) => void,
): void {
  const { program } = currentEngine();
  const [specification, context] = program.unqualify(term);
  for (const item of sequenceOf(specification)) {
    const { module, name, args } = headOf(program, item, context);
    use(
      declared(module, name, args.length),
      args.flatMap((mode, position) => (isMarked(deref(mode)) ? [position] : [])),
    );
    program.relink(module, name, args.length);
  }
}

action(
  'meta_predicate/1',
  (term) => {
    const isMeta = (mode: Term): boolean => typeof mode === 'number' || mode === ':' || mode === '^' || mode === '//';
    eachHead(term, isMeta, (predicate, positions) => (predicate.meta = positions));
  },
  SPECIFICATION,
);

action(
  'block/1',
  (term) => {
    currentEngine().program.expectCoroutines();
    eachHead(
      term,
      (mode) => mode === '-',
      (predicate, positions) => {
        if (positions.length > 0) predicate.blocks = [...(predicate.blocks ?? []), positions];
      },
    );
  },
  SPECIFICATION,
);

/** The program's predicates that the module defines or imports, or sees in `user`. */
function predicatesIn(module: Module): Predicate[] {
  const { program } = currentEngine();
  return program
    .usersPredicates()
    .filter((predicate) => program.visible(module, predicate.name, predicate.arity) === predicate);
}

/** The term with its module prefix kept, and the rest replaced. */
function requalified(original: Term, plain: Term): Term {
  return isStruct(original, ':', 2)
    ? struct(':', original.args[0], requalified(deref(original.args[1]), plain))
    : plain;
}

relation(
  'current_predicate/1',
  (term) => {
    const { program } = currentEngine();
    const [plain, module] = program.unqualify(term);
    const [name, arity] = isStruct(plain, '/', 2) ? plain.args.map(deref) : [plain, plain];
    const isValid =
      (name instanceof Var || typeof name === 'string') &&
      (arity instanceof Var || (typeof arity === 'number' && arity >= 0));
    if (!isValid) throw typeError('predicate_indicator', plain);
    const isExact = typeof name === 'string' && typeof arity === 'number';
    const candidates = isExact ? [program.visible(module, name, arity)] : predicatesIn(module);
    return candidates.flatMap((predicate) => {
      const exists = predicate?.isUsers && (predicate.clauses?.all.size !== 0 || predicate.isDynamic);
      const counts = exists && (name instanceof Var || name === predicate.name);
      return counts ? [[requalified(term, indicator(predicate.name, predicate.arity))]] : [];
    });
  },
  { iso: true, meta: [0] },
);

function propertiesOf(predicate: Predicate, from: Module): Term[] {
  const { module, clauses } = predicate;
  const holding: [boolean, Term][] = [
    [!predicate.isUsers, 'built_in'],
    [predicate.isUsers, 'interpreted'],
    [true, predicate.isDynamic ? 'dynamic' : 'static'],
    [true, 'defined'],
    [predicate.isMultifile, 'multifile'],
    [predicate.isTabled, 'tabled'],
    [predicate.isUsers && module !== from, struct('imported_from', module?.name ?? '')],
    [clauses !== undefined, struct('number_of_clauses', clauses?.all.size ?? 0)],
  ];
  return holding.flatMap(([holds, property]) => (holds ? [property] : []));
}

relation(
  'predicate_property/2',
  (term) => {
    const { program } = currentEngine();
    const [plain, context] = program.unqualify(term);
    if (!(plain instanceof Var || plain instanceof Struct || typeof plain === 'string')) return [];
    const head = plain instanceof Var ? undefined : headOf(program, plain, context);
    const candidates =
      head === undefined ? predicatesIn(context) : [program.lookup(context, head.name, head.args.length)];
    return candidates.flatMap((predicate) => {
      if (predicate === undefined) return [];
      const goal = requalified(term, goalTerm(predicate.name, freshVariables(predicate.arity)));
      return propertiesOf(predicate, context).map((property) => [goal, property]);
    });
  },
  SPECIFICATION,
);
