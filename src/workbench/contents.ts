import { writeClause } from '../../lang/syntax/writer/clause-writer.js';
import type { Location } from '../../lang/diagnostics/errors.js';
import type { Term } from '../../lang/terms/terms.js';
import { vocabularyOf } from '../grammar/text/vocabulary.js';
import { predicateName } from '../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { isHidden } from '../grammar/rules/rules.js';
import { categoryName } from '../../lang/terms/signs.js';
import { bareWord, spelling } from '../grammar/lexicon/words.js';

export interface RuleText {
  /** As its author wrote it. */
  readonly text: string;
  readonly location: Location;
}

export interface LexicalEntry {
  readonly words: readonly string[];
  readonly sign: Term;
  readonly predicates: readonly Term[];
  /** As a `lex/3` fact. */
  readonly text: string;
  readonly location?: Location;
}

export interface Names {
  readonly words: readonly string[];
  readonly categories: readonly string[];
  /** Those that `type` directives declare. */
  readonly types: readonly string[];
  /** Of the semantics. */
  readonly predicates: readonly string[];
  /** Prolog predicates. */
  readonly goals: readonly string[];
}

export function listRules({ statements }: LoadedGrammar): RuleText[] {
  return statements
    .filter(({ rules }) => rules)
    .map(({ clause: { location, start, end } }) => ({ text: location.source.text.slice(start, end), location }));
}

/** The entries that are this word or these words, or hold this word. */
export function listEntries({ lexicon, engine }: LoadedGrammar, wanted: string): LexicalEntry[] {
  return lexicon.entries.flatMap(({ words: terms, sign, predicates, solution }) => {
    const words = terms.map((word) => bareWord(spelling(word) ?? '_'));
    if (words.join(' ') !== wanted && !words.includes(wanted)) return [];
    return [
      {
        words,
        sign,
        predicates,
        text: writeClause(solution, { operators: engine.operators }),
        location: lexicon.locate(solution),
      },
    ];
  });
}

export function listNames(grammar: LoadedGrammar): Names {
  const {
    lexicon: { entries },
    rules,
    engine,
  } = grammar;
  const sorted = (names: Iterable<string | undefined>): string[] =>
    [...new Set(names)].filter((name) => name !== undefined).sort();
  return {
    words: sorted(Array.from(vocabularyOf(grammar).words, bareWord)),
    categories: sorted(
      [...rules.map(({ mother }) => mother), ...entries.map(({ sign }) => sign)]
        .filter((sign) => !isHidden(sign))
        .map(categoryName),
    ),
    types: sorted(grammar.types?.signature.hierarchy.names ?? []),
    predicates: sorted(entries.flatMap(({ predicates }) => predicates.map(predicateName))),
    goals: sorted(engine.predicateNames()),
  };
}
