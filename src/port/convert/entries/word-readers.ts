import { deref, Struct, Var } from '../../../../lang/terms/terms.js';
import { argumentsOf, categoryKey } from '../../clause-terms.js';
import { item, mapStatements, rulesOf, termsOf, type Item, type Passage, type Rule } from '../../draft.js';

/** The position of the word among the mother's arguments, if the rule is just `word(W) --> [W]`. */
function wordPosition({ category, body }: Rule): number {
  const [only] = body;
  const args = argumentsOf(deref(category));
  if (body.length !== 1 || only.kind !== 'word' || !args.every((argument) => argument instanceof Var)) return -1;
  return new Set(args).size === args.length ? args.indexOf(deref(only.term) as Var) : -1;
}

function inlined(body: Item[], readers: Map<string, number>): Item[] {
  return body.map((part) => {
    if (part.kind === 'choice') return { ...part, branches: part.branches.map((branch) => inlined(branch, readers)) };
    const position = part.kind === 'category' ? readers.get(categoryKey(part.term)) : undefined;
    return position === undefined ? part : item('word', argumentsOf(deref(part.term))[position]);
  });
}

/**
 * A nonterminal whose only rule reads any word hides the words from the rules that use it, and those could then not
 * become entries. So `word(W), {noun(W)}` is rewritten as `[W], {noun(W)}`.
 */
export function inlineWordReaders(passages: Passage[]): void {
  const rules = rulesOf(passages);
  const daughters = rules.flatMap(({ body }) => termsOf(body, 'category').map(deref));
  const readers = new Map<string, number>();
  for (const rule of rules.filter((candidate) => wordPosition(candidate) >= 0)) {
    const [key, position] = [categoryKey(rule.category), wordPosition(rule)];
    const words = daughters
      .filter((daughter) => categoryKey(daughter) === key)
      .map((use) => argumentsOf(use)[position]);
    const isOnlyRule = rules.filter(({ category }) => categoryKey(category) === key).length === 1;
    if (isOnlyRule && words.length > 0 && !words.some((word) => word instanceof Struct)) readers.set(key, position);
  }
  if (readers.size === 0) return;
  mapStatements(passages, (statement, passage) => {
    if (statement.kind !== 'rule') return statement;
    if (!readers.has(categoryKey(statement.category))) return { ...statement, body: inlined(statement.body, readers) };
    passage.role = 'unfolded';
    return [];
  });
}
