import { LimitError } from '../../../lang/diagnostics/errors.js';
import { list, Var } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite, canUnifyFinite } from '../../../lang/terms/unify.js';
import { compileBackbone } from '../../grammar/backbone/backbone.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { choose, keepTree, Replay, wordsOf, type Choice, type Tree } from '../forest/derivations.js';
import { countDerivations, type PackedDerivation } from '../forest/forest.js';
import { forestOf, type Forest } from '../forest/whole-sentences.js';
import {
  NO_STATS,
  SLICE,
  warnOfLoop,
  type ChartSearch,
  type ChartStats,
  type Derivation,
  type Sliced,
} from '../results.js';
import { sentenceAlgebra } from '../forest/sentences.js';
import { Unpacker, type Algebra } from '../forest/unpacker.js';
import { GenerationChart } from './generation-chart.js';
import { arrangeByInput, inInputOrder } from './input-order.js';
import type { Input } from './input/input.js';
import type { PruneMode } from './pruning/validation.js';

/** A chart of up to this many edges is filled before its first sentence is listed. A larger one grows fourfold between listings. */
const FIRST_ROUND = 2000;
/** How many results are listed from a chart that is not filled, before it grows. */
const RESULTS_PER_EDGE = 20;
/** Past this many results, a listing stops remembering what it need not. */
const MANY_RESULTS = 500;
/** How far the unpruned search goes that checks an empty result. */
const NET_EDGES = 100_000;

/** The sentences for one input. */
export class Generation implements ChartSearch<string> {
  private chart: GenerationChart | undefined;
  private forest: Forest | undefined;

  /** @param hasNet whether to search again unpruned when nothing comes out, in case the grammar is not coherent */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly prune: PruneMode,
    private readonly hasNet = true,
  ) {
    grammar.requireStart();
  }

  get stats(): ChartStats {
    const { chart } = this;
    if (chart === undefined) return NO_STATS;
    return {
      edges: chart.edges.length,
      built: chart.edges.length + (chart.outline?.edges.length ?? 0),
      active: chart.actives.length,
      prunedInternal: chart.pruned.internal,
      prunedExternal: chart.pruned.external,
      useful: this.forest?.useful.length ?? 0,
      outlined: chart.outline?.edges.length ?? 0,
      filled: chart.isFilled,
    };
  }

  results(): Sliced<string> {
    return this.list((isLarge) => sentenceAlgebra(isLarge, arrangeByInput));
  }

  *derivations(): Sliced<Derivation> {
    const serials = new Map<PackedDerivation, number>();
    const key = ({ packed, daughters }: Choice): string => {
      const original = packed.original ?? packed;
      if (!serials.has(original)) serials.set(original, serials.size);
      return `${serials.get(original)}(${daughters.map(key).join()})`;
    };
    const algebra: Algebra<Choice> = {
      build: choose,
      key: ({ daughters }) => key(daughters[0]),
      isUnambiguous: () => true,
      arrange: arrangeByInput,
    };
    for (const choice of this.list(() => algebra))
      yield choice && { text: wordsOf(choice), tree: this.treeOf(choice.daughters[0]) };
  }

  count(): bigint {
    for (const forest of this.forests())
      if (forest !== undefined && this.chart?.isFilled) return countDerivations(forest.root);
    return 0n;
  }

  private treeOf(sentence: Choice): Tree {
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

  /** Lists some results of each forest, and all of the last. */
  private *list<Value>(algebraFor: (isLarge: boolean) => Algebra<Value>): Sliced<Value> {
    const { monitor } = this.grammar;
    const listed = new Set<string>();
    for (const forest of this.forests()) {
      if (forest === undefined) {
        yield;
        continue;
      }
      const { isFilled, edges } = this.chart as GenerationChart;
      let algebra = algebraFor(false);
      const first = listed.size === 0 ? inInputOrder(forest.root, this.input.coverages, algebra) : undefined;
      if (first !== undefined) {
        listed.add(algebra.key(first));
        yield first;
      }
      let unpacker = new Unpacker(algebra, monitor);
      let mustRemember = true;
      for (let position = 0; isFilled || position < RESULTS_PER_EDGE * edges.length; position++) {
        if (position === MANY_RESULTS) {
          // An unambiguous node has the same order either way, so the listing goes on where it was.
          unpacker = new Unpacker((algebra = algebraFor(true)), monitor);
          mustRemember = !isFilled || !algebra.isUnambiguous(forest.root);
        }
        const value = unpacker.at(forest.root, position);
        if (value === undefined) break;
        const key = algebra.key(value);
        if (listed.has(key)) continue;
        if (mustRemember) {
          unpacker.charge(key);
          listed.add(key);
        }
        yield value;
      }
    }
  }

  /** The forest after each round of work that has sentences. The last is that of the filled chart. */
  private *forests(): Sliced<Forest> {
    const { grammar, input } = this;
    const { monitor } = grammar;
    this.forest = undefined;
    let chart = (this.chart = new GenerationChart(grammar, input, { prune: this.prune }));
    if (chart.uncovered.length > 0) return;
    const incoherence = chart.validator?.incoherence;
    if (incoherence !== undefined) {
      const message =
        'this rule does not connect the predicates of its parts, so no phrase can be discarded for the indices that it hides';
      monitor.warn({ severity: 'warning', message, location: incoherence.rule?.location });
    }
    let hasWarned = false;
    let hasOutlined = chart.outline !== undefined || this.prune === 'none' || this.prune === 'internal';
    for (let round = FIRST_ROUND; ; round *= 4) {
      for (
        chart.run(SLICE);
        !chart.isFilled && (chart.edges.length < round || !chart.hasTriedInputOrder);
        chart.run(SLICE)
      )
        yield;
      if (!chart.isFilled && chart.sentences.length === 0 && !hasOutlined) {
        // So many edges and no sentence: an outline may show at once that there is none.
        hasOutlined = true;
        const outlined = new GenerationChart(grammar, input, { prune: this.prune, withOutline: true });
        if (outlined.outline !== undefined) chart = this.chart = outlined;
        continue;
      }
      if (chart.isFilled && chart.sentences.length === 0) chart = this.chart = this.searchUnpruned(chart) ?? chart;
      if (chart.sentences.length > 0) {
        const forest = (this.forest = forestOf(chart.sentences, input.items.length, monitor));
        if (!hasWarned) warnOfLoop(forest, monitor);
        hasWarned ||= forest.loop !== undefined;
        yield forest;
      }
      if (chart.isFilled) return;
    }
  }

  /** The net. An exact backbone has shown every incoherence already, so then there is no need of it. */
  private searchUnpruned({ pruned }: GenerationChart): GenerationChart | undefined {
    const { grammar } = this;
    if (!this.hasNet || pruned.internal + pruned.external === 0 || compileBackbone(grammar).isExact) return undefined;
    try {
      const chart = new GenerationChart(grammar, this.input, {
        prune: 'none',
        withOutline: true,
        mostEdges: NET_EDGES,
      });
      chart.run();
      if (chart.sentences.length === 0) return undefined;
      const message =
        'only a search without the domains found sentences: the grammar does not connect all their predicates, so for other inputs pruning may lose some';
      grammar.monitor.warn({ severity: 'warning', message });
      return chart;
    } catch (error) {
      if (error instanceof LimitError && error.limit !== 'time') return undefined;
      throw error;
    }
  }
}
