// Turns one use of a rule, whose unifications have been made, into an instance, and finds or makes the node of its mother.
import { deref, Var, type Struct, type Term } from '../../../lang/terms/terms.js';
import { cellsOf } from '../../../lang/terms/traverse.js';
import { variantKey } from '../../../lang/terms/variants.js';
import { IndexClasses, mergeGroups, type IndexClass } from './index-classes.js';
import { BackboneNode, markNode, packTerms, type NodeTerms } from './nodes.js';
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
  private readonly slots: IndexClass[][];
  readonly provedGroups: (readonly Term[])[];

  constructor(
    private readonly daughters: readonly Daughter[],
    unsolved: readonly Struct[] = [],
  ) {
    const { classes } = this;
    this.slots = daughters.map(({ node, terms }) =>
      terms.classes.map((members, at) => classes.join(members, at < node.slotCount)).slice(0, node.slotCount),
    );
    for (const { name, args } of unsolved) {
      if (name === 'unknown') classes.join(args, false);
      else for (const cell of cellsOf(args[0])) if (cell instanceof Var) classes.join([cell], false);
    }
    this.provedGroups = mergeGroups(
      daughters.flatMap(({ terms }) =>
        terms.provedGroups.map((group) => group.map(deref).filter((term) => term instanceof Var)),
      ),
    );
  }

  /** The daughters' groups, before they are merged. */
  groups(): IndexClass[][] {
    return this.daughters.flatMap(({ node }, at) =>
      node.groups.map((group) => group.map((slot) => this.slots[at][slot].root)),
    );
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
function withinReach(groups: readonly number[][]): number[][] {
  const reachable = groups.filter((group) => group.length > 0);
  return reachable.length > 0 ? reachable.sort((a, b) => a[0] - b[0]) : groups.slice(0, 1);
}

function positionsIn<Member>(all: readonly Member[], group: readonly unknown[]): number[] {
  return all.flatMap((member, at) => (group.includes(member) ? [at] : []));
}

export class NodeTable {
  readonly nodes: BackboneNode[] = [];
  private readonly byKey = new Map<string, BackboneNode>();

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
    const shown = [...members.keys()];
    const slots = shown.filter(({ isCarried }) => isCarried);
    const membersOf = (indexClass: IndexClass): Var[] => members.get(indexClass) as Var[];
    const others = shown.filter((each) => !each.isCarried && (this.keepsLoneMembers || membersOf(each).length > 1));
    const classes = [...slots, ...others].map(membersOf);

    const merged = mergeGroups(sharing.groups()).map((group) => positionsIn(slots, group));
    const groups = withinReach(merged);
    const variables = slots.flatMap(membersOf);
    const proved = sharing.provedGroups.map((group) =>
      positionsIn(
        variables,
        group.map((variable) => images.get(variable)),
      ),
    );
    const provedGroups = withinReach(proved).map((group) => group.map((at) => variables[at]));

    const terms = { sign, classes, provedGroups };
    const key = `${slots.length} ${groups.map((group) => `[${group.join()}]`).join('')} ${variantKey(packTerms(terms))}`;
    let node = this.byKey.get(key);
    if (node === undefined) {
      this.byKey.set(key, (node = new BackboneNode(this.nodes.length, terms, slots.length, groups, isMark)));
      this.nodes.push(node);
    }
    return {
      node,
      indices: sharing.indices(slots),
      isBroken: groups.length < merged.length,
      isProved: provedGroups.length === proved.length,
    };
  }
}
