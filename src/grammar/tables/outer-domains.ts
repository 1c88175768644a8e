import { Bundle, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { addTo } from '../multimap.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { categoryName, isSign, type Path } from '../../../lang/terms/signs.js';
import { Backbone, type BackboneNode, compileBackbone } from '../backbone/backbone.js';
import { fits } from '../backbone/nodes.js';
import { tablesOf } from './tables.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** A place for an index in a sign, with its outer domain. */
export interface OuterSlot {
  readonly path: Path;
  /** For each lexical slot, by its number: 1 if it can be bound to this one from outside. */
  readonly partners: Uint8Array;
  /** Whether any can. */
  isBindable: boolean;
  /** Whether it can be the sentence's distinguished index. */
  reachesRoot: boolean;
}

/** Nodes of one category that ask the same of a sign. Without a pattern they ask nothing beyond its name. */
interface Family {
  readonly pattern: Term | undefined;
  readonly slots: OuterSlot[];
}

function hasNoConstant(term: Term): boolean {
  return term instanceof Var || (term instanceof Bundle && term.values.every(hasNoConstant));
}

function asksOnlyName(sign: Term): boolean {
  return (
    sign instanceof Struct &&
    sign.args.slice(isSign(sign) && typeof sign.args[0] === 'string' ? 1 : 0).every(hasNoConstant)
  );
}

/** The outer domains in the form that validation reads. */
export class OuterDomains {
  readonly backbone: Backbone;
  /** For each node, the number of its first slot. */
  private readonly firstSlots: number[];
  private readonly byName = new Map<string | undefined, Family[]>();

  constructor(grammar: LoadedGrammar) {
    const backbone = (this.backbone = compileBackbone(grammar));
    let count = 0;
    this.firstSlots = backbone.nodes.map(({ paths }) => (count += paths.length) - paths.length);
    const slotsOf = new Map(
      backbone.usable.all.map((node) => {
        const { slots } = this.familyOf(node);
        const slotAt = (path: Path): OuterSlot =>
          slots.find((slot) => JSON.stringify(slot.path) === JSON.stringify(path)) ??
          slots[slots.push({ path, partners: new Uint8Array(count), isBindable: false, reachesRoot: false }) - 1];
        return [node.id, node.paths.map((paths) => paths.map(slotAt))];
      }),
    );
    for (const [left, right, bindings] of tablesOf(grammar).get('outer_domains', 'lexical')) {
      for (const [from, to] of bindings) {
        for (const slot of slotsOf.get(left)?.[from - 1] ?? []) {
          slot.partners[this.firstSlots[right] + to - 1] = 1;
          if (right === backbone.end.id) slot.reachesRoot = true;
          else slot.isBindable = true;
        }
      }
    }
    const nameless = this.byName.get(undefined) ?? [];
    for (const [name, families] of this.byName) if (name !== undefined) families.push(...nameless);
  }

  /** The number of a node's slot, which counts from 0. */
  slotNumber(node: BackboneNode, slot: number): number {
    return this.firstSlots[node.id] + slot;
  }

  /** The slots of each node that the sign is an instance of. Undefined if there is none: no sentence has such a phrase. */
  slotsOfSign(sign: Term): readonly OuterSlot[] | undefined {
    let found: readonly OuterSlot[] | undefined;
    for (const { pattern, slots } of this.byName.get(categoryName(sign)) ?? this.byName.get(undefined) ?? []) {
      if (pattern === undefined || fits(pattern, sign)) found = found === undefined ? slots : found.concat(slots);
    }
    return found;
  }

  private familyOf({ sign }: BackboneNode): Family {
    const name = categoryName(sign);
    const pattern = asksOnlyName(sign) ? undefined : sign;
    const known = this.byName.get(name)?.find((family) => family.pattern === pattern);
    if (known !== undefined) return known;
    const family = { pattern, slots: [] };
    addTo(this.byName, name, family);
    return family;
  }
}

export const compileOuterDomains = oncePerGrammar((grammar: LoadedGrammar) => new OuterDomains(grammar));
