// A *node* stands for all the phrases that have one restricted sign, and that hold their indices in the same places.
//
// - Its *classes* are its index classes (see index-classes.ts). A class that some entry below may have in a predicate
//   is a *slot*. The domains say which slots can be bound to which.
// - The predicates below it fall into *groups*, each of which is connected by shared variables. A group is known by the
//   slots through which other predicates can still be connected to it. One with no slots is out of reach.
import { copyTerm } from '../../../lang/terms/copy.js';
import { categoryName, isSign, type Path } from '../../../lang/terms/signs.js';
import { Bundle, deref, list, listItems, Struct, type Term } from '../../../lang/terms/terms.js';

/** The part of a node that unification binds. */
export interface NodeTerms {
  readonly sign: Term;
  /** The members of each class. The slots come first. */
  readonly classes: readonly (readonly Term[])[];
  /** The groups as they are proved to be, counting no link that only may exist. Each is given by variables of the sign. */
  readonly provedGroups: readonly (readonly Term[])[];
}

export function packTerms({ sign, classes, provedGroups }: NodeTerms): Term {
  return new Struct('node', [sign, ...[classes, provedGroups].map((sets) => list(sets.map((set) => list(set))))]);
}

export function unpackTerms(packed: Term): NodeTerms {
  const [sign, ...rest] = (packed as Struct).args;
  const [classes, provedGroups] = rest.map((sets) => (listItems(sets) ?? []).map((set) => listItems(set) ?? []));
  return { sign, classes, provedGroups };
}

export class BackboneNode {
  /** The name of its category, if that is known. */
  readonly name: string | undefined;
  private readonly copies: NodeTerms[] = [];
  private knownPaths: Path[][] | undefined;

  /**
   * @param groups the slots of each group, counting every link that may exist
   * @param isMark it stands for no category, but for a word written in a rule, a step of a rule, or a whole sentence
   */
  constructor(
    readonly id: number,
    readonly terms: NodeTerms,
    readonly slotCount: number,
    readonly groups: readonly (readonly number[])[],
    readonly isMark: boolean,
  ) {
    this.name = categoryName(terms.sign);
  }

  get sign(): Term {
    return this.terms.sign;
  }

  /** For each slot, where it stands in a sign. */
  get paths(): readonly (readonly Path[])[] {
    this.knownPaths ??= this.terms.classes.slice(0, this.slotCount).map((members) => pathsTo(members, this.sign));
    return this.knownPaths;
  }

  /** Terms to bind in place of the node's own. Each daughter of a rule has its own, since two daughters may be the same node. */
  termsAs(daughter: number): NodeTerms {
    return (this.copies[daughter] ??= unpackTerms(copyTerm(packTerms(this.terms))));
  }
}

/** A node that stands for no category. */
export function markNode(id: number, sign: Term, index?: Term): BackboneNode {
  const terms = { sign, classes: index === undefined ? [] : [[index]], provedGroups: [] };
  return new BackboneNode(id, terms, terms.classes.length, [], true);
}

/** Each path at which a small term has one of the variables. */
export function pathsTo(variables: readonly Term[], whole: Term): Path[] {
  const paths: Path[] = [];
  const path: (string | number)[] = [];
  const visit = (part: Term, step?: string | number): void => {
    if (typeof part !== 'object') return;
    const term = deref(part);
    if (step !== undefined) path.push(step);
    if (variables.includes(term)) paths.push(path.slice());
    else if (term instanceof Bundle) term.values.forEach((value, slot) => visit(value, term.layout.names[slot]));
    else if (term instanceof Struct)
      term.args.forEach((argument, at) => visit(argument, isSign(term) ? undefined : at + 1));
    if (step !== undefined) path.pop();
  };
  visit(whole);
  return paths;
}
