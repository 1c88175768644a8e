import { deref, Float, Struct, type Term } from '../../../lang/terms/terms.js';
import { ALIVE, type StoredClause } from './stored-clause.js';

export class Link {
  constructor(
    readonly clause: StoredClause,
    public next: Link | null,
  ) {}
}

/** Clauses in order. A removal never changes a link, so a call under way still meets the clauses that it began with. */
export class Chain {
  first: Link | null = null;
  private last: Link | null = null;
  size = 0;
  private dead = 0;
  /** The interpreter's table of these clauses, and the number of calls that have gone without one since the last change. */
  table: unknown[] | undefined = undefined;
  callsSinceChange = 0;

  add(clause: StoredClause, atEnd: boolean): void {
    this.size++;
    this.dropTable();
    if (this.first === null || this.last === null) this.first = this.last = new Link(clause, null);
    else if (atEnd) this.last = this.last.next = new Link(clause, null);
    else this.first = new Link(clause, this.first);
  }

  /** One of its clauses has died. */
  noteDeath(): void {
    this.size--;
    this.dead++;
    this.dropTable();
    for (; this.first !== null && this.first.clause.died !== ALIVE; this.dead--) this.first = this.first.next;
    if (this.first === null) this.last = null;
    if (this.dead <= this.size + 2) return;
    const living = this.living();
    this.first = null;
    this.size = this.dead = 0;
    for (const clause of living) this.add(clause, true);
  }

  dropTable(): void {
    this.table = undefined;
    this.callsSinceChange = 0;
  }

  living(): StoredClause[] {
    const clauses: StoredClause[] = [];
    for (let link = this.first; link !== null; link = link.next)
      if (link.clause.died === ALIVE) clauses.push(link.clause);
    return clauses;
  }
}

type Key = string | number | bigint;

/**
 * Terms that unify have the same key, or one has none. A deep key looks at a structure's first argument:
 * a sign's category, a list's first word. A bundle has no key, because it can unify with a list.
 */
function keyOf(term: Term, deep: boolean): Key | undefined {
  if (typeof term !== 'object') return term;
  if (term instanceof Struct) return deep ? keyOf(deref(term.args[0]), false) : term.name;
  return term instanceof Float ? term.value : undefined;
}

/** A clause with no key stands in every bucket, so an index with more such clauses is given up. */
const MAX_UNKEYED = 32;

/** The clauses of a predicate, hashed on one argument. */
class ArgumentIndex {
  private readonly buckets = new Map<Key, Chain>();
  private readonly unkeyed = new Chain();
  abandoned = false;

  constructor(
    private readonly position: number,
    private readonly deep: boolean,
  ) {}

  candidates(key: Key): Chain {
    return this.buckets.get(key) ?? this.unkeyed;
  }

  add(clause: StoredClause, atEnd: boolean): void {
    if (this.abandoned) return;
    const key = keyOf(clause.head[this.position], this.deep);
    if (key === undefined) {
      this.unkeyed.add(clause, atEnd);
      this.abandoned = this.unkeyed.size > MAX_UNKEYED;
      if (this.abandoned) this.buckets.clear();
      for (const bucket of this.buckets.values()) bucket.add(clause, atEnd);
      return;
    }
    let bucket = this.buckets.get(key);
    if (bucket === undefined) {
      this.buckets.set(key, (bucket = new Chain()));
      if (this.unkeyed.size > 0) for (const general of this.unkeyed.living()) bucket.add(general, true);
    }
    bucket.add(clause, atEnd);
  }

  noteDeath(clause: StoredClause): void {
    if (this.abandoned) return;
    const key = keyOf(clause.head[this.position], this.deep);
    if (key === undefined) {
      this.unkeyed.noteDeath();
      for (const bucket of this.buckets.values()) bucket.noteDeath();
      return;
    }
    const bucket = this.candidates(key);
    bucket.noteDeath();
    if (bucket.size === this.unkeyed.size) this.buckets.delete(key);
  }
}

/** So few clauses are quicker to scan than to hash. */
export const FEW_CLAUSES = 10;
const INDEXED_ARGUMENTS = 6;

/** The clauses of a predicate, with an index for each argument on which a call has needed one. */
export class ClauseIndex {
  all = new Chain();
  /** Grows with each change. */
  version = 0;
  /** Two places for each argument: its shallow index and its deep one. */
  private indexes: (ArgumentIndex | undefined)[] = [];

  constructor(private readonly arity: number) {}

  add(clause: StoredClause, atEnd: boolean): void {
    clause.born = ++this.version;
    this.all.add(clause, atEnd);
    for (let i = 0; i < this.indexes.length; i++) this.indexes[i]?.add(clause, atEnd);
  }

  remove(clause: StoredClause): void {
    clause.died = ++this.version;
    this.all.noteDeath();
    if (this.all.size === 0 && this.indexes.length > 0) this.indexes = [];
    for (let i = 0; i < this.indexes.length; i++) this.indexes[i]?.noteDeath(clause);
  }

  replaceAll(clauses: readonly StoredClause[]): void {
    this.all = new Chain();
    this.indexes = [];
    for (const clause of clauses) this.all.add(clause, true);
  }

  /** Forgets the interpreter's tables, along with the indexes whose chains may hold some. */
  dropTables(): void {
    this.all.dropTable();
    this.indexes = [];
  }

  /** A chain that holds every clause that may match the arguments. */
  candidates(args: readonly Term[]): Chain {
    let best = this.all;
    const places = 2 * Math.min(this.arity, INDEXED_ARGUMENTS);
    for (let place = 0; place < places && best.size > FEW_CLAUSES; place++) {
      const argument = deref(args[place >> 1]);
      const deep = (place & 1) === 1;
      const key = deep && !(argument instanceof Struct) ? undefined : keyOf(argument, deep);
      if (key === undefined) continue;
      const index = (this.indexes[place] ??= this.build(place >> 1, deep));
      const chain = index.abandoned ? best : index.candidates(key);
      if (chain.size < best.size) best = chain;
    }
    return best;
  }

  private build(position: number, deep: boolean): ArgumentIndex {
    const index = new ArgumentIndex(position, deep);
    for (const clause of this.all.living()) index.add(clause, true);
    return index;
  }
}
