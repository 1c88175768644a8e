// `:- default(Predicate).` names a predicate that may be added to an input which has no sentence without it.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, Struct, type Term } from '../../../lang/terms/terms.js';
import { bindQuietly, inTrial } from '../../../lang/terms/trail.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { predicateName } from '../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import { daughtersOf, type ForestNode, type PackedDerivation } from '../forest/forest.js';
import { weighCost, Weights } from '../forest/weights.js';
import { forestOf } from '../forest/whole-sentences.js';
import type { PruneMode, Sliced } from '../results.js';
import { LexicalDerivation } from './edges.js';
import { GenerationChart } from './generation-chart.js';
import { findCandidates } from './input/candidates.js';
import { Input } from './input/input.js';
import { Rounds } from './rounds.js';

/** What one added predicate weighs. It is more than the ranks of all that are added, and a rank is more than any cost. */
const ADDITION = 2 ** 44;
const RANKS = 2 ** 36;
const MOST_COST = 2 ** 20;

const defaultsOf = oncePerGrammar((grammar: LoadedGrammar): Term[] =>
  grammar.declarations('default', 1).map(({ args, location }) => {
    const predicate = deref(args[0]);
    if (predicateName(predicate) !== undefined) return predicate;
    throw new GrmError('default takes a predicate, as in  :- default(present(_)).', location);
  }),
);

/** The distinguished index, the first arguments of the predicates, and their other atoms. Which of them are indices, only the entries can tell. */
function possibleIndices({ index, items }: Input): Set<Term> {
  const args = items.flatMap((item) =>
    item instanceof Struct ? item.args.filter((term, at) => at === 0 || typeof term === 'string') : [],
  );
  return new Set((index === undefined ? args : [index, ...args]).filter((term) => typeof term !== 'object'));
}

/**
 * Finds the fewest default predicates with which an input has a sentence. It fills one chart, in which every default over
 * every index may be used without being covered, and reads them from the derivation that uses the fewest.
 */
export class Completion {
  /** How many complete edges the search has made. */
  built = 0;
  /** The defaults over the input's indices that it lacks, and the rank of the directive that each comes from. */
  private readonly offered: Term[] = [];
  private readonly ranks: number[] = [];

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
  ) {
    const { monitor } = grammar;
    const indices = possibleIndices(input);
    const known = new VariantMap<void>();
    for (const item of input.items) known.intern([item], () => undefined);
    const offer = (predicate: Term, rank: number): void => {
      const [variable] = variablesOf(predicate);
      if (variable === undefined) {
        const ground = copyTerm(predicate);
        known.intern([ground], () => void (this.offered.push(ground), this.ranks.push(rank)));
        if (known.size <= monitor.limits.edges) return monitor.tick();
        throw limitReached('edges', monitor.limits, 'the defaults fit this input in too many ways');
      }
      for (const index of indices) inTrial(() => (bindQuietly(variable, index), offer(predicate, rank)));
    };
    defaultsOf(grammar).forEach(offer);
  }

  /** Yields the predicates to add, if any will do. */
  *search(prune: PruneMode): Sliced<Term[]> {
    const { grammar, input, offered } = this;
    if (offered.length === 0) return;
    const candidates = findCandidates(grammar, input, new Input(input.index, [...input.items, ...offered], false));
    const chart = new GenerationChart(grammar, input, { prune, candidates });
    if (chart.uncovered.length > 0) return;
    const weigh = (packed: PackedDerivation): number => this.weigh(packed);
    const rounds = new Rounds(chart);
    do {
      yield* rounds.next();
      this.built = chart.built;
      if (chart.sentences.length === 0) continue;
      const { root } = forestOf(chart.sentences, input.items.length, grammar.monitor);
      const weights = new Weights(weigh);
      // A chart that is not filled may hold a better derivation, but never by more than a difference in cost.
      if (chart.isFilled || weights.least(root) < chart.leastWeight(weigh) + RANKS / 1024) {
        const places = addedBelow(root, weights).sort((a, b) => a - b);
        return yield places.map((place) => offered[place - input.items.length]);
      }
    } while (!chart.isFilled);
  }

  /** The weight of a rank rises ever more slowly, so a completion with the earliest default beats one with two middling ones. */
  private weigh(packed: PackedDerivation): number {
    let weight = Math.min(MOST_COST, Math.round(weighCost(packed) / 2 ** 20));
    for (const place of addedBy(packed)) {
      const rank = this.ranks[place - this.input.items.length];
      weight += ADDITION + Math.round((RANKS * rank) / (rank + 1));
    }
    return weight;
  }
}

function addedBy(packed: PackedDerivation): readonly number[] {
  const original = packed.original ?? packed;
  return original instanceof LexicalDerivation ? original.candidate.added : [];
}

/** The places of the defaults that the lightest derivation of a node uses. */
function addedBelow(node: ForestNode, weights: Weights): number[] {
  const lightest = node.derivations.reduce((best, packed) =>
    weights.leastWith(packed, node) < weights.leastWith(best, node) ? packed : best,
  );
  return [...addedBy(lightest), ...daughtersOf(lightest).flatMap((daughter) => addedBelow(daughter, weights))];
}
