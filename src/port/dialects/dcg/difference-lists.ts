// A DCG written out by hand: `s(S0, S) :- np(S0, S1), vp(S1, S).` and `np([kim|S], S).`
import { copyTerm } from '../../../../lang/terms/copy.js';
import { isStruct, listItems, NIL, struct, Var, type Struct, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyAll } from '../../../../lang/terms/unify.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, bodyParts, indicator, withArguments } from '../../clause-terms.js';
import { helper, type ClausePassage } from '../../draft.js';
import { translate, Untranslatable } from '../../notes.js';
import { programClauses } from '../../old-program.js';
import type { PrologDialect } from '../../read/dialect.js';
import type { SourceProgram } from '../../read/source-program.js';
import { dcg } from './dcg.js';
import { asDcgRule, CONVENTIONS, type Convention } from './threading.js';

interface Threaded {
  readonly convention: Convention;
  /** The clauses of the nonterminals. One that does not thread the words has no rule. */
  readonly rules: Map<ClausePassage, Term | undefined>;
}

function ruleIfAny(clause: Term, convention: Convention): Term | undefined {
  try {
    return asDcgRule(clause, convention);
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

/** Whether a rule has a word that is given or looked up. `select(X, [X|T], T)` has the shape of a rule, but no such word. */
function hasKnownWord(rule: Term): boolean {
  const parts = bodyParts(argumentsOf(rule)[1]);
  const tested = parts.filter((part) => isStruct(part, '{}', 1)).flatMap(variablesOf);
  return parts
    .flatMap((part) => listItems(part) ?? [])
    .some((word) => typeof word === 'string' || tested.includes(word as Var));
}

/** The nonterminals are the predicates that lead to known words, with all that their rules use. */
function threadedBy(convention: Convention, program: SourceProgram): Threaded {
  const candidates = new Map<string, Threaded['rules']>();
  for (const key of program.keys()) {
    const rules = new Map(
      program.passages(key).map((passage) => [passage, ruleIfAny(passage.clause.term, convention)]),
    );
    const [rule, ...others] = [...rules.values()].filter((found) => found !== undefined);
    if (rule !== undefined && 2 * (others.length + 1) >= rules.size)
      candidates.set(indicator(argumentsOf(rule)[0]), rules);
  }
  const rulesFor = (key: string): Term[] =>
    [...(candidates.get(key)?.values() ?? [])].filter((rule) => rule !== undefined);
  const daughters = new Map(
    [...candidates.keys()].map((key) => [
      key,
      rulesFor(key).flatMap((rule) => bodyParts(argumentsOf(rule)[1]).map((part) => indicator(part))),
    ]),
  );
  const found = new Set([...candidates.keys()].filter((key) => rulesFor(key).some(hasKnownWord)));
  const lexical = found.size;
  for (const key of found) for (const [mother, used] of daughters) if (used.includes(key)) found.add(mother);
  const isGrammar =
    found.size > lexical ||
    [...found].some((key) => daughters.get(key)?.some((used) => used !== key && found.has(used)));
  for (const key of found) for (const used of daughters.get(key) ?? []) found.add(used);
  return { convention, rules: new Map(isGrammar ? [...found].flatMap((key) => [...(candidates.get(key) ?? [])]) : []) };
}

function bestThreading(program: SourceProgram): Threaded {
  const count = ({ rules }: Threaded): number => [...rules.values()].filter((rule) => rule !== undefined).length;
  return CONVENTIONS.map((convention) => threadedBy(convention, program)).sort((a, b) => count(b) - count(a))[0];
}

/** The goal that recognises the words as a category, given the general head of that category's predicate. */
function recognisingGoal(category: Term, words: Term, convention: Convention, head: Term): Term {
  const goal = copyTerm(head);
  const [others, before, after] = convention(argumentsOf(goal)) as [Term[], Term, Term];
  unifyAll([before, after, ...others], [words, NIL, ...argumentsOf(category)]);
  return goal;
}

/** A head with a variable for each argument, and for each side of `S0-S`. */
function generalHead(head: Term, convention: Convention): Term {
  const [others] = convention(argumentsOf(head)) as [Term[], Term, Term];
  const isPair = (argument: Term): boolean =>
    others.length === argumentsOf(head).length - 1 && !others.includes(argument);
  const args = argumentsOf(head).map((argument) =>
    isPair(argument) ? struct((argument as Struct).name, new Var(), new Var()) : new Var(),
  );
  return withArguments(head as Struct, args);
}

export const differenceLists: PrologDialect = {
  detect: (program) => bestThreading(program).rules.size > 0,

  read(passages, program) {
    const { convention, rules } = bestThreading(program);
    for (const [passage, rule] of rules) {
      if (rule !== undefined) program.rewrite(passage, rule);
      else translate(passage, () => [helper(asDcgRule(passage.clause.term, convention))]);
    }
    return dcg.read(passages, program);
  },

  original(passages, program) {
    const { convention, rules } = bestThreading(program);
    const heads = new Map(
      [...rules].flatMap(([{ clause }, rule]) =>
        rule === undefined
          ? []
          : [[indicator(argumentsOf(rule)[0]), generalHead(headAndBody(clause.term)[0], convention)]],
      ),
    );
    return {
      clauses: programClauses(passages),
      nonterminals: [...heads.values()].map((head) => indicator(head)),
      goal: (start, words) => recognisingGoal(start, words, convention, heads.get(indicator(start)) as Term),
    };
  },
};
