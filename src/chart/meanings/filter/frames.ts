// A frame is a part of a sign that rules look into: a feature, a list of complements, the `^` of `X^dog(X)`. The rest of a sign
// is only passed on.
import { categoryName, isSign } from '../../../../lang/terms/signs.js';
import { Bundle, deref, Struct, type Term } from '../../../../lang/terms/terms.js';
import { symbolOf } from './meaning-index.js';

/** What is looked into at one path in the signs of a category. */
export class Position {
  keepsAtoms = false;
  private readonly frames = new Map<string, Map<string | number, Position>>();

  isFrame(term: Struct | Bundle): boolean {
    return this.frames.has(symbolOf(term));
  }

  /** The position of a part of a frame, if anything there is looked into. */
  inside(frame: Struct | Bundle, at: number): Position | undefined {
    return this.frames.get(symbolOf(frame))?.get(stepTo(frame, at));
  }

  /** Makes the term's symbol a frame here, and gives the positions of its parts. */
  open(frame: Struct | Bundle): Position[] {
    const symbol = symbolOf(frame);
    const parts = this.frames.get(symbol) ?? new Map<string | number, Position>();
    this.frames.set(symbol, parts);
    return (frame instanceof Struct ? frame.args : frame.values).map((_, at) => {
      const step = stepTo(frame, at);
      if (!parts.has(step)) parts.set(step, new Position());
      return parts.get(step) as Position;
    });
  }

  /** Adds the symbols of the frames below this position. */
  collectInner(symbols: Set<string>): void {
    for (const part of [...this.frames.values()].flatMap((parts) => [...parts.values()])) {
      for (const symbol of part.frames.keys()) symbols.add(symbol);
      part.collectInner(symbols);
    }
  }
}

function stepTo(frame: Struct | Bundle, at: number): string | number {
  return frame instanceof Struct ? at : frame.layout.names[at];
}

/** The frames of each category. A sign's own category and its bundle of features are always among them. */
export class Frames {
  private readonly roots = new Map<string | undefined, Position>();

  of(category: Term): Position {
    const sign = deref(category);
    const name = categoryName(sign);
    let root = this.roots.get(name);
    if (root === undefined) this.roots.set(name, (root = Object.assign(new Position(), { keepsAtoms: true })));
    if (sign instanceof Struct && !root.isFrame(sign)) {
      const [first, second] = root.open(sign);
      const features = isSign(sign) ? deref(sign.args[1]) : undefined;
      if (features instanceof Bundle) {
        first.keepsAtoms = true;
        second.open(features);
      }
    }
    return root;
  }

  /** The symbols that are frames somewhere inside a sign. */
  innerSymbols(): Set<string> {
    const symbols = new Set<string>();
    for (const root of this.roots.values()) root.collectInner(symbols);
    return symbols;
  }
}
