import type { Monitor } from './monitor.js';

/**
 * Makes a function that derives something from a grammar when it is first asked, and keeps it for as long as the grammar
 * lives. By convention its name begins with `compile` if that first call can take seconds.
 */
export function oncePerGrammar<Grammar extends { readonly monitor: Monitor }, Derived>(
  derive: (grammar: Grammar) => Derived,
): (grammar: Grammar) => Derived {
  const known = new WeakMap<Grammar, Derived>();
  return (grammar) => {
    if (!known.has(grammar))
      known.set(
        grammar,
        grammar.monitor.preparing(() => derive(grammar)),
      );
    return known.get(grammar) as Derived;
  };
}
