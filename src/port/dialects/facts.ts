// `rule(s, [np, vp]).` and `word(np, kim).`, with the arguments in either order.
import { operands } from '../../../lang/terms/signs.js';
import { isStruct, listItems, Var, type Term } from '../../../lang/terms/terms.js';
import { headAndBody } from '../../grammar/statements.js';
import { argumentsOf, indicator, subterms } from '../clause-terms.js';
import { item, type ClausePassage, type Item } from '../draft.js';
import { translate, Untranslatable } from '../notes.js';
import type { PrologDialect } from '../read/dialect.js';
import { bodyItems, goalItems, ruleOf, spokenItems } from '../read/rule-bodies.js';
import { usesOf, type SourceProgram } from '../read/source-program.js';
import { rulesAsRead } from './recogniser.js';

/** A clause of the grammar, with its two arguments put in order. */
export interface Fact {
  readonly passage: ClausePassage;
  readonly category: Term;
  /** The daughters, or the word. */
  readonly content: Term;
  readonly conditions: Term;
}

export function factOf(passage: ClausePassage, categoryAt = 0): Fact {
  const [head, conditions] = headAndBody(passage.clause.term);
  const args = argumentsOf(head);
  return { passage, category: args[categoryAt], content: args[1 - categoryAt], conditions };
}

/** Takes the order of arguments that fits more of the clauses. */
function inBestOrder(passages: ClausePassage[], fit: (fact: Fact) => number): Fact[] {
  const [first, second] = [0, 1].map((categoryAt) => passages.map((passage) => factOf(passage, categoryAt)));
  const score = (facts: Fact[]): number => facts.reduce((sum, fact) => sum + fit(fact), 0);
  return score(second) > score(first) ? second : first;
}

function isSequence(term: Term): boolean {
  return listItems(term) !== undefined || isStruct(term, ',', 2);
}

export function daughtersOf({ content }: Fact): Term[] {
  return listItems(content) ?? operands(content, ',', ';');
}

/** Leaves out clauses such as `word(C, W) :- (C ---> [W])`, by which a parser reads the rules. */
export function wordFacts(program: SourceProgram, rules: Fact[], ruleKey: string): Fact[] {
  const used = new Set(rules.flatMap(daughtersOf).map((daughter) => indicator(daughter)));
  const readsRules = (clause: Term): boolean =>
    subterms(headAndBody(clause)[1]).some((part) => indicator(part) === ruleKey);
  const isOwn = ({ clause }: ClausePassage): boolean => {
    const called = [...program.reachedFrom(usesOf(clause.term).map(({ key }) => key))];
    return !readsRules(clause.term) && !called.flatMap((key) => program.clauses(key)).some(readsRules);
  };
  const fit = ({ category, content }: Fact): number =>
    Number(used.has(indicator(category))) -
    Number(typeof content === 'object' && !(content instanceof Var) && !isSequence(content));
  return ['word/2', 'lex/2'].flatMap((key) => inBestOrder(program.passages(key).filter(isOwn), fit));
}

export function readWordFacts(words: Fact[]): void {
  for (const { passage, category, content, conditions } of words) {
    translate(passage, () => [
      ruleOf(category, [...spokenItems(content, passage), ...goalItems(conditions, passage)], passage),
    ]);
  }
}

/** A list of daughters. An atom that `isWord` picks out is a word. */
export function listedItems(daughters: Term[], passage: ClausePassage, isWord: (daughter: Term) => boolean): Item[] {
  return daughters.flatMap((daughter) =>
    typeof daughter !== 'object' && daughter !== '[]' && daughter !== '!' && isWord(daughter)
      ? [item('word', daughter)]
      : bodyItems(daughter, passage),
  );
}

/** The conditions come first, as they did for the old parser. */
export function readRule({ passage, category, conditions }: Fact, body: () => Item[]): void {
  translate(passage, () => [ruleOf(category, [...goalItems(conditions, passage), ...body()], passage)]);
}

export const facts: PrologDialect = {
  detect: (program) =>
    program
      .passages('rule/2')
      .some(({ clause }) => isStruct(clause.term, 'rule', 2) && argumentsOf(clause.term).some(isSequence)),

  read(_passages, program) {
    const rules = inBestOrder(program.passages('rule/2'), ({ content }) => Number(isSequence(content)));
    const words = wordFacts(program, rules, 'rule/2');
    const mothers = new Set(rules.map(({ category }) => indicator(category)));
    readWordFacts(words);
    for (const rule of rules) {
      const { passage, content } = rule;
      const daughters = listItems(content);
      readRule(rule, () => {
        if (daughters !== undefined) {
          return listedItems(daughters, passage, (daughter) => words.length === 0 && !mothers.has(indicator(daughter)));
        }
        if (content instanceof Var || isStruct(content, '.', 2))
          throw new Untranslatable('its list of daughters is computed');
        return bodyItems(content, passage);
      });
    }
    return {};
  },

  original(passages, program) {
    facts.read(passages, program);
    return rulesAsRead(passages);
  },
};
