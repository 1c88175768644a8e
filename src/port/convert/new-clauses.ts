// Clauses and goals that the port writes in place of what a dialect's own compiler did.
import { Operators } from '../../../lang/syntax/operators.js';
import { Reader } from '../../../lang/syntax/reader.js';
import { deref, list, listItems, NIL, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { helper, type Helper } from '../draft.js';

/** The clauses of a Prolog text, as helpers. */
export function helpersFrom(text: string): Helper[] {
  const reader = new Reader({ name: '', text });
  const options = { operators: new Operators(), signs: false };
  const helpers: Helper[] = [];
  for (let clause = reader.next(options); clause !== undefined; clause = reader.next(options))
    helpers.push(helper(clause.term, clause.variables));
  return helpers;
}

/** The lists joined. What can be joined now is, and a goal that joins the rest is added to `goals`. */
export function concatenated(lists: Term[], goals: Term[]): Term {
  const parts = lists.map(deref).filter((part) => part !== NIL);
  if (parts.length <= 1) return parts[0] ?? NIL;
  const known = listItems(parts[0]);
  if (known !== undefined) return list(known, concatenated(parts.slice(1), goals));
  const whole = new Var();
  goals.push(parts.length === 2 ? struct('append', ...parts, whole) : struct('append', list(parts), whole));
  return whole;
}
