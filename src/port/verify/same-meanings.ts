// Compares the meanings that the original and the port give one sentence, up to the names of their variables.
import { readTerm } from '../../../lang/syntax/reader.js';
import { list, listItems, Var, type Term } from '../../../lang/terms/terms.js';
import { areAllVariants, areVariants, variantKey } from '../../../lang/terms/variants.js';
import { plainMeaning, withBundles } from '../../chart/meanings/plain-meaning.js';
import type { Grammar } from '../../workbench/grammar.js';
import { replaced, subterms } from '../clause-terms.js';
import { PredicateBag } from '../convert/semantics/predicate-bags.js';
import type { Semantics } from '../convert/semantics/starts.js';
import { SourceProgram } from '../read/source-program.js';
import type { VerifiedSentence } from '../report.js';

type Kind = Semantics['kind'];

/** A reading of the port as a term: the list of its predicates, or its meaning. */
export function meaningOf(
  { semantics, predicates }: { semantics: string; predicates: readonly string[] },
  kind: Kind,
  grammar: Grammar,
): Term {
  const text = kind === 'flat' ? `[${predicates.join(', ')}]` : semantics;
  return readTerm({ name: 'reading', text }, grammar.engine.readOptions()).term;
}

/** Whether the second list has the predicates of the first, in some order, with the variables renamed alike in all. */
function isSameBag(wanted: Term[], offered: Term[], chosen: Term[] = []): boolean {
  if (wanted.length !== offered.length + chosen.length) return false;
  if (offered.length === 0) return true;
  return offered.some(
    (next, i) =>
      areAllVariants(wanted.slice(0, chosen.length + 1), [...chosen, next]) &&
      isSameBag(wanted, offered.toSpliced(i, 1), [...chosen, next]),
  );
}

/** The parser names the indices of a flat reading `x1`, `e1` and so on, avoiding the constants that it has. */
function withIndicesFreed(predicates: Term, constants: Set<Term>): Term {
  const indices = new Map<Term, Var>();
  return replaced(predicates, (part) => {
    if (typeof part !== 'string' || !/^[xe]\d+$/.test(part) || constants.has(part)) return undefined;
    return indices.get(part) ?? indices.set(part, new Var()).get(part);
  });
}

export function compareMeanings(
  original: Term[],
  ported: Term[],
  kind: Kind,
  grammar: Grammar,
): VerifiedSentence['meanings'] {
  const constants = new Set(original.flatMap(subterms));
  const plain = (meaning: Term): Term =>
    kind === 'flat'
      ? list(new PredicateBag(meaning, [], [], new SourceProgram([])).predicates)
      : plainMeaning(withBundles(meaning), false);
  const distinct = (meanings: Term[]): Term[] => [
    ...new Map(meanings.map((meaning) => [variantKey(meaning), meaning])).values(),
  ];
  const before = distinct(original.map(plain));
  const after = distinct(
    ported.map((meaning) => plain(kind === 'flat' ? withIndicesFreed(meaning, constants) : meaning)),
  );
  const isSame = (one: Term, other: Term): boolean =>
    kind === 'flat' ? isSameBag(listItems(one) ?? [], listItems(other) ?? []) : areVariants(one, other);
  const missing = (meanings: Term[], others: Term[]): string[] =>
    meanings
      .filter((meaning) => !others.some((other) => isSame(meaning, other)))
      .map((meaning) => grammar.show(meaning));
  return { lost: missing(before, after), gained: missing(after, before) };
}
