// Finds the frames: the parts of signs that the rules round a phrase were seen to look into.
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, CONS, deref, isStruct, NIL, SIGN, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { childrenOf, eachSubterm, isGround } from '../../../../lang/terms/traverse.js';
import { areVariants } from '../../../../lang/terms/variants.js';
import type { Frames, Position } from '../filter/frames.js';
import { isNeverMasked } from '../filter/masking.js';
import { Matcher } from '../filter/matcher.js';
import { MeaningIndex } from '../filter/meaning-index.js';
import { normalForm } from '../filter/normal-form.js';
import type { Reshaping } from '../filter/reshaping.js';
import { holdsFeatures } from './goal-effects.js';
import type { Context, Observation } from './observation.js';

/** A value of up to this many parts that a goal is given, and that is not in the meaning, is taken for a feature. */
const LARGEST_FEATURE = 12;

/** Makes frames of everything that is written in a pattern. */
export function openAll(frames: Frames, position: Position, pattern: Term): void {
  const term = deref(pattern);
  if (term instanceof Struct || term instanceof Bundle)
    frames.open(position, term).forEach((inner, at) => openAll(frames, inner, childrenOf(term)[at]));
  else if (!isNeverMasked(term)) position.keepsAtoms = true;
}

function isSmall(term: Term): boolean {
  let size = 0;
  eachSubterm(term, () => size++);
  return size <= LARGEST_FEATURE;
}

/** A term of nothing but lists, bundles and variables fits many meanings by chance. */
function hasContent(part: Term): boolean {
  const term = deref(part);
  if (term instanceof Bundle || isSign(term) || isStruct(term, CONS, 2)) return childrenOf(term).some(hasContent);
  return !(term instanceof Var) && term !== NIL;
}

function counterpart(own: Struct | Bundle, at: number, demand: Term): Term | undefined {
  if (own instanceof Struct) return demand instanceof Struct ? demand.args[at] : undefined;
  return demand instanceof Bundle ? demand.values[demand.layout.slot(own.layout.names[at])] : undefined;
}

/** Whether a pattern only reaches for parts, and says nothing about them but their categories. */
function onlyExtracts(pattern: Term): boolean {
  const term = deref(pattern);
  if (term === NIL) return true;
  if (isSign(term)) return onlyExtracts(term.args[1]);
  return term instanceof Struct || term instanceof Bundle ? childrenOf(term).every(onlyExtracts) : term instanceof Var;
}

/** The bundle of a sign and the tail of a list are no deeper than the sign or the list. */
function isSameLevel(term: Struct | Bundle, at: number): boolean {
  return term instanceof Struct && at === 1 && (term.name === SIGN || term.name === CONS);
}

/** Compares the sign of one phrase with what its sentence demands of it. */
class Inspection {
  /** The symbols and features from the top of the sign to the part in hand. */
  private readonly path: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly isInMeaning: (term: Term) => boolean,
    private readonly frames: Frames,
  ) {}

  /** @param isInContent the part lies inside one that is in the meaning */
  compare(position: Position, ownPart: Term, demanded: Term, isInContent: boolean): void {
    const [own, wanted] = [deref(ownPart), deref(demanded)];
    if (isNeverMasked(own)) return;
    if (wanted instanceof Var)
      return this.context.givenToGoals.has(wanted) ? this.openForGoal(position, own) : undefined;
    // Content that is only compared needs no frame, and each frame within content multiplies the edges.
    const isTop = this.path.length === 0 || (this.path.length === 1 && this.path[0] === SIGN);
    const isContent = !isTop && this.isInMeaning(own);
    if (isContent && (isGround(wanted) || areVariants(own, wanted) || (isInContent && !onlyExtracts(wanted)))) return;
    if (!(own instanceof Struct || own instanceof Bundle)) {
      position.keepsAtoms = true;
      return;
    }
    const isGiven = wanted instanceof Bundle && this.context.givenToGoals.has(wanted);
    this.eachPart(position, own, (inner, part, at) => {
      const other = counterpart(own, at, wanted);
      if (other !== undefined) this.compare(inner, part, other, isSameLevel(own, at) ? isInContent : isContent);
      else if (isGiven) this.openForGoal(inner, part);
    });
  }

  /** A goal may look into all of a value that is not in the meaning, if it is small or has features. */
  private openForGoal(position: Position, part: Term): void {
    const own = deref(part);
    if (isNeverMasked(own) || this.isInMeaning(own)) return;
    position.isGivenToGoals = true;
    if (!(own instanceof Struct || own instanceof Bundle)) position.keepsAtoms = true;
    else if (isSmall(own) || holdsFeatures(own))
      this.eachPart(position, own, (inner, child) => this.openForGoal(inner, child));
  }

  /** Makes a frame of a term and visits its parts, unless that would follow a meaning round its recursion. */
  private eachPart(
    position: Position,
    own: Struct | Bundle,
    visit: (inner: Position, part: Term, at: number) => void,
  ): void {
    if (own instanceof Struct && this.repeats(own.name)) return;
    this.frames.open(position, own).forEach((inner, at) => {
      const step = own instanceof Struct ? own.name : own.layout.names[at];
      if (this.repeats(step)) return;
      this.path.push(step);
      visit(inner, childrenOf(own)[at], at);
      this.path.pop();
    });
  }

  private repeats(step: string): boolean {
    return step !== CONS && step !== SIGN && this.frames.inMeanings.has(step) && this.path.includes(step, 1);
  }
}

export function learnFrames(frames: Frames, reshaping: Reshaping, { meaning, contexts }: Observation): void {
  const matcher = new Matcher(new MeaningIndex(meaning), reshaping);
  const isInMeaning = (term: Term): boolean => hasContent(term) && matcher.fits(normalForm(term, reshaping.lambda));
  for (const context of contexts)
    new Inspection(context, isInMeaning, frames).compare(frames.of(context.sign), context.sign, context.demand, false);
}
