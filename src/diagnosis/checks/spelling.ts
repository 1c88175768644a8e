// Slips of the fingers in the names of features and variables.
import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { Bundle, type Term, isStruct } from '../../../lang/terms/terms.js';
import { addTo } from '../../grammar/multimap.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { finding, locateName } from './finding.js';
import { suggestion } from '../../../lang/diagnostics/wording.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { headAndBody } from '../../grammar/statements.js';
import { daughtersOf } from '../../grammar/rules/rules.js';

/** `arg3` is no slip for `arg2`, and a name of one or two letters is near too many others. */
function isOwnName(name: string, other: string): boolean {
  return name.replace(/\d+/, '0') === other.replace(/\d+/, '0') || Math.max(name.length, other.length) < 3;
}

interface FeatureUse {
  readonly clause: Clause;
  readonly siblings: readonly string[];
  /** Whether it stands in a daughter or a start sign, in a mother or an entry, or where it may be either. */
  readonly side: 'wanted' | 'given' | 'either';
}

function featureUses({ statements }: LoadedGrammar): Map<string, FeatureUse[]> {
  const uses = new Map<string, FeatureUse[]>();
  for (const { clause, rules, start, declaration } of statements) {
    const seen = new Set<Bundle>();
    const note = (part: Term, side: FeatureUse['side']): void =>
      eachSubterm(part, (term) => {
        if (!(term instanceof Bundle) || seen.has(term)) return;
        seen.add(term);
        for (const name of term.layout.names) addTo(uses, name, { clause, siblings: term.layout.names, side });
      });
    const [head] = headAndBody(clause.term);
    for (const rule of rules ?? []) note(rule.mother, 'given');
    for (const daughter of rules?.flatMap(daughtersOf) ?? []) note(daughter, 'wanted');
    if (isStruct(head, 'lex', 3)) note(head, 'given');
    note(clause.term, start && !declaration ? 'wanted' : 'either');
  }
  return uses;
}

/** Features that are close in name to another, and that can never meet a value: they are used once, or are only wanted, or only given. */
export function strayFeatures(grammar: LoadedGrammar): Diagnostic[] {
  const uses = featureUses(grammar);
  const declared = new Set([...grammar.indexPaths.flat(), ...(grammar.types?.signature.features.keys() ?? [])]);
  const names = [...uses.keys()];
  return [...uses].flatMap(([name, own], at) => {
    const { side } = own[0];
    if (declared.has(name) || (own.length > 1 && (side === 'either' || own.some((use) => use.side !== side))))
      return [];
    const isLikelier = (other: string, place: number): boolean => {
      const theirs = uses.get(other) ?? [];
      // Of two names that are each used once, the later is taken for the slip.
      if (own.length === 1) return place < at || theirs.length > 1;
      return (
        theirs.some((use) => use.side !== side) &&
        (theirs.some((use) => use.side === side) ||
          theirs.length > own.length ||
          (theirs.length === own.length && place < at))
      );
    };
    const isSibling = (other: string): boolean => own.some(({ siblings }) => siblings.includes(other));
    // Nobody gets the first letter wrong again and again.
    const isApart = (other: string): boolean =>
      isSibling(other) || isOwnName(name, other) || (own.length > 2 && name[0] !== other[0]);
    const near = nearNames(
      name,
      names.filter((other, place) => !isApart(other) && isLikelier(other, place)),
    );
    const fault =
      own.length === 1
        ? 'is used only once'
        : side === 'wanted'
          ? 'is never given by a mother or an entry'
          : 'is never asked for by a rule';
    return near.length === 0
      ? []
      : own.map(({ clause }) =>
          finding(`the feature ${name} ${fault}${suggestion(near)}`, locateName(clause, name, '\\s*:')),
        );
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
