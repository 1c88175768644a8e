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

/**
 * Like `oncePerGrammar`, for what depends only on the rules, the start signs and the classes of the entries. It is kept when words
 * of known classes are added, so it must not hold on to anything that it has learnt from single entries.
 */
export function oncePerRules<
  Grammar extends { readonly monitor: Monitor; readonly rules: object; readonly startCategory?: string },
  Derived,
>(derive: (grammar: Grammar) => Derived): (grammar: Grammar) => Derived {
  const known = new WeakMap<object, Map<string | undefined, Derived>>();
  return (grammar) => {
    const { rules, startCategory } = grammar;
    let byStart = known.get(rules);
    if (byStart === undefined) known.set(rules, (byStart = new Map()));
    if (!byStart.has(startCategory))
      byStart.set(
        startCategory,
        grammar.monitor.preparing(() => derive(grammar)),
      );
    return byStart.get(startCategory) as Derived;
  };
}
