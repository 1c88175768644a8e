import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { readInput } from '../chart/generation/input/input.js';
import type { PruneMode } from '../chart/results.js';
import { briefly, type Cause, type Explanation } from './explanation.js';
import { whyNoSentence } from './generation/generation-failure.js';
import { whyNoReading } from './parsing/parse-failure.js';
import { whatBecameOf } from './generation/phrase-fate.js';
import { hasTermMeanings } from '../chart/meanings/directive.js';
import { GrmError } from '../../lang/diagnostics/errors.js';
import { whyNoSentenceForTerm } from './generation/term-failure.js';

function explanation(causes: Cause[], brief: boolean): Explanation {
  return brief ? briefly({ causes }) : { causes };
}

export interface InputOptions {
  /** Pruning never changes what generates, so this matters only to the fate of a phrase. */
  readonly prune: PruneMode;
  readonly bag?: boolean;
  readonly phrase?: string;
  readonly brief?: boolean;
  readonly defaults?: boolean;
}

export function explainGeneration(grammar: LoadedGrammar, text: string, options: InputOptions): Explanation {
  const { prune, bag = false, phrase, brief = false, defaults = false } = options;
  grammar.requireStart();
  if (hasTermMeanings(grammar) && !bag) {
    if (phrase !== undefined)
      throw new GrmError('a phrase can be followed only in a chart for flat semantics or for a bag');
    return explanation(whyNoSentenceForTerm(grammar, text), brief);
  }
  const input = readInput(grammar, text, bag);
  const causes =
    phrase === undefined
      ? whyNoSentence(grammar, input, { brief, defaults })
      : whatBecameOf(grammar, input, prune, phrase);
  return explanation(causes, brief);
}

export function explainSentence(
  grammar: LoadedGrammar,
  sentence: string,
  { brief = false }: { brief?: boolean },
): Explanation {
  grammar.requireStart();
  return explanation(whyNoReading(grammar, sentence, brief), brief);
}
