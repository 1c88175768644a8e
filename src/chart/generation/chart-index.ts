import { Bundle, deref, Struct, type Term } from '../../../lang/terms/terms.js';
import { Multimap } from '../../grammar/multimap.js';
import { categoryName, isSign, valueAt, type Path } from '../../../lang/terms/signs.js';

/** The edges of one category and those that want it, filed under the index at one path. */
class Shelf<Complete, Active> {
  path: Path | undefined;
  readonly complete = new Multimap<Term, Complete>();
  readonly active = new Multimap<Term, Active>();
}

/** Finds the edges that might combine, by category and semantic index. */
export class ChartIndex<Complete, Active> {
  private readonly shelves = new Map<string, Shelf<Complete, Active>>();
  /** For categories that are still variables. */
  private readonly open = new Shelf<Complete, Active>();

  constructor(private readonly indices: ReadonlySet<Term>) {}

  /** Files an edge, and returns the active edges filed so far that might want it. */
  addComplete(sign: Term, edge: Complete): readonly Active[] {
    const shelf = this.shelfOf(sign);
    const key = this.keyOf(shelf, sign);
    shelf.complete.add(key, edge);
    return this.gather(shelf, shelf.active.matching(key), (other) => other.active.all);
  }

  /** Files an active edge, and returns the edges filed so far that it might want. */
  addActive(wanted: Term, active: Active): readonly Complete[] {
    const shelf = this.shelfOf(wanted);
    const key = this.keyOf(shelf, wanted);
    shelf.active.add(key, active);
    return this.gather(shelf, shelf.complete.matching(key), (other) => other.complete.all);
  }

  private gather<Edge>(
    shelf: Shelf<Complete, Active>,
    own: readonly Edge[],
    all: (other: Shelf<Complete, Active>) => Edge[],
  ): readonly Edge[] {
    if (shelf === this.open) return own.concat([...this.shelves.values()].flatMap(all));
    return all(this.open).length === 0 ? own : own.concat(all(this.open));
  }

  private shelfOf(category: Term): Shelf<Complete, Active> {
    const name = categoryName(category);
    if (name === undefined) return this.open;
    let shelf = this.shelves.get(name);
    if (shelf === undefined) this.shelves.set(name, (shelf = new Shelf()));
    return shelf;
  }

  /** A shelf's path is the first at which one of its signs shows an index. */
  private keyOf(shelf: Shelf<Complete, Active>, category: Term): Term | undefined {
    shelf.path ??= this.pathToIndex(category);
    const value = shelf.path && valueAt(category, shelf.path);
    return typeof value === 'object' ? undefined : value;
  }

  private pathToIndex(part: Term): (string | number)[] | undefined {
    const term = deref(part);
    if (isSign(term)) return this.pathToIndex(term.args[1]);
    if (!(term instanceof Struct || term instanceof Bundle)) return this.indices.has(term) ? [] : undefined;
    const parts = term instanceof Struct ? term.args : term.values;
    for (let i = 0; i < parts.length; i++) {
      const path = this.pathToIndex(parts[i]);
      if (path !== undefined) return [term instanceof Struct ? i + 1 : term.layout.names[i], ...path];
    }
    return undefined;
  }
}
