// Turns a clause that threads a list of words through its goals back into the DCG rule that it spells out.
import { operands } from '../../../../lang/terms/signs.js';
import { deref, isStruct, list, NIL, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, indicator, isCallable, joined, withArguments } from '../../clause-terms.js';
import { Untranslatable } from '../../notes.js';

/** Where a predicate keeps the words: it gives the other arguments, the words before, and the words that are left. */
export type Convention = (args: Term[]) => [others: Term[], before: Term, after: Term] | undefined;

function inOneArgument(at: number): Convention {
  return (args) => {
    const pair = args.at(at);
    if (pair === undefined || !['-/2', '//2', '\\/2'].includes(indicator(pair))) return undefined;
    const [before, after] = argumentsOf(pair);
    return [args.toSpliced(at, 1), before, after];
  };
}

export const LAST_TWO: Convention = (args) =>
  args.length < 2 ? undefined : [args.slice(0, -2), args[args.length - 2], args[args.length - 1]];

/** `np(N, S0, S)`, `np(S0, S, N)`, `np(S0, N, S)`, `np(N, S0-S)` and `np(S0-S, N)`. */
export const CONVENTIONS: Convention[] = [
  LAST_TWO,
  (args) => (args.length < 2 ? undefined : [args.slice(2), args[0], args[1]]),
  (args) => (args.length < 2 ? undefined : [args.slice(1, -1), args[0], args[args.length - 1]]),
  inOneArgument(-1),
  inOneArgument(0),
];

function refusal(): Untranslatable {
  return new Untranslatable('it handles the list of words in a way that no rule can');
}

/** The parts of a DCG body for goals that take the words from `first` to `last`. */
function bodyBetween(body: Term, first: Term, last: Term, convention: Convention): Term {
  const parts: Term[] = [];
  const lists = [last];
  let rest = first;
  const takeWords = (): void => {
    for (; isStruct(rest, '.', 2); rest = deref(rest.args[1])) parts.push(list([rest.args[0]]));
    lists.push(rest);
  };
  const goals = body === 'true' ? [] : operands(body, ',');
  for (const [position, goal] of goals.entries()) {
    takeWords();
    const args = argumentsOf(goal);
    const [others, before, after] = convention(args) ?? [];
    if (indicator(goal) === '=/2' && args.includes(rest)) rest = args[1 - args.indexOf(rest)];
    else if (/^(C|connects)\/3$/.test(indicator(goal)) && args[0] === rest) rest = list([args[1]], args[2]);
    else if (isStruct(goal, ';', 2) && position === goals.length - 1 && variablesOf(goal).includes(rest as Var)) {
      const start = rest;
      parts.push(
        joined(
          ';',
          operands(goal, ';').map((branch) => bodyBetween(branch, start, last, convention)),
          NIL,
        ),
      );
      rest = last;
    } else if (isCallable(goal) && others !== undefined && !/^(;|->)\/2$/.test(indicator(goal)) && before === rest) {
      parts.push(withArguments(goal, others));
      rest = after as Term;
    } else parts.push(goal === '!' ? goal : struct('{}', goal));
  }
  takeWords();
  const rule = joined(',', parts, NIL);
  if (rest !== last || variablesOf(rule).some((variable) => lists.includes(variable))) throw refusal();
  return rule;
}

/** The DCG rule that a clause is the translation of: `det([the|S], S)` gives `det --> [the]`. */
export function asDcgRule(clause: Term, convention: Convention): Term {
  const [head, body] = headAndBody(clause);
  const [others, first, last] = convention(argumentsOf(head)) ?? [];
  if (!isCallable(head) || others === undefined || !(last instanceof Var)) throw refusal();
  const mother = withArguments(head, others);
  if (variablesOf(mother).some((variable) => variable === first || variable === last)) throw refusal();
  return struct('-->', mother, bodyBetween(body, first as Term, last, convention));
}
