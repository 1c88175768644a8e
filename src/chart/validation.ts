import { deref, Var, type Term } from '../../lang/syntax/terms.js';
import type { Instance } from '../grammar/backbone.js';
import type { OuterDomains, OuterSlot } from '../grammar/outer-domains.js';
import { valueAt } from '../grammar/signs.js';
import type { Candidate } from './candidates.js';
import { contains, covers, overlap, type Coverage } from './coverage.js';
import { eachConstant, IndexGraph, type Index } from './index-graph.js';
import type { Input } from './input.js';

export type PruneMode = 'none' | 'internal' | 'external' | 'both';

export const PRUNE_MODES: readonly PruneMode[] = ['none', 'internal', 'external', 'both'];

/** Why an edge is hopeless. */
export type Verdict =
  /** The predicate at `place` needs the index, which the edge hides, or shows where that predicate's entries cannot reach it. */
  | { readonly test: 'internal' | 'external'; readonly cause: 'predicate'; readonly index: Term; readonly place: number }
  /** The distinguished index could no longer be that of the sentence. */
  | { readonly test: 'external'; readonly cause: 'root'; readonly index: Term }
  /** No sentence from this input has the predicate at `place` outside a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'context'; readonly place: number }
  /** No sentence, or none from this input, has a phrase with this sign. */
  | { readonly test: 'external'; readonly cause: 'sign' };

export const NO_SUCH_SIGN: Verdict = { test: 'external', cause: 'sign' };

/** Slots, each beside an index that it holds. */
interface Holdings {
  readonly slots: OuterSlot[];
  readonly indices: Index[];
}

/** Internal- and External-Validation for one input. */
export class Validator {
  /** A rule that this input may use and that leaves predicates unconnected. Then a shared index proves nothing. */
  readonly incoherence: Instance | undefined;
  private readonly graph: IndexGraph | undefined;
  private readonly root: Index | undefined;
  private readonly lexicalHoldings = new Map<Candidate, Holdings>();
  private readonly internal: boolean;
  private readonly external: boolean;

  constructor(private readonly domains: OuterDomains, private readonly input: Input, candidates: readonly Candidate[], mode: PruneMode) {
    this.internal = mode !== 'external';
    this.external = mode !== 'internal';
    this.incoherence = domains.backbone.incoherentWith(candidates.map(({ entry }) => entry));
    // A bare word, or a free entry that relates two indices, connects things in ways that the graph cannot see.
    const hidesArcs = input.bag && candidates.some(({ places, values }) => values.filter((value) => value instanceof Var).length > (places.length === 0 ? 1 : 0));
    if (this.incoherence !== undefined || hidesArcs) return;
    this.graph = new IndexGraph(input, candidates);
    // In a bag the distinguished index might belong to a free entry alone.
    const isAnchored = domains.backbone.isRootAnchored && !(input.bag && candidates.some(({ places, values }) => places.length === 0 && values.length > 0));
    this.root = isAnchored && this.external && input.index !== undefined ? this.graph.byConstant.get(input.index) : undefined;
  }

  /** Whether External-Validation could do much better than the compiled domains let it: they are coarse, or some index is exempt. */
  get leavesDoubt(): boolean {
    const { graph, domains, external } = this;
    return external && (domains.backbone.isCoarse || graph === undefined || graph.indices.some(({ onCycle }) => onCycle.some((word) => word !== 0)));
  }

  /** Undefined if an edge with this sign and coverage may yet be part of a sentence. */
  judge(sign: Term, coverage: Coverage): Verdict | undefined {
    const slots = this.domains.slotsOfSign(sign);
    if (slots === undefined && this.external) return NO_SUCH_SIGN;
    if (this.graph === undefined) return undefined;
    let shown: Holdings | undefined;
    let verdict: Verdict | undefined;
    for (const index of this.graph.indices) {
      if (!overlap(coverage, index.holders) || !contains(coverage, index.onCycle)) continue;
      if (!contains(coverage, index.holders)) {
        shown ??= this.holdings(sign, slots ?? []);
        if (!someSlot(shown, index, isBindable)) {
          if (this.internal) return { test: 'internal', cause: 'predicate', index: index.constant, place: firstOutside(index, coverage) };
          continue;
        }
        if (this.external) verdict ??= this.validateExternal(index, coverage, shown);
      }
      if (index === this.root && verdict === undefined && !someSlot((shown ??= this.holdings(sign, slots ?? [])), index, reachesRoot)) {
        verdict = { test: 'external', cause: 'root', index: index.constant };
      }
    }
    return verdict;
  }

  /** Each remaining predicate on the index needs a candidate that some triple binds to it. */
  private validateExternal(index: Index, coverage: Coverage, shown: Holdings): Verdict | undefined {
    const { covering } = this.graph as IndexGraph;
    for (const place of index.holderPlaces) {
      if (covers(coverage, place)) continue;
      if (!covering[place].some((candidate) => this.input.coverages.canJoin(coverage, candidate.coverage) && this.binds(shown, index, candidate))) {
        return { test: 'external', cause: 'predicate', index: index.constant, place };
      }
    }
    return undefined;
  }

  private binds(shown: Holdings, index: Index, candidate: Candidate): boolean {
    let lexical = this.lexicalHoldings.get(candidate);
    if (lexical === undefined) {
      lexical = this.holdings(candidate.sign, this.domains.slotsOf(this.domains.backbone.nodeOf(candidate.entry)));
      this.lexicalHoldings.set(candidate, lexical);
    }
    for (let j = 0; j < lexical.slots.length; j++) {
      if (lexical.indices[j] !== index) continue;
      for (let i = 0; i < shown.slots.length; i++) if (shown.indices[i] === index && shown.slots[i].partners.has(lexical.slots[j].id)) return true;
    }
    return false;
  }

  private holdings(sign: Term, slots: readonly OuterSlot[]): Holdings {
    const { byConstant } = this.graph as IndexGraph;
    const holdings: Holdings = { slots: [], indices: [] };
    const hold = (slot: OuterSlot, constant: Term): void => {
      const index = byConstant.get(constant);
      if (index === undefined) return;
      holdings.slots.push(slot);
      holdings.indices.push(index);
    };
    for (const slot of slots) {
      for (const path of slot.paths) {
        const value = valueAt(sign, path);
        if (typeof value === 'object') eachConstant(deref(value), (constant) => hold(slot, constant));
        else if (value !== undefined) hold(slot, value);
      }
    }
    return holdings;
  }
}

function isBindable({ partners }: OuterSlot): boolean {
  return partners.size > 0;
}

function reachesRoot(slot: OuterSlot): boolean {
  return slot.reachesRoot;
}

function someSlot({ slots, indices }: Holdings, index: Index, test: (slot: OuterSlot) => boolean): boolean {
  for (let i = 0; i < slots.length; i++) if (indices[i] === index && test(slots[i])) return true;
  return false;
}

function firstOutside({ holderPlaces }: Index, coverage: Coverage): number {
  return holderPlaces.find((place) => !covers(coverage, place)) as number;
}
