// The domains name a slot by its path in a sign. These functions follow the paths once for each shape, and not for each edge.
import { valueAt } from '../../../../lang/terms/signs.js';
import { Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import type { Entry } from '../../../grammar/lexicon/lexicon.js';
import type { OuterDomains, OuterSlot } from '../../../grammar/tables/outer-domains.js';
import type { SignShape } from '../shapes/shapes.js';
import { constantsOf } from './index-graph.js';

/** A slot of a sign, with one constant that stands in it. */
export interface FilledSlot {
  readonly slot: OuterSlot;
  /** The place of the constant among the shape's parameters, or -1 if the shape has it as `literal`. */
  readonly parameter: number;
  readonly literal: Term | undefined;
}

/** A slot of an entry, by its number in the domains, with the place in `entry.indices` of an index that stands in it. */
export interface LexicalSlot {
  readonly number: number;
  readonly index: number;
}

const filledSlots = new WeakMap<SignShape, readonly FilledSlot[] | null>();
const lexicalSlots = new WeakMap<Entry, readonly LexicalSlot[]>();

/** Null if no sentence of the grammar has a phrase of this shape. */
export function slotsOfShape(domains: OuterDomains, shape: SignShape): readonly FilledSlot[] | null {
  let filled = filledSlots.get(shape);
  if (filled === undefined) {
    filled = domains.slotsOfSign(shape.sign)?.flatMap((slot) => fill(slot, shape)) ?? null;
    filledSlots.set(shape, filled);
  }
  return filled;
}

function fill(slot: OuterSlot, { sign, parameters }: SignShape): FilledSlot[] {
  const value = valueAt(sign, slot.path);
  if (value === undefined) return [];
  const filled: FilledSlot[] = constantsOf(value).map((literal) => ({ slot, parameter: -1, literal }));
  for (const variable of value instanceof Var ? [value] : variablesOf(value))
    if (parameters.includes(variable))
      filled.push({ slot, parameter: parameters.indexOf(variable), literal: undefined });
  return filled;
}

export function slotsOfEntry(domains: OuterDomains, entry: Entry): readonly LexicalSlot[] {
  let slots = lexicalSlots.get(entry);
  if (slots === undefined) {
    const node = domains.backbone.nodeOf(entry);
    const known = node.paths.flatMap((paths, slot) =>
      paths.map((path) => ({ path, number: domains.slotNumber(node, slot) })),
    );
    slots = known.flatMap(({ path, number }) =>
      variablesOf(valueAt(entry.sign, path) ?? '')
        .map((variable) => ({ number, index: entry.indices.indexOf(variable) }))
        .filter(({ index }) => index >= 0),
    );
    lexicalSlots.set(entry, slots);
  }
  return slots;
}
