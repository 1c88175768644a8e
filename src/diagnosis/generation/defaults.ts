import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { isGround } from '../../../lang/terms/traverse.js';
import type { Term } from '../../../lang/terms/terms.js';
import { findCandidates } from '../../chart/generation/input/candidates.js';
import { Input } from '../../chart/generation/input/input.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { halfEntry } from './uncovered.js';

/** The input with the default predicates that its words cannot do without, so that their lack is not blamed. */
export function withNeededDefaults(grammar: LoadedGrammar, input: Input): Input {
  const defaults = grammar.declarations('default', 1).map(({ args }) => args[0]);
  const rank = (predicate: Term): number => defaults.findIndex((each) => canUnifyFinite(each, predicate));
  const covered = new Set(findCandidates(grammar, input).flatMap(({ places }) => places));
  const entries = [...grammar.lexicon.mentioning([...input.items, ...defaults])];
  const added = new Map<string, Term>();
  for (const place of input.items.keys()) {
    const [lacking = []] = (covered.has(place) ? [] : entries)
      .flatMap((entry) => halfEntry(entry, input, place) ?? [])
      .map((half) => half.lacking)
      .filter((predicates) => predicates.every((each) => isGround(each) && rank(each) >= 0))
      .sort((a, b) => a.length - b.length || Math.min(...a.map(rank)) - Math.min(...b.map(rank)));
    for (const predicate of lacking) added.set(grammar.show(predicate), predicate);
  }
  return added.size === 0 ? input : new Input(input.index, [...input.items, ...added.values()], input.bag);
}
