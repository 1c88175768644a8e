// Shieber's restriction: cuts a sign down to one of finitely many more general signs. Keeping less is always safe, for
// the tables then describe more phrases than the grammar has.
import { copyBounded } from '../../../lang/terms/copy.js';
import { Layout } from '../../../lang/terms/layout.js';
import { featuresOfPairs, isSign } from '../../../lang/terms/signs.js';
import { Bundle, CONS, deref, Float, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { someCell } from '../../../lang/terms/traverse.js';
import { isTypedVar } from '../../../lang/terms/typed.js';
import { addTo } from '../multimap.js';
import type { TypeHierarchy } from '../types/hierarchy.js';
import type { ValueType } from '../types/value-types.js';
import type { IndexClass, IndexClasses } from './index-classes.js';
import type { Place, Places } from './places.js';

export interface Precision {
  /** Below 0, only the name of the category is kept. */
  readonly depth: number;
  /**
   * What is kept besides the places that lead to an index, such as a gap or a list of complements:
   * `all`, the features by which rules make their `choices`, or `nothing`.
   */
  readonly keeps: 'all' | 'choices' | 'nothing';
}

export interface Restricted {
  readonly sign: Term;
  /** The variables of `sign` that stand in each class, in order of appearance. */
  readonly members: Map<IndexClass, Var[]>;
  /** What each variable and bundle of the original has become, if it was kept. */
  readonly images: Map<Term, Term>;
}

/** A new variable, of the type of the original if that has one. No goals wait on it. */
function freshLike(original: Term): Var {
  return isTypedVar(original) ? ((original.type as ValueType).fresh() as Var) : new Var();
}

export class Restrictor {
  /** Whether some sign has lost a part. */
  isLossy = false;
  /** How many parts of signs it has looked at. */
  steps = 0;
  private classes!: IndexClasses;
  private members = new Map<IndexClass, Var[]>();
  private images = new Map<Term, Term>();
  /** The parts below the depth limit, each with its class. */
  private cuts = new Map<Term, IndexClass>();

  constructor(
    private readonly precision: Precision,
    private readonly places: Places,
    private readonly hierarchy: TypeHierarchy | undefined,
  ) {}

  /** All that lies in one part below the depth limit is joined in `classes`, as it may be bound in any way there. */
  restrict(sign: Term, classes: IndexClasses): Restricted {
    this.classes = classes;
    if (this.precision.depth < 0) return this.categoryOf(deref(sign));
    if (this.cuts.size > 0) this.cuts = new Map();
    // A cut changes the classes, so the sign is then restricted again.
    for (;;) {
      const { size } = this.cuts;
      this.members = new Map();
      this.images = new Map();
      const kept = this.keep(sign, this.places.categories.root, 0, false) ?? new Var();
      if (this.cuts.size === size) return { sign: kept, members: this.members, images: this.images };
    }
  }

  /** The least that is ever kept: the category's name. All else is one class. */
  private categoryOf(sign: Term): Restricted {
    this.isLossy = true;
    const variables: Var[] = [];
    const member = (): Var => variables[variables.push(new Var()) - 1];
    const category = isSign(sign) ? deref(sign.args[0]) : undefined;
    const kept =
      sign instanceof Struct
        ? new Struct(
            sign.name,
            sign.args.map((_, position) => (position === 0 && typeof category === 'string' ? category : member())),
          )
        : typeof sign === 'object'
          ? member()
          : sign;
    const members = new Map(variables.length === 0 ? [] : [[this.classes.join([sign], false).root, variables]]);
    return { sign: kept, members, images: new Map() };
  }

  private wants(place: Place): boolean {
    const { keeps } = this.precision;
    return keeps === 'all' || place.leadsToIndex || (keeps === 'choices' && place.leadsToChoice);
  }

  /**
   * Undefined for a part that says nothing. One that is not wanted is kept only as far as it holds members of classes.
   * @param isWhole it lies in a term that is to be kept with all its parts
   */
  private keep(part: Term, place: Place, depth: number, isWhole: boolean): Term | undefined {
    this.steps++;
    const term = deref(part);
    const isWanted = isWhole || this.wants(place);
    this.isLossy ||= !isWanted;
    if (typeof term !== 'object' || term instanceof Float) return isWanted ? term : undefined;
    const known = this.images.get(term);
    if (known !== undefined) return known;
    const indexClass = term instanceof Struct ? undefined : this.classes.of(term);
    if (indexClass !== undefined) return this.member(term, indexClass);
    if (term instanceof Var) return isWanted ? this.image(term, freshLike(term)) : undefined;

    if (!isWanted && !this.holdsMember(term)) return undefined;
    if (!isWhole && depth > this.precision.depth) return this.cut(term, place);
    if (!isWhole && term instanceof Struct && this.isIndivisible(term)) {
      const isSmall = copyBounded([term], 2 * this.precision.depth) !== undefined;
      return isSmall ? this.keepStruct(term, place, depth, true) : this.cut(term, place);
    }
    return term instanceof Struct
      ? this.keepStruct(term, place, depth, isWhole)
      : this.keepBundle(term, place, depth, isWhole);
  }

  /** A list of pairs unifies with a bundle, and `(nom;acc)` with a typed variable. With a part missing, neither would. */
  private isIndivisible(term: Struct): boolean {
    return term.name === CONS ? featuresOfPairs(term) !== undefined : this.hierarchy?.interpret(term) !== undefined;
  }

  private keepStruct(term: Struct, place: Place, depth: number, isWhole: boolean): Term | undefined {
    const places = this.places.argumentsOf(place, term);
    if (isSign(term)) {
      const features = this.keep(term.args[1], places.below(1), depth, isWhole);
      const category = this.keep(term.args[0], places.below(0), depth, true) as Term;
      return new Struct(term.name, [category, features ?? new Bundle(Layout.EMPTY, [])]);
    }
    const args = term.args.map((argument, position) => this.keep(argument, places.below(position), depth + 1, isWhole));
    return new Struct(
      term.name,
      args.map((kept) => kept ?? new Var()),
    );
  }

  private keepBundle(bundle: Bundle, place: Place, depth: number, isWhole: boolean): Term | undefined {
    const { names, sorted } = bundle.layout;
    const kept = new Array<Term | undefined>(names.length);
    for (const slot of sorted)
      kept[slot] = this.keep(bundle.values[slot], place.below(names[slot]), depth + 1, isWhole);
    const values = kept.filter((value) => value !== undefined);
    const layout =
      values.length === names.length ? bundle.layout : Layout.of(names.filter((_, slot) => kept[slot] !== undefined));
    return this.image(bundle, new Bundle(layout, values));
  }

  private cut(term: Struct | Bundle, place: Place): Term | undefined {
    this.isLossy = true;
    if (!place.leadsToIndex && !this.holdsMember(term)) return undefined;
    if (!this.cuts.has(term)) this.cuts.set(term, this.classes.join([term], false));
    return this.member(term, (this.cuts.get(term) as IndexClass).root);
  }

  private holdsMember(part: Term): boolean {
    return someCell(part, (cell) => this.classes.of(cell) !== undefined);
  }

  private member(original: Term, indexClass: IndexClass): Term {
    const variable = freshLike(original);
    addTo(this.members, indexClass, variable);
    return this.image(original, variable);
  }

  private image(original: Term, image: Term): Term {
    this.images.set(original, image);
    return image;
  }
}
