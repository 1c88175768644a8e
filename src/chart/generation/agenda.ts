/**
 * Edges wait here by rank, and in order of arrival within a rank. Rank 0 is for edges that cover a stretch of the input, as
 * all edges of a sentence in the input's order do. Any other edge ranks after those before it with the same sign and size,
 * so one subset of each noun's adjectives reaches a whole sentence long before all the subsets have been built.
 */
export class Agenda<Edge> {
  private readonly ranks: { edges: Edge[]; next: number }[] = [{ edges: [], next: 0 }];
  private readonly alike = new Map<number, number>();
  private best = 0;

  /** `likeness` is the same for edges of the same sign and size, and undefined for rank 0. */
  add(edge: Edge, likeness: number | undefined): void {
    let rank = 0;
    if (likeness !== undefined) {
      const count = (this.alike.get(likeness) ?? 0) + 1;
      this.alike.set(likeness, count);
      rank = 32 - Math.clz32(count);
    }
    while (this.ranks.length <= rank) this.ranks.push({ edges: [], next: 0 });
    this.ranks[rank].edges.push(edge);
    if (rank < this.best) this.best = rank;
  }

  /** The rank of the next edge; Infinity if there is none. */
  get rank(): number {
    const { ranks } = this;
    while (this.best < ranks.length && ranks[this.best].next === ranks[this.best].edges.length) this.best++;
    return this.best < ranks.length ? this.best : Infinity;
  }

  take(): Edge | undefined {
    if (this.rank === Infinity) return undefined;
    const queue = this.ranks[this.best];
    return queue.edges[queue.next++];
  }
}
