import { isStruct, struct, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, bodyParts, indicator } from '../../clause-terms.js';
import { inlineWordReaders } from '../../convert/entries/word-readers.js';
import { categoriesOf, isUnclaimed, type ClausePassage, type Passage, type Rule, type Statement } from '../../draft.js';
import { translate } from '../../notes.js';
import { programClauses } from '../../old-program.js';
import type { Findings, Original, PrologDialect } from '../../read/dialect.js';
import { bodyItems, ruleOf } from '../../read/rule-bodies.js';
import { definedBy, usesIn, type SourceProgram } from '../../read/source-program.js';
import { Templates } from './templates.js';
import { asDcgRule, LAST_TWO } from './threading.js';

function isDcgRule({ clause }: ClausePassage): boolean {
  return isStruct(clause.term, '-->', 2);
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

function ruleIn(passage: ClausePassage, rule = passage.clause.term): Rule {
  const [mother, body] = argumentsOf(rule);
  return ruleOf(mother, bodyItems(body, passage), passage);
}

/** The predicates that the rules' goals call, directly or not. */
function calledByGoals(rules: ClausePassage[], program: SourceProgram): Set<string> {
  const goals = rules.flatMap(partsOfRule).flatMap((part) => (isStruct(part, '{}', 1) ? part.args : []));
  return program.reachedFrom(goals.flatMap((goal) => usesIn(goal)).map(({ key }) => key));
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

function read(passages: Passage[], program: SourceProgram): Findings {
  const rules = dcgRules(passages);
  const called = calledByGoals(rules, program);
  const grammar = grammarRules(rules, called, program);
  const templates = new Templates(rules);
  const made: Statement[] = [];
  const add = (from: ClausePassage[], translation: (passage: ClausePassage) => Rule[]): void => {
    for (const passage of from) {
      const before = passage.statements;
      translate(passage, () => translation(passage));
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
      add(handwritten, (passage) => [ruleIn(passage, asDcgRule(passage.clause.term, LAST_TWO))]);
      met.add(key);
    }
  }
  inlineWordReaders(passages);
  return {};
}

export function originalDcg(passages: Passage[]): Original {
  return {
    clauses: programClauses(passages),
    nonterminals: [...new Set(dcgRules(passages).map(predicateOf))],
    goal: (start, words) => struct('phrase', start, words),
  };
}

export const dcg: PrologDialect = {
  detect: (program) => program.keys().some((key) => program.passages(key).some(isDcgRule)),
  read,
  original: originalDcg,
};
