import type { Term } from '../../lang/terms/terms.js';
import { attempt } from './attempts.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { GenerationChart } from '../chart/generation/generation-chart.js';
import { Input } from '../chart/generation/input/input.js';
import { ParseChart } from '../chart/parsing/parse-chart.js';
import type { Token } from '../chart/parsing/lattice.js';
import { firstWords } from '../chart/forest/sentences.js';
import { Completion } from '../chart/generation/defaults.js';

const SLICE = 50;
/** Edges for one trial, and for all those of one explanation. */
const MOST_EACH = 20_000;
const MOST_IN_ALL = 150_000;
/** Looking up one word or predicate counts as this many edges. */
const LOOK_UP = 5;

/** Tries small changes on the real generator and parser, so that what an explanation suggests is known to work. */
export class RepairTester {
  private left = MOST_IN_ALL;

  /** @param defaults whether an input may be completed with the default predicates */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly defaults = false,
  ) {}

  /** A sentence, if the input has one that is quick to find. */
  generate(index: Term | undefined, items: readonly Term[], bag: boolean): string | undefined {
    if (!this.mayTry(items.length)) return undefined;
    return attempt(() => {
      let input = new Input(index, items, bag);
      if (this.defaults && !bag) {
        for (const added of new Completion(this.grammar, input).search('both'))
          if (added !== undefined) input = new Input(index, [...items, ...added], bag);
      }
      const chart = new GenerationChart(this.grammar, input, { prune: 'both', outline: true });
      return chart.uncovered.length === 0 && this.finds(chart) ? firstWords(chart.sentences[0]) : undefined;
    });
  }

  parses(tokens: readonly Token[]): boolean {
    return this.mayTry(tokens.length) && attempt(() => this.finds(new ParseChart(this.grammar, tokens))) === true;
  }

  /** Whether all its work is spent. It then says no to everything. */
  get isSpent(): boolean {
    return this.left < 0;
  }

  /** Charges for looking up so many words or predicates, which takes time even where no edge comes of it. */
  private mayTry(length: number): boolean {
    if (this.isSpent || length === 0) return false;
    this.grammar.monitor.poll();
    this.left -= length * LOOK_UP;
    return true;
  }

  private finds(chart: GenerationChart | ParseChart): boolean {
    const size = (): number =>
      chart instanceof GenerationChart ? chart.built + chart.activeCount : chart.edges.length + chart.actives.length;
    while (chart.sentences.length === 0 && !chart.isFilled && size() < MOST_EACH) chart.run(SLICE);
    this.left -= size();
    return chart.sentences.length > 0;
  }
}
