import { Bundle, deref, Float, Struct, type Term, Var } from './terms.js';
import { PairLandmarks, SMALL_TERM } from './traverse.js';

function rank(term: Term): number {
  if (typeof term === 'string') return 3;
  if (typeof term !== 'object') return 2;
  return term instanceof Struct ? 4 : term instanceof Var ? 0 : term instanceof Float ? 1 : 5;
}

function order<Value extends string | number | bigint>(left: Value, right: Value): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Compares what two dereferenced terms show at the top. */
function compareTops(left: Term, right: Term): number {
  const difference = rank(left) - rank(right);
  if (difference !== 0) return difference;
  if (typeof left !== 'object') return order(left, right as typeof left);
  if (left instanceof Struct)
    return left.args.length - (right as Struct).args.length || order(left.name, (right as Struct).name);
  if (left instanceof Var) return Math.abs(left.stamp) - Math.abs((right as Var).stamp);
  if (left instanceof Float)
    return order(left.value, (right as Float).value) || order(1 / left.value, 1 / (right as Float).value);
  const [ours, theirs] = [left.layout, (right as Bundle).layout];
  if (ours === theirs) return 0;
  let result = ours.names.length - theirs.names.length;
  for (let i = 0; result === 0 && i < ours.names.length; i++) {
    result = order(ours.names[ours.sorted[i]], theirs.names[theirs.sorted[i]]);
  }
  return result;
}

const pending: Term[] = [];

/**
 * The standard order: variables, floats, integers, atoms, structures, bundles. Bundles compare by their
 * features in alphabetical order, whatever the order written. The result is negative, zero or positive.
 */
export function compareTerms(left: Term, right: Term): number {
  left = deref(left);
  right = deref(right);
  // Atoms and integers are most of what is sorted, and a comparison whose types are known needs no call.
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  if (typeof left === 'number' && typeof right === 'number') return left < right ? -1 : left > right ? 1 : 0;
  let landmarks: PairLandmarks | undefined;
  for (let visited = 0; ;) {
    left = deref(left);
    right = deref(right);
    if (left !== right) {
      const result = compareTops(left, right);
      if (result !== 0) {
        while (pending.length > 0) pending.pop();
        return result;
      }
      const descends = left instanceof Struct || left instanceof Bundle;
      if (
        descends &&
        !(++visited > SMALL_TERM && (landmarks ??= new PairLandmarks()).revisits(left as Struct, right))
      ) {
        pushChildren(left as Struct | Bundle, right as Struct | Bundle);
      }
    }
    if (pending.length === 0) return 0;
    right = pending.pop() as Term;
    left = pending.pop() as Term;
  }
}

function pushChildren(left: Struct | Bundle, right: Struct | Bundle): void {
  if (left instanceof Struct) {
    for (let i = left.args.length - 1; i >= 0; i--) pending.push(left.args[i], (right as Struct).args[i]);
  } else {
    const { layout, values } = right as Bundle;
    for (let i = values.length - 1; i >= 0; i--)
      pending.push(left.values[left.layout.sorted[i]], values[layout.sorted[i]]);
  }
}

export function identical(left: Term, right: Term): boolean {
  left = deref(left);
  right = deref(right);
  if (left === right) return true;
  return (
    typeof left === 'object' && typeof right === 'object' && !(left instanceof Var) && compareTerms(left, right) === 0
  );
}
