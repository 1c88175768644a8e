import { Struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { existenceError, instantiationError } from '../../runtime/errors.js';
import { Frame, pushChoice } from '../../runtime/machine.js';
import { ALIVE, StoredClause } from '../../database/stored-clause.js';
import { unify } from '../../../../lang/terms/unify.js';
import { matchClauses } from './database.js';
import { action, control, det } from '../registry.js';
import { freshVariables } from '../data/terms.js';
import { currentEngine } from '../context.js';

for (const [name, atEnd] of [
  ['recorda', false],
  ['recordz', true],
] as const) {
  det(`${name}/2 ${name}/3`, (key, term, reference?: Term) => {
    const { program, records, environment } = currentEngine();
    if (key instanceof Var) throw instantiationError();
    const clause = new StoredClause(records.under(key), records.module, [term], 'true');
    program.add(clause, atEnd);
    environment.changes++;
    return reference === undefined || unify(reference, records.reference(clause));
  });
}

control('recorded/2 recorded/3', (next, key, term, reference?: Term) => {
  const { records } = currentEngine();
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
  const clause = currentEngine().records.clauseOf(reference);
  if (clause?.died !== ALIVE) throw existenceError('db_reference', reference);
  return clause;
}

action('erase/1', (reference) => {
  const clause = living(reference);
  currentEngine().program.remove(clause);
  currentEngine().records.forget(clause);
  currentEngine().environment.changes++;
});

det('instance/2', (reference, term) => {
  const clause = living(reference);
  const { head, body } = clause.toTerms();
  return unify(
    term,
    clause.module === currentEngine().records.module ? (head as Struct).args[0] : new Struct(':-', [head, body]),
  );
});
