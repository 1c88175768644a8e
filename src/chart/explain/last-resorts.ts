import { undefinedCategories } from '../../grammar/checks/categories.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { categoryName } from '../../grammar/signs.js';
import type { ForestNode } from '../forest.js';
import type { Cause } from './explanation.js';

/** A phrase is best named by a start category if it has one, and else by the first that it was given. This puts those last. */
export function lowestLast<Node extends ForestNode>({ starts }: LoadedGrammar, edges: readonly Node[]): Node[] {
  const names = new Set(starts.map(({ sign }) => categoryName(sign)));
  const isStart = ({ sign }: Node): boolean => sign !== undefined && names.has(categoryName(sign));
  return [...edges.filter(isStart), ...edges.filter((edge) => !isStart(edge))].reverse();
}

/** When nothing comes near a sentence, a misspelt category is a likely reason. */
export function grammarCauses(grammar: LoadedGrammar): Cause[] {
  return undefinedCategories(grammar).slice(0, 3).map(({ message, location }) => ({ kind: 'grammar', summary: message, details: [], location }));
}
