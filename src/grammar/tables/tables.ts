import { list } from '../../../lang/terms/terms.js';
import { variantKey } from '../../../lang/terms/variants.js';
import { cacheOf, compileRecord } from '../backbone/backbone-record.js';
import { compileBackbone, type Backbone } from '../backbone/backbone.js';
import type { Codec } from '../cache/table-cache.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { isHidden } from '../rules/rules.js';
import { firstAndFollowEquations, inContext, innerEquations, outerEquations, SlotNumbers } from './equations.js';
import type { BitSet, SetEquations } from './least-sets.js';

/** The tables of triples. For each slot, each has the set of slots that it is bound to. */
export type DomainTable = 'inner_equations' | 'outer_equations' | 'inner_domains' | 'outer_domains';

/** Many sets of a table are equal, so each is written once, and the table says which it has where. */
const CODEC: Codec<readonly BitSet[], { distinct: string[]; places: number[] }> = {
  encode(sets) {
    const known = new Map<string, number>();
    const places = sets.map((set) => {
      const digits = set.toString(16);
      if (!known.has(digits)) known.set(digits, known.size);
      return known.get(digits) as number;
    });
    return { distinct: [...known.keys()], places };
  },
  decode({ distinct, places }) {
    const sets = distinct.map((digits) => BigInt(`0x${digits}`));
    return places.map((place) => sets[place]);
  },
};

/** The solutions of a grammar's equations. Each is computed when it is first asked for, unless the cache has it. */
export class Tables {
  readonly backbone: Backbone;
  readonly slots: SlotNumbers;
  readonly lexicalSlots: SlotNumbers;
  /** What the tables depend on besides the cache's fingerprint. */
  private readonly context: string;

  constructor(private readonly grammar: LoadedGrammar) {
    const backbone = (this.backbone = compileBackbone(grammar));
    this.slots = new SlotNumbers(backbone.nodes);
    this.lexicalSlots = new SlotNumbers(backbone.nodes.filter((node) => backbone.lexical.has(node)));
    const starts = grammar.starts.map(({ sign, index }) =>
      variantKey(list(index === undefined ? [sign] : [sign, index])),
    );
    this.context = [compileRecord(grammar).numbering, ...starts].join('\n');
  }

  /** The outer equations come transposed: for each slot of a mother, the slots of its daughters. */
  compileDomains(name: DomainTable): readonly BitSet[] {
    const { backbone, slots } = this;
    return this.solve(name, 'compiling the domains', slots.slots.length, () => {
      if (name === 'outer_domains') return outerEquations(backbone, slots, slots);
      if (name === 'inner_domains') return innerEquations(backbone.instances, slots);
      return innerEquations(
        name === 'inner_equations' ? backbone.instances : inContext(backbone),
        slots,
        ({ isMark, sign }) => isMark || isHidden(sign),
      );
    });
  }

  /** The outer domains with only lexical signs on the right, which are all that a chart asks about. */
  compileLexicalOuterDomains(): readonly BitSet[] {
    const { backbone, slots, lexicalSlots } = this;
    return this.solve('lexical_outer_domains', 'compiling the domains', slots.slots.length, () =>
      outerEquations(backbone, slots, lexicalSlots),
    );
  }

  /** For each node, a set of the backbone's `spoken` nodes. */
  compileFirstAndFollow(): { first: readonly BitSet[]; follow: readonly BitSet[] } {
    const count = this.backbone.nodes.length;
    const sets = this.solve('first_and_follow', 'compiling FIRST and FOLLOW', 2 * count, () =>
      firstAndFollowEquations(this.backbone),
    );
    return { first: sets.slice(0, count), follow: sets.slice(count) };
  }

  /** The first `count` sets of the solution. */
  private solve(name: string, stage: string, count: number, equations: () => SetEquations): readonly BitSet[] {
    const { grammar } = this;
    return cacheOf(grammar).cache.remember(`${name}\n${this.context}`, CODEC, () =>
      grammar.monitor.during(stage, () => equations().solve(grammar).slice(0, count)),
    );
  }
}

export const compileTables = oncePerRules((grammar: LoadedGrammar) => new Tables(grammar));
