// A frame is a part of a sign that rules look into: a feature, a list of complements, the `^` of `X^dog(X)`. The rest of a sign
// is only passed on.
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { categoryName } from '../../../../lang/terms/signs.js';
import { Bundle, CONS, deref, isStruct, SIGN, Struct, type Term } from '../../../../lang/terms/terms.js';
import { childrenOf, isGround } from '../../../../lang/terms/traverse.js';
import { variantKey } from '../../../../lang/terms/variants.js';
import { indicatorOf } from '../../../grammar/goals/bodies.js';
import { symbolOf } from './meaning-index.js';

/** What is looked into at one path in the signs of a category, or at one feature wherever it stands. */
export class Position {
  keepsAtoms = false;
  /** Whether it is an argument of a plain category. */
  isArgument = false;
  /** Whether it holds goals that only test, which the masked chart takes to succeed. */
  isDisregarded = false;
  /** Whether a goal was seen to be given a value from here that is no part of the meaning. */
  isGivenToGoals = false;
  /** For the symbol of each frame here, the positions of its parts. */
  readonly frames = new Map<string, Map<string | number, Position>>();

  get isInspected(): boolean {
    return this.keepsAtoms || this.frames.size > 0;
  }
}

/** The arguments of `np/2` have nothing to do with those of `np/3`. */
function rootKey(category: Term): string | undefined {
  const isPlain = category instanceof Struct && category.name !== SIGN;
  return isPlain ? indicatorOf(category) : categoryName(category);
}

/** The frames of each category. A sign's own category and its bundle of features are always among them. */
export class Frames {
  /** The symbols that are frames somewhere inside a sign. */
  readonly symbols = new Set<string>();
  private readonly roots = new Map<string | undefined, Position>();
  private readonly features = new Map<string, Position>();
  /** The values without variables that entries and rules write where goals read, such as lists of features. */
  private readonly written = new Set<string>();

  /** @param inMeanings the symbols and features of finished meanings. Any other feature is used alike wherever it stands. */
  constructor(readonly inMeanings: ReadonlySet<string>) {}

  of(category: Term): Position {
    const sign = deref(category);
    const key = rootKey(sign);
    let root = this.roots.get(key);
    if (root === undefined) this.roots.set(key, (root = Object.assign(new Position(), { keepsAtoms: true })));
    if (sign instanceof Struct && !root.frames.has(sign.name)) {
      const [, second] = this.positionsOf(root, sign);
      const features = bundleOf(sign);
      if (features !== undefined) this.positionsOf(second, features);
      else for (const argument of root.frames.get(sign.name)?.values() ?? []) argument.isArgument = true;
    }
    return root;
  }

  /** Makes the term's symbol a frame here, and gives the positions of its parts. */
  open(position: Position, frame: Struct | Bundle): Position[] {
    if (this.roots.get(rootKey(frame)) !== position) this.symbols.add(symbolOf(frame));
    return this.positionsOf(position, frame);
  }

  /** Notes the values that a sign of the grammar has where goals read. */
  noteWritten(part: Term, position = this.of(part)): void {
    const term = deref(part);
    if (!(term instanceof Struct || term instanceof Bundle)) return;
    if (position.isGivenToGoals && isGround(term)) this.written.add(variantKey(term));
    else if (this.isFrame(position, term))
      childrenOf(term).forEach((child, at) => {
        const inner = this.inside(position, term, at);
        if (inner !== undefined) this.noteWritten(child, inner);
      });
  }

  /** Such a value is never masked, even in part, for a goal would then take a feature that it cannot find to be absent. */
  isWrittenForGoals(position: Position, term: Struct | Bundle): boolean {
    return position.isGivenToGoals && this.written.size > 0 && isGround(term) && this.written.has(variantKey(term));
  }

  isFrame(position: Position, term: Struct | Bundle): boolean {
    return (
      position.frames.has(symbolOf(term)) ||
      ((position.isInspected || position.isArgument) && this.hasInspectedFeature(term))
    );
  }

  /** The position of a part of a frame, if anything there is looked into. */
  inside(position: Position, frame: Struct | Bundle, at: number): Position | undefined {
    const step = frame instanceof Struct ? at : frame.layout.names[at];
    if (typeof step === 'string' && !this.inMeanings.has(step)) return this.features.get(step);
    const known = position.frames.get(symbolOf(frame))?.get(step);
    // The signs in a list are all alike, however long the lists of the examples were.
    const part = deref(childrenOf(frame)[at]);
    const isInherited = frame instanceof Struct && (frame.name === CONS || frame.name === SIGN);
    return !known?.isInspected && isInherited && this.hasInspectedFeature(part) ? position : known;
  }

  /** Whether a term is a sign or a bundle with a feature that rules look into, or a list that begins with one. */
  private hasInspectedFeature(term: Term): boolean {
    const bundle = bundleOf(isStruct(term, CONS, 2) ? deref(term.args[0]) : term);
    return bundle?.layout.names.some((name) => this.features.get(name)?.isInspected) ?? false;
  }

  private positionsOf(position: Position, frame: Struct | Bundle): Position[] {
    const symbol = symbolOf(frame);
    const parts = position.frames.get(symbol) ?? new Map<string | number, Position>();
    position.frames.set(symbol, parts);
    return childrenOf(frame).map((_, at) => {
      const step = frame instanceof Struct ? at : frame.layout.names[at];
      const known: Map<string | number, Position> =
        typeof step === 'string' && !this.inMeanings.has(step) ? this.features : parts;
      if (!known.has(step)) known.set(step, new Position());
      return known.get(step) as Position;
    });
  }
}
