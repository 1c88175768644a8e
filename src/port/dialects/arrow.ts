// `s ---> (np, vp).` or `s ---> [np, vp].`, and `np ---> [kim].`
import { operands } from '../../../lang/terms/signs.js';
import { listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { bodyParts, indicator, isCallable } from '../clause-terms.js';
import { ARROWS } from '../read/detection.js';
import type { PrologDialect } from '../read/dialect.js';
import { bodyItems } from '../read/rule-bodies.js';
import { usesIn, type SourceProgram } from '../read/source-program.js';
import { daughtersOf, factOf, listedItems, readRule, readWordFacts, wordFacts, type Fact } from './facts.js';
import { rulesAsRead } from './recogniser.js';

/** The arrow that most clauses have. `=>` and `->` have other uses, so they must outnumber the DCG rules. */
function arrowKey(program: SourceProgram): string | undefined {
  const count = (key: string): number => program.passages(key).length;
  const [best] = [...ARROWS, '->'].map((name) => `${name}/2`).sort((a, b) => count(b) - count(a));
  const dcgRules = program
    .keys()
    .flatMap((key) => program.clauses(key))
    .filter((clause) => indicator(clause) === '-->/2');
  return count(best) > (best === '--->/2' ? 0 : dcgRules.length) ? best : undefined;
}

/** A list is words, unless the grammar shows that it lists daughters too. */
function listsDaughters(rules: Fact[], isCategory: (term: Term) => boolean): boolean {
  const lists = rules.map(({ content }) => listItems(content));
  return (
    !lists.includes(undefined) ||
    lists.some(
      (items = []) =>
        items.some((daughter) => daughter instanceof Struct) || (items.length > 1 && items.every(isCategory)),
    )
  );
}

export const arrow: PrologDialect = {
  detect: (program) => arrowKey(program) !== undefined,

  read(_passages, program) {
    const key = arrowKey(program) ?? '--->/2';
    const rules = program.passages(key).map((passage) => factOf(passage));
    const goals = rules.flatMap((rule) => [
      rule.conditions,
      ...daughtersOf(rule).flatMap((part) => (indicator(part) === '{}/1' ? (part as Struct).args : [])),
    ]);
    const called = program.reachedFrom(goals.flatMap((goal) => usesIn(goal)).map((call) => call.key));
    const words = called.has('word/2') || called.has('lex/2') ? [] : wordFacts(program, rules, key);
    const mothers = new Set([...rules, ...words].map(({ category }) => indicator(category)));
    const isCategory = (term: Term): boolean => isCallable(term) && mothers.has(indicator(term));
    const hasDaughterLists = listsDaughters(rules, isCategory);
    const hasBareWords =
      words.length === 0 && !rules.flatMap(({ content }) => bodyParts(content)).some((part) => listItems(part)?.length);
    readWordFacts(words);
    for (const rule of rules) {
      const { passage, category, content, conditions } = rule;
      const listed = hasDaughterLists ? listItems(content) : hasBareWords ? operands(content, ',') : undefined;
      const isOneWord =
        listed?.length === 1 && (listed[0] === category || (listed[0] instanceof Var && conditions !== 'true'));
      readRule(rule, () =>
        listed && !isOneWord
          ? listedItems(listed, passage, (daughter) => !isCategory(daughter))
          : bodyItems(content, passage),
      );
    }
    return {};
  },

  original(passages, program) {
    arrow.read(passages, program);
    return rulesAsRead(passages);
  },
};
