import { LimitError } from '../../../lang/diagnostics/errors.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { ForestListing, type ListingOptions } from '../forest-listing.js';
import type { Choice, Tree } from '../forest/derivations.js';
import { forestOf, type Forest } from '../forest/whole-sentences.js';
import { NO_STATS, type ChartStats, type Sliced } from '../results.js';
import { ExactChart } from './exact-chart.js';
import { MaskedChart } from './masked-chart.js';
import type { TermInput } from './term-input.js';
import { sentenceTree } from './term-readings.js';

/** Each chart may take this many steps before the first sentences are listed, and four times as many in each later round. */
const FIRST_ROUND = 500;
/** Where goals do much work, so many of their calls count as one step. */
const CALLS_PER_STEP = 200;
/** How many steps are taken between two chances for the caller to do something else. */
const SLICE = 50;

/** Takes at most so many steps of a chart's work. A sign that grows without end is returned, so that what was found is listed first. */
function* run(
  { engine }: LoadedGrammar,
  work: Iterator<void>,
  most: number,
): Generator<undefined, 'filled' | 'paused' | LimitError, void> {
  try {
    const lastCall = engine.steps + most * CALLS_PER_STEP;
    for (let taken = 1; taken <= most && engine.steps <= lastCall; taken++) {
      if (work.next().done) return 'filled';
      if (taken % SLICE === 0) yield;
    }
    return 'paused';
  } catch (error) {
    if (error instanceof LimitError && error.limit === 'signDepth') return error;
    throw error;
  }
}

/** The sentences whose meaning is one term. The masked chart finds out which phrases can help, and the exact chart builds those. */
export class TermGeneration extends ForestListing {
  private charts: { masked: MaskedChart; exact: ExactChart } | undefined;
  private forest: Forest | undefined;
  private isFilled = false;

  constructor(
    grammar: LoadedGrammar,
    private readonly input: TermInput,
    options?: ListingOptions,
  ) {
    super(grammar, options);
  }

  get stats(): ChartStats {
    if (this.charts === undefined) return NO_STATS;
    const [masked, exact] = [this.charts.masked.store, this.charts.exact.store];
    return {
      ...NO_STATS,
      edges: exact.phraseCount,
      active: exact.edges.length - exact.phraseCount,
      useful: this.forest?.useful.length ?? 0,
      outlined: masked.phraseCount,
      built: masked.phraseCount + exact.phraseCount,
      filled: this.isFilled,
    };
  }

  protected *forests(): Sliced<Forest> {
    const masked = new MaskedChart(this.grammar, this.input.term);
    const exact = new ExactChart(this.grammar, masked);
    this.charts = { masked, exact };
    this.forest = undefined;
    this.isFilled = false;
    for (let steps = FIRST_ROUND; !this.isFilled; steps *= 4) {
      const maskedEnd = yield* run(this.grammar, masked.grow(), steps);
      const exactEnd = yield* run(this.grammar, exact.grow(), steps);
      const limit = [maskedEnd, exactEnd].find((end) => end instanceof LimitError);
      this.isFilled = maskedEnd === 'filled' && exactEnd === 'filled';
      const sentences = exact.sentences(this.isFilled);
      if (sentences.length > 0) {
        const forest = forestOf(sentences, 0, this.grammar.monitor);
        yield (this.forest = { ...forest, loop: forest.loop ?? exact.loop });
      }
      if (limit !== undefined) throw limit;
    }
    // A sentence on which a goal raises an error does not parse either. The error may be why there is none.
    if (masked.fault !== undefined && this.forest === undefined) throw masked.fault;
    for (const diagnostic of masked.fault?.diagnostics ?? [])
      this.grammar.monitor.warn({ ...diagnostic, severity: 'warning' });
  }

  protected treeOf(sentence: Choice): Tree {
    return sentenceTree(this.grammar, sentence);
  }
}
