import { Bundle, type Cell, deref, Float, Struct, type Term, Var } from './terms.js';
import { PairLandmarks, SMALL_TERM, someCell, isCyclic } from './traverse.js';
import { bind, bindQuietly, openTrial, closeTrial } from './trail.js';
import { isTypedVar, type TypedVar } from './typed.js';
import { featuresOfPairs } from './signs.js';

// Unification recurses while the terms are small. Past that, it puts pairs off for a loop that is safe on any term.
let budget = 0;
const postponed: Term[] = [];
/** The bundles that a unification with the occurs check has merged. */
const merged: Bundle[] = [];

/** On failure some bindings may stand, until backtracking or the end of the trial. */
export function unify(left: Term, right: Term): boolean {
  budget = SMALL_TERM;
  const unified = unifyPair(left, right, false);
  return budget < 0 ? unifyPostponed(unified, false) : unified;
}

/** Unifies with the occurs check. */
export function unifyFinite(left: Term, right: Term): boolean {
  const first = merged.length;
  budget = SMALL_TERM;
  let unified = unifyPair(left, right, true);
  if (budget < 0) unified = unifyPostponed(unified, true);
  if (merged.length === first) return unified;
  unified &&= !closesCycle(first);
  merged.length = first;
  return unified;
}

export function unifyAll(lefts: readonly Term[], rights: readonly Term[]): boolean {
  for (let i = 0; i < lefts.length; i++) if (!unify(lefts[i], rights[i])) return false;
  return true;
}

/** Whether the two could be unified, with the occurs check if `finite`. It binds nothing. */
export function canUnify(left: Term, right: Term, finite = false): boolean {
  const mark = openTrial();
  const unified = finite ? unifyFinite(left, right) : unify(left, right);
  closeTrial(mark);
  return unified;
}

export function canUnifyFinite(left: Term, right: Term): boolean {
  return canUnify(left, right, true);
}

function unifyPostponed(unified: boolean, finite: boolean): boolean {
  const landmarks = new PairLandmarks();
  while (unified && postponed.length > 0) {
    const right = deref(postponed.pop() as Term);
    const left = deref(postponed.pop() as Term);
    if (left instanceof Struct && landmarks.revisits(left, right)) continue;
    budget = 1;
    unified = unifyPair(left, right, finite);
  }
  postponed.length = 0;
  return unified;
}

/** It follows the pointers itself, so that it asks the kind of each term only once. */
function unifyPair(left: Term, right: Term, finite: boolean): boolean {
  for (;;) {
    if (typeof left === 'string' || typeof left === 'number') return unifySimple(left, right);
    if (typeof right === 'string' || typeof right === 'number') return unifySimple(right, left);
    if (!(left instanceof Struct)) {
      const ref: Term | null | undefined = (left as Cell).ref;
      if (ref === null || ref === undefined) return unifyOthers(left, deref(right), finite);
      left = ref;
      continue;
    }
    if (!(right instanceof Struct)) {
      const ref: Term | null | undefined = (right as Cell).ref;
      if (ref === undefined) return false;
      if (ref === null) return right instanceof Var ? assign(right, left, finite) : unifyOthers(left, right, finite);
      right = ref;
      continue;
    }
    return left === right || unifyStructures(left, right, finite);
  }
}

function unifyStructures(left: Struct, right: Struct, finite: boolean): boolean {
  if (--budget < 0) return postpone(left, right);
  const lefts = left.args;
  const rights = right.args;
  if (left.name !== right.name || lefts.length !== rights.length) return false;
  for (let i = 0; i < lefts.length; i++) if (unifyPair(lefts[i], rights[i], finite) === false) return false;
  return true;
}

/** Unifies an atom or a small integer with any term. */
function unifySimple(value: string | number, term: Term): boolean {
  for (;;) {
    if (typeof term === 'string') return typeof value === 'string' && value === term;
    if (typeof term === 'number') return typeof value === 'number' && value === term;
    if (!(term instanceof Var)) return false;
    if (term.ref === null) return assign(term, value, false);
    term = term.ref;
  }
}

function postpone(left: Term, right: Term): true {
  postponed.push(left, right);
  return true;
}

