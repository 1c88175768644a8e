import { deref, isStruct, list, struct, Var, type Term } from '../../../lang/syntax/terms.js';
import type { PrologDialect } from '../dialect.js';
import { isUnclaimed, statementsOf, termsOf, type ClausePassage, type Item } from '../draft.js';
import { translate, Untranslatable } from '../notes.js';
import { callsIn, definedBy, type Program } from '../program.js';
import { programClauses } from '../recogniser.js';
import { bodyItems, goalItems, ruleOf, wordItems } from '../rule-bodies.js';
import { argumentsOf, headAndBody, indicator, isCallable, operands, variablesIn, withArguments } from '../term-walks.js';

function isDcgRule({ clause }: ClausePassage): boolean {
  return isStruct(clause.term, '-->', 2);
}

/** Undoes the translation of a DCG rule that its author wrote out by hand: `det([the|S], S).` */
function unthreaded(passage: ClausePassage): ReturnType<typeof ruleOf> {
  const [head, body] = headAndBody(passage.clause.term);
  const items: Item[] = [];
  const refusal = new Untranslatable('it handles the list of words in a way that no rule can');
  const [first, last] = argumentsOf(head).slice(-2);
  let rest: Term = first;
  const takeWords = (): void => {
    for (; isStruct(rest, '.', 2); rest = deref(rest.args[1])) items.push(...wordItems(list([rest.args[0]]), passage));
  };
  for (const goal of body === 'true' ? [] : operands(body, ',')) {
    takeWords();
    const args = argumentsOf(goal);
    if (indicator(goal) === '=/2' && args[0] === rest) rest = args[1];
    else if (indicator(goal) === 'C/3' && args[0] === rest) rest = list([args[1]], args[2]);
    else if (isCallable(goal) && args.at(-2) === rest) {
      items.push(...bodyItems(withArguments(goal, args.slice(0, -2)), passage));
      rest = args[args.length - 1];
    } else if (variablesIn(goal).some((variable) => variable === rest || variable === last)) throw refusal;
    else items.push(...goalItems(goal, passage));
  }
  takeWords();
  if (rest !== last || !(last instanceof Var) || !isCallable(head)) throw refusal;
  return ruleOf(withArguments(head, argumentsOf(head).slice(0, -2)), items, passage);
}

function readClause(passage: ClausePassage): void {
  const [mother, body] = argumentsOf(passage.clause.term);
  translate(passage, () => [isDcgRule(passage) ? ruleOf(mother, bodyItems(body, passage), passage) : unthreaded(passage)]);
}

/** Nonterminals that only goals use, as in `{phrase(suffix, Letters)}`. They stay DCG rules. */
function helperNonterminals(rules: ClausePassage[], program: Program): Set<string> {
  const parts = rules.flatMap(({ clause }) => operands(argumentsOf(clause.term)[1], ',', ';', '->'));
  const called = program.reachedFrom(parts.flatMap((part) => (isStruct(part, '{}', 1) ? callsIn(part.args[0]).map(({ key }) => key) : [])));
  const others = rules.map(({ clause }) => definedBy(clause.term)).filter((key) => !called.has(key));
  const daughters = new Set(others);
  for (const key of daughters) {
    for (const { clause } of program.passages(key).filter(isDcgRule)) {
      for (const part of operands(argumentsOf(clause.term)[1], ',', ';', '->')) daughters.add(indicator(part, 2));
    }
  }
  return daughters.size === 0 ? new Set() : new Set([...called].filter((key) => !daughters.has(key)));
}

export const dcg: PrologDialect = {
  detect: (program) => program.keys().some((key) => program.passages(key).some(isDcgRule)),

  read(passages, program) {
    const rules = passages.filter(isUnclaimed).filter(isDcgRule);
    const helpers = helperNonterminals(rules, program);
    const nonterminals = new Set(rules.map(({ clause }) => definedBy(clause.term)).filter((key) => !helpers.has(key)));
    for (const key of nonterminals) {
      const clauses = program.passages(key).filter(isUnclaimed);
      clauses.forEach(readClause);
      for (const rule of statementsOf(clauses)) {
        if (rule.kind === 'rule') for (const daughter of termsOf(rule.body, 'category')) nonterminals.add(indicator(daughter, 2));
      }
    }
  },

  original: (passages) => ({
    clauses: programClauses(passages),
    nonterminals: [...new Set(passages.filter(isUnclaimed).filter(isDcgRule).map(({ clause }) => definedBy(clause.term)))],
    goal: (start, words) => struct('phrase', start, words),
  }),
};
