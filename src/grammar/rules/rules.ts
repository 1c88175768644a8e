import type { Location } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { deref, Struct, type Term } from '../../../lang/terms/terms.js';

export interface Item {
  readonly kind: 'category' | 'word' | 'goal';
  readonly term: Term;
}

/** One alternative of a `--->` clause. */
export interface Rule {
  readonly mother: Term;
  readonly items: readonly Item[];
  readonly location: Location;
  readonly clause: Clause;
}

export interface Start {
  readonly sign: Term;
  readonly index?: Term;
  /** For a `meaning` directive: the term that is the sentence's meaning, and the goal that finishes it. */
  readonly meaning?: { readonly term: Term; readonly goal?: Term };
  readonly location: Location;
}

export function daughtersOf({ items }: Pick<Rule, 'items'>): Term[] {
  return items.filter(({ kind }) => kind === 'category').map(({ term }) => term);
}

/** The mother, and then the items. */
export function termsOf({ mother, items }: Pick<Rule, 'mother' | 'items'>): Term[] {
  return [mother, ...items.map(({ term }) => term)];
}

/** The same rule with other terms, which are in the order of `termsOf`. */
export function withTerms(rule: Rule, [mother, ...terms]: readonly Term[]): Rule {
  return { ...rule, mother, items: rule.items.map(({ kind }, at) => ({ kind, term: terms[at] })) };
}

/** How the name of a hidden category begins. A number follows. */
export const HIDDEN = '$part';

/**
 * A hidden category stands for the first part of a rule that has a repetition, a list of daughters or `any_order`, or for a
 * `means`. It is no phrase of the grammar, so trees and messages show its daughters in its place.
 */
export function isHidden(category: Term): boolean {
  const term = deref(category);
  return (term instanceof Struct ? term.name : typeof term === 'string' ? term : '').startsWith(HIDDEN);
}
