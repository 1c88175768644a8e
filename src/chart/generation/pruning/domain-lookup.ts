// The domains speak of backbone nodes and paths, and the chart of shapes and parameters. This translates, once for each shape.
import { categoryName, valueAt } from '../../../../lang/terms/signs.js';
import { Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import type { BackboneNode } from '../../../grammar/backbone/backbone.js';
import type { Entry } from '../../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { compileOuterDomains, type OuterDomains, type OuterSlot } from '../../../grammar/tables/outer-domains.js';
import { quickCheck } from '../shapes/quick-check.js';
import type { SignShape } from '../shapes/shapes.js';
import { constantsOf } from './index-graph.js';
import { UsableParts, type UsablePart } from './usable-nodes.js';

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

/** What the tables say of the phrases of one shape, in the sentences of one input. */
export interface Description {
  /** The usable nodes that may describe them. */
  readonly matches: readonly Match[];
  /** The daughters of rules that they can be, each by its `itemNumber`. */
  readonly items: readonly number[];
  /** The slots of all those nodes, once they have been asked for. */
  slots: readonly FilledSlot[] | undefined;
}

/** A node that may describe the phrases of a shape. */
interface Match {
  readonly node: BackboneNode;
  slots: readonly FilledSlot[] | undefined;
}

interface ShapeRecord {
  readonly name: string | undefined;
  /** Null for a node that cannot describe the shape. */
  readonly matches: Map<BackboneNode, Match | null>;
  /** The description that was made last, and the part of the backbone that it holds for. */
  part: UsablePart | undefined;
  description: Description | undefined;
}

const NO_PARAMETERS: readonly Var[] = [];

export class DomainLookup {
  readonly parts: UsableParts;
  /** By the number of a lexical class. */
  private readonly lexicalSlots = new Map<number, readonly LexicalSlot[]>();

  constructor(
    grammar: LoadedGrammar,
    readonly domains: OuterDomains,
  ) {
    this.parts = new UsableParts(grammar, domains.backbone);
    // Each input soon needs all the slots of a small backbone. Those of a large one are read as they are needed.
    const { whole } = this.parts;
    for (const { node } of whole?.byCategory.all ?? []) domains.slotsOfNode(node);
  }

  /** Undefined if no sentence within this part of the backbone has a phrase of this shape. */
  describe(shape: SignShape, part: UsablePart): Description | undefined {
    const record = (shape.record ??= {
      name: categoryName(shape.sign),
      matches: new Map(),
      part: undefined,
      description: undefined,
    }) as ShapeRecord;
    if (record.part === part) return record.description;
    const matches: Match[] = [];
    let items: readonly number[] = [];
    for (const usable of part.byCategory.matching(record.name)) {
      const { node } = usable;
      let match = record.matches.get(node);
      if (match === undefined) {
        // The node of a phrase subsumes its sign. The quick check may admit a few more, at a small part of the cost.
        match = quickCheck(node.sign, NO_PARAMETERS, shape) ? { node, slots: undefined } : null;
        record.matches.set(node, match);
      }
      if (match !== null) items = matches.push(match) === 1 ? usable.items : items.concat(usable.items);
    }
    record.part = part;
    return (record.description = matches.length === 0 ? undefined : { matches, items, slots: undefined });
  }

  /** The slots that hold a constant. They stand for the triples of the outer domain whose left sign is the shape's. */
  slotsOf(shape: SignShape, description: Description): readonly FilledSlot[] {
    if (description.slots !== undefined) return description.slots;
    let slots: readonly FilledSlot[] | undefined;
    for (const match of description.matches) {
      match.slots ??= fill(this.domains.slotsOfNode(match.node), shape);
      slots = slots?.concat(match.slots) ?? match.slots;
    }
    return (description.slots = slots ?? []);
  }

  slotsOfEntry(entry: Entry): readonly LexicalSlot[] {
    const { id, sign, indices } = entry.lexicalClass;
    let slots = this.lexicalSlots.get(id);
    if (slots === undefined) {
      const found: LexicalSlot[] = [];
      for (const { path, number } of this.domains.slotsOfEntry(entry))
        for (const index of placesAmong(indices, valueAt(sign, path))) found.push({ number, index });
      this.lexicalSlots.set(id, (slots = found));
    }
    return slots;
  }
}

/** The places of those of the variables that occur in a value. */
function placesAmong(variables: readonly Var[], value: Term | undefined): number[] {
  if (typeof value !== 'object') return [];
  if (value instanceof Var) return variables.includes(value) ? [variables.indexOf(value)] : [];
  return variablesOf(value)
    .map((variable) => variables.indexOf(variable))
    .filter((place) => place >= 0);
}

function fill(slots: readonly OuterSlot[], { sign, parameters }: SignShape): FilledSlot[] {
  const filled: FilledSlot[] = [];
  for (const slot of slots) {
    const value = valueAt(sign, slot.path);
    if (value === undefined) continue;
    for (const parameter of placesAmong(parameters, value)) filled.push({ slot, parameter, literal: undefined });
    if (!(value instanceof Var))
      for (const literal of constantsOf(value)) filled.push({ slot, parameter: -1, literal });
  }
  return filled;
}

/** Undefined if the grammar does without the outer domains. */
export const compileDomainLookup = oncePerGrammar((grammar: LoadedGrammar): DomainLookup | undefined => {
  const domains = compileOuterDomains(grammar);
  return domains && new DomainLookup(grammar, domains);
});
