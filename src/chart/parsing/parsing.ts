import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { choose, type Choice } from '../forest/derivations.js';
import { countDerivations } from '../forest/forest.js';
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
import { Unpacker, type Algebra } from '../forest/unpacker.js';
import { ParseChart } from './parse-chart.js';
import { analyse, readingAlgebra, type Analysis, type Reading } from './readings.js';
import type { Token } from './tokens.js';

const EVERY_DERIVATION: Algebra<Choice> = { build: choose, key: () => '', isUnambiguous: () => true };

/** The readings of one sentence. */
export class Parsing implements ChartSearch<Reading> {
  stats: ChartStats = NO_STATS;

  /** @param tries ways to read the text as words; the first that parses counts */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly tries: readonly (readonly Token[])[],
  ) {
    grammar.requireStart();
  }

  *results(): Sliced<Reading> {
    for (const analysis of this.analyses()) yield analysis?.reading;
  }

  /** One for each distinct reading. */
  *analyses(): Sliced<Analysis> {
    const listed = new Set<string>();
    for (const analyses of this.list(readingAlgebra(this.grammar))) {
      for (const analysis of analyses ?? [])
        if (listed.size < listed.add(analysis.reading.semantics).size) yield analysis;
      yield;
    }
  }

  *derivations(): Sliced<Derivation> {
    for (const analyses of this.list(EVERY_DERIVATION))
      yield analyses && { text: analyses[0].reading.semantics, tree: analyses[0].tree };
  }

  count(): bigint {
    for (const forest of this.forest()) if (forest !== undefined) return countDerivations(forest.root);
    return 0n;
  }

  /** For each derivation, its analysis under each start that it fits. */
  private *list(algebra: Algebra<Choice>): Sliced<Analysis[]> {
    const { grammar } = this;
    const unpacker = new Unpacker(algebra, grammar.monitor);
    for (const forest of this.forest()) {
      if (forest === undefined) yield;
      for (let position = 0; forest !== undefined; position++) {
        const choice = unpacker.at(forest.root, position);
        if (choice === undefined) return;
        yield grammar.starts.flatMap((start) => analyse(grammar, choice.daughters[0], start) ?? []);
      }
    }
  }

  private *forest(): Sliced<Forest> {
    const { monitor } = this.grammar;
    for (const tokens of this.tries) {
      const chart = new ParseChart(this.grammar, tokens);
      for (chart.run(SLICE); !chart.isFilled; chart.run(SLICE)) yield;
      const forest = forestOf(chart.sentences, tokens.length, monitor);
      this.stats = {
        ...NO_STATS,
        edges: chart.edges.length,
        active: chart.actives.length,
        useful: forest.useful.length,
        filled: true,
      };
      if (chart.sentences.length === 0) continue;
      warnOfLoop(forest, monitor);
      yield forest;
      return;
    }
  }
}
