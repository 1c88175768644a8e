// The one place that chooses between the search for flat semantics and the search for meanings that are terms.
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { Generation } from './generation/generation.js';
import { readInput } from './generation/input/input.js';
import { hasTermMeanings, isSentence } from './meanings/directive.js';
import { TermGeneration } from './meanings/term-generation.js';
import { readTermInput } from './meanings/term-input.js';
import { TermReadings } from './meanings/term-readings.js';
import { Parsing, type ParsingOptions } from './parsing/parsing.js';
import type { Reading } from './parsing/readings.js';
import { readText } from './parsing/typed-text.js';
import type { ChartSearch, PruneMode, Sliced } from './results.js';
import { sample, type SampleOptions } from './sampling/sampling.js';

export interface GenerationOptions {
  readonly prune: PruneMode;
  /** The input lists words. */
  readonly bag: boolean;
  /** Write finished text, with a capital, punctuation and a final mark. */
  readonly text?: boolean;
  /** Add the grammar's default predicates to a flat input that has no sentence without them. */
  readonly defaults?: boolean;
}

/** The search for the sentences of an input. An input that does not read is an error here, before any work. */
export function generationOf(grammar: LoadedGrammar, input: string, options: GenerationOptions): ChartSearch<string> {
  const { prune, bag, text, defaults } = options;
  const form = text ? 'text' : 'plain';
  if (hasTermMeanings(grammar) && !bag) return new TermGeneration(grammar, readTermInput(grammar, input), { form });
  return new Generation(grammar, readInput(grammar, input, bag), prune, { form, defaults });
}

export function parsingOptionsOf(grammar: LoadedGrammar): ParsingOptions {
  return hasTermMeanings(grammar) ? { interpreter: new TermReadings(grammar) } : {};
}

/** The search for the readings of typed text. */
export function parsingOf(grammar: LoadedGrammar, sentence: string): ChartSearch<Reading> {
  return new Parsing(grammar, readText(grammar, sentence), parsingOptionsOf(grammar));
}

/** Distinct sentences of the grammar: random ones, or with `all` every one, the shortest first. */
export function samplingOf(grammar: LoadedGrammar, options: SampleOptions = {}): Sliced<string> {
  grammar.requireStart();
  return sample(grammar, options, (sign) => isSentence(grammar, sign));
}
