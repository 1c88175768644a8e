// A word of a rule or an entry may be a variable. The parser binds it to the word that was typed; here nothing was typed.
import { GrmError, Interrupted, LimitError } from '../../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../../lang/diagnostics/limits.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { operands } from '../../../../lang/terms/signs.js';
import { deref, NIL, Struct, struct, type Term, type Var } from '../../../../lang/terms/terms.js';
import { eachSubterm, someCell } from '../../../../lang/terms/traverse.js';
import { spelling, wordTerm } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { NEXT, type Dotted } from '../../dotted-rules.js';

/** Whether a goal raised an error or a sign grew without end. Both concern one phrase, where other limits end the whole search. */
export function isFault(error: unknown): error is GrmError {
  if (error instanceof LimitError) return error.limit === 'signDepth';
  return error instanceof GrmError && !(error instanceof Interrupted);
}

/** The constants that someone could type as one word, each once, as the parser would read them. */
function asWords(constants: Iterable<Term>): Term[] {
  const texts = new Set([...constants].map(spelling));
  return [...texts].flatMap((text) => (text !== undefined && text !== NIL && /^\S+$/.test(text) ? wordTerm(text) : []));
}

export function singleWords(runs: readonly (readonly Term[])[]): Term[] {
  return asWords(runs.flat());
}

const constantsOf = oncePerGrammar(({ statements }: LoadedGrammar): Term[] => {
  const constants = new Set<Term>();
  for (const { clause } of statements)
    eachSubterm(clause.term, (term) => typeof term === 'object' || constants.add(term));
  return asWords(constants);
});

/** The values that a goal gives the word, or undefined if it needs the word first. */
function listedBy(grammar: LoadedGrammar, word: Var, goal: Term, { rule }: Dotted): Term[] | undefined {
  const { limits } = grammar.monitor;
  const [value, own] = (copyTerm(struct('', word, goal)) as Struct).args;
  const values: Term[] = [];
  try {
    grammar.solve(
      own,
      () => {
        if (values.push(deref(value)) > limits.entries)
          throw limitReached('entries', limits, 'a goal in this rule allows too many words', rule.location);
      },
      () => rule.location,
    );
  } catch (error) {
    if (isFault(error)) return undefined;
    throw error;
  }
  return values.every((each) => spelling(each) !== undefined) ? values : undefined;
}

/**
 * The words to try for a variable after the dot: the given ones, and those that the rule's later goals list.
 * If the goals list none, every constant of the grammar is tried. Each is then tested as if it had been typed.
 */
export function wordsToTry(grammar: LoadedGrammar, dotted: Dotted, word: Var, given: readonly Term[]): Term[] {
  const { rule, dot, terms } = dotted;
  const goal = terms
    .slice(NEXT)
    .find((term, at) => rule.items[dot + at].kind === 'goal' && someCell(term, (cell) => cell === word));
  let listed: Term[] | undefined;
  if (goal !== undefined) {
    // Morphology such as `atom_concat(Stem, s, Word), noun(Stem)` lists its words when it is run backwards.
    const backwards = operands(goal, ',').reduce((later, part) => struct(',', part, later));
    listed = listedBy(grammar, word, goal, dotted) ?? listedBy(grammar, word, backwards, dotted);
  }
  const allowed = listed === undefined || listed.length === 0 ? constantsOf(grammar) : listed;
  return asWords([...allowed, ...given]);
}
