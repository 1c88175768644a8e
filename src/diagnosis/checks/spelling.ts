// Slips of the fingers in the names of features and variables.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { Bundle } from '../../../lang/terms/terms.js';
import { addTo } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { finding, locateName } from './finding.js';
import { suggestion } from '../../../lang/diagnostics/wording.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

/** `arg3` is no slip for `arg2`, and a name of one or two letters is near too many others. */
function isOwnName(name: string, other: string): boolean {
  return name.replace(/\d+/, '0') === other.replace(/\d+/, '0') || Math.max(name.length, other.length) < 3;
}

export function strayFeatures({ statements, indexPaths }: LoadedGrammar): Diagnostic[] {
  const uses = new Map<string, { clause: Clause; siblings: readonly string[] }[]>();
  for (const { clause } of statements) {
    const seen = new Set<Bundle>();
    eachSubterm(clause.term, (term) => {
      if (!(term instanceof Bundle) || seen.has(term)) return;
      seen.add(term);
      for (const name of term.layout.names) addTo(uses, name, { clause, siblings: term.layout.names });
    });
  }
  const declared = new Set(indexPaths.flat());
  const names = [...uses.keys()];
  return [...uses].flatMap(([name, [{ clause, siblings }, second]], at) => {
    if (second !== undefined || declared.has(name)) return [];
    // Of two names that are each used once, the later is taken for the slip.
    const others = names.filter(
      (other, place) =>
        !siblings.includes(other) && !isOwnName(name, other) && (place < at || (uses.get(other)?.length ?? 0) > 1),
    );
    const near = nearNames(name, others);
    return near.length === 0
      ? []
      : [finding(`the feature ${name} is used only once${suggestion(near)}`, locateName(clause, name, '\\s*:'))];
  });
}

export function singletons({ statements }: LoadedGrammar): Diagnostic[] {
  return statements.flatMap(({ clause }) =>
    clause.singletons
      .filter((name) => !name.startsWith('_'))
      .map((name) => {
        const near =
          name.length < 3
            ? []
            : nearNames(
                name,
                [...clause.variables.keys()].filter((other) => !isOwnName(name, other)),
              );
        return finding(
          `singleton variable ${name}: it occurs only once${suggestion(near) || '; write _ if that is meant'}`,
          locateName(clause, name),
        );
      }),
  );
}
