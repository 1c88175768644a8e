// What a grammar says about its written form: the directives `spacing/1` and `final_mark/2`.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { subsumes } from '../../../lang/terms/subsume.js';
import { deref, type Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** Whether words have spaces between them. */
export const isSpaced = oncePerGrammar((grammar: LoadedGrammar): boolean => {
  const declared = grammar.declarations('spacing', 1);
  for (const { args, location } of declared) {
    if (deref(args[0]) !== 'none')
      throw new GrmError(
        'the only spacing is none, as in  :- spacing(none).  Without it, words have spaces between them',
        location,
      );
  }
  return declared.length === 0;
});

export const finalMarksOf = oncePerGrammar((grammar: LoadedGrammar): { sign: Term; mark: string }[] =>
  grammar.declarations('final_mark', 2).map(({ args, location }) => {
    const mark = deref(args[1]);
    if (typeof mark !== 'string')
      throw new GrmError(
        "final_mark takes a sign and a mark in single quotes, as in  :- final_mark(question, '?').",
        location,
      );
    return { sign: grammar.pattern(args[0]), mark };
  }),
);

/** Whether finished text can depend on a sentence's top sign. */
export function hasFinalMarks(grammar: LoadedGrammar): boolean {
  return finalMarksOf(grammar).length > 0;
}

/** The mark of the first `final_mark` directive that describes this top sign. A bare name describes every category of that name. */
export function finalMarkOf(grammar: LoadedGrammar, top: Term): string | undefined {
  return finalMarksOf(grammar).find(({ sign }) => sign === categoryName(top) || subsumes(sign, top))?.mark;
}

/** Whether the grammar's language has the dotless ı. A few foreign names do not make it so. */
export const isTurkic = oncePerGrammar(({ lexicon }: LoadedGrammar): boolean => {
  const count = (letter: string): number =>
    lexicon.entries.filter(({ words }) => words.some((word) => typeof word === 'string' && word.includes(letter)))
      .length;
  return count('ı') * 10 > count('i');
});
