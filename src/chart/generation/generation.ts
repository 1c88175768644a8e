import { copyTerm } from '../../../lang/terms/copy.js';
import { list, Var, type Term } from '../../../lang/terms/terms.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { ForestListing, type ListingOptions } from '../forest-listing.js';
import { keepTree, Replay, type Choice, type Tree } from '../forest/derivations.js';
import { weightsOf } from '../forest/weights.js';
import { forestOf, type Forest } from '../forest/whole-sentences.js';
import { NO_STATS, type ChartStats, type PruneMode, type Sliced } from '../results.js';
import { Completion } from './defaults.js';
import { GenerationChart } from './generation-chart.js';
import { InputOrder } from './input-order.js';
import { weighBag } from './input/bag-words.js';
import { Input } from './input/input.js';
import { Rounds } from './rounds.js';

export interface FlatOptions extends Pick<ListingOptions, 'form'> {
  /** Whether to add the grammar's default predicates to an input that has no sentence without them. */
  readonly defaults?: boolean;
}

/** The sentences for one flat input, or for one bag of words. */
export class Generation extends ForestListing {
  added: readonly string[] = [];
  private chart: GenerationChart | undefined;
  private forest: Forest | undefined;
  /** The complete edges of the charts before the present one. */
  private builtBefore = 0;
  private readonly order: InputOrder;

  constructor(
    grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly prune: PruneMode,
    private readonly options: FlatOptions = {},
  ) {
    const order = new InputOrder(input.coverages);
    super(grammar, { form: options.form, preference: order, weigh: input.bag ? weighBag : undefined });
    this.order = order;
    grammar.requireStart();
  }

  get stats(): ChartStats {
    const { chart } = this;
    if (chart === undefined) return NO_STATS;
    return {
      edges: chart.edges.length,
      built: chart.built + this.builtBefore,
      active: chart.activeCount,
      prunedInternal: chart.pruned.internal,
      prunedExternal: chart.pruned.external,
      useful: this.forest?.useful.length ?? 0,
      outlined: chart.outlined,
      filled: chart.isFilled,
      domains: chart.pruner?.hasDomains,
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
      replay.wake();
      return keepTree(tree);
    });
  }

  protected override leastWeight(): number {
    return (this.chart as GenerationChart).leastWeight(this.weigh);
  }

  protected *forests(): Sliced<Forest> {
    const { grammar, input } = this;
    this.chart = this.forest = undefined;
    this.builtBefore = 0;
    this.added = [];
    yield* this.forestsOf(input);
    if (this.forest !== undefined || !this.options.defaults || input.bag) return;
    const completion = new Completion(grammar, input);
    let added: Term[] | undefined;
    for (added of completion.search(this.prune)) yield;
    this.builtBefore += completion.built;
    if (added === undefined) return;
    this.added = added.map((predicate) => grammar.show(predicate));
    yield* this.forestsOf(new Input(input.index, [...input.items, ...added], false));
  }

  private *forestsOf(input: Input): Sliced<Forest> {
    this.order.coverages = input.coverages;
    let chart = this.begin(input);
    if (chart.uncovered.length > 0) return;
    let rounds = new Rounds(chart);
    do {
      yield* rounds.next();
      const forest =
        chart.sentences.length === 0 ? undefined : forestOf(chart.sentences, input.items.length, this.grammar.monitor);
      if (forest !== undefined) yield (this.forest = forest);
      // After so many edges, an outline may show at once that there is no sentence, or none that is cheaper.
      if (!chart.isFilled && chart.hasSkippedOutline && (forest === undefined || weightsOf(forest, this.weigh)))
        rounds = new Rounds((chart = this.begin(input, true)));
    } while (!chart.isFilled);
  }

  private begin(input: Input, outline?: true): GenerationChart {
    this.builtBefore += this.chart?.built ?? 0;
    return (this.chart = new GenerationChart(this.grammar, input, { prune: this.prune, outline }));
  }
}
