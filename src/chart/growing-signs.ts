import { LimitError } from '../../lang/diagnostics/errors.js';
import { limitReached } from '../../lang/diagnostics/limits.js';
import type { Term } from '../../lang/terms/terms.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { isHidden } from '../grammar/rules/rules.js';
import { daughtersOf, type ForestNode } from './forest/forest.js';

const MOST_SHOWN = 3;
const LONGEST_SHOWN = 60;

/** If the error is that a rule keeps building larger signs, the same error with the first few of those signs. */
export function showingGrowth(grammar: LoadedGrammar, error: unknown, edges: readonly ForestNode[]): unknown {
  if (!(error instanceof LimitError) || error.limit !== 'signDepth') return error;
  const [{ location }] = error.diagnostics;
  const isByRule = ({ derivations }: ForestNode): boolean => derivations[0].rule?.location === location;
  // The line of first derivations down from the rule's last edge, each time to the daughter that the rule has had a part in.
  const line: ForestNode[] = [];
  const leadsOn = (node: ForestNode): boolean => isByRule(node) || daughtersOf(node.derivations[0]).some(isByRule);
  for (let node = edges.findLast(isByRule); node !== undefined;) {
    if (node.isEdge && isByRule(node)) line.push(node);
    const daughters = daughtersOf(node.derivations[0]);
    node = daughters.find(isByRule) ?? daughters.find(leadsOn) ?? daughters[0];
  }
  const shown = line
    .slice(-MOST_SHOWN)
    .reverse()
    .filter(({ sign }) => !isHidden(sign as Term))
    .map(({ sign }) => grammar.show(sign as Term))
    .map((text) => (text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text));
  if (location === undefined || new Set(shown).size < 2) return error;
  const what = `this rule keeps building larger signs: ${shown.join(', ')}, ...`;
  return limitReached('signDepth', grammar.monitor.limits, what, location);
}
