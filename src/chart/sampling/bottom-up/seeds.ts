import { copyTerm } from '../../../../lang/terms/copy.js';
import { list, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import type { Entry } from '../../../grammar/lexicon/lexicon.js';
import { spelling } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import type { Dotted } from '../../dotted-rules.js';
import { PackedDerivation } from '../../forest/forest.js';
import { singleWords } from './open-words.js';
import type { RuleSteps } from './rule-steps.js';

/** What a chart starts from: an entry with its sign, or a rule before its first daughter. */
export type Seed = { readonly packed: PackedDerivation } & ({ readonly sign: Term } | { readonly dotted: Dotted });

/** An entry whose words are variables gives a seed for each choice of them among `words`. */
function seedsOfEntry(grammar: LoadedGrammar, entry: Entry, words: readonly Term[]): Seed[] {
  const spelt = entry.words.map(spelling);
  if (spelt.every((word) => word !== undefined)) {
    // Entries of one class may share their sign, and two edges must never share variables.
    return [
      { packed: new PackedDerivation(undefined, entry, spelt), sign: grammar.category(copyTerm(entry.sign, true)) },
    ];
  }
  const [variable] = variablesOf(list(entry.words));
  if (variable === undefined) return [];
  return words.flatMap((word) => {
    grammar.monitor.tick();
    const seeds: Seed[] = [];
    inTrial(() => {
      if (unifyFinite(variable, word)) grammar.resumeGoals(() => seeds.push(...seedsOfEntry(grammar, entry, words)));
    });
    return seeds;
  });
}

/** @param typed runs of words to treat as if they had been typed: for `open_lex/3`, and where a word is a variable */
export function seedsOf(grammar: LoadedGrammar, steps: RuleSteps, typed: readonly (readonly Term[])[] = []): Seed[] {
  const { entries, open } = grammar.lexicon;
  const words = singleWords(typed);
  const openings = grammar.rules.flatMap((rule) =>
    steps.open(rule).map(({ dotted, passed }) => ({ packed: new PackedDerivation(rule, undefined, passed), dotted })),
  );
  const unlisted = typed.flatMap((run) => open.forWords(run));
  return [...[...entries, ...unlisted].flatMap((entry) => seedsOfEntry(grammar, entry, words)), ...openings];
}
