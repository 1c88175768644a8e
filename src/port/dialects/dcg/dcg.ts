import { deref, isStruct, list, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { operands } from '../../../../lang/terms/signs.js';
import type { PrologDialect } from '../../read/dialect.js';
import {
  categoriesOf,
  isUnclaimed,
  type ClausePassage,
  type Item,
  type Passage,
  type Rule,
  type Statement,
} from '../../draft.js';
import { translate, Untranslatable } from '../../notes.js';
import { callsIn, definedBy, type SourceProgram } from '../../read/source-program.js';
import { programClauses } from '../recogniser.js';
import { bodyItems, goalItems, ruleOf, wordItems } from '../../read/rule-bodies.js';
import {
  argumentsOf,
  bodyParts,
  headAndBody,
  indicator,
  isCallable,
  variablesIn,
  withArguments,
} from '../../clause-terms.js';
import { Templates } from './templates.js';

function isDcgRule({ clause }: ClausePassage): boolean {
  return isStruct(clause.term, '-->', 2);
}

/** Undoes the translation of a DCG rule that its author wrote out by hand: `det([the|S], S).` */
function unthreaded(passage: ClausePassage): Rule {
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

function dcgRules(passages: Passage[]): ClausePassage[] {
  return passages.filter(isUnclaimed).filter(isDcgRule);
}

function predicateOf({ clause }: ClausePassage): string {
  return definedBy(clause.term);
}

function partsOfRule({ clause }: ClausePassage): Term[] {
  return bodyParts(argumentsOf(clause.term)[1]);
}

function ruleIn(passage: ClausePassage): Rule {
  const [mother, body] = argumentsOf(passage.clause.term);
  return ruleOf(mother, bodyItems(body, passage), passage);
}

/** The predicates that the rules' goals call, directly or not. */
function calledByGoals(rules: ClausePassage[], program: SourceProgram): Set<string> {
  const goals = rules.flatMap(partsOfRule).flatMap((part) => (isStruct(part, '{}', 1) ? part.args : []));
  return program.reachedFrom(goals.flatMap((goal) => callsIn(goal)).map(({ key }) => key));
}

/** Leaves out the nonterminals that only goals use, as in `{phrase(suffix, Letters)}`. They stay DCG rules. */
function grammarRules(rules: ClausePassage[], called: Set<string>, program: SourceProgram): ClausePassage[] {
  const nonterminals = new Set(rules.map(predicateOf).filter((key) => !called.has(key)));
  for (const key of nonterminals) {
    for (const part of program.passages(key).filter(isDcgRule).flatMap(partsOfRule))
      nonterminals.add(indicator(part, 2));
  }
  return nonterminals.size === 0 ? rules : rules.filter((rule) => nonterminals.has(predicateOf(rule)));
}

function read(passages: Passage[], program: SourceProgram): void {
  const rules = dcgRules(passages);
  const called = calledByGoals(rules, program);
  const grammar = grammarRules(rules, called, program);
  const templates = new Templates(rules);
  const made: Statement[] = [];
  const add = (from: ClausePassage[], rulesOf: (passage: ClausePassage) => Rule[]): void => {
    for (const passage of from) {
      const before = passage.statements;
      translate(passage, () => rulesOf(passage));
      made.push(...passage.statements);
      passage.statements = [...before, ...passage.statements];
    }
  };
  const plain = grammar.filter(({ clause }) => !templates.has(argumentsOf(clause.term)[0]));
  add(plain.length > 0 ? plain : grammar, (passage) => [ruleIn(passage)]);

  // A dictionary may share its name and arity with a nonterminal, so what goals call is never taken for a rule.
  const met = new Set(called);
  for (const statement of made) {
    for (const [position, category] of categoriesOf(statement).entries()) {
      const key = indicator(category, 2);
      const use = position === 0 || plain.length === 0 ? undefined : templates.newUse(category);
      if (use !== undefined)
        add(program.passages(key).filter(isDcgRule), (passage) => templates.instance(passage, use));
      const handwritten = met.has(key)
        ? []
        : program.passages(key).filter((passage) => isUnclaimed(passage) && !isDcgRule(passage));
      add(handwritten, (passage) => [unthreaded(passage)]);
      met.add(key);
    }
  }
}

export const dcg: PrologDialect = {
  detect: (program) => program.keys().some((key) => program.passages(key).some(isDcgRule)),
  read,
  original: (passages) => ({
    clauses: programClauses(passages),
    nonterminals: [...new Set(dcgRules(passages).map(predicateOf))],
    goal: (start, words) => struct('phrase', start, words),
  }),
};
