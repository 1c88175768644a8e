import { deref, isStruct, Struct, type Term } from '../../terms/terms.js';
import { REPETITIONS } from '../operators.js';

/** The terms whose arguments are again parts of a rule's body. */
const GROUPS = new Set([',/2', ';/2', '|/2', './2', 'any_order/1']);

/** Adds to `found` the terms in a rule's body that are written `X?`, `X*` or `X+`. */
export function collectRepetitions(body: Term, found: Set<Term>): void {
  const parts = new Set([deref(body)]);
  for (const part of parts) {
    if (!(part instanceof Struct)) continue;
    const isRepetition = REPETITIONS.has(part.name) && isStruct(part, part.name, 1);
    if (!isRepetition && !GROUPS.has(`${part.name}/${part.args.length}`)) continue;
    if (isRepetition) found.add(part);
    for (const argument of part.args) parts.add(deref(argument));
  }
}
