// Hands a system of set equations to lang/library/method/least_sets.pl, which finds its fixed point on the engine.
import { deref, list, Struct, struct, Var } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../loaded-grammar.js';

/** A set of numbers, with one bit for each. */
export type BitSet = bigint;

/** Equations over unknown sets, which are numbered from 0. Each says that one set has a member, or includes another set. */
export class SetEquations {
  private readonly members: number[];
  private readonly subsets: (Set<number> | undefined)[];

  constructor(count: number) {
    this.members = new Array<number>(count).fill(-1);
    this.subsets = new Array<undefined>(count).fill(undefined);
  }

  /** Each set is given at most one member in this way. */
  has(set: number, member: number): void {
    this.members[set] = member;
  }

  includes(set: number, subset: number): void {
    if (set !== subset) (this.subsets[set] ??= new Set()).add(subset + 1);
  }

  solve({ engine }: LoadedGrammar): BitSet[] {
    if (this.members.length === 0) return [];
    const equations = this.members.map((member, set) =>
      struct('union', member < 0 ? 'none' : member, list([...(this.subsets[set] ?? [])])),
    );
    const sets = new Var();
    engine.useLibrary('least_sets');
    const query = engine.query(struct('least_sets', new Struct('equations', equations), sets), 'least_sets');
    try {
      if (!query.next()) throw new Error('least_sets/2 failed');
      return (deref(sets) as Struct).args.map((set) =>
        BigInt(deref((deref(set) as Struct).args[0]) as number | bigint),
      );
    } finally {
      query.close();
    }
  }
}

export function membersOf(set: BitSet): number[] {
  const digits = set.toString(2);
  const members: number[] = [];
  for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) members.push(digits.length - 1 - at);
  return members.reverse();
}
