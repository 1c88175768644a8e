import { Bundle, deref, Struct, type Term } from '../../../lang/terms/terms.js';
import { Multimap } from '../../grammar/multimap.js';
import { categoryName, isSign, valueAt, type Path } from '../../../lang/terms/signs.js';

/** The edges of one category and those that want it, filed under the index at one path. */
class CategoryEdges<Complete, Active> {
  path: Path | undefined;
  readonly complete = new Multimap<Term, Complete>();
  readonly active = new Multimap<Term, Active>();
}

/** Finds the edges that might combine, by category and semantic index. */
export class LenientIndex<Complete, Active> {
  private readonly byCategory = new Map<string, CategoryEdges<Complete, Active>>();
  /** For categories that are still variables. */
  private readonly open = new CategoryEdges<Complete, Active>();

  constructor(private readonly indices: ReadonlySet<Term>) {}

  /** Files an edge, and returns the active edges filed so far that might want it. */
  addComplete(sign: Term, edge: Complete): readonly Active[] {
    const edges = this.edgesOf(sign);
    edges.complete.add(this.keyOf(edges, sign), edge);
    return this.activesFor(sign);
  }

  activesFor(sign: Term): readonly Active[] {
    const edges = this.edgesOf(sign);
    return this.gather(edges, edges.active.matching(this.keyOf(edges, sign)), (other) => other.active.all);
  }

  /** Files an active edge, and returns the edges filed so far that it might want. */
  addActive(wanted: Term, active: Active): readonly Complete[] {
    const edges = this.edgesOf(wanted);
    edges.active.add(this.keyOf(edges, wanted), active);
    return this.completesFor(wanted);
  }

  completesFor(wanted: Term): readonly Complete[] {
    const edges = this.edgesOf(wanted);
    return this.gather(edges, edges.complete.matching(this.keyOf(edges, wanted)), (other) => other.complete.all);
  }

  private gather<Edge>(
    edges: CategoryEdges<Complete, Active>,
    own: readonly Edge[],
    all: (other: CategoryEdges<Complete, Active>) => Edge[],
  ): readonly Edge[] {
    if (edges === this.open) return own.concat([...this.byCategory.values()].flatMap(all));
    return all(this.open).length === 0 ? own : own.concat(all(this.open));
  }

  private edgesOf(category: Term): CategoryEdges<Complete, Active> {
    const name = categoryName(category);
    if (name === undefined) return this.open;
    let edges = this.byCategory.get(name);
    if (edges === undefined) this.byCategory.set(name, (edges = new CategoryEdges()));
    return edges;
  }

  /** A category's path is the first at which one of its signs shows an index. */
  private keyOf(edges: CategoryEdges<Complete, Active>, category: Term): Term | undefined {
    edges.path ??= this.pathToIndex(category);
    const value = edges.path && valueAt(category, edges.path);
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
