// Pereira's extraposition grammars. The rule `marker ... hole --> [which].` finds a marker and promises a hole, which
// the rest of the sentence may then use as if it had been found. The promises wait on a stack. After `...` words may come
// before the promised symbol; after a comma they may not.
import { deref, isStruct, list, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, cite, isCallable } from '../../clause-terms.js';
import { inlineWordReaders } from '../../convert/entries/word-readers.js';
import { isUnclaimed, termsOf, type ClausePassage, type Passage, type Rule } from '../../draft.js';
import { translate, Untranslatable } from '../../notes.js';
import { programClauses } from '../../old-program.js';
import type { PrologDialect } from '../../read/dialect.js';
import { bodyItems, ruleOf, wordItems } from '../../read/rule-bodies.js';
import { bodyTerm } from '../../statement-terms.js';
import type { Distance, Promised } from './stack-order.js';
import { threadStack } from './stack.js';

/** The original runs as the XG translator would have made it run, with two more arguments for the stack. */
const INTERPRETER = `
'$xg'(Symbol, S, S, [_-Symbol|X], X).
'$xg'(Symbol, S0, S, X0, X) :-
    '$xg_rule'(Symbol, Promises, Body), '$xg_body'(Body, S0, S, X0, X1), '$xg_append'(Promises, X1, X).
'$xg_body'((A, B), S0, S, X0, X) :- !, '$xg_body'(A, S0, S1, X0, X1), '$xg_body'(B, S1, S, X1, X).
'$xg_body'((A ; B), S0, S, X0, X) :- !, ( '$xg_body'(A, S0, S, X0, X) ; '$xg_body'(B, S0, S, X0, X) ).
'$xg_body'({Goal}, S, S, X, X) :- !, call(Goal).
'$xg_body'([], S, S, X, X) :- !.
'$xg_body'([Word|Words], S0, S, X0, X) :- !, '$xg_word'(Word, S0, S1, X0, X1), '$xg_body'(Words, S1, S, X1, X).
'$xg_body'(Symbol, S0, S, X0, X) :- '$xg'(Symbol, S0, S, X0, X).
'$xg_word'(Word, S, S, [_-[Word]|X], X).
'$xg_word'(Word, [Word|S], S, X, X) :- X \\= [next-_|_].
'$xg_append'([], X, X).
'$xg_append'([Promise|Promises], X0, [Promise|X]) :- '$xg_append'(Promises, X0, X).
`;

function isRule({ clause }: ClausePassage): boolean {
  return isStruct(clause.term, '-->', 2) || isStruct(clause.term, '--->', 2);
}

/** The symbols of a left-hand side, each with how it follows the one before. */
function symbolsOf(side: Term, distance: Distance, passage: ClausePassage): Promised[] {
  const term = deref(side);
  if (isStruct(term, '...', 2) || isStruct(term, ',', 2)) {
    const next = term.name === ',' ? 'next' : 'later';
    return [...symbolsOf(term.args[0], distance, passage), ...symbolsOf(term.args[1], next, passage)];
  }
  if (term === NIL || isStruct(term, '.', 2)) {
    const words = termsOf(wordItems(term, passage), 'word');
    return words.map((word, i) => ({ distance: i === 0 ? distance : 'next', symbol: list([word]) }));
  }
  if (!isCallable(term)) throw new Untranslatable(`${cite(term, passage.clause.variables)} cannot be a category`);
  return [{ distance, symbol: term }];
}

/** Claims the rules, without their promises, which it returns by passage. */
function readRules(passages: Passage[]): Map<Passage, Promised[]> {
  const promises = new Map<Passage, Promised[]>();
  for (const passage of passages.filter(isUnclaimed).filter(isRule)) {
    translate(passage, () => {
      const [left, right] = argumentsOf(passage.clause.term);
      const [mother, ...promised] = symbolsOf(left, 'next', passage);
      const rule = ruleOf(mother?.symbol ?? NIL, bodyItems(right, passage), passage);
      promises.set(passage, promised);
      return [rule];
    });
  }
  return promises;
}

export const xg: PrologDialect = {
  detect: () => false,

  read(passages) {
    const promises = readRules(passages);
    inlineWordReaders(passages);
    return { extra: threadStack(passages, promises) };
  },

  original(passages) {
    const rules = [...readRules(passages)].map(([{ statements }, promised]) => {
      const { category, body } = statements[0] as Rule;
      return struct(
        '$xg_rule',
        category,
        list(promised.map(({ distance, symbol }) => struct('-', distance, symbol))),
        bodyTerm(body),
      );
    });
    return {
      prelude: INTERPRETER,
      clauses: [...programClauses(passages), ...rules],
      goal: (start, words) => struct('$xg', start, words, NIL, NIL, NIL),
    };
  },
};
