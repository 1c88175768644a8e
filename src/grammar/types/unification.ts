import { isSign } from '../../../lang/terms/signs.js';
import { deref, type Term, Var } from '../../../lang/terms/terms.js';
import { unifyFinite } from '../../../lang/terms/unify.js';

/**
 * Unifies a daughter of a rule with a phrase. Narrowing a category that is a type applies its constraints, which is slow, and
 * most phrases clash in a feature anyway. So the features go first.
 */
export function unifyCategories(wanted: Term, found: Term): boolean {
  const left = deref(wanted);
  const right = deref(found);
  const mayNarrow = isSign(left) && isSign(right) && deref(left.args[0]) instanceof Var;
  return (!mayNarrow || unifyFinite(left.args[1], right.args[1])) && unifyFinite(left, right);
}
