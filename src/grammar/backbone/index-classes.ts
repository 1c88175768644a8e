// An *index class* is a set of variables that may hold the same index. Mostly it is one variable. It has several where an
// unknown goal, or a part of a sign that was cut off, hides which of them are bound to which.
import { Bundle, deref, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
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
    const only = terms.length === 1 ? deref(terms[0]) : undefined;
    const own = only instanceof Var ? this.of(only) : undefined;
    if (own !== undefined) {
      own.isCarried ||= isCarried;
      return own;
    }
    const joined = new IndexClass(isCarried);
    const add = (part: Term): void => {
      if (!(part instanceof Var || part instanceof Bundle)) return;
      const known = this.members.get(part);
      if (known === undefined) this.members.set(part, joined);
      else joined.merge(known);
    };
    if (only instanceof Var) add(only);
    else for (const term of terms) eachSubterm(term, add);
    return joined;
  }

  of(cell: Cell): IndexClass | undefined {
    return this.members.get(cell)?.root;
  }
}

/** Merges the groups that have a member in common. */
export function mergeGroups<Member>(groups: readonly (readonly Member[])[]): (readonly Member[])[] {
  const merged: (readonly Member[])[] = [];
  for (let group of groups) {
    for (let at = merged.length - 1; at >= 0; at--) {
      const other = merged[at];
      if (!group.some((member) => other.includes(member))) continue;
      group = group.concat(other);
      merged.splice(at, 1);
    }
    merged.push(group);
  }
  return merged;
}
