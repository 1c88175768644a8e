// A template is a term of a clause, prepared so that an instance can be matched or built without copying the clause.
// Each use of the clause has an array of slots: first the arguments of the call, then the clause's other variables.
import { Bundle, type Cell, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { AttributedVar } from '../../../lang/terms/trail.js';
import { childrenOf } from '../../../lang/terms/traverse.js';

export const enum Kind {
  /** A variable that needs no matching: it occurs once, or it is an argument of the head and so is in its slot already. */
  Anonymous,
  /** The occurrence of a variable that fills its slot. */
  First,
  /** A later occurrence of a variable or of a bundle. */
  Repeated,
  /** An atom or an integer. */
  Atomic,
  Structure,
  /** A float, or a structure that nothing can change. All instances share it. */
  Constant,
  /** The first occurrence of a bundle. It has a slot, so that its occurrences stay one bundle in each instance. */
  Bundle,
  /** The goal `args[0]` with the module `name` in front of it, unless it turns out to name its module already. */
  Qualified,
}

const NO_ARGS: Template[] = [];

export class Template {
  /** `source` is the term that it stands for. */
  constructor(
    readonly kind: Kind,
    readonly source: Term,
    readonly slot = -1,
    readonly name = '',
    readonly args = NO_ARGS,
  ) {}
}

/** The code that makes and uses templates is recursive, so it takes only terms within these bounds. */
const MAX_DEPTH = 400;
const MAX_NODES = 20_000;

/** How often each variable and bundle occurs in some stored terms. */
export class Occurrences {
  readonly counts = new Map<Cell, number>();
  /** The number of structures, variables and bundles. */
  size = 0;
  /** Whether templates can stand for the terms. They cannot if these are huge or cyclic, or hold a constrained variable. */
  suitsTemplates = true;

  constructor(terms: readonly Term[]) {
    this.count(terms, 0);
  }

  private count(terms: readonly Term[], depth: number): void {
    for (let i = 0; i < terms.length && this.suitsTemplates; i++) {
      const term = terms[i];
      if (typeof term !== 'object') continue;
      if (++this.size > MAX_NODES || depth > MAX_DEPTH || term instanceof AttributedVar) this.suitsTemplates = false;
      if (term instanceof Var || term instanceof Bundle) {
        const before = this.counts.get(term) ?? 0;
        this.counts.set(term, before + 1);
        if (before > 0) continue;
      }
      if (term instanceof Struct || term instanceof Bundle) this.count(childrenOf(term), depth + 1);
    }
  }
}

/** Makes the templates of one stored clause. It must be given the terms in the order in which they will be used. */
export class TemplateMaker {
  private readonly slots = new Map<Cell, number>();
  /** The cells whose slots have been filled by this point of the clause. */
  private filled = new Set<Cell>();
  slotCount = 0;

  constructor(private readonly occurrences: Occurrences) {}

  isFilled(cell: Cell): boolean {
    return this.filled.has(cell);
  }

  /** Makes the templates of one alternative. The slots that it fills are not filled in the others, or after it. */
  branch<Result>(make: () => Result): Result {
    const before = new Set(this.filled);
    const result = make();
    this.filled = before;
    return result;
  }

  /** The cells that have no value yet, and occur both in the term and outside it. */
  escapingFrom(term: Term): Cell[] {
    const inside = [...new Occurrences([term]).counts];
    return inside
      .filter(([cell, count]) => !this.filled.has(cell) && count < (this.occurrences.counts.get(cell) ?? 0))
      .map(([cell]) => cell);
  }

  /** This comes first. A variable that stands as an argument takes the argument's slot, and so needs no matching. */
  makeHead(args: readonly Term[]): Template[] {
    this.slotCount = args.length;
    return args.map((arg, position) => {
      if (!(arg instanceof Var) || this.filled.has(arg)) return this.make(arg);
      this.slots.set(arg, position);
      this.filled.add(arg);
      return new Template(Kind.Anonymous, arg, position);
    });
  }

  make(term: Term): Template {
    if (typeof term !== 'object') return new Template(Kind.Atomic, term);
    if (term instanceof Struct) {
      const args = this.makeAll(term.args);
      const isConstant = args.every(({ kind }) => kind === Kind.Atomic || kind === Kind.Constant);
      return new Template(isConstant ? Kind.Constant : Kind.Structure, term, -1, term.name, args);
    }
    if (!(term instanceof Var || term instanceof Bundle)) return new Template(Kind.Constant, term);
    if (term instanceof Var && this.occurrences.counts.get(term) === 1) return new Template(Kind.Anonymous, term);
    let slot = this.slots.get(term);
    if (slot === undefined) this.slots.set(term, (slot = this.slotCount++));
    if (this.filled.has(term)) return new Template(Kind.Repeated, term, slot);
    this.filled.add(term);
    return term instanceof Var
      ? new Template(Kind.First, term, slot)
      : new Template(Kind.Bundle, term, slot, '', this.makeAll(term.values));
  }

  makeAll(terms: readonly Term[]): Template[] {
    return terms.map((term) => this.make(term));
  }
}
