import { Var, type Term } from '../../../../lang/terms/terms.js';
import type { Instance } from '../../../grammar/backbone/backbone.js';
import type { OuterDomains, OuterSlot } from '../../../grammar/tables/outer-domains.js';
import { valueAt, type Path } from '../../../../lang/terms/signs.js';
import type { Candidate } from '../input/candidates.js';
import { contains, covers, overlap, type Coverage } from '../input/coverage.js';
import { constantsOf, IndexGraph, type Index } from './index-graph.js';
import type { Input } from '../input/input.js';

import type { PruneMode } from '../../results.js';

export { PRUNE_MODES, type PruneMode } from '../../results.js';

/** Why an edge is hopeless. */
export type Verdict =
  /** The predicate at `place` needs the index, which the edge hides, or shows where that predicate's entries cannot reach it. */
  | {
      readonly test: 'internal' | 'external';
      readonly cause: 'predicate';
      readonly index: Term;
      readonly place: number;
    }
  /** The distinguished index could no longer be that of the sentence. */
  | { readonly test: 'external'; readonly cause: 'root'; readonly index: Term }
  /** No sentence from this input has the predicate at `place` outside a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'context'; readonly place: number }
  /** No sentence, or none from this input, has a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'sign' };

export const NO_SUCH_SIGN: Verdict = { test: 'external', cause: 'sign' };
const NO_SLOTS: readonly OuterSlot[] = [];

/** A candidate for a predicate, and one of its slots that holds the index in question. */
interface Offer {
  readonly coverage: Coverage;
  readonly slot: number;
}

function holds(sign: Term, path: Path, { constant }: Index): boolean {
  const value = valueAt(sign, path);
  return (
    value === constant ||
    (typeof value === 'object' && !(value instanceof Var) && constantsOf(value).includes(constant))
  );
}

/** Internal- and External-Validation for one input. */
export class Validator {
  /** A rule that this input may use and that leaves predicates unconnected. Then a shared index proves nothing. */
  readonly incoherence: Instance | undefined;
  private readonly graph: IndexGraph | undefined;
  private readonly root: Index | undefined;
  /** For each index and each of its holders, once they are asked for. */
  private readonly offers: Offer[][][] = [];
  /** The slots at which the edge being judged shows the index being judged. */
  private readonly showing: OuterSlot[] = [];
  private readonly internal: boolean;
  private readonly external: boolean;

  constructor(
    private readonly domains: OuterDomains,
    private readonly input: Input,
    candidates: readonly Candidate[],
    mode: PruneMode,
  ) {
    this.internal = mode !== 'external';
    this.external = mode !== 'internal';
    this.incoherence = domains.backbone.incoherentWith(candidates);
    // A bare word, or a free entry that relates two indices, connects things in ways that the graph cannot see.
    const hidesArcs =
      input.bag &&
      candidates.some(
        ({ places, values }) => values.filter((value) => value instanceof Var).length > (places.length === 0 ? 1 : 0),
      );
    if (this.incoherence !== undefined || hidesArcs) return;
    this.graph = new IndexGraph(input, candidates);
    // In a bag the distinguished index might belong to a free entry alone.
    const isAnchored =
      domains.backbone.isRootAnchored &&
      !(input.bag && candidates.some(({ places, values }) => places.length === 0 && values.length > 0));
    this.root =
      isAnchored && this.external && input.index !== undefined ? this.graph.byConstant.get(input.index) : undefined;
  }

  /** Whether External-Validation could do much better than the compiled domains let it: they are coarse, or some index is exempt. */
  get leavesDoubt(): boolean {
    const { graph, domains, external } = this;
    return (
      external &&
      (domains.backbone.isCoarse ||
        graph === undefined ||
        graph.indices.some(({ onCycle }) => onCycle.some((word) => word !== 0)))
    );
  }

  /** Undefined if an edge with this sign and coverage may yet be part of a sentence. */
  judge(sign: Term, coverage: Coverage): Verdict | undefined {
    const slots = this.domains.slotsOfSign(sign);
    if (slots === undefined && this.external) return NO_SUCH_SIGN;
    if (this.graph === undefined) return undefined;
    const { indices } = this.graph;
    const { showing } = this;
    let verdict: Verdict | undefined;
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (!overlap(coverage, index.holders) || !contains(coverage, index.onCycle)) continue;
      const isNeeded = !contains(coverage, index.holders);
      if (!isNeeded && index !== this.root) continue;
      let count = 0;
      let isBindable = false;
      let reachesRoot = false;
      for (const slot of slots ?? NO_SLOTS) {
        if (!holds(sign, slot.path, index)) continue;
        showing[count++] = slot;
        isBindable ||= slot.isBindable;
        reachesRoot ||= slot.reachesRoot;
      }
      if (isNeeded && !isBindable) {
        if (!this.internal) continue;
        return {
          test: 'internal',
          cause: 'predicate',
          index: index.constant,
          place: index.holderPlaces.find((place) => !covers(coverage, place)) as number,
        };
      }
      if (isNeeded && this.external) verdict ??= this.validateExternal(index, coverage, count);
      if (index === this.root && !reachesRoot) verdict ??= { test: 'external', cause: 'root', index: index.constant };
    }
    return verdict;
  }

  /** Each remaining predicate on the index needs a candidate that some triple binds to one of the `count` slots that show it. */
  private validateExternal(index: Index, coverage: Coverage, count: number): Verdict | undefined {
    const { holderPlaces } = index;
    const offers = (this.offers[index.id] ??= []);
    for (let i = 0; i < holderPlaces.length; i++) {
      const place = holderPlaces[i];
      if (covers(coverage, place) || this.takesAny((offers[i] ??= this.offersOf(place, index)), coverage, count))
        continue;
      return { test: 'external', cause: 'predicate', index: index.constant, place };
    }
    return undefined;
  }

  private takesAny(offers: readonly Offer[], coverage: Coverage, count: number): boolean {
    for (const offer of offers) {
      for (let i = 0; i < count; i++)
        if (this.showing[i].partners[offer.slot] === 1 && this.input.coverages.canJoin(coverage, offer.coverage))
          return true;
    }
    return false;
  }

  private offersOf(place: number, index: Index): Offer[] {
    const { domains } = this;
    const offers: Offer[] = [];
    for (const { entry, sign, coverage } of (this.graph as IndexGraph).covering[place]) {
      const node = domains.backbone.nodeOf(entry);
      for (let slot = 0; slot < node.paths.length; slot++) {
        for (const path of node.paths[slot])
          if (holds(sign, path, index)) offers.push({ coverage, slot: domains.slotNumber(node, slot) });
      }
    }
    return offers;
  }
}
