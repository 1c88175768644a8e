// A clause table holds all that a call needs to choose among the clauses of a chain, in one array. Following the chain's
// links costs several misses of the processor's cache for each clause. A table's clauses never change, so a call that is
// under way sees those that it began with.
import type { Term } from '../../../lang/terms/terms.js';
import type { Chain } from '../database/clause-index.js';
import { mayMatch } from '../database/head-keys.js';

export type ClauseTable = unknown[];

/** The places of one clause's entry. */
export const enum Entry {
  /** Where the next entry begins. */
  End,
  /** Its bytecode, once it has that. */
  Code,
  Clause,
  Keys,
}

export const NO_ENTRY = -1;

export function clauseTableOf(chain: Chain): ClauseTable {
  const table: ClauseTable = [];
  for (const clause of chain.living())
    table.push(table.length + Entry.Keys + clause.keys.length, clause.prepared, clause, ...clause.keys);
  return table.slice();
}

/** The first entry from here on whose clause may match the arguments. */
export function firstEntry(table: ClauseTable, from: number, args: Term[]): number {
  for (let entry = from; entry < table.length;) {
    const end = table[entry] as number;
    if (mayMatch(table, entry + Entry.Keys, end, args)) return entry;
    entry = end;
  }
  return NO_ENTRY;
}
