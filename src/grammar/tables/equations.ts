// The equations of sections 5 and 6 of Trujillo (1997), and those of FIRST and FOLLOW, read from the backbone's instances.
// lang/library/method/paper.pl has the domains' equations as the paper writes them, and a test holds these to those.
import type { Backbone, BackboneNode, Instance, Occurrence } from '../backbone/backbone.js';
import { SetEquations } from './least-sets.js';

/** Numbers the slots of some nodes in a row. */
export class SlotNumbers {
  /** For each number, its node and its slot there. */
  readonly slots: { node: BackboneNode; slot: number }[] = [];
  private readonly firsts: number[] = [];

  constructor(nodes: Iterable<BackboneNode>) {
    for (const node of nodes) {
      this.firsts[node.id] = this.slots.length;
      for (let slot = 0; slot < node.slotCount; slot++) this.slots.push({ node, slot });
    }
  }

  of(node: BackboneNode, slot: number): number {
    return this.firsts[node.id] + slot;
  }
}

/** Visits the pairs of slots at which two nodes of a rule share an index. */
function eachSharedIndex(
  numbers: SlotNumbers,
  left: Occurrence,
  right: Occurrence,
  visit: (left: number, right: number) => void,
): void {
  for (let i = 0; i < left.indices.length; i++) {
    for (let j = 0; j < right.indices.length; j++)
      if (left.indices[i] === right.indices[j]) visit(numbers.of(left.node, i), numbers.of(right.node, j));
  }
}

/**
 * What surrounds a phrase may tie two of its indices together, and so bind one daughter to another by a detour.
 * These are the instances with each such pair of their mother's indices made one.
 */
export function inContext({ instances, nodes }: Backbone): readonly Instance[] {
  // For each node and slot, the first slot to which it is tied.
  const ties = nodes.map(({ slotCount }) => Array.from({ length: slotCount }, (_, slot) => slot));
  const withTies = (instance: Instance): Instance => {
    let { mother, daughters } = instance;
    ties[mother.node.id].forEach((first, slot) => {
      const [kept, gone] = [mother.indices[first], mother.indices[slot]];
      if (kept === gone) return;
      [mother, ...daughters] = [mother, ...daughters].map(({ node, indices }) => ({
        node,
        indices: indices.map((index) => (index === gone ? kept : index)),
      }));
    });
    return mother === instance.mother ? instance : { ...instance, mother, daughters };
  };
  const tied = instances.slice();
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    // Mothers mostly come after their daughters, and ties pass downwards.
    for (let at = tied.length - 1; at >= 0; at--) {
      for (const { node, indices } of (tied[at] = withTies(tied[at])).daughters) {
        for (let slot = 1; slot < indices.length; slot++) {
          const own = ties[node.id];
          const [a, b] = [own[indices.indexOf(indices[slot])], own[slot]];
          if (a === b) continue;
          ties[node.id] = own.map((first) => (first === Math.max(a, b) ? Math.min(a, b) : first));
          hasChanged = true;
        }
      }
    }
  }
  return tied;
}

/**
 * With n slots, set s is the domain of slot s, and set n + s has slot s itself with its inner domain.
 * @param members the slots that the domains are to list, and their numbers there
 * @param isOpened whether to look inside a node
 */
function withinEquations(
  instances: readonly Instance[],
  all: SlotNumbers,
  members: SlotNumbers,
  isOpened: (node: BackboneNode) => boolean,
): SetEquations {
  const count = all.slots.length;
  const equations = new SetEquations(2 * count);
  members.slots.forEach(({ node, slot }, member) => equations.has(count + all.of(node, slot), member));
  for (const { mother, daughters } of instances) {
    for (const daughter of isOpened(mother.node) ? daughters : [])
      eachSharedIndex(all, mother, daughter, (above, below) => equations.includes(count + above, count + below));
  }
  return equations;
}

/** The inner domain of a mother has its daughters, and their inner domains. */
export function innerEquations(
  instances: readonly Instance[],
  all: SlotNumbers,
  isOpened: (node: BackboneNode) => boolean = () => true,
): SetEquations {
  const equations = withinEquations(instances, all, all, isOpened);
  for (const { mother, daughters } of instances) {
    for (const daughter of daughters)
      eachSharedIndex(all, mother, daughter, (above, below) => equations.includes(above, all.slots.length + below));
  }
  return equations;
}

/** The outer domain of a daughter has its sisters, their inner domains, and the outer domain of its mother. */
export function outerEquations(backbone: Backbone, all: SlotNumbers, members: SlotNumbers): SetEquations {
  const equations = withinEquations(backbone.instances, all, members, () => true);
  for (const { mother, daughters } of inContext(backbone)) {
    daughters.forEach((daughter, at) => {
      if (daughter.indices.length === 0) return;
      eachSharedIndex(all, daughter, mother, (below, above) => equations.includes(below, above));
      for (const sister of daughters.toSpliced(at, 1))
        eachSharedIndex(all, daughter, sister, (own, other) => equations.includes(own, all.slots.length + other));
    });
  }
  return equations;
}

/** With n nodes, set i is FIRST of node i, and set n + i is its FOLLOW. Their members are the nodes of `spoken`, by their place in it. */
export function firstAndFollowEquations(backbone: Backbone): SetEquations {
  const count = backbone.nodes.length;
  const nullable = backbone.nullable();
  const equations = new SetEquations(2 * count);
  [...backbone.spoken].forEach(({ id }, member) => equations.has(id, member));
  for (const { mother, daughters } of backbone.instances) {
    /** Lets a set include FIRST of the daughters from this one on. True if they can all be empty. */
    const includeFirst = (set: number, from: number): boolean => {
      for (let at = from; at < daughters.length; at++) {
        equations.includes(set, daughters[at].node.id);
        if (nullable[daughters[at].node.id] === 0) return false;
      }
      return true;
    };
    includeFirst(mother.node.id, 0);
    daughters.forEach(({ node }, at) => {
      if (includeFirst(count + node.id, at + 1)) equations.includes(count + node.id, count + mother.node.id);
    });
  }
  return equations;
}
