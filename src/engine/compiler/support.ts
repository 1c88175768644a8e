// All that generated code may name, apart from the constants of its own predicate.
import { identical } from '../../../lang/terms/compare.js';
import { Bundle, clock, deref, struct, Var } from '../../../lang/terms/terms.js';
import { store, undoTo } from '../../../lang/terms/trail.js';
import { unify } from '../../../lang/terms/unify.js';
import { evaluate } from '../arithmetic/evaluate.js';
import { compareNumbers } from '../arithmetic/functions.js';
import { qualifiedBy } from '../database/goals.js';
import { newVariable, skeleton, unifyWithValue } from '../database/matching.js';
import { choiceOf, cutTo, type Frame, frameOf, machine, proceed, pushChoice } from '../runtime/machine.js';
import { WideFrame } from './frames.js';

// prettier-ignore
const wideFrame = (
  run: Frame['run'], next: Frame,
  a: unknown, b: unknown, c: unknown, d: unknown, e: unknown, f: unknown, g: unknown, h: unknown, i: unknown,
): Frame => new WideFrame(run, next, a, b, c, d, e, f, g, h, i);

// prettier-ignore
export const SUPPORT = {
  machine, store, clock, Var, Bundle, newVariable, struct, skeleton, frameOf, wideFrame, choiceOf, deref,
  unifyWithValue, unify, undoTo, identical, proceed, pushChoice, cutTo, evaluate, compareNumbers, qualifiedBy,
};
