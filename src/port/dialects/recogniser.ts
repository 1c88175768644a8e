// How --verify runs a grammar that is data for some parser, and not a program itself.
import { struct, type Term } from '../../../lang/terms/terms.js';
import { mapItems, statementsOf, type Passage } from '../draft.js';
import { programClauses } from '../old-program.js';
import type { Original } from '../read/dialect.js';
import { bodyTerm, statementTerm } from '../statement-terms.js';

export const DERIVES = '$derives';
export const FOUND = '$found';
/** The rules define what can be found at a place. That is tabled and asked with no category, so it ends where a chart does. */
export const RECOGNISER = `
:- table '${FOUND}'/3.
'${DERIVES}'(Category) --> '${FOUND}'(Found), { Found = Category }.
`;

export function derivesGoal(start: Term, words: Term): Term {
  return struct(DERIVES, start, words, '[]');
}

/** For passages that a reader has turned into rules, before anything else is done to them. */
export function rulesAsRead(passages: Passage[]): Original {
  const derives = (category: Term): Term => struct(DERIVES, category);
  const rules = statementsOf(passages).flatMap((statement) =>
    statement.kind === 'rule'
      ? [struct('-->', struct(FOUND, statement.category), bodyTerm(mapItems(statement.body, 'category', derives)))]
      : [statementTerm(statement)],
  );
  return { prelude: RECOGNISER, clauses: [...programClauses(passages), ...rules], goal: derivesGoal };
}
