// The one place that chooses between the search for flat semantics and the search for meanings that are terms.
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { Generation } from './generation/generation.js';
import { readInput } from './generation/input/input.js';
import type { PruneMode } from './generation/pruning/validation.js';
import { Parsing } from './parsing/parsing.js';
import type { Reading } from './parsing/readings.js';
import { readText } from './parsing/typed-text.js';
import type { ChartSearch } from './results.js';

export interface GenerationOptions {
  readonly prune: PruneMode;
  /** The input lists words. */
  readonly bag: boolean;
}

/** The search for the sentences of an input. An input that does not read is an error here, before any work. */
export function generationOf(grammar: LoadedGrammar, input: string, options: GenerationOptions): ChartSearch<string> {
  return new Generation(grammar, readInput(grammar, input, options.bag), options.prune);
}

/** The search for the readings of typed text. */
export function parsingOf(grammar: LoadedGrammar, sentence: string): ChartSearch<Reading> {
  return new Parsing(grammar, readText(grammar, sentence));
}
