/**
 * Guesses how much of a heap is live from a series of its sizes, in which each drop is a collection. It supposes that
 * new data survives in the same proportion as it did last time.
 */
export class Growth {
  private afterCollection: number;
  private survivingShare = 1;

  constructor(private size: number) {
    this.afterCollection = size;
  }

  note(size: number): void {
    if (size < this.size) {
      this.survivingShare = Math.max(size - this.afterCollection, 0) / (this.size - this.afterCollection || 1);
      this.afterCollection = size;
    }
    this.size = size;
  }

  get likelyLive(): number {
    return this.afterCollection + this.survivingShare * (this.size - this.afterCollection);
  }
}
