import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import { deref, isStruct, struct, type Term } from '../../../lang/terms/terms.js';
import { addTo } from '../multimap.js';

/** A set of leaves, with one bit for each. A leaf is a type without subtypes. */
export type Leaves = bigint;

export const NO_LEAVES: Leaves = 0n;

export function isSubset(part: Leaves, whole: Leaves): boolean {
  return (part & whole) === part;
}

export interface TypeDeclaration {
  readonly name: string;
  readonly subtypes: readonly string[];
  readonly location: Location;
}

/** The declared types. Each stands for the set of its leaves, so what two types have in common is an intersection. */
export class TypeHierarchy {
  private readonly sets = new Map<string, Leaves>();
  private readonly subtypes = new Map<string, string[]>();
  private readonly parents = new Map<string, string[]>();
  private readonly locations = new Map<string, Location>();
  /** Of several types with the same leaves, the lowest. */
  private readonly nameOfSet = new Map<Leaves, string>();
  private leafCount = 0n;

  constructor(declarations: readonly TypeDeclaration[]) {
    for (const { name, subtypes, location } of declarations) {
      if (!this.subtypes.has(name)) this.locations.set(name, location);
      for (const subtype of subtypes) {
        if (!this.locations.has(subtype)) this.locations.set(subtype, location);
        if (this.parentsOf(subtype).includes(name)) continue;
        addTo(this.subtypes, name, subtype);
        addTo(this.parents, subtype, name);
      }
    }
    for (const name of this.locations.keys()) this.computeLeaves(name);
  }

  get names(): string[] {
    return [...this.locations.keys()];
  }

  leavesOf(name: string): Leaves | undefined {
    return this.sets.get(name);
  }

  subtypesOf(name: string): readonly string[] {
    return this.subtypes.get(name) ?? [];
  }

  parentsOf(name: string): readonly string[] {
    return this.parents.get(name) ?? [];
  }

  locationOf(name: string): Location | undefined {
    return this.locations.get(name);
  }

  /** The name of the set's only leaf, if it has just one. */
  soleLeaf(leaves: Leaves): string | undefined {
    return (leaves & (leaves - 1n)) === NO_LEAVES ? this.nameOfSet.get(leaves) : undefined;
  }

  /** The set that a type, `(A;B)`, `(A,B)` or `\+ A` stands for, or undefined for any other term. */
  interpret(expression: Term): Leaves | undefined {
    const term = deref(expression);
    if (typeof term === 'string') return this.sets.get(term);
    if (isStruct(term, '\\+', 1)) {
      const negated = this.interpret(term.args[0]);
      return negated === undefined ? undefined : ((1n << this.leafCount) - 1n) & ~negated;
    }
    if (!isStruct(term, ';', 2) && !isStruct(term, ',', 2)) return undefined;
    const [left, right] = term.args.map((operand) => this.interpret(operand));
    return left === undefined || right === undefined ? undefined : term.name === ';' ? left | right : left & right;
  }

  /** Types that together make up a set: one if one fits, and otherwise the largest first. */
  cover(leaves: Leaves): string[] {
    const exact = this.nameOfSet.get(leaves);
    if (exact !== undefined) return [exact];
    const chosen = new Set<string>();
    let missing = leaves;
    // Sets were filed from the leaves upwards, so in reverse a type comes before its subtypes.
    for (const [set, name] of [...this.nameOfSet].reverse()) {
      if (!isSubset(set, leaves) || (set & missing) === NO_LEAVES) continue;
      chosen.add(name);
      missing &= ~set;
    }
    return this.names.filter((name) => chosen.has(name));
  }

  /** A set as a grammar writer would write it. */
  expression(leaves: Leaves): Term {
    const names: Term[] = this.cover(leaves);
    return names.reduceRight((rest, name) => struct(';', name, rest));
  }

  /** Depth first, with a stack of its own, since a chain of types may be long. */
  private computeLeaves(top: string): void {
    const path = [{ name: top, next: 0 }];
    const entered = new Set([top]);
    while (path.length > 0 && !this.sets.has(top)) {
      const step = path[path.length - 1];
      const subtypes = this.subtypesOf(step.name);
      if (step.next < subtypes.length) {
        const name = subtypes[step.next++];
        if (this.sets.has(name)) continue;
        if (entered.has(name))
          throw this.cycle(
            path.map((each) => each.name),
            name,
          );
        entered.add(name);
        path.push({ name, next: 0 });
        continue;
      }
      let leaves = subtypes.length === 0 ? 1n << this.leafCount++ : NO_LEAVES;
      for (const name of subtypes) leaves |= this.sets.get(name) as Leaves;
      this.sets.set(step.name, leaves);
      if (!this.nameOfSet.has(leaves)) this.nameOfSet.set(leaves, step.name);
      path.pop();
    }
  }

  private cycle(path: string[], name: string): GrmError {
    const chain = [...path.slice(path.indexOf(name)), name].join(', ');
    return new GrmError(`the type ${name} is its own subtype: ${chain}`, this.locations.get(path[path.length - 1]));
  }
}
