import { copyTerm } from '../../../lang/terms/copy.js';
import { list, Var } from '../../../lang/terms/terms.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { ForestListing } from '../forest-listing.js';
import { keepTree, Replay, type Choice, type Tree } from '../forest/derivations.js';
import { forestOf, type Forest } from '../forest/whole-sentences.js';
import { NO_STATS, SLICE, type ChartStats, type PruneMode, type Sliced } from '../results.js';
import { GenerationChart } from './generation-chart.js';
import { InputOrder } from './input-order.js';
import type { Input } from './input/input.js';

/** A chart of up to this many edges is filled before its first sentence is listed. A larger one grows fourfold between listings. */
const FIRST_ROUND = 2000;

/** The sentences for one input. */
export class Generation extends ForestListing {
  private chart: GenerationChart | undefined;
  private forest: Forest | undefined;
  /** The edges of a chart that was given up for one with an outline. */
  private abandoned = 0;

  constructor(
    grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly prune: PruneMode,
  ) {
    super(grammar, new InputOrder(input.coverages));
    grammar.requireStart();
  }

  get stats(): ChartStats {
    const { chart } = this;
    if (chart === undefined) return NO_STATS;
    return {
      edges: chart.edges.length,
      built: chart.built + this.abandoned,
      active: chart.activeCount,
      prunedInternal: chart.pruned.internal,
      prunedExternal: chart.pruned.external,
      useful: this.forest?.useful.length ?? 0,
      outlined: chart.outlined,
      filled: chart.isFilled,
      domains: chart.pruner && chart.pruner.domains !== undefined,
    };
  }

  protected treeOf(sentence: Choice): Tree {
    return Replay.run(this.grammar, (replay) => {
      const tree = replay.edge(sentence);
      const whole = list([tree.sign, this.input.index ?? new Var()]);
      const start = this.grammar.starts
        .map(({ sign, index }) => copyTerm(list([sign, index ?? new Var()])))
        .find((each) => canUnifyFinite(each, whole));
      if (start !== undefined) unifyFinite(start, whole);
      return keepTree(tree);
    });
  }

  protected *forests(): Sliced<Forest> {
    const { grammar, input, prune } = this;
    this.forest = undefined;
    this.abandoned = 0;
    let chart = (this.chart = new GenerationChart(grammar, input, { prune }));
    if (chart.uncovered.length > 0) return;
    let mayOutline = prune !== 'internal' && chart.pruner?.needsOutline === false;
    for (let round = FIRST_ROUND; ; round *= 4) {
      chart.run(SLICE);
      while (!chart.isFilled && (chart.edges.length < round || !chart.hasTriedInputOrder)) {
        yield;
        chart.run(SLICE);
      }
      if (chart.sentences.length > 0) {
        yield (this.forest = forestOf(chart.sentences, input.items.length, grammar.monitor));
      } else if (mayOutline && !chart.isFilled) {
        // After so many edges and no sentence, an outline may show at once that there is none.
        mayOutline = false;
        this.abandoned = chart.built;
        chart = this.chart = new GenerationChart(grammar, input, { prune, outline: true });
      }
      if (chart.isFilled) return;
    }
  }
}
