/** How the features of two layouts line up. */
export interface Merge {
  /** The left layout's features, then the right one's others: the left layout itself when it has them all. */
  readonly layout: Layout;
  /** For each slot of the right layout, its slot in `layout`. A slot below the left layout's size is shared. */
  readonly slots: readonly number[];
}

/**
 * The feature names of a bundle, in the order written. Layouts are interned, so that two are
 * lined up once and not at every unification.
 */
export class Layout {
  static readonly EMPTY = new Layout([]);

  private readonly extensions = new Map<string, Layout>();
  private readonly merges = new Map<Layout, Merge>();
  private alphabetical: number[] | undefined;

  private constructor(readonly names: readonly string[]) {}

  /** The names must be distinct. */
  static of(names: readonly string[]): Layout {
    return names.reduce((layout, name) => layout.with(name), Layout.EMPTY);
  }

  /** The slots in the alphabetical order of their names: the order in which to compare or hash bundles. */
  get sorted(): readonly number[] {
    const { names } = this;
    return (this.alphabetical ??= names.map((_, slot) => slot).sort((a, b) => (names[a] < names[b] ? -1 : 1)));
  }

  /** The slot of a feature, or -1. */
  slot(name: string): number {
    return this.names.indexOf(name);
  }

  /** This layout with one new feature at its end. */
  with(name: string): Layout {
    let extended = this.extensions.get(name);
    if (extended === undefined) this.extensions.set(name, (extended = new Layout([...this.names, name])));
    return extended;
  }

  merge(right: Layout): Merge {
    let merge = this.merges.get(right);
    if (merge === undefined) {
      const layout = Layout.of([...this.names, ...right.names.filter((name) => !this.names.includes(name))]);
      merge = { layout, slots: right.names.map((name) => layout.slot(name)) };
      this.merges.set(right, merge);
    }
    return merge;
  }
}
