// Values that outlast a goal: the blackboard, global variables and mutable terms.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, isStruct, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { unify } from '../../../../lang/terms/unify.js';
import { variantKey } from '../../../../lang/terms/variants.js';
import { existenceError, instantiationError, typeError } from '../../runtime/errors.js';
import { onBacktrack } from '../../runtime/machine.js';
import { atomicText } from '../arguments.js';
import { currentEngine } from '../context.js';
import { action, det } from '../registry.js';

/** The name of the structure that marks a value of `b_setval/2`, which is neither stored nor fetched as a copy. */
const UNCOPIED = '$uncopied';

function slotOf(key: Term): string {
  return key instanceof Struct ? variantKey(key) : atomicText(key);
}

function stored(key: Term): Term | undefined {
  return currentEngine().environment.globals.get(slotOf(key));
}

/** Gives the function that sets or removes the value under a key. It may be called after the query has ended. */
function setterOf(key: Term): (value: Term | undefined) => true {
  const { environment } = currentEngine();
  const slot = slotOf(key);
  return (value) => {
    if (value === undefined) environment.globals.delete(slot);
    else environment.globals.set(slot, value);
    environment.changes++;
    return true;
  };
}

function fetch(key: Term, value: Term): boolean {
  const found = stored(key);
  return found !== undefined && unify(value, isStruct(found, UNCOPIED, 1) ? found.args[0] : copyTerm(found));
}

det('bb_put/2 nb_setval/2', (key, value) => setterOf(key)(copyTerm(value)));
det('bb_get/2 nb_current/2', fetch);
det('bb_delete/2', (key, value) => fetch(key, value) && setterOf(key)(undefined));
det('bb_update/3', (key, old, value) => fetch(key, old) && setterOf(key)(copyTerm(value)));
det('nb_delete/1', (key) => setterOf(key)(undefined));
det('nb_getval/2 b_getval/2', (key, value) => {
  if (stored(key) === undefined) throw existenceError('variable', key);
  return fetch(key, value);
});

action('b_setval/2', (key, value) => {
  const [old, set] = [stored(key), setterOf(key)];
  onBacktrack(() => set(old));
  set(struct(UNCOPIED, value));
});

/**
 * A mutable term is `'$mutable'(Value, Age)`. Age is a variable, because ground terms are shared between copies, and its
 * stamp tells whether backtracking can still reach the term.
 */
function mutableOf(term: Term): Struct {
  if (!isStruct(term, '$mutable', 2)) throw typeError('mutable', term);
  return term;
}

function checkBound(value: Term): Term {
  if (value instanceof Var) throw instantiationError();
  return value;
}

det('create_mutable/2', (value, mutable) => unify(mutable, struct('$mutable', checkBound(value), new Var())));
det('is_mutable/1 mutable/1', (term) => isStruct(term, '$mutable', 2));
det('get_mutable/2', (value, mutable) => unify(value, mutableOf(mutable).args[0]));
action('update_mutable/2', (value, mutable) => {
  const { args } = mutableOf(mutable);
  const [old, oldAge] = args;
  const age = deref(oldAge);
  if (!(age instanceof Var)) throw typeError('mutable', mutable);
  [args[0], args[1]] = [checkBound(value), new Var()];
  onBacktrack(() => ([args[0], args[1]] = [old, oldAge]), Math.abs(age.stamp));
});
