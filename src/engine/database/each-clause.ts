import type { Term } from '../../../lang/terms/terms.js';
import { type Choice, Frame, machine, pushChoice } from '../runtime/machine.js';
import type { ClauseIndex, Link } from './clause-index.js';
import { mayMatch } from './head-keys.js';
import type { StoredClause } from './stored-clause.js';

/** `barrier` is the choice that a cut in the clause would keep. */
type Visit = (clause: StoredClause, barrier: Choice) => boolean;

/** Visits, on backtracking, each clause that may match among those that exist now. */
export function eachClause(clauses: ClauseIndex, terms: readonly Term[], visit: Visit, next: Frame): boolean {
  const args = terms.slice();
  const link = firstCandidate(clauses.candidates(args).first, args, clauses.version);
  return link !== null && visitFrom(link, args, clauses.version, visit, next);
}

function visitFrom(link: Link, args: Term[], version: number, visit: Visit, next: Frame): boolean {
  const barrier = machine.choice;
  const following = firstCandidate(link.next, args, version);
  if (following !== null) pushChoice(new Frame(resumeVisiting, next, following, args, version, visit));
  return visit(link.clause, barrier);
}

function resumeVisiting(frame: Frame): boolean {
  return visitFrom(frame.a as Link, frame.b as Term[], frame.c as number, frame.d as Visit, frame.next);
}

/** The first link from here on whose clause may match the arguments, among those of this version of the predicate. */
function firstCandidate(link: Link | null, args: Term[], version: number): Link | null {
  for (; link !== null; link = link.next) {
    const { born, died, keys } = link.clause;
    if (born > version) return null;
    if (died > version && mayMatch(keys, 0, keys.length, args)) return link;
  }
  return null;
}
