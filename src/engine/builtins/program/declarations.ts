import { deref, type Term } from '../../../../lang/terms/terms.js';
import { indicator } from '../../runtime/errors.js';
import { headOf, refuseControl } from '../../database/clauses.js';
import type { Module } from '../../database/modules.js';
import type { Predicate } from '../../database/predicate.js';
import { sequenceOf } from '../arguments.js';
import { eachIndicator, makeDynamic } from './database.js';
import { action, type Traits } from '../registry.js';
import { currentEngine } from '../context.js';

const SPECIFICATION: Traits = { meta: [0] };

function declared(module: Module, name: string, arity: number): Predicate {
  refuseControl(name, arity);
  return currentEngine().program.define(module, name, arity);
}

action(
  'dynamic/1 thread_local/1',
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
  (term) =>
    eachIndicator(term, (...named) => {
      const predicate = declared(...named);
      predicate.isMultifile = true;
      currentEngine().loader.current?.redeclare(predicate);
    }),
  SPECIFICATION,
);
action('mode/1 public/1 require/1 volatile/1 redefine_system_predicate/1', () => undefined);
action(
  'export/1',
  (term) =>
    eachIndicator(term, (module, name, arity) => (module.exports = [...module.exports, indicator(name, arity)])),
  SPECIFICATION,
);
action(
  'module_transparent/1',
  (term) =>
    eachIndicator(term, (...named) => {
      declared(...named).isTransparent = true;
      currentEngine().program.relink(...named);
    }),
  SPECIFICATION,
);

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
