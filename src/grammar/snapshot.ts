import { Bundle, deref, Float, Struct, Var, type Term } from '../../lang/terms/terms.js';
import type { Hole } from '../../lang/terms/signs.js';

/** A sign that doubles at each step is huge long before it is deep. */
const PARTS_PER_LEVEL = 100;

/**
 * Copies terms out of a trial unification, so that they outlive it. The chart does this for each edge, so it
 * is made for small terms, and it is where a sign that keeps growing is noticed.
 */
export class Camera {
  private readonly originals: Hole[] = [];
  private readonly copies: Hole[] = [];
  private seen = 0;
  private room = 0;

  constructor(private readonly maxDepth: number) {}

  /** Undefined if the terms are deeper or larger than the limit allows. */
  snapshot(terms: readonly Term[]): Term[] | undefined {
    this.seen = 0;
    this.room = this.maxDepth * PARTS_PER_LEVEL;
    const copies = this.copyAll(terms, 0);
    return this.room < 0 ? undefined : copies;
  }

  private copyAll(terms: readonly Term[], depth: number): Term[] {
    const copies = terms.slice();
    if (depth > this.maxDepth) this.room = -1;
    if ((this.room -= terms.length) < 0) return copies;
    for (let i = 0; i < copies.length; i++) {
      const term = copies[i];
      if (typeof term === 'object') copies[i] = this.copy(deref(term), depth);
    }
    return copies;
  }

  private copy(term: Term, depth: number): Term {
    if (typeof term !== 'object') return term;
    if (term instanceof Struct) return new Struct(term.name, this.copyAll(term.args, depth + 1));
    if (term instanceof Float) return term;
    for (let i = 0; i < this.seen; i++) if (this.originals[i] === term) return this.copies[i];
    const copy = term instanceof Var ? new Var() : new Bundle(term.layout, this.copyAll(term.values, depth + 1));
    this.originals[this.seen] = term;
    this.copies[this.seen++] = copy;
    return copy;
  }
}
