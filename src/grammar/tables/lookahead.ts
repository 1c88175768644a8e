import type { Term } from '../../../lang/terms/terms.js';
import type { Entry } from '../lexicon/lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { Backbone, type BackboneNode, compileBackbone } from '../backbone/backbone.js';
import { fits } from '../backbone/nodes.js';
import { type TableName, tablesOf } from './tables.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** A set of lexical nodes, one bit for each. */
export type WordSet = bigint;

export const ANY_WORD: WordSet = -1n;

function bit(node: BackboneNode | undefined): WordSet {
  return node === undefined ? 0n : 1n << BigInt(node.id);
}

/** FIRST and FOLLOW in the form that the parser reads. */
export class Lookahead {
  private readonly backbone: Backbone;
  private readonly firsts: WordSet[];
  private readonly follows: WordSet[];

  constructor(grammar: LoadedGrammar) {
    const { nodes } = (this.backbone = compileBackbone(grammar));
    const read = (name: TableName): WordSet[] => {
      const sets = nodes.map(() => 0n);
      for (const [left, right] of tablesOf(grammar).get(name)) sets[left] |= bit(nodes[right]);
      return sets;
    };
    this.firsts = read('first');
    this.follows = read('follow');
  }

  get end(): WordSet {
    return bit(this.backbone.end);
  }

  /** What stands at a place where these entries begin, and where a word with these spellings is. */
  standing(entries: readonly Entry[], spellings: readonly string[]): WordSet {
    const { backbone } = this;
    const nodes = [
      ...entries.map((entry) => backbone.nodeOf(entry)),
      ...[...spellings, undefined].map((word) => backbone.ruleWords.get(word)),
    ];
    return nodes.reduce((set, node) => set | bit(node), 0n);
  }

  /** What can stand where a phrase of this category begins. */
  first(category: Term): WordSet {
    let set = 0n;
    for (const node of this.backbone.usable.matching(categoryName(category))) {
      if (canUnifyFinite(category, node.sign))
        set |= this.firsts[node.id] | (this.backbone.nullable.has(node) ? this.follows[node.id] : 0n);
    }
    return set;
  }

  /** What can stand after a phrase with this sign. */
  follow(sign: Term): WordSet {
    let set = 0n;
    for (const node of this.backbone.usable.matching(categoryName(sign)))
      if (fits(node.sign, sign)) set |= this.follows[node.id];
    return set;
  }
}

export const compileLookahead = oncePerGrammar((grammar: LoadedGrammar) => new Lookahead(grammar));
