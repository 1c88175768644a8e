// Finds the frames: the parts of signs that the rules round a phrase were seen to look into.
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, CONS, deref, SIGN, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { childrenOf, eachSubterm, isGround } from '../../../../lang/terms/traverse.js';
import { areVariants } from '../../../../lang/terms/variants.js';
import type { Frames, Position } from '../filter/frames.js';
import { Matcher } from '../filter/matcher.js';
import { MeaningIndex } from '../filter/meaning-index.js';
import { normalForm } from '../filter/normal-form.js';
import type { Reshaping } from '../filter/reshaping.js';
import type { Context, Observation } from './observation.js';

/** A value of up to this many parts that a goal is given, and that is not in the meaning, is taken for a feature. */
const LARGEST_FEATURE = 12;

/** Makes frames of everything that is written in a pattern. */
export function openAll(position: Position, pattern: Term): void {
  const term = deref(pattern);
  if (term instanceof Struct || term instanceof Bundle)
    position.open(term).forEach((inner, at) => openAll(inner, childrenOf(term)[at]));
  else if (!(term instanceof Var)) position.keepsAtoms = true;
}

function isSmall(term: Term): boolean {
  let size = 0;
  eachSubterm(term, () => size++);
  return size <= LARGEST_FEATURE;
}

function counterpart(own: Struct | Bundle, at: number, demand: Term): Term | undefined {
  if (own instanceof Struct) return demand instanceof Struct ? demand.args[at] : undefined;
  return demand instanceof Bundle ? demand.values[demand.layout.slot(own.layout.names[at])] : undefined;
}

/** Whether a pattern only reaches for parts, and says nothing about them but their categories. */
function onlyExtracts(pattern: Term): boolean {
  const term = deref(pattern);
  if (isSign(term)) return onlyExtracts(term.args[1]);
  return term instanceof Struct || term instanceof Bundle ? childrenOf(term).every(onlyExtracts) : term instanceof Var;
}

/** Compares the sign of one phrase with what its sentence demands of it. */
class Inspection {
  /** The symbols and features from the top of the sign to the part in hand. */
  private readonly path: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly isInMeaning: (term: Term) => boolean,
    private readonly recursive: ReadonlySet<string>,
  ) {}

  /** @param isInContent the part lies inside one that is in the meaning */
  compare(position: Position, ownPart: Term, demanded: Term, isInContent: boolean): void {
    const [own, wanted] = [deref(ownPart), deref(demanded)];
    if (own instanceof Var) return;
    if (wanted instanceof Var) {
      if (this.context.givenToGoals.has(wanted) && isSmall(own) && !this.isInMeaning(own)) openAll(position, own);
      return;
    }
    // Content that is only compared needs no frame, and each frame within content multiplies the edges.
    const isTop = this.path.length === 0 || (this.path.length === 1 && this.path[0] === SIGN);
    const isContent = !isTop && this.isInMeaning(own);
    if (isContent && (isGround(wanted) || areVariants(own, wanted) || (isInContent && !onlyExtracts(wanted)))) return;
    if (!(own instanceof Struct || own instanceof Bundle)) {
      position.keepsAtoms = true;
      return;
    }
    if (own instanceof Struct && this.repeats(own.name)) return;
    position.open(own).forEach((inner, at) => {
      const step = own instanceof Struct ? own.name : own.layout.names[at];
      const other = counterpart(own, at, wanted);
      if (other === undefined || this.repeats(step)) return;
      this.path.push(step);
      this.compare(inner, childrenOf(own)[at], other, isSign(own) ? isInContent : isContent);
      this.path.pop();
    });
  }

  private repeats(step: string): boolean {
    return step !== CONS && step !== SIGN && this.recursive.has(step) && this.path.includes(step, 1);
  }
}

/** @param recursive the symbols and features of finished meanings, which can nest without end */
export function learnFrames(
  frames: Frames,
  reshaping: Reshaping,
  recursive: ReadonlySet<string>,
  { meaning, contexts }: Observation,
): void {
  const matcher = new Matcher(new MeaningIndex(meaning), reshaping);
  const isInMeaning = (term: Term): boolean => matcher.fits(normalForm(term, reshaping.lambda));
  for (const context of contexts)
    new Inspection(context, isInMeaning, recursive).compare(
      frames.of(context.sign),
      context.sign,
      context.demand,
      false,
    );
}
