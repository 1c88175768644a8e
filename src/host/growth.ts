/**
 * Guesses how much of a heap is live from a series of its sizes, in which each drop is a collection. It supposes that
 * new data survives in the same proportion as it did last time.
 */
export class Growth {
  private afterCollection: number;
  private survivingShare = 1;
  private largestStep = 0;

  constructor(private size: number) {
    this.afterCollection = size;
  }

  note(size: number): void {
    if (size < this.size) {
      this.survivingShare = Math.max(size - this.afterCollection, 0) / (this.size - this.afterCollection || 1);
      this.afterCollection = size;
    }
    this.largestStep = Math.max(this.largestStep, size - this.size);
    this.size = size;
  }

  /** Looks one step ahead, since the heap can grow by megabytes between two notes. */
  get likelyLive(): number {
    return this.afterCollection + this.survivingShare * (this.size + this.largestStep - this.afterCollection);
  }
}
