import { nearNames } from '../../../lang/syntax/near-names.js';
import { suggestion } from '../../grammar/checks/wording.js';
import { predicateName } from '../../grammar/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { GenerationChart } from '../generation-chart.js';
import type { Input } from '../input.js';
import { tokenise, Vocabulary } from '../tokens.js';
import type { PruneMode } from '../validation.js';
import type { Explanation } from './explanation.js';

export function explainInput(grammar: LoadedGrammar, input: Input, prune: PruneMode, _: { phrase?: string; brief?: boolean }): Explanation {
  const names = grammar.lexicon.entries.flatMap(({ predicates }) => predicates.map((each) => predicateName(each) ?? ''));
  return { causes: new GenerationChart(grammar, input, { prune }).uncovered.map((place) => ({
    kind: 'unknown-predicate', details: [],
    summary: `no entry covers ${grammar.show(input.items[place])}${suggestion(nearNames(predicateName(input.items[place]) ?? '', names))}`,
  })) };
}

export function explainSentence(grammar: LoadedGrammar, sentence: string, _: { brief?: boolean }): Explanation {
  const vocabulary = grammar.part(Vocabulary);
  return { causes: tokenise(vocabulary, sentence)[0].filter((token) => !vocabulary.knows(token)).map(([word]) => (
    { kind: 'unknown-word', summary: `the grammar has no word "${word}"${suggestion(nearNames(word, vocabulary.words))}`, details: [] })) };
}
