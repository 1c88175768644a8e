// A grammar's declarations can change what the clauses that were loaded before them mean. These functions let it rewrite them.
import type { Location } from '../../../lang/diagnostics/errors.js';
import { struct, type Term } from '../../../lang/terms/terms.js';
import { splitClause, storableBody } from './clauses.js';
import type { ModuleTable } from './modules.js';
import type { Predicate } from './predicate.js';
import { StoredClause } from './stored-clause.js';

export interface WrittenClause {
  /** A fresh instance of the clause as it was written. */
  readonly term: Term;
  readonly location: Location | undefined;
}

function predicatesNamed(program: ModuleTable, name: string, arity: number): Predicate[] {
  return program.allModules().flatMap((module) => {
    const predicate = module.own.get(name, arity);
    return predicate?.isUsers ? [predicate] : [];
  });
}

function asWritten(clause: StoredClause): Term {
  const { head, body } = clause.toTerms();
  return body === 'true' ? head : struct(':-', head, body);
}

/** The clauses of that name in all the user's modules, in order. */
export function usersClauses(program: ModuleTable, name: string, arity: number): WrittenClause[] {
  return predicatesNamed(program, name, arity)
    .flatMap((predicate) => predicate.clauses?.all.living() ?? [])
    .map((clause) => ({
      get term(): Term {
        return asWritten(clause);
      },
      location: clause.origin?.location,
    }));
}

/**
 * Has static clauses, known by their locations, run as other clauses of the same predicate. They keep their order,
 * and `clause/2` and `listing/1` go on showing them as they were written.
 */
export function replaceClauses(
  program: ModuleTable,
  name: string,
  arity: number,
  replacements: ReadonlyMap<Location, Term>,
): void {
  for (const predicate of predicatesNamed(program, name, arity)) {
    if (predicate.isDynamic) continue;
    const rewritten = predicate.clauses?.all.living().map((clause) => {
      const term = clause.origin && replacements.get(clause.origin.location);
      if (term === undefined) return clause;
      const { head, body } = splitClause(program, term, clause.module);
      const replacement = new StoredClause(predicate, clause.module, head.args, storableBody(body), clause.origin);
      replacement.written = clause.written;
      return replacement;
    });
    program.replaceAll(predicate, rewritten ?? []);
  }
}
