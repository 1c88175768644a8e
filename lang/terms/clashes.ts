// Says where two terms differ, when they do not unify.
import { Layout } from './layout.js';
import { isSign, type Path } from './signs.js';
import { Bundle, deref, Struct, type Term } from './terms.js';
import { canUnify, unify, unifyFinite } from './unify.js';
import { isCyclic } from './traverse.js';
import { store } from './trail.js';

/** Two values that stand at one path and do not unify. */
export interface Clash {
  readonly path: Path;
  readonly left: Term;
  readonly right: Term;
}

/** Unifies all that can be unified, in the open trial, and returns the rest. Where the two differ, each keeps its own value. */
export function unifyLeniently(left: Term, right: Term): Clash[] {
  const clashes: Clash[] = [];
  walk(left, right, [], clashes);
  return clashes;
}

function walk(first: Term, second: Term, path: (string | number)[], clashes: Clash[]): void {
  const left = deref(first);
  const right = deref(second);
  if (left === right) return;
  if (
    left instanceof Struct &&
    right instanceof Struct &&
    left.name === right.name &&
    left.args.length === right.args.length
  ) {
    const isStep = !isSign(left);
    for (let at = 0; at < left.args.length; at++) {
      if (isStep) path.push(at + 1);
      walk(left.args[at], right.args[at], path, clashes);
      if (isStep) path.pop();
    }
    return;
  }
  if (path.length === 0 && left instanceof Struct && right instanceof Struct && left.name === right.name) {
    // A category with an argument too few or too many still passes on those that it has.
    left.args.slice(0, right.args.length).forEach((argument, at) => walk(argument, right.args[at], [at + 1], []));
  }
  let unifiable = right;
  if (left instanceof Bundle && right instanceof Bundle) {
    const before = clashes.length;
    const { names } = right.layout;
    for (let at = 0; at < names.length; at++) {
      const slot = left.layout.slot(names[at]);
      if (slot < 0) continue;
      path.push(names[at]);
      walk(left.values[slot], right.values[at], path, clashes);
      path.pop();
    }
    if (clashes.length > before) {
      const isNew = (_: unknown, at: number): boolean => left.layout.slot(names[at]) < 0;
      unifiable = new Bundle(Layout.of(names.filter(isNew)), right.values.filter(isNew));
    }
  }
  if (!unifyFinite(left, unifiable)) clashes.push({ path: path.slice(), left, right });
}

/**
 * Unifies two terms, or gives their first clash, with the features that lead to it. It is for terms that are still being
 * built, so it allows cycles, and after a clash the terms are partly bound.
 */
export function unifyOrClash(left: Term, right: Term): Clash | undefined {
  if (canUnify(left, right)) {
    // These bindings are part of the term, so they are kept off the trail of any query that is running.
    const trailSize = store.trail.length;
    unify(left, right);
    store.trail.length = trailSize;
    return undefined;
  }
  const [clash] = isCyclic(left) || isCyclic(right) ? [] : unifyLeniently(left, right);
  if (clash === undefined) return { path: [], left, right };
  return { ...clash, path: clash.path.filter((step) => typeof step === 'string') };
}
