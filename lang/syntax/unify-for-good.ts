// Unification of terms that are still being built. Nothing is trailed, so nothing can be undone.
import { Bundle, deref, Float, Struct, Var, type Term } from '../terms/terms.js';

export interface Clash {
  /** The features that lead to the two values. */
  readonly path: string[];
  readonly left: Term;
  readonly right: Term;
}

interface Route {
  readonly feature: string;
  readonly outer: Route | undefined;
}

type Equation = readonly [Term, Term, Route | undefined];

function mergeBundles(left: Bundle, right: Bundle, route: Route | undefined, agenda: Equation[]): void {
  const { layout, slots } = left.layout.merge(right.layout);
  const merged = layout === left.layout ? left : (left.ref = new Bundle(layout, [...left.values]));
  right.ref = merged;
  slots.forEach((slot, i) => {
    if (slot < left.layout.names.length)
      agenda.push([left.values[slot], right.values[i], { feature: layout.names[slot], outer: route }]);
    else merged.values[slot] = right.values[i];
  });
}

/** Makes two terms one, or says where they differ. After a clash they are partly bound. */
export function unifyForGood(a: Term, b: Term): Clash | undefined {
  const agenda: Equation[] = [[a, b, undefined]];
  const met = new Map<Struct, Set<Struct>>();
  for (const [first, second, route] of agenda) {
    const left = deref(first);
    const right = deref(second);
    if (left === right || (left instanceof Float && right instanceof Float && left.value === right.value)) continue;
    if (right instanceof Var) right.ref = left;
    else if (left instanceof Var) left.ref = right;
    else if (left instanceof Bundle && right instanceof Bundle) mergeBundles(left, right, route, agenda);
    else if (
      left instanceof Struct &&
      right instanceof Struct &&
      left.name === right.name &&
      left.args.length === right.args.length
    ) {
      const partners = met.get(left) ?? new Set();
      if (!partners.has(right)) left.args.forEach((argument, i) => agenda.push([argument, right.args[i], route]));
      met.set(left, partners.add(right));
    } else {
      const path: string[] = [];
      for (let step = route; step !== undefined; step = step.outer) path.push(step.feature);
      return { path: path.reverse(), left, right };
    }
  }
  return undefined;
}

/** Does the term contain itself anywhere? `finite` gathers the parts that are known not to. */
export function isCyclic(term: Term, finite = new Set<Term>()): boolean {
  const entered = new Set<Term>();
  const stack: [Term, boolean][] = [[term, false]];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const node = deref(top[0]);
    if (top[1]) finite.add(node);
    if (finite.has(node) || !(node instanceof Struct || node instanceof Bundle)) continue;
    if (entered.has(node)) return true;
    entered.add(node);
    stack.push([node, true]);
    for (const part of node instanceof Struct ? node.args : node.values) stack.push([part, false]);
  }
  return false;
}
