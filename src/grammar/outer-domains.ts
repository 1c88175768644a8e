import type { Term } from '../../lang/syntax/terms.js';
import { Backbone, type BackboneNode } from './backbone.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import { fits } from './nodes.js';
import { categoryName, type Path } from './signs.js';
import { Tables } from './tables.js';

/** One index of a node, with its outer domain. */
export interface OuterSlot {
  readonly node: BackboneNode;
  readonly paths: readonly Path[];
  /** Its number among all slots. */
  readonly id: number;
  /** The ids of the lexical slots that can be bound to it from outside. */
  readonly partners: Set<number>;
  /** Whether it can be the sentence's distinguished index. */
  reachesRoot: boolean;
}

/** The outer domains in the form that validation reads. */
export class OuterDomains {
  readonly backbone: Backbone;
  private readonly slots: OuterSlot[][];

  constructor(grammar: LoadedGrammar) {
    const backbone = (this.backbone = grammar.part(Backbone));
    let count = 0;
    this.slots = backbone.nodes.map((node) => node.paths.map((paths) => ({ node, paths, id: count++, partners: new Set<number>(), reachesRoot: false })));
    for (const [left, right, bindings] of grammar.part(Tables).get('outer_domains', 'lexical')) {
      for (const [from, to] of bindings) {
        const slot = this.slots[left][from - 1];
        if (right === backbone.end.id) slot.reachesRoot = true;
        else slot.partners.add(this.slots[right][to - 1].id);
      }
    }
  }

  slotsOf(node: BackboneNode): readonly OuterSlot[] {
    return this.slots[node.id];
  }

  /** The slots of each node that the sign is an instance of. Undefined if there is none: no sentence has such a phrase. */
  slotsOfSign(sign: Term): readonly OuterSlot[] | undefined {
    let found: readonly OuterSlot[] | undefined;
    for (const node of this.backbone.usable.matching(categoryName(sign))) {
      if (fits(node.sign, sign)) found = found === undefined ? this.slots[node.id] : found.concat(this.slots[node.id]);
    }
    return found;
  }
}
