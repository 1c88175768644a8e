import type { Term } from '../../../lang/terms/terms.js';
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
import { unpackerOf } from '../forest/lightest-first.js';
import type { Algebra } from '../forest/unpacker.js';
import { weightsOf } from '../forest/weights.js';
import type { Lattice, Token } from './lattice.js';
import { ParseChart } from './parse-chart.js';
import { analyse, readingAlgebra, type Analysis, type Reading } from './readings.js';

const EVERY_DERIVATION: Algebra<Choice> = { build: choose, key: () => '', isUnambiguous: () => true };

/** Says what the derivations of a text mean. */
export interface Interpreter {
  /** Whether an edge over all the words that fits a start sign counts as a sentence. */
  accepts(sign: Term): boolean;
  /** It tells two derivations of a node apart if they could give different readings. */
  readonly algebra: Algebra<Choice>;
  analyse(sentence: Choice): Analysis[];
}

export interface ParsingOptions {
  /** Without one, a reading is the predicates of a derivation's entries. */
  readonly interpreter?: Interpreter;
}

function flatInterpreter(grammar: LoadedGrammar): Interpreter {
  return {
    accepts: () => true,
    algebra: readingAlgebra(grammar),
    analyse: (sentence) => grammar.starts.flatMap((start) => analyse(grammar, sentence, start) ?? []),
  };
}

/** The readings of one sentence. */
export class Parsing implements ChartSearch<Reading> {
  stats: ChartStats = NO_STATS;
  private readonly interpreter: Interpreter;

  /** @param tries ways to read the text as words; the first that parses counts */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly tries: Iterable<Lattice | readonly Token[]>,
    options: ParsingOptions = {},
  ) {
    grammar.requireStart();
    this.interpreter = options.interpreter ?? flatInterpreter(grammar);
  }

  *results(): Sliced<Reading> {
    for (const analysis of this.analyses()) yield analysis?.reading;
  }

  /** One for each distinct reading. */
  *analyses(): Sliced<Analysis> {
    const listed = new Set<string>();
    for (const analyses of this.list(this.interpreter.algebra)) {
      for (const analysis of analyses ?? [])
        if (listed.size < listed.add(analysis.reading.semantics).size) yield analysis;
      yield;
    }
  }

  *derivations(): Sliced<Derivation> {
    for (const analyses of this.list(EVERY_DERIVATION))
      yield analyses?.[0] && { text: analyses[0].reading.semantics, tree: analyses[0].tree };
  }

  count(): bigint {
    for (const forest of this.forest()) if (forest !== undefined) return countDerivations(forest.root);
    return 0n;
  }

  /** For each derivation, cheapest first, its analysis under each start that it fits. */
  private *list(algebra: Algebra<Choice>): Sliced<Analysis[]> {
    const { grammar } = this;
    for (const forest of this.forest()) {
      if (forest === undefined) {
        yield;
        continue;
      }
      const unpacker = unpackerOf(algebra, grammar.monitor, weightsOf(forest));
      for (let position = 0; ; position++) {
        const choice = unpacker.at(forest.root, position);
        if (choice === undefined) return;
        yield this.interpreter.analyse(choice.daughters[0]);
      }
    }
  }

  /** The forest of the first way to read the text that has a reading. */
  private *forest(): Sliced<Forest> {
    this.stats = { ...NO_STATS, filled: true };
    for (const words of this.tries) {
      let forest = yield* this.parse(words);
      if (forest === undefined) continue;
      const fuller = 'arcs' in words ? words.fuller?.() : undefined;
      if (fuller !== undefined) forest = (yield* this.parse(fuller)) ?? forest;
      warnOfLoop(forest, this.grammar.monitor);
      yield forest;
      return;
    }
  }

  private *parse(words: Lattice | readonly Token[]): Generator<undefined, Forest | undefined, void> {
    const chart = new ParseChart(this.grammar, words);
    for (chart.run(SLICE); !chart.isFilled; chart.run(SLICE)) yield;
    const sentences = chart.sentences.filter(({ kind }) => this.interpreter.accepts(kind.sign));
    const forest = forestOf(sentences, chart.last, this.grammar.monitor);
    this.stats = {
      ...this.stats,
      edges: chart.edges.length,
      built: this.stats.built + chart.edges.length,
      active: chart.actives.length,
      useful: forest.useful.length,
    };
    return sentences.length > 0 ? forest : undefined;
  }
}
