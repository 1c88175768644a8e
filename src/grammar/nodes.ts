import { Bundle, deref, Float, Struct, Var, type Term } from '../../lang/syntax/terms.js';
import { Filing } from './filing.js';
import { mergeGroups, type IndexClass, type IndexClasses } from './index-classes.js';
import type { Restrictor } from './restrictor.js';
import { categoryName, places, type Path } from './signs.js';

/** Variables of a node's sign that may share an index. */
export interface NodeClass {
  readonly members: readonly Var[];
  readonly carried: boolean;
  readonly vague: boolean;
}

/** A restricted sign that some word or phrase of the grammar has. Every edge is an instance of one. */
export interface SignNode {
  readonly id: number;
  readonly sign: Term;
  readonly classes: readonly NodeClass[];
  /** The classes that are carried, by their places in `classes`. The domains speak of these, counting from 1. */
  readonly slots: readonly number[];
  /** For each slot, where it stands in the sign. */
  readonly paths: readonly (readonly Path[])[];
  /** For each connected set of predicates below the sign, the classes through which it can still be reached. */
  readonly groups: readonly (readonly number[])[];
}

/** Does the sign have all that the node's sign says? Variables are not compared, which can only let more through. */
export function fits(pattern: Term, part: Term): boolean {
  if (pattern instanceof Var) return true;
  const term = deref(part);
  if (pattern instanceof Bundle) {
    if (!(term instanceof Bundle)) return false;
    for (let slot = 0; slot < pattern.values.length; slot++) {
      const value = pattern.values[slot];
      if (value instanceof Var) continue;
      const place = term.layout.slot(pattern.layout.names[slot]);
      if (place < 0 || !fits(value, term.values[place])) return false;
    }
    return true;
  }
  if (pattern instanceof Struct) {
    if (!(term instanceof Struct) || term.name !== pattern.name || term.args.length !== pattern.args.length) return false;
    for (let i = 0; i < term.args.length; i++) if (!fits(pattern.args[i], term.args[i])) return false;
    return true;
  }
  return pattern instanceof Float ? term instanceof Float && term.value === pattern.value : pattern === term;
}

export class NodeTable {
  readonly all: SignNode[] = [];
  /** The nodes that can be daughters, by category name. */
  readonly categories = new Filing<string, SignNode>();
  private readonly byKey = new Map<string, SignNode>();

  constructor(private readonly restrictor: Restrictor) {}

  /** A node that stands for no category: a word written in a rule, or one of the sentence's two ends. */
  addMark(sign: Term, index?: Var): SignNode {
    const classes = index ? [{ members: [index], carried: true, vague: false }] : [];
    return this.add(sign, classes, []);
  }

  /** The node for a sign, the class that each of its slots stands for, and whether one of several groups is left out of reach. */
  intern(sign: Term, classes: IndexClasses, groups: readonly (readonly IndexClass[])[]): { node: SignNode; slots: IndexClass[]; strands: boolean } {
    const restricted = this.restrictor.restrict(sign, classes);
    const shown = [...restricted.members.keys()];
    const merged = mergeGroups(groups).map((group) => shown.flatMap((each, place) => (group.some(({ root }) => root === each) ? [place] : [])));
    const reachable = merged.filter((group) => group.length > 0);
    const shownGroups = reachable.length > 0 ? reachable : merged.slice(0, 1);
    const key = [restricted.key, shown.map(({ carried, vague }) => Number(carried) + 2 * Number(vague)).join(''), ...shownGroups.map(String).sort()].join(';');
    let node = this.byKey.get(key);
    if (node === undefined) {
      node = this.add(restricted.sign, [...restricted.members].map(([{ carried, vague }, members]) => ({ members, carried, vague })), shownGroups);
      this.byKey.set(key, node);
      this.categories.add(categoryName(node.sign), node);
    }
    return { node, slots: node.slots.map((place) => shown[place]), strands: shownGroups.length < merged.length };
  }

  private add(sign: Term, classes: NodeClass[], groups: number[][]): SignNode {
    const slots = classes.flatMap(({ carried }, place) => (carried ? [place] : []));
    const everywhere = [...places(sign)];
    const paths = slots.map((place) => everywhere.filter(([term]) => classes[place].members.includes(term as Var)).map(([, path]) => path));
    const node = { id: this.all.length, sign, classes, slots, paths, groups };
    this.all.push(node);
    return node;
  }
}
