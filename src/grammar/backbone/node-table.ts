// Turns one use of a rule, whose unifications have been made, into an instance, and finds or makes the node of its mother.
import { deref, Var, type Struct, type Term } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { IndexClasses, mergeGroups, type IndexClass } from './index-classes.js';
import { BackboneNode, markNode, type NodeTerms } from './nodes.js';
import type { Restrictor } from './restrictor.js';

/** A node in a rule, with a number for each of its slots. Slots that the rule binds together have the same number. */
export interface Occurrence {
  readonly node: BackboneNode;
  readonly indices: readonly number[];
}

/** What an instance says, apart from the rule that it comes from. */
export interface Linkage {
  readonly mother: Occurrence;
  readonly daughters: readonly Occurrence[];
  /** Whether some predicates of the daughters are sure to be left out of the others' reach. */
  readonly isBroken: boolean;
  /** Whether it is proved that no predicates of the daughters are left out of the others' reach. */
  readonly isProved: boolean;
}

/** A daughter, with its terms as the rule has bound them. */
export interface Daughter {
  readonly node: Pick<BackboneNode, 'slotCount' | 'groups'>;
  readonly terms: NodeTerms;
}

/** How the daughters of one use of a rule share their indices. */
export class Sharing {
  readonly classes = new IndexClasses();
  /** For each daughter, the class of each of its slots. */
  private readonly slots: IndexClass[][] = [];
  readonly provedGroups: (readonly Term[])[];

  constructor(
    private readonly daughters: readonly Daughter[],
    unsolved: readonly Struct[] = [],
  ) {
    const { classes } = this;
    const proved: Term[][] = [];
    for (const { node, terms } of daughters) {
      const own = terms.classes.map((members, at) => classes.join(members, at < node.slotCount));
      own.length = node.slotCount;
      this.slots.push(own);
      for (const group of terms.provedGroups) proved.push(group.map(deref).filter((term) => term instanceof Var));
    }
    for (const { name, args } of unsolved) {
      if (name === 'unknown') classes.join(args, false);
      else for (const variable of variablesOf(args[0])) classes.join([variable], false);
    }
    this.provedGroups = mergeGroups(proved);
  }

  /** The groups of all the daughters' predicates, counting every link that may exist. */
  groups(): (readonly IndexClass[])[] {
    const groups: IndexClass[][] = [];
    this.daughters.forEach(({ node }, at) => {
      for (const group of node.groups) groups.push(group.map((slot) => this.slots[at][slot].root));
    });
    return mergeGroups(groups);
  }

  /** The indices of a mother that has these slots, and then those of each daughter. */
  indices(motherSlots: readonly IndexClass[]): number[][] {
    const known: IndexClass[] = [];
    const numberOf = ({ root }: IndexClass): number =>
      known.includes(root) ? known.indexOf(root) : known.push(root) - 1;
    return [motherSlots, ...this.slots].map((slots) => slots.map(numberOf));
  }
}

/** The groups that can still be reached. If none can, one stays, to say that the phrase has predicates. */
function withinReach(groups: readonly number[][]): readonly number[][] {
  if (groups.length < 2) return groups;
  const reachable = groups.filter((group) => group.length > 0);
  return reachable.length > 0 ? reachable.sort((a, b) => a[0] - b[0]) : groups.slice(0, 1);
}

function positionsIn(all: readonly unknown[], group: readonly unknown[]): number[] {
  const positions: number[] = [];
  for (let at = 0; at < all.length; at++) if (group.includes(all[at])) positions.push(at);
  return positions;
}

export class NodeTable {
  readonly nodes: BackboneNode[] = [];
  private readonly known = new VariantMap<BackboneNode>();

  /** @param keepsLoneMembers whether to note of a single variable that it may stand for a value that was lost */
  constructor(
    private readonly restrictor: Restrictor,
    private readonly keepsLoneMembers: boolean,
  ) {}

  addMark(sign: Term): BackboneNode {
    const node = markNode(this.nodes.length, sign);
    this.nodes.push(node);
    return node;
  }

  /** The node for a mother over these daughters, the numbers of all their slots, and what becomes of their groups. */
  place(
    mother: Term,
    isMark: boolean,
    daughters: readonly Daughter[],
    unsolved: readonly Struct[],
  ): Omit<Linkage, 'mother' | 'daughters'> & { node: BackboneNode; indices: number[][] } {
    const sharing = new Sharing(
      daughters,
      this.keepsLoneMembers ? unsolved : unsolved.filter(({ name }) => name === 'unknown'),
    );
    const { sign, members, images } = this.restrictor.restrict(mother, sharing.classes);
    const slots: IndexClass[] = [];
    const classes: Var[][] = [];
    const variables: Var[] = [];
    members.forEach((own, indexClass) => {
      if (!indexClass.isCarried) return;
      slots.push(indexClass);
      classes.push(own);
      variables.push(...own);
    });
    const merged = sharing.groups().map((group) => positionsIn(slots, group));
    const groups = withinReach(merged);
    const allProved = sharing.provedGroups.map((group) =>
      positionsIn(
        variables,
        group.map((variable) => images.get(variable)),
      ),
    );
    const proved = withinReach(allProved);
    members.forEach((own, { isCarried }) => {
      if (isCarried || (own.length === 1 && !this.keepsLoneMembers)) return;
      classes.push(own);
      variables.push(...own);
    });

    const layout = `${slots.length} ${classes.map(({ length }) => length).join()} ${groups.length} ${groups.join(';')} ${proved.length} ${proved.join(';')}`;
    const node = this.known.intern([layout, sign, ...variables], () => {
      const provedGroups = proved.map((group) => group.map((at) => variables[at]));
      const made = new BackboneNode(this.nodes.length, { sign, classes, provedGroups }, slots.length, groups, isMark);
      this.nodes.push(made);
      return made;
    });
    return {
      node,
      indices: sharing.indices(slots),
      isBroken: groups.length < merged.length,
      isProved: proved.length === allProved.length,
    };
  }
}
