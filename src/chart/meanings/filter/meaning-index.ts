import { isSign } from '../../../../lang/terms/signs.js';
import { Bundle, deref, Float, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { addTo } from '../../../grammar/multimap.js';

const BUNDLE = '$bundle';

/**
 * The symbol of a dereferenced term that is not a variable. It leaves out the arity, because goals often make
 * `dog(X)` out of `dog`.
 */
export function symbolOf(term: Term): string {
  if (typeof term === 'string') return term;
  if (term instanceof Struct) return term.name;
  return term instanceof Bundle ? BUNDLE : String(term instanceof Float ? term.value : term);
}

/** One place in a meaning. */
export class Place {
  /** During a match, the part of a phrase that claims to have put this here. */
  claimedBy: Term | undefined = undefined;

  /** @param id is the same for places that hold equal terms */
  constructor(
    readonly term: Term,
    readonly symbol: string | undefined,
    readonly parts: readonly Place[],
    readonly id: number,
  ) {}
}

const NOWHERE: readonly Place[] = [];

/** The places of a finite meaning, under their symbols. Its variables are taken as constants that differ from all others. */
export class MeaningIndex {
  readonly root: Place;
  /** The number of places. */
  size = 0;
  private readonly bySymbol = new Map<string, Place[]>();
  private readonly ids = new Map<Var | string, number>();

  constructor(meaning: Term) {
    this.root = this.add(meaning);
  }

  placesOf(symbol: string): readonly Place[] {
    return this.bySymbol.get(symbol) ?? NOWHERE;
  }

  private add(part: Term): Place {
    const term = deref(part);
    this.size++;
    if (term instanceof Var) return new Place(term, undefined, NOWHERE, this.idOf(term));
    const symbol = symbolOf(term);
    const parts = (term instanceof Struct ? term.args : term instanceof Bundle ? term.values : []).map((each) =>
      this.add(each),
    );
    const contents =
      term instanceof Bundle
        ? term.layout.sorted.map((slot) => [term.layout.names[slot], parts[slot].id])
        : parts.map(({ id }) => id);
    const place = new Place(term, symbol, parts, this.idOf(JSON.stringify([symbol, contents])));
    addTo(this.bySymbol, symbol, place);
    return place;
  }

  private idOf(key: Var | string): number {
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) as number;
  }
}

/** A sign stands for its category where nothing is known of its features. */
export function categoryAt(place: Place): Place {
  return isSign(place.term) ? place.parts[0] : place;
}
