import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { Input } from '../chart/generation/input/input.js';
import type { PruneMode } from '../chart/results.js';
import { briefly, type Cause, type Explanation } from './explanation.js';
import { whyNoSentence } from './generation/generation-failure.js';
import { whyNoReading } from './parsing/parse-failure.js';
import { whatBecameOf } from './generation/phrase-fate.js';

function explanation(causes: Cause[], brief: boolean): Explanation {
  return brief ? briefly({ causes }) : { causes };
}

/** Pruning never changes what generates, so `prune` matters only to the fate of a phrase. */
export function explainInput(
  grammar: LoadedGrammar,
  input: Input,
  prune: PruneMode,
  { phrase, brief = false }: { phrase?: string; brief?: boolean },
): Explanation {
  grammar.requireStart();
  return explanation(
    phrase === undefined ? whyNoSentence(grammar, input, brief) : whatBecameOf(grammar, input, prune, phrase),
    brief,
  );
}

export function explainSentence(
  grammar: LoadedGrammar,
  sentence: string,
  { brief = false }: { brief?: boolean },
): Explanation {
  grammar.requireStart();
  return explanation(whyNoReading(grammar, sentence, brief), brief);
}
