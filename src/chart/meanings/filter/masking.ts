// A part of a sign that does not fit the input cannot be in the meaning of a sentence that is wanted. A rule may still drop it,
// so the phrase is not discarded. The part is replaced by a mask, and all phrases that differ only under their masks are one edge.
import { unifyLeniently } from '../../../../lang/terms/clashes.js';
import { Layout } from '../../../../lang/terms/layout.js';
import { bundleOf } from '../../../../lang/terms/sharing.js';
import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, CONS, deref, Float, isStruct, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { bindQuietly } from '../../../../lang/terms/trail.js';
import { childrenOf, eachSubterm, isConstant, isGround } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import type { Frames, Position } from './frames.js';
import { Matcher } from './matcher.js';
import { symbolOf, type MeaningIndex } from './meaning-index.js';
import { normalForm } from './normal-form.js';
import { Reshaping } from './reshaping.js';

// A mask is an atom that no grammar has. It says as much about the symbol of the hidden term as some rule could ask.
const MASK = '\0mask';
/** Hides a term whose symbol is a frame nowhere. */
const PLAIN_MASK = `${MASK} plain`;
/** Hides a term of which nothing is known. */
export const BLIND_MASK = `${MASK} blind`;
/** Hides a part of the features that a goal reads. */
const FEATURE_MASK = `${MASK} feature`;

function isMask(term: Term): boolean {
  return typeof term === 'string' && term.charCodeAt(0) === 0 && term.startsWith(MASK);
}

/** How many different numbers are kept as features of masked phrases. A count or a probability would never run out. */
const MOST_NUMBERS = 24;
/** Beyond these, a frame that contains itself is treated like any other term. */
const LONGEST_LIST = 8;
const DEEPEST_NESTING = 3;
/** A reduced lambda term may have this many applications more than the input has parts. */
const SPARE_APPLICATIONS = 6;

/** Goals that join lists must see the empty list, whether or not the input has one. */
export function isNeverMasked(term: Term): term is Var | typeof NIL {
  return term instanceof Var || term === NIL;
}

export function hasMask(part: Term): boolean {
  const term = deref(part);
  if (!(term instanceof Struct || term instanceof Bundle)) return isMask(term);
  if (term instanceof Struct && isMask(term.name)) return true;
  for (const child of childrenOf(term)) if (hasMask(child)) return true;
  return false;
}

export function hasMaskedFeatures(term: Term): boolean {
  let isFound = false;
  eachSubterm(term, (part) => (isFound ||= part === FEATURE_MASK));
  return isFound;
}

export function countMasks(terms: readonly Term[]): number {
  let count = 0;
  eachSubterm(new Struct('', [...terms]), (part) => isMask(part) && count++);
  return count;
}

/** The term with a fresh variable for each mask, which is added to `fresh`. It shares its other variables with the original. */
export function unmasked(part: Term, fresh: Var[], bundles = new Map<Bundle, Bundle>()): Term {
  const term = deref(part);
  if (!(term instanceof Struct || term instanceof Bundle))
    return isMask(term) ? fresh[fresh.push(new Var()) - 1] : term;
  if (term instanceof Struct)
    return new Struct(
      term.name,
      term.args.map((each) => unmasked(each, fresh, bundles)),
    );
  if (!bundles.has(term))
    bundles.set(
      term,
      new Bundle(
        term.layout,
        term.values.map((each) => unmasked(each, fresh, bundles)),
      ),
    );
  return bundles.get(term) as Bundle;
}

/** Masks the parts of signs that do not fit one input. */
export class Masking {
  readonly matcher: Matcher;
  /** Matches what unification alone could make a part of the input. */
  readonly exactMatcher: Matcher;
  /** Whether a mask has met a pattern, whose variables may then lack the values that they really get. */
  hasGuessed = false;
  private readonly mostApplications: number;
  private readonly enclosing: { position: Position; symbol: string }[] = [];
  private readonly bundles = new Map<Bundle, Term>();
  private readonly numbers = new Set<number | bigint>();
  private hasMasked = false;
  private hasNumbers = false;
  private rationsNumbers = false;

  constructor(
    input: MeaningIndex,
    private readonly frames: Frames,
    private readonly reshaping: Reshaping,
  ) {
    this.mostApplications = SPARE_APPLICATIONS + input.size;
    this.matcher = new Matcher(input, reshaping);
    this.exactMatcher = new Matcher(input, new Reshaping());
  }

  /** The sign with its unfit parts masked, and its lambda terms reduced if the goals allow that. It shares variables with the original. */
  abstract(sign: Term): Term {
    const normal = this.reshaping.acceptsReduced ? normalForm(sign, this.reshaping.lambda) : sign;
    const masked = this.maskSign(normal, false);
    return this.hasMasked && this.hasNumbers ? this.maskSign(masked, true) : masked;
  }