/** Takes two dereferenced terms that are not both structures. */
function unifyOthers(left: Term, right: Term, finite: boolean): boolean {
  if (typeof left === 'bigint') return right instanceof Var ? assign(right, left, false) : left === right;
  if (typeof right !== 'object') return left instanceof Var && assign(left, right, false);
  if (left === right) return true;
  if (left instanceof Var) {
    return right instanceof Var && right.stamp > left.stamp ? assign(right, left, finite) : assign(left, right, finite);
  }
  if (right instanceof Var) return assign(right, left, finite);
  if (--budget < 0) return postpone(left, right);
  if (left instanceof Bundle)
    return right instanceof Bundle ? unifyBundles(left, right, finite) : unifyPairs(left, right, finite);
  if (right instanceof Bundle) return unifyPairs(right, left, finite);
  return left instanceof Float && right instanceof Float && Object.is(left.value, right.value);
}

function assign(variable: Var, value: Term, finite: boolean): boolean {
  if (finite && typeof value === 'object' && occursBelow(variable, value)) return false;
  if (variable.stamp < 0 && isTypedVar(variable)) return narrow(variable, value);
  bind(variable, value);
  return true;
}

/** Narrowing may unify a sign with its constraints, so the state of the present unification is set aside meanwhile. */
function narrow(variable: TypedVar, value: Term): boolean {
  const outerBudget = budget;
  const outerPairs = postponed.length === 0 ? undefined : postponed.splice(0);
  const narrowed = variable.type.narrow(variable, deref(value));
  budget = outerBudget;
  if (outerPairs !== undefined) for (const term of outerPairs) postponed.push(term);
  return narrowed;
}

/** A list of `name:value` pairs that meets a bundle unifies as a bundle would. */
function unifyPairs(bundle: Bundle, pairs: Term, finite: boolean): boolean {
  return featuresOfPairs(pairs)?.every((feature) => unifyBundles(bundle, feature, finite)) ?? false;
}

function unifyBundles(left: Bundle, right: Bundle, finite: boolean): boolean {
  while (left.ref !== null) left = left.ref;
  while (right.ref !== null) right = right.ref;
  if (left === right) return true;
  if (left.values.length < right.values.length) {
    const larger = right;
    right = left;
    left = larger;
  }
  const lefts = left.values;
  const rights = right.values;
  const merge = left.layout === right.layout ? undefined : left.layout.merge(right.layout);
  let union = left;
  if (merge !== undefined && merge.layout !== left.layout) {
    const values = lefts.slice();
    for (let i = 0; i < rights.length; i++) if (merge.slots[i] >= lefts.length) values.push(rights[i]);
    bindQuietly(left, (union = new Bundle(merge.layout, values)));
  }
  const mergedBefore = merged.length;
  // Forwarding comes first, so that a cycle through these bundles meets one bundle and ends.
  bindQuietly(right, union);
  for (let i = 0; i < rights.length; i++) {
    const slot = merge === undefined ? i : merge.slots[i];
    if (slot < lefts.length && lefts[slot] !== rights[i] && !unifyPair(lefts[slot], rights[i], finite)) return false;
  }
  if (finite) {
    // The bundles that were merged on the way lie below this one, so one walk from here covers them.
    if (budget >= 0) merged.length = mergedBefore;
    merged.push(union);
  }
  return true;
}

/** Merging two bundles can close a cycle through them. One walk that comes to an end shows that there is none below it. */
function closesCycle(first: number): boolean {
  const roots = merged.slice(first);
  occursBudget = 4 * SMALL_TERM;
  return !endsSoon(roots) && isCyclic(new Struct('', roots));
}

function endsSoon(terms: Term[]): boolean {
  if (--occursBudget < 0) return false;
  for (let i = 0; i < terms.length; i++) {
    if (typeof terms[i] !== 'object') continue;
    const node = deref(terms[i]);
    if (node instanceof Struct ? !endsSoon(node.args) : node instanceof Bundle && !endsSoon(node.values)) return false;
  }
  return true;
}

let occursBudget = 0;

/** Whether the cell is among the descendants of a term. */
function occursBelow(cell: Var | Bundle, term: Term): boolean {
  const node = deref(term);
  const children = node instanceof Struct ? node.args : node instanceof Bundle ? node.values : undefined;
  if (children === undefined) return false;
  occursBudget = SMALL_TERM;
  if (!mayOccurIn(cell, children)) return false;
  return occursBudget >= 0 || someCell(new Struct('', children), (other) => other === cell);
}

/** Exact while the budget lasts, and true once it is spent. */
function mayOccurIn(cell: Var | Bundle, terms: Term[]): boolean {
  if (--occursBudget < 0) return true;
  for (let i = 0; i < terms.length; i++) {
    if (typeof terms[i] !== 'object') continue;
    const node = deref(terms[i]);
    if (node === cell) return true;
    if (node instanceof Struct ? mayOccurIn(cell, node.args) : node instanceof Bundle && mayOccurIn(cell, node.values))
      return true;
  }
  return false;
}
