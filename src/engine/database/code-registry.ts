import type { Predicate } from './predicate.js';

/** Prepared and compiled code rests on what names meant when it was made. This knows what to discard when that changes. */
export class CodeRegistry {
  private readonly withCode = new Set<Predicate>();
  private readonly callers = new Map<Predicate, Set<Predicate>>();

  /** The predicate has been given a clause table, bytecode or JavaScript. */
  add(predicate: Predicate): void {
    this.withCode.add(predicate);
  }

  noteCall(caller: Predicate, callee: Predicate): void {
    const known = this.callers.get(callee);
    if (known === undefined) this.callers.set(callee, new Set([caller]));
    else known.add(caller);
  }

  /** Discards the code of a predicate, and the code that calls it. */
  discardCallers(callee: Predicate): void {
    for (const predicate of [callee, ...(this.callers.get(callee) ?? [])]) this.discard(predicate);
    this.callers.delete(callee);
  }

  discardAll(): void {
    for (const predicate of this.withCode) this.discard(predicate);
    this.callers.clear();
  }

  private discard(predicate: Predicate): void {
    if (!this.withCode.delete(predicate)) return;
    predicate.discardCode();
    predicate.clauses?.dropTables();
    for (const clause of predicate.clauses?.all.living() ?? [])
      [clause.prepared, clause.unpreparedRuns] = [undefined, 0];
  }
}
