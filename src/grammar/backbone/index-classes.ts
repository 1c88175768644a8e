import { Bundle, Var, type Term, type Cell } from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

/** Variables that may hold the same index, although they are not one variable. */
export class IndexClass {
  private parent: IndexClass | undefined;

  /**
   * @param carried some word below may have this index in a predicate
   * @param vague a goal or the depth limit hides what the members share
   */
  constructor(
    public carried: boolean,
    public vague: boolean,
  ) {}

  get root(): IndexClass {
    return this.parent === undefined ? this : (this.parent = this.parent.root);
  }

  absorb(other: IndexClass): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.parent = kept;
    kept.carried ||= gone.carried;
    kept.vague ||= gone.vague;
  }
}

/** The classes of one use of a rule. A bundle is a member like a variable, since features may yet be added to it. */
export class IndexClasses {
  private readonly members = new Map<Cell, IndexClass>();

  /** Puts all that the term leaves open into one class. */
  join(term: Term, carried: boolean, vague: boolean): IndexClass {
    const joined = new IndexClass(carried, vague);
    let holes = 0;
    eachSubterm(term, (part) => {
      if (!(part instanceof Var || part instanceof Bundle)) return;
      if (++holes > 1) joined.root.vague = true;
      const known = this.members.get(part);
      if (known === undefined) this.members.set(part, joined);
      else joined.absorb(known);
    });
    return joined;
  }

  of(hole: Cell): IndexClass | undefined {
    return this.members.get(hole)?.root;
  }
}

/** Groups that share a class are one. */
export function mergeGroups(groups: readonly (readonly IndexClass[])[]): IndexClass[][] {
  let merged: IndexClass[][] = [];
  for (const group of groups) {
    const touches = (other: IndexClass[]): boolean => other.some(({ root }) => group.some((own) => own.root === root));
    merged = [...merged.filter((other) => !touches(other)), [...group, ...merged.filter(touches).flat()]];
  }
  return merged;
}
