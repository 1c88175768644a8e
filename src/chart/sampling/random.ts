/** Pseudo-random numbers that depend on the seed alone: a Weyl sequence, scrambled by MurmurHash3's finaliser. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed | 0, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** At most so many of the items, each once, in a random order. It takes time only for those that are asked for. */
  *some<Item>(items: readonly Item[], most = Infinity): Generator<Item, void, void> {
    const moved = new Map<number, number>();
    for (let taken = 0, count = items.length; taken < count && taken < most; taken++) {
      const at = taken + this.below(count - taken);
      const place = moved.get(at) ?? at;
      moved.set(at, moved.get(taken) ?? taken);
      yield items[place];
    }
  }
}
