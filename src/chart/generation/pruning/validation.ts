// Section 7 of Trujillo (1997). Both tests assume that a constant which an edge shares with a remaining predicate is one
// variable of the grammar, and so has to pass through the edge's sign. pruner.ts decides when that can be trusted.
import type { OuterDomains } from '../../../grammar/tables/outer-domains.js';
import type { Edge } from '../edges.js';
import type { Candidate } from '../input/candidates.js';
import { contains, covers, overlap, type Coverage } from '../input/coverage.js';
import type { Input } from '../input/input.js';
import type { OpaqueConstants } from '../shapes/parameters.js';
import { constantsOf, IndexGraph, type Index } from './index-graph.js';
import { slotsOfEntry, type FilledSlot } from './slots.js';
import type { Verdict } from './verdicts.js';

/** A candidate for a remaining predicate, and the number of a slot in which it has the index in question. */
interface LexicalSign {
  readonly coverage: Coverage;
  readonly slot: number;
}

/** The paper's two validations, for the edges of one input. `slots` stands for the triples whose left sign is the edge's. */
export class Validator {
  private readonly graph: IndexGraph;
  /** The distinguished index, if it has to stay within reach of the start sign. */
  private readonly root: Index | undefined;
  /** For each index and each predicate that holds it, once they have been asked for. */
  private readonly lexicalSigns: LexicalSign[][][] = [];

  constructor(
    private readonly domains: OuterDomains,
    private readonly input: Input,
    candidates: readonly Candidate[],
    private readonly opaque: OpaqueConstants,
  ) {
    this.graph = new IndexGraph(input, candidates);
    // In a bag the distinguished index might belong to a wordless entry alone.
    const isAnchored =
      domains.backbone.isRootAnchored &&
      !(input.bag && candidates.some(({ places, values }) => places.length === 0 && values.length > 0));
    this.root = isAnchored && input.index !== undefined ? this.graph.byConstant.get(input.index) : undefined;
  }

  /** Whether some constant may stand for two variables. The validations then say nothing of it in small edges. */
  get hasExemptions(): boolean {
    return this.graph.hasCycle;
  }

  /**
   * Internal-Validation. The edge's external indices are those in the slots that some triple binds, and its other indices
   * are internal. It fails if a remaining predicate has an internal index.
   */
  internalValidation(edge: Edge, slots: readonly FilledSlot[]): Verdict | undefined {
    for (const index of this.graph.indices) {
      if (!isSharedWithRemaining(index, edge.coverage) || this.isExternal(index, edge, slots)) continue;
      const place = index.holderPlaces.find((holder) => !covers(edge.coverage, holder)) as number;
      return { test: 'internal', cause: 'predicate', index: index.constant, place };
    }
    return undefined;
  }

  /**
   * External-Validation. It fails if a remaining predicate has an external index of the edge, and no triple binds that index
   * to any lexical sign for the predicate. The distinguished index is treated as if the end of the sentence needed it.
   */
  externalValidation(edge: Edge, slots: readonly FilledSlot[]): Verdict | undefined {
    for (const index of this.graph.indices) {
      if (isSharedWithRemaining(index, edge.coverage) && this.isExternal(index, edge, slots)) {
        for (let holder = 0; holder < index.holderPlaces.length; holder++) {
          const place = index.holderPlaces[holder];
          if (covers(edge.coverage, place) || this.hasTriple(index, edge, slots, this.lexicalSignsFor(index, holder)))
            continue;
          return { test: 'external', cause: 'predicate', index: index.constant, place };
        }
      }
      if (index === this.root && isWithin(index, edge.coverage) && !this.reachesRoot(index, edge, slots))
        return { test: 'external', cause: 'root', index: index.constant };
    }
    return undefined;
  }

  private holds({ parameter, literal }: FilledSlot, { chartSign }: Edge, { constant }: Index): boolean {
    return (parameter < 0 ? literal : this.opaque.atoms[chartSign.constants[parameter]]) === constant;
  }

  private isExternal(index: Index, edge: Edge, slots: readonly FilledSlot[]): boolean {
    for (const filled of slots) if (filled.slot.isBindable && this.holds(filled, edge, index)) return true;
    return false;
  }

  private reachesRoot(index: Index, edge: Edge, slots: readonly FilledSlot[]): boolean {
    for (const filled of slots) if (filled.slot.reachesRoot && this.holds(filled, edge, index)) return true;
    return false;
  }

  /** Whether a triple binds the index, where the edge shows it, to one of the lexical signs that the edge leaves possible. */
  private hasTriple(index: Index, edge: Edge, slots: readonly FilledSlot[], signs: readonly LexicalSign[]): boolean {
    for (const filled of slots) {
      if (!this.holds(filled, edge, index)) continue;
      for (const { slot, coverage } of signs)
        if (filled.slot.partners[slot] === 1 && this.input.coverages.canJoin(edge.coverage, coverage)) return true;
    }
    return false;
  }

  private lexicalSignsFor({ id, constant, holderPlaces }: Index, holder: number): readonly LexicalSign[] {
    const known = (this.lexicalSigns[id] ??= []);
    if (known[holder] === undefined) {
      known[holder] = [];
      for (const { entry, values, coverage } of this.graph.covering[holderPlaces[holder]]) {
        for (const { number, index } of slotsOfEntry(this.domains, entry)) {
          const value = values[index];
          if (value === constant || (typeof value === 'object' && constantsOf(value).includes(constant)))
            known[holder].push({ coverage, slot: number });
        }
      }
    }
    return known[holder];
  }
}

/** Whether the index is one of the edge's, and is sure to be the same variable wherever else it occurs. */
function isWithin({ holders, onCycle }: Index, coverage: Coverage): boolean {
  return overlap(coverage, holders) && contains(coverage, onCycle);
}

function isSharedWithRemaining(index: Index, coverage: Coverage): boolean {
  return isWithin(index, coverage) && !contains(coverage, index.holders);
}
