// An *index class* is a set of variables that may hold the same index. Mostly it is one variable. It has several where an
// unknown goal, or a part of a sign that was cut off, hides which of them are bound to which.
import { Bundle, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

export class IndexClass {
  private parent: IndexClass | undefined;

  /** @param isCarried some entry below may have this index in a predicate */
  constructor(public isCarried: boolean) {}

  /** The class that stands for all those that have been merged with this one. */
  get root(): IndexClass {
    return this.parent === undefined ? this : (this.parent = this.parent.root);
  }

  merge(other: IndexClass): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.parent = kept;
    kept.isCarried ||= gone.isCarried;
  }
}

/** The classes of one use of a rule. A bundle is a member like a variable, since features may yet be added to it. */
export class IndexClasses {
  private readonly members = new Map<Cell, IndexClass>();

  /** Puts all the variables and bundles of the terms into one class. */
  join(terms: readonly Term[], isCarried: boolean): IndexClass {
    const joined = new IndexClass(isCarried);
    const add = (part: Term): void => {
      if (!(part instanceof Var || part instanceof Bundle)) return;
      const known = this.members.get(part);
      if (known === undefined) this.members.set(part, joined);
      else joined.merge(known);
    };
    for (const term of terms) eachSubterm(term, add);
    return joined;
  }

  of(cell: Cell): IndexClass | undefined {
    return this.members.get(cell)?.root;
  }
}

/** Merges the groups that have a member in common. */
export function mergeGroups<Member>(groups: readonly (readonly Member[])[]): (readonly Member[])[] {
  let merged: (readonly Member[])[] = [];
  for (const group of groups) {
    const touches = (other: readonly Member[]): boolean => other.some((member) => group.includes(member));
    merged = [...merged.filter((other) => !touches(other)), group.concat(...merged.filter(touches))];
  }
  return merged;
}
