// Section 7 of Trujillo (1997). Both tests assume that a constant which an edge shares with a remaining predicate is one
// variable of the grammar, and so has to pass through the edge's sign. pruner.ts decides when that can be trusted.
import { Edge, LexicalDerivation } from '../edges.js';
import type { Candidate } from '../input/candidates.js';
import { contains, covers, overlap, type Coverage } from '../input/coverage.js';
import type { Input } from '../input/input.js';
import type { OpaqueConstants } from '../shapes/parameters.js';
import type { DomainLookup, FilledSlot } from './domain-lookup.js';
import { constantsOf, IndexGraph, type Index } from './index-graph.js';
import type { Verdict } from './verdicts.js';

/** A candidate for a remaining predicate, and the number of a slot in which it has the index in question. */
interface LexicalSign {
  readonly coverage: Coverage;
  readonly slot: number;
}

const NO_INDICES: readonly Index[] = [];

/** The paper's two validations, for the edges of one input. `slots` stands for the triples whose left sign is the edge's. */
export class Validator {
  private readonly graph: IndexGraph;
  /** The distinguished index, if it has to stay within reach of the start sign. */
  private readonly root: Index | undefined;
  /** For each index and each predicate that holds it, once they have been asked for. */
  private readonly lexicalSigns: (LexicalSign[] | undefined)[][];

  constructor(
    private readonly lookup: DomainLookup,
    private readonly input: Input,
    candidates: readonly Candidate[],
    private readonly opaque: OpaqueConstants,
  ) {
    this.graph = new IndexGraph(input, candidates);
    this.lexicalSigns = this.graph.indices.map(({ holderPlaces }) => new Array<undefined>(holderPlaces.length));
    // In a bag the distinguished index might belong to a wordless entry alone.
    const isAnchored =
      lookup.domains.isRootAnchored &&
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
    const indices = this.sharedIndices(edge);
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (isExempt(index, edge) || this.isExternal(index, edge, slots)) continue;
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
    const indices = this.sharedIndices(edge);
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (isExempt(index, edge) || !this.isExternal(index, edge, slots)) continue;
      for (let holder = 0; holder < index.holderPlaces.length; holder++) {
        const place = index.holderPlaces[holder];
        if (!covers(edge.coverage, place) && !this.hasTriple(index, edge, slots, this.lexicalSignsFor(index, holder)))
          return { test: 'external', cause: 'predicate', index: index.constant, place };
      }
    }
    const { root } = this;
    if (root === undefined || !overlap(edge.coverage, root.holders) || isExempt(root, edge)) return undefined;
    return this.reachesRoot(root, edge, slots) ? undefined : { test: 'external', cause: 'root', index: root.constant };
  }

  /** The indices that the edge's predicates share with the remaining ones. As in the paper, they are gathered from its daughters. */
  private sharedIndices(edge: Edge): readonly Index[] {
    if (edge.sharedIndices !== undefined) return edge.sharedIndices;
    const { coverage } = edge;
    const derivation = edge.derivations[0];
    let shared = NO_INDICES;
    if (derivation instanceof LexicalDerivation) {
      const { places } = derivation.candidate;
      for (let i = 0; i < places.length; i++) shared = gather(shared, this.graph.indicesAt[places[i]], coverage);
    } else {
      for (let i = 0; i < derivation.parts.length; i++) {
        const part = derivation.parts[i];
        if (part instanceof Edge) shared = gather(shared, this.sharedIndices(part), coverage);
      }
    }
    return (edge.sharedIndices = shared);
  }

  private holds({ parameter, literal }: FilledSlot, { chartSign }: Edge, { constant }: Index): boolean {
    return (parameter < 0 ? literal : this.opaque.atoms[chartSign.constants[parameter]]) === constant;
  }

  private isExternal(index: Index, edge: Edge, slots: readonly FilledSlot[]): boolean {
    for (let i = 0; i < slots.length; i++)
      if (slots[i].slot.isBindable && this.holds(slots[i], edge, index)) return true;
    return false;
  }

  private reachesRoot(index: Index, edge: Edge, slots: readonly FilledSlot[]): boolean {
    for (let i = 0; i < slots.length; i++)
      if (slots[i].slot.reachesRoot && this.holds(slots[i], edge, index)) return true;
    return false;
  }

  /** Whether a triple binds the index, where the edge shows it, to one of the lexical signs that the edge leaves possible. */
  private hasTriple(index: Index, edge: Edge, slots: readonly FilledSlot[], signs: readonly LexicalSign[]): boolean {
    for (let i = 0; i < slots.length; i++) {
      if (!this.holds(slots[i], edge, index)) continue;
      const { partners } = slots[i].slot;
      for (let j = 0; j < signs.length; j++)
        if (partners[signs[j].slot] === 1 && this.input.coverages.canJoin(edge.coverage, signs[j].coverage))
          return true;
    }
    return false;
  }

  private lexicalSignsFor({ id, constant, holderPlaces }: Index, holder: number): readonly LexicalSign[] {
    let signs = this.lexicalSigns[id][holder];
    if (signs === undefined) {
      this.lexicalSigns[id][holder] = signs = [];
      for (const { entry, values, coverage } of this.graph.covering[holderPlaces[holder]]) {
        for (const { number, index } of this.lookup.slotsOfEntry(entry)) {
          const value = values[index];
          if (value === constant || (typeof value === 'object' && constantsOf(value).includes(constant)))
            signs.push({ coverage, slot: number });
        }
      }
    }
    return signs;
  }
}

/** Whether the constant may stand for another variable outside the edge than inside it. */
function isExempt({ isOnCycle, onCycle }: Index, { coverage }: Edge): boolean {
  return isOnCycle && !contains(coverage, onCycle);
}

/** Adds those of some more indices that a predicate outside the coverage holds. */
function gather(indices: readonly Index[], more: readonly Index[], coverage: Coverage): readonly Index[] {
  let gathered = indices;
  for (let i = 0; i < more.length; i++) {
    const index = more[i];
    if (contains(coverage, index.holders) || gathered.includes(index)) continue;
    gathered = gathered.length === 0 ? [index] : gathered.length === 1 ? [gathered[0], index] : [...gathered, index];
  }
  return gathered;
}
