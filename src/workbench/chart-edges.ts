import type { Term } from '../../lang/terms/terms.js';
import { daughtersOf, type ForestNode } from '../chart/forest/forest.js';
import { forestOf } from '../chart/forest/whole-sentences.js';
import type { Edge } from '../chart/generation/edges.js';
import { placesOf } from '../chart/generation/input/coverage.js';
import type { GenerationChart } from '../chart/generation/generation-chart.js';
import type { Verdict } from '../chart/generation/pruning/verdicts.js';
import { firstWords } from '../chart/forest/sentences.js';
import { isHidden } from '../grammar/rules/rules.js';
import { writeWords } from '../grammar/text/writing.js';

export interface ChartEdge {
  readonly id: number;
  readonly sign: Term;
  /** Those of its first derivation, as are `daughters`. */
  readonly words: string;
  /** Places in the input, from 0. */
  readonly covers: readonly number[];
  readonly predicates: readonly string[];
  readonly daughters: readonly number[];
  /** `internal` and `external` name the validation that discarded it. */
  readonly status: 'useful' | 'kept' | 'internal' | 'external';
  readonly reason?: string;
}

function reasonFor({ grammar, input }: GenerationChart, verdict: Verdict): string {
  if (verdict.cause === 'sign') return 'no sentence has such a phrase';
  if (verdict.cause === 'context') return `nothing round it can hold ${grammar.show(input.items[verdict.place])}`;
  const index = grammar.show(verdict.index);
  if (verdict.cause === 'root') return `${index} can no longer be the sentence's index`;
  const predicate = grammar.show(input.items[verdict.place]);
  return verdict.test === 'internal'
    ? `hides ${index} from ${predicate}`
    : `${predicate} cannot reach ${index} from outside`;
}

/** The daughters in an edge's first derivation. A hidden category is no phrase of the grammar, so its own daughters stand for it. */
function shownDaughters({ derivations: [first] }: ForestNode): ForestNode[] {
  return daughtersOf(first).flatMap((daughter) =>
    isHidden(daughter.sign as Term) ? shownDaughters(daughter) : daughter,
  );
}

/** The edges of a filled chart, smallest first. */
export function listEdges(chart: GenerationChart): ChartEdge[] {
  const { grammar, input } = chart;
  const useful = new Set(forestOf(chart.sentences, input.items.length, grammar.monitor).useful);
  const made: { edge: Edge; verdict?: Verdict }[] = [...chart.edges.map((edge) => ({ edge })), ...chart.discarded];
  const all = made.filter(({ edge }) => !isHidden(edge.sign));
  all.sort((a, b) => a.edge.size - b.edge.size);
  const ids = new Map<ForestNode, number>(all.map(({ edge }, at) => [edge, at + 1]));
  const predicates = input.items.map((item) => grammar.show(item));
  return all.map(({ edge, verdict }, at) => {
    const covers = placesOf(edge.coverage);
    return {
      id: at + 1,
      sign: edge.sign,
      words: writeWords(grammar, firstWords(edge)),
      covers,
      predicates: covers.map((place) => predicates[place]),
      daughters: shownDaughters(edge).map((daughter) => ids.get(daughter) as number),
      status: verdict?.test ?? (useful.has(edge) ? 'useful' : 'kept'),
      reason: verdict && reasonFor(chart, verdict),
    };
  });
}
