import { categoryName, type Path } from '../../../lang/terms/signs.js';
import type { Backbone, BackboneNode } from '../backbone/backbone.js';
import type { Entry } from '../lexicon/lexicon.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { membersOf, type BitSet } from './least-sets.js';
import { compileOrOmit, omit } from './omissions.js';
import { compileTables, type Tables } from './tables.js';

/** A place for an index in a sign, with its outer domain. */
export interface OuterSlot {
  readonly path: Path;
  /** For each lexical slot, by its number: 1 if it can be bound to this one from outside. */
  readonly partners: Uint8Array;
  /** Whether any can. */
  readonly isBindable: boolean;
  /** Whether it can be the sentence's distinguished index. */
  readonly reachesRoot: boolean;
}

/** A place for an index in an entry's sign, and its number among the lexical slots. */
export interface LexicalSlot {
  readonly path: Path;
  readonly number: number;
}

/** The outer domains in the form that validation reads. */
export class OuterDomains {
  readonly backbone: Backbone;
  private readonly sets: readonly BitSet[];
  private readonly outerSlots: (readonly OuterSlot[])[] = [];
  private readonly lexicalSlots: (readonly LexicalSlot[])[] = [];

  constructor(private readonly tables: Tables) {
    this.backbone = tables.backbone;
    this.sets = tables.compileLexicalOuterDomains();
  }

  get isRootAnchored(): boolean {
    return this.backbone.isRootAnchored;
  }

  /** The number of a lexical node's slot, which counts from 0. */
  private slotNumber(node: BackboneNode, slot: number): number {
    return this.tables.lexicalSlots.of(node, slot);
  }

  slotsOfEntry(entry: Entry): readonly LexicalSlot[] {
    const node = this.backbone.nodeOf(entry);
    return (this.lexicalSlots[node.id] ??= node.paths.flatMap((paths, slot) =>
      paths.map((path) => ({ path, number: this.slotNumber(node, slot) })),
    ));
  }

  slotsOfNode(node: BackboneNode): readonly OuterSlot[] {
    const root = this.slotNumber(this.backbone.end, 0);
    return (this.outerSlots[node.id] ??= node.paths.flatMap((paths, slot) => {
      const partners = new Uint8Array(this.tables.lexicalSlots.slots.length);
      const members = membersOf(this.sets[this.tables.slots.of(node, slot)]);
      for (const member of members) partners[member] = 1;
      const [isBindable, reachesRoot] = [members.length > partners[root], partners[root] === 1];
      return paths.map((path) => ({ path, partners, isBindable, reachesRoot }));
    }));
  }
}

/** The domains grow with the square of a grammar's rules and lexical categories. Past this many, no input wins that back. */
const LARGEST_GRAMMAR = 4000;

/** Undefined where the generator is to do without them. */
export const compileOuterDomains = oncePerRules((grammar: LoadedGrammar): OuterDomains | undefined => {
  const size = grammar.rules.length + new Set(grammar.lexicon.classes.all.map(({ sign }) => categoryName(sign))).size;
  return size > LARGEST_GRAMMAR
    ? omit(
        grammar,
        'the outer domains',
        `with ${size} rules and lexical categories they would cost more than they save`,
      )
    : compileOrOmit(grammar, 'the outer domains', () => new OuterDomains(compileTables(grammar)));
});
