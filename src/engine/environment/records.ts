import { deref, isStruct, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { typeError } from '../runtime/errors.js';
import { Module } from '../database/modules.js';
import { Predicate } from '../database/predicate.js';
import type { StoredClause } from '../database/stored-clause.js';
import { variantKey } from '../../../lang/terms/variants.js';

/** The terms that a program has recorded, and its references to these and to clauses. */
export class Records {
  /** The terms recorded under a key are the clauses of a predicate that no goal can name. */
  readonly byKey = new Map<string, { readonly key: Term; readonly predicate: Predicate }>();
  readonly module = new Module('$records', true);
  private readonly referenced = new Map<number, StoredClause>();
  private referenceCount = 0;

  /** Of a compound key only the name and arity count. */
  under(key: Term): Predicate {
    const text = key instanceof Struct ? `${key.name}/${key.args.length}(` : variantKey(key);
    let entry = this.byKey.get(text);
    if (entry === undefined) {
      const kept =
        key instanceof Struct
          ? new Struct(
              key.name,
              key.args.map(() => 0),
            )
          : key;
      this.byKey.set(text, (entry = { key: kept, predicate: Predicate.withClauses('$record', 1, this.module) }));
    }
    return entry.predicate;
  }

  reference(clause: StoredClause): Term {
    if (clause.reference === 0) this.referenced.set((clause.reference = ++this.referenceCount), clause);
    return struct('$ref', clause.reference);
  }

  /** Undefined once the clause has been forgotten. */
  clauseOf(reference: Term): StoredClause | undefined {
    if (!isStruct(reference, '$ref', 1)) throw typeError('db_reference', reference);
    return this.referenced.get(deref(reference.args[0]) as number);
  }

  forget(clause: StoredClause): void {
    this.referenced.delete(clause.reference);
  }
}
