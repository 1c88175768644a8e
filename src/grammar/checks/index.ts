import type { Diagnostic } from '../../../lang/syntax/errors.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { categoryName } from '../signs.js';

export function checkGrammar({ rules, lexicon }: LoadedGrammar): Diagnostic[] {
  const defined = new Set([...rules.map(({ mother }) => mother), ...lexicon.entries.map(({ sign }) => sign)].map(categoryName));
  if (defined.has(undefined)) return [];
  return rules.flatMap(({ items, location }) => items.filter(({ kind, term }) => kind === 'category' && categoryName(term) && !defined.has(categoryName(term)))
    .map(({ term }) => ({ severity: 'warning' as const, message: `no rule or entry defines the category ${categoryName(term)}`, location })));
}
