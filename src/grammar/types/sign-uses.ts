import { isSign } from '../../../lang/terms/signs.js';
import { Bundle, deref, type Term } from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import type { Statement } from '../statements.js';

/** A name that a statement writes as the category of a sign. */
export interface SignUse {
  readonly name: string;
  /** The feature whose value the sign is, if it is one. */
  readonly feature?: string;
  readonly isBundled: boolean;
}

function nameOf(term: Term): string | undefined {
  const name = isSign(term) ? deref(term.args[0]) : undefined;
  return typeof name === 'string' ? name : undefined;
}

/** Adds a statement's uses to those that are known, each under a key that tells it from the others. */
export function noteSignUses({ clause, isBundled }: Statement, uses: Map<string, SignUse>): void {
  const note = (name: string | undefined, feature?: string): void => {
    if (name !== undefined) uses.set(`${name}\0${feature ?? ''}\0${isBundled}`, { name, feature, isBundled });
  };
  eachSubterm(clause.term, (term) => {
    if (term instanceof Bundle)
      term.values.forEach((value, slot) => note(nameOf(deref(value)), term.layout.names[slot]));
    else note(nameOf(term));
  });
}
