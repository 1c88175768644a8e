/** A set of places in the input, of any width: 30 to a word, so that each word stays a small integer. */
export type Coverage = readonly number[];

const WIDTH = 30;

export function coverageOf(places: Iterable<number>, total: number): number[] {
  const words: number[] = [];
  for (let first = 0; first === 0 || first < total; first += WIDTH) words.push(0);
  for (const place of places) include(words, place);
  return words;
}

export function include(words: number[], place: number): void {
  words[(place / WIDTH) | 0] |= 1 << (place % WIDTH);
}

export function covers(coverage: Coverage, place: number): boolean {
  return (coverage[(place / WIDTH) | 0] & (1 << (place % WIDTH))) !== 0;
}

export function overlap(left: Coverage, right: Coverage): boolean {
  for (let i = 0; i < left.length; i++) if ((left[i] & right[i]) !== 0) return true;
  return false;
}

export function contains(whole: Coverage, part: Coverage): boolean {
  for (let i = 0; i < part.length; i++) if ((part[i] & ~whole[i]) !== 0) return false;
  return true;
}

/** The two must have one length. */
export function areEqual(left: readonly number[], right: readonly number[]): boolean {
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}

/** Adds places to a set, and says whether any was new. */
export function includeAll(words: number[], more: Coverage): boolean {
  let added = 0;
  for (let i = 0; i < words.length; i++) {
    added |= more[i] & ~words[i];
    words[i] |= more[i];
  }
  return added !== 0;
}

export function placesOf(coverage: Coverage): number[] {
  const places: number[] = [];
  for (let i = 0; i < coverage.length; i++) {
    for (let word = coverage[i]; word !== 0; word &= word - 1) places.push(i * WIDTH + 31 - Math.clz32(word & -word));
  }
  return places;
}

/**
 * The coverages of one input. Identical predicates are interchangeable, so a coverage that has
 * some of them always has the first ones: twenty times `very` makes 21 coverages, not a million.
 */
export class Coverages {
  readonly empty: Coverage;
  readonly full: Coverage;
  readonly total: number;
  private readonly repeated: (readonly number[])[] = [];
  private readonly unique: Coverage;

  /** @param twins for each place, the places of the predicates identical to it, itself included */
  constructor(readonly twins: readonly (readonly number[])[]) {
    this.total = twins.length;
    this.empty = coverageOf([], this.total);
    const [full, unique] = [this.empty.slice(), this.empty.slice()];
    for (let place = 0; place < twins.length; place++) {
      include(full, place);
      if (twins[place].length === 1) include(unique, place);
      else if (twins[place][0] === place) this.repeated.push(twins[place]);
    }
    this.full = full;
    this.unique = unique;
  }

  of(places: readonly number[]): Coverage {
    const words = this.empty.slice();
    for (let i = 0; i < places.length; i++) include(words, places[i]);
    return words;
  }

  /** The places that are not in the coverage. */
  without(coverage: Coverage): Coverage {
    return this.full.map((word, i) => word & ~coverage[i]);
  }

  /** The coverage with every predicate that is identical to one of its own. */
  withTwins(coverage: Coverage): Coverage {
    if (this.repeated.length === 0) return coverage;
    const words = coverage.slice();
    for (const places of this.repeated)
      if (covers(coverage, places[0])) for (const place of places) include(words, place);
    return words;
  }

  canJoin(left: Coverage, right: Coverage): boolean {
    for (let i = 0; i < left.length; i++) if ((left[i] & right[i] & this.unique[i]) !== 0) return false;
    if (this.repeated.length === 0) return true;
    for (const places of this.repeated)
      if (countAmong(left, places) + countAmong(right, places) > places.length) return false;
    return true;
  }

  /** The two must be joinable. */
  join(left: Coverage, right: Coverage): Coverage {
    if (left === this.empty) return right;
    const words = left.slice();
    for (let i = 0; i < words.length; i++) words[i] |= right[i];
    if (this.repeated.length === 0) return words;
    for (const places of this.repeated) {
      const [own, other] = [countAmong(left, places), countAmong(right, places)];
      for (let at = Math.max(own, other); at < own + other; at++) include(words, places[at]);
    }
    return words;
  }

  /** Is this what the input lists from `start` on? */
  isListedAt(coverage: Coverage, start: number, size: number): boolean {
    let seen: Map<readonly number[], number> | undefined;
    for (let place = start; place < start + size; place++) {
      const twins = this.twins[place];
      const before = twins.length === 1 ? 0 : ((seen ??= new Map<readonly number[], number>()).get(twins) ?? 0);
      if (!covers(coverage, twins[before])) return false;
      if (twins.length > 1) seen?.set(twins, before + 1);
    }
    return true;
  }

  /** Could this be an unbroken stretch of the input? A repeated predicate might stand at any of its places, so it is ignored. */
  isStretch(coverage: Coverage): boolean {
    let phase: 'before' | 'within' | 'after' = 'before';
    for (let i = 0; i < coverage.length; i++) {
      let covered = coverage[i] & this.unique[i];
      let gaps = this.unique[i] & ~covered;
      if (covered !== 0) {
        if (phase === 'after') return false;
        if (phase === 'before') gaps &= -(covered & -covered);
        phase = 'within';
        covered &= -(gaps & -gaps);
        if (covered !== 0) return false;
      }
      if (phase === 'within' && gaps !== 0) phase = 'after';
    }
    return true;
  }
}

/** The identical predicates that a coverage has are always the first ones, so a binary search counts them. */
function countAmong(coverage: Coverage, places: readonly number[]): number {
  let low = 0;
  for (let high = places.length; low < high;) {
    const middle = (low + high) >> 1;
    if (covers(coverage, places[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
