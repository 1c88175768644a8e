import { categoryName } from '../../../lang/terms/signs.js';
import type { Term } from '../../../lang/terms/terms.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { isRecorded, sizeOf } from '../backbone/backbone-record.js';
import type { Backbone, BackboneNode } from '../backbone/backbone.js';
import type { Entry } from '../lexicon/lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { membersOf, type BitSet } from './least-sets.js';
import { compileOrOmit, omit } from './omissions.js';
import { compileTables, type Tables } from './tables.js';

/** A set of kinds of word, with 32 to a number. The parser tests it for each edge, which a `BitSet` would make too slow. */
export type WordSet = Int32Array;

/** Whether the set has one of these kinds of word. */
export function hasAny(set: WordSet, kinds: readonly number[]): boolean {
  for (let i = 0; i < kinds.length; i++) if ((set[kinds[i] >> 5] & (1 << kinds[i])) !== 0) return true;
  return false;
}

/** FIRST and FOLLOW in the form that the parser reads. A kind of word is a lexical node, by its number among those with words. */
export class Lookahead {
  private readonly backbone: Backbone;
  private readonly kinds: Map<BackboneNode | undefined, number>;
  /** For each node, what can stand where a phrase of it begins. */
  private readonly firsts: readonly BitSet[];
  private readonly follows: readonly BitSet[];
  private readonly wordSets = new Map<string, WordSet>();
  private readonly byName = new Map<string, WordSet>();

  constructor(tables: Tables) {
    const backbone = (this.backbone = tables.backbone);
    const { first, follow } = tables.compileFirstAndFollow();
    const nullable = backbone.nullable();
    this.kinds = new Map([...backbone.spoken].map((node, kind) => [node, kind]));
    this.firsts = first.map((set, id) => (nullable[id] === 1 ? set | follow[id] : set));
    this.follows = follow;
  }

  get end(): number[] {
    return [this.kinds.get(this.backbone.end) as number];
  }

  /** What stands at a place where these entries begin, and where a word with one of these spellings is. */
  standing(entries: readonly Entry[], spellings: readonly string[]): number[] {
    const { backbone } = this;
    const nodes = [
      ...entries.map((entry) => backbone.nodeOf(entry)),
      ...[...spellings, undefined].map((word) => backbone.ruleWords.get(word)),
    ];
    return [...new Set(nodes)].flatMap((node) => this.kinds.get(node) ?? []);
  }

  /** What can stand where a phrase of this category begins. */
  first(category: Term): WordSet {
    const find = (): WordSet => this.union(category, this.firsts, (node) => canUnifyFinite(category, node.sign));
    if (typeof category !== 'string') return find();
    if (!this.byName.has(category)) this.byName.set(category, find());
    return this.byName.get(category) as WordSet;
  }

  /** What can stand after a phrase with this sign. */
  follow(sign: Term): WordSet {
    return this.union(sign, this.follows, this.backbone.testFor(sign));
  }

  private union(category: Term, sets: readonly BitSet[], fits: (node: BackboneNode) => boolean): WordSet {
    let union = 0n;
    for (const node of this.backbone.usable.matching(categoryName(category))) {
      const larger = union | sets[node.id];
      if (larger !== union && fits(node)) union = larger;
    }
    const key = union.toString(32);
    let set = this.wordSets.get(key);
    if (set === undefined) {
      this.wordSets.set(key, (set = new Int32Array((this.kinds.size + 31) >> 5)));
      for (const kind of membersOf(union)) set[kind >> 5] |= 1 << kind;
    }
    return set;
  }
}

/** Below this many rules and lexical classes, the tables cost too little to be worth putting off. */
const SMALL_GRAMMAR = 60;
/** For each rule or lexical class, compiling takes about as long as the parser takes for this many edges. */
const EDGES_PER_RULE = 20;
/** The tables have a bit for each pair of a node and a kind of word. */
const MOST_BITS = 2 ** 29;

/**
 * Decides when the parser gets its lookahead. Unless that is cheap or cached, the parser does without until it has made
 * edges for about as long as compiling would take. So one short sentence never waits for the tables of a large grammar.
 */
export class LookaheadSupply {
  lookahead: Lookahead | undefined;
  private edgesLeft: number;

  constructor(private readonly grammar: LoadedGrammar) {
    const size = sizeOf(grammar);
    this.edgesLeft = size * EDGES_PER_RULE;
    if (size < SMALL_GRAMMAR || isRecorded(grammar)) this.compile();
    else omit(grammar, 'FIRST and FOLLOW', 'so far, parsing has cost less than compiling them would');
  }

  /** Counts edges that were made without lookahead. */
  charge(edges: number): void {
    if ((this.edgesLeft -= edges) < 0) this.compile();
  }

  private compile(): void {
    const { grammar } = this;
    this.lookahead = grammar.monitor.preparing(() =>
      compileOrOmit(grammar, 'FIRST and FOLLOW', () => {
        const tables = compileTables(grammar);
        const { nodes, spoken } = tables.backbone;
        return nodes.length * spoken.size <= MOST_BITS
          ? new Lookahead(tables)
          : omit(grammar, 'FIRST and FOLLOW', 'the grammar has too many categories and kinds of word');
      }),
    );
    this.edgesLeft = Infinity;
  }
}

export const lookaheadSupplyOf = oncePerRules((grammar: LoadedGrammar) => new LookaheadSupply(grammar));
