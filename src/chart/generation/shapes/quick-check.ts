// Two thirds of a chart's unifications fail. This walk foresees most of those failures, and binds and allocates nothing.
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, deref, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import type { Shape } from './shapes.js';

/** The walk enters a shared part at each of its places, so it gives up after this many steps and leaves the rest to the unifier. */
const MOST_STEPS = 2000;

class QuickCheck {
  readonly links: number[] = [];
  private steps = 0;

  constructor(
    private readonly leftParameters: readonly Var[],
    private readonly rightParameters: readonly Var[],
  ) {}

  /** True only if the two cannot unify. It ignores what variables share. */
  clashes(leftPart: Term, rightPart: Term): boolean {
    if (leftPart === rightPart) return false;
    const left = deref(leftPart);
    const right = deref(rightPart);
    if (left instanceof Var || right instanceof Var) return this.parameterClashes(left, right);
    if (typeof left !== 'object') return typeof right === 'object' ? excludes(left, right) : left !== right;
    if (typeof right !== 'object') return excludes(right, left);
    if (++this.steps > MOST_STEPS) return false;
    if (left instanceof Struct && right instanceof Struct) {
      const { args } = left;
      if (left.name !== right.name || args.length !== right.args.length) return true;
      for (let i = 0; i < args.length; i++) if (this.clashes(args[i], right.args[i])) return true;
    } else if (left instanceof Bundle && right instanceof Bundle) {
      const slots = left.layout === right.layout ? undefined : left.layout.merge(right.layout).slots;
      for (let i = 0; i < right.values.length; i++) {
        const slot = slots === undefined ? i : slots[i];
        if (slot < left.values.length && this.clashes(left.values[slot], right.values[i])) return true;
      }
    }
    return false;
  }

  /** A parameter stands for a constant that the grammar never writes, so it can only meet a variable or another parameter. */
  private parameterClashes(left: Term, right: Term): boolean {
    const leftPlace = left instanceof Var ? this.leftParameters.indexOf(left) : -1;
    if (!(right instanceof Var)) return leftPlace >= 0;
    const rightPlace = this.rightParameters.indexOf(right);
    if (!(left instanceof Var)) return rightPlace >= 0;
    if (leftPlace >= 0 && rightPlace >= 0) this.links.push(leftPlace, rightPlace);
    return false;
  }
}

/** A name might stand for a sign and an empty list for a bundle, so those are left to the unifier. */
function excludes(constant: Term, term: Term): boolean {
  return term instanceof Bundle ? constant !== NIL : !isSign(term);
}

/** Undefined if the signs of the two shapes cannot unify. Otherwise the `links` of their pairing. */
export function quickCheck(left: Pick<Shape, 'sign' | 'parameters'>, right: Shape): number[] | undefined {
  const check = new QuickCheck(left.parameters, right.parameters);
  return check.clashes(left.sign, right.sign) ? undefined : check.links;
}
