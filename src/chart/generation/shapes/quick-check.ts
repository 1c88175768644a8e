// Two thirds of a chart's unifications fail. This walk foresees most of those failures, and binds nothing.
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, deref, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import type { Shape } from './shapes.js';

/** The walk enters a shared part at each of its places, so it gives up after this many steps and leaves the rest to the unifier. */
const MOST_STEPS = 2000;

const NO_LINKS: readonly number[] = [];

// The state of the walk in hand. It calls nothing that could begin another.
let leftParameters: readonly Var[] = [];
let rightParameters: readonly Var[] = [];
let links = NO_LINKS;
let steps = 0;

/** True only if the two cannot unify. It ignores what variables share. */
function clashes(leftPart: Term, rightPart: Term): boolean {
  if (leftPart === rightPart) return false;
  if (typeof leftPart !== 'object' && typeof rightPart !== 'object') return true;
  const left = deref(leftPart);
  const right = deref(rightPart);
  if (left instanceof Var || right instanceof Var) return parameterClashes(left, right);
  if (typeof left !== 'object') return typeof right === 'object' ? excludes(left, right) : left !== right;
  if (typeof right !== 'object') return excludes(right, left);
  if (++steps > MOST_STEPS) return false;
  if (left instanceof Struct && right instanceof Struct) {
    const lefts = left.args;
    const rights = right.args;
    if (left.name !== right.name || lefts.length !== rights.length) return true;
    for (let i = 0; i < lefts.length; i++) if (lefts[i] !== rights[i] && clashes(lefts[i], rights[i])) return true;
  } else if (left instanceof Bundle && right instanceof Bundle) {
    const slots = left.layout === right.layout ? undefined : left.layout.merge(right.layout).slots;
    for (let i = 0; i < right.values.length; i++) {
      const slot = slots === undefined ? i : slots[i];
      if (slot < left.values.length && clashes(left.values[slot], right.values[i])) return true;
    }
  }
  return false;
}

/** A parameter stands for a constant that the grammar never writes, so it can only meet a variable or another parameter. */
function parameterClashes(left: Term, right: Term): boolean {
  const leftPlace = left instanceof Var ? leftParameters.indexOf(left) : -1;
  if (!(right instanceof Var)) return leftPlace >= 0;
  if (!(left instanceof Var)) return rightParameters.includes(right);
  const rightPlace = leftPlace < 0 ? -1 : rightParameters.indexOf(right);
  if (rightPlace >= 0) links = [...links, leftPlace, rightPlace];
  return false;
}

/** A name might stand for a sign and an empty list for a bundle, so those are left to the unifier. */
function excludes(constant: Term, term: Term): boolean {
  return term instanceof Bundle ? constant !== NIL : !isSign(term);
}

/** Undefined if a sign with these parameters cannot unify with that of a shape. Otherwise the `links` of their pairing. */
export function quickCheck(left: Term, parameters: readonly Var[], right: Shape): readonly number[] | undefined {
  leftParameters = parameters;
  rightParameters = right.parameters;
  links = NO_LINKS;
  steps = 0;
  return clashes(left, right.sign) ? undefined : links;
}