  /** Unifies in the open trial, and lets a mask meet whatever it could be hiding. */
  unify(left: Term, right: Term): boolean {
    const clashes = unifyLeniently(left, right);
    const unifies = clashes.every(
      (clash) => this.mayHide(clash.left, clash.right) || this.mayHide(clash.right, clash.left),
    );
    this.hasGuessed ||= unifies && clashes.length > 0;
    return unifies;
  }

  private mayHide(mask: Term, term: Term): boolean {
    // A variable clashes with a mask only because it has a type.
    if (term instanceof Var && isMask(mask)) bindQuietly(term, mask);
    if (mask === BLIND_MASK || mask === FEATURE_MASK || (term instanceof Var && isMask(mask))) return true;
    if (isMask(term) || mask !== this.maskOf(term)) return false;
    // Whatever is unified with an unfit bundle is unfit too, and a bundle can be marked as such.
    if (term instanceof Bundle) return unifyFinite(term, new Bundle(Layout.of([MASK]), [PLAIN_MASK]));
    return !(isConstant(term) && this.exactMatcher.fits(term));
  }

  private maskOf(term: Term): string {
    const symbol = term instanceof Struct || term instanceof Bundle ? symbolOf(term) : undefined;
    return symbol !== undefined && this.frames.symbols.has(symbol) ? `${MASK} of ${symbol}` : PLAIN_MASK;
  }

  private maskSign(sign: Term, rationsNumbers: boolean): Term {
    if (this.bundles.size > 0) this.bundles.clear();
    this.hasMasked = this.hasNumbers = false;
    this.rationsNumbers = rationsNumbers;
    return this.mask(sign, this.frames.of(sign));
  }

  private mask(part: Term, position: Position | undefined): Term {
    const term = deref(part);
    if (isNeverMasked(term)) return term;
    if (position?.isDisregarded) return 'true';
    if (isMask(term)) {
      this.hasMasked = true;
      return term;
    }
    if (term instanceof Struct || term instanceof Bundle) {
      // A sign without features, such as an empty set, is a value that goals may test wherever it stands.
      if (isSign(term) && bundleOf(term)?.values.length === 0) return term;
      if (position !== undefined && this.frames.isWrittenForGoals(position, term)) return term;
      if (position !== undefined && this.frames.isFrame(position, term) && !this.nestsTooDeeply(term, position))
        return this.maskInside(term, position);
    } else if (position?.keepsAtoms && (typeof term === 'string' || this.keepsNumber(term))) {
      return term;
    }
    const normal = this.reshaping.acceptsReduced ? term : normalForm(term, this.reshaping.lambda);
    if (this.matcher.fits(normal) && !this.isOvergrown(normal)) return term;
    this.hasMasked = true;
    return this.isReadByGoals(term, position) ? FEATURE_MASK : this.maskOf(term);
  }

  /** Whether a term is a list of constants that a goal reads, or a part of a value that one reads. */
  private isReadByGoals(term: Term, position: Position | undefined): boolean {
    if (position?.isGivenToGoals && isStruct(term, CONS, 2) && isGround(term)) return true;
    return this.enclosing.some((outer) => outer.position.isGivenToGoals);
  }

  /** Lambda terms with no content can grow without end, and nothing in the input counts them. */
  private isOvergrown(term: Term): boolean {
    const { lambda } = this.reshaping;
    let applications = 0;
    if (lambda !== undefined) eachSubterm(term, (part) => isStruct(part, lambda.application, 2) && applications++);
    return applications > this.mostApplications;
  }

  /** The position of a feature may come again inside itself, and that of a list in its tail. */
  private nestsTooDeeply(frame: Struct | Bundle, position: Position): boolean {
    const symbol = symbolOf(frame);
    let times = 0;
    for (const outer of this.enclosing) if (outer.position === position && outer.symbol === symbol) times++;
    return times >= (symbol === CONS ? LONGEST_LIST : DEEPEST_NESTING);
  }

  private keepsNumber(term: number | bigint | Float): boolean {
    this.hasNumbers = true;
    if (!this.rationsNumbers) return true;
    const value = term instanceof Float ? term.value : term;
    if (this.numbers.size < MOST_NUMBERS) this.numbers.add(value);
    return this.numbers.has(value);
  }

  private maskInside(frame: Struct | Bundle, position: Position): Term {
    const known = frame instanceof Bundle ? this.bundles.get(frame) : undefined;
    if (known !== undefined) return known;
    const children = childrenOf(frame);
    this.enclosing.push({ position, symbol: symbolOf(frame) });
    const parts = children.map((child, at) =>
      isSign(frame) && at === 0 ? deref(child) : this.mask(child, this.frames.inside(position, frame, at)),
    );
    this.enclosing.pop();
    const isUnchanged = parts.every((part, at) => part === deref(children[at]));
    if (frame instanceof Struct) return isUnchanged ? frame : new Struct(frame.name, parts);
    const bundle = isUnchanged ? frame : new Bundle(frame.layout, parts);
    this.bundles.set(frame, bundle);
    return bundle;
  }
}
