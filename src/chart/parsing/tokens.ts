// Kept until its importers have moved to typed-text.ts, lattice.ts and grammar/text/vocabulary.ts.
import type { Vocabulary } from '../../grammar/text/vocabulary.js';
import type { Token } from './lattice.js';
import { likeliestTokens } from './typed-text.js';

export { vocabularyOf } from '../../grammar/text/vocabulary.js';
export type { Token } from './lattice.js';

export function tokenise(vocabulary: Vocabulary, typed: string): Token[][] {
  return [likeliestTokens(vocabulary.grammar, typed)];
}
