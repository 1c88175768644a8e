import { Struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { existenceError, instantiationError } from '../../runtime/errors.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { Frame, machine, pushChoice } from '../../runtime/machine.js';
import { ALIVE, StoredClause } from '../../database/stored-clause.js';
import { unify } from '../../../../lang/terms/unify.js';
import { atomicText } from '../arguments.js';
import { matchClauses } from './database.js';
import { action, control, det } from '../registry.js';
import { freshVariables } from '../data/terms.js';
import { variantKey } from '../../../../lang/terms/variants.js';

for (const [name, atEnd] of [
  ['recorda', false],
  ['recordz', true],
] as const) {
  det(`${name}/2 ${name}/3`, (key, term, reference?: Term) => {
    const { program, records } = machine.engine;
    if (key instanceof Var) throw instantiationError();
    const clause = new StoredClause(records.under(key), records.module, [term], 'true');
    program.add(clause, atEnd);
    return reference === undefined || unify(reference, records.reference(clause));
  });
}

control('recorded/2 recorded/3', (next, key, term, reference?: Term) => {
  const { records } = machine.engine;
  const accept = (clause: StoredClause): boolean =>
    reference === undefined || unify(reference, records.reference(clause));
  if (!(key instanceof Var)) return matchClauses(records.under(key), [term], 'true', next, accept);
  const entries = [...records.byKey.values()];
  const tryKey = (position: number): boolean => {
    if (position === entries.length) return false;
    const { key: kept, predicate } = entries[position];
    pushChoice(new Frame(() => tryKey(position + 1), next));
    return (
      unify(key, kept instanceof Struct ? new Struct(kept.name, freshVariables(kept.args.length)) : kept) &&
      matchClauses(predicate, [term], 'true', next, accept)
    );
  };
  return tryKey(0);
});

function living(reference: Term): StoredClause {
  const clause = machine.engine.records.clauseOf(reference);
  if (clause?.died !== ALIVE) throw existenceError('db_reference', reference);
  return clause;
}

action('erase/1', (reference) => {
  const clause = living(reference);
  machine.engine.program.remove(clause);
  machine.engine.records.forget(clause);
});

det('instance/2', (reference, term) => {
  const clause = living(reference);
  const { head, body } = clause.toTerms();
  return unify(
    term,
    clause.module === machine.engine.records.module ? (head as Struct).args[0] : new Struct(':-', [head, body]),
  );
});

function slotOf(key: Term): string {
  return key instanceof Struct ? variantKey(key) : atomicText(key);
}

action('bb_put/2 nb_setval/2', (key, value) => machine.engine.records.globals.set(slotOf(key), copyTerm(value)));

function fetch(key: Term, value: Term): boolean {
  const stored = machine.engine.records.globals.get(slotOf(key));
  return stored !== undefined && unify(value, copyTerm(stored));
}

det('bb_get/2', fetch);
det('bb_delete/2', (key, value) => fetch(key, value) && machine.engine.records.globals.delete(slotOf(key)));
det(
  'bb_update/3',
  (key, old, value) => fetch(key, old) && Boolean(machine.engine.records.globals.set(slotOf(key), copyTerm(value))),
);
det('nb_getval/2', (key, value) => {
  if (!machine.engine.records.globals.has(slotOf(key))) throw existenceError('variable', key);
  return fetch(key, value);
});
