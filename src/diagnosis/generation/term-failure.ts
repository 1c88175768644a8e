import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { suggestion } from '../../../lang/diagnostics/wording.js';
import { unexpressedPart } from '../../chart/meanings/unexpressed.js';
import { generationOf } from '../../chart/search.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Deadlines } from '../deadline.js';
import type { Cause } from '../explanation.js';
import { generates } from './generation-failure.js';

/** Why a meaning that is a term generates nothing. */
export function whyNoSentenceForTerm(grammar: LoadedGrammar, input: string): Cause[] {
  for (const sentence of generationOf(grammar, input, { prune: 'both', bag: false }).results())
    if (sentence !== undefined) return generates(sentence);
  const deadlines = new Deadlines(grammar);
  const found = deadlines.within(1, () => unexpressedPart(grammar, input));
  if (found === undefined) return [deadlines.stoppedEarly];
  const { part, isWhole, unknown } = found;
  if (unknown !== undefined) {
    const summary = `no entry or rule has ${unknown.name}, in ${part}${suggestion(nearNames(unknown.name, unknown.known))}`;
    return [{ kind: 'unknown-predicate', summary, details: [] }];
  }
  const summary = isWhole
    ? 'phrases express each part of the meaning, but no sentence puts them together in this way'
    : `no phrase expresses ${part}`;
  return [{ kind: 'missing-phrase', summary, details: [] }];
}
