// Works out which variables can be bound to lists, so that only a variable daughter that may be a list of daughters pays for it.
// A *place* is a feature, an argument of a functor, or the items of a list at another place. Places that share a variable in
// some clause can have the same values, so they are merged.
import { isSign } from '../../../lang/terms/signs.js';
import { Bundle, CONS, deref, isStruct, NIL, Struct, type Term, Var } from '../../../lang/terms/terms.js';

/** The arguments at which library predicates give lists. */
const LIBRARY_LISTS =
  `append/2:2 append/3:1 append/3:2 append/3:3 select/3:3 selectchk/3:3 permutation/2:1 permutation/2:2
  reverse/2:1 reverse/2:2 flatten/2:2 findall/3:3 bagof/3:3 setof/3:3 maplist/2:2 maplist/3:2 maplist/3:3 maplist/4:2 maplist/4:3
  maplist/4:4 include/3:3 exclude/3:3 partition/4:3 partition/4:4 delete/3:3 subtract/3:3 sort/2:2 msort/2:2 length/2:1 nth0/4:4
  nth1/4:4 pairs_keys/2:2 pairs_values/2:2`.split(/\s+/);

/** Goals whose first argument is an item of their second. */
const MEMBERSHIP = new Set(['member/2', 'memberchk/2', 'select/3', 'selectchk/3']);
/** Control constructs and tests, whose arguments have nothing to do with those of their other calls. */
const UNRELATED = /^([,;|]|:-|--->|->|\{\}|\\\+|\\=|\\?==|var|nonvar|is_list|write|any_order)$/;

class Place {
  hasLists = false;
  hasOthers = false;
  private merged: Place | undefined;
  private ofItems: Place | undefined;

  get root(): Place {
    let root: Place = this.merged ?? this;
    while (root.merged !== undefined) root = root.merged;
    if (root !== this) this.merged = root;
    return root;
  }

  get items(): Place {
    return (this.root.ofItems ??= new Place());
  }

  merge(other: Place): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.merged = kept;
    kept.hasLists ||= gone.hasLists;
    kept.hasOthers ||= gone.hasOthers;
    if (kept.ofItems === undefined) kept.ofItems = gone.ofItems;
    else if (gone.ofItems !== undefined) kept.ofItems.merge(gone.ofItems);
  }
}

export class ListPlaces {
  private readonly places = new Map<string | Var, Place>();
  private readonly entered = new Set<Bundle>();

  constructor(terms: Iterable<Term>) {
    for (const key of LIBRARY_LISTS) this.at(key).hasLists = true;
    for (const term of terms) this.note(term, new Place());
  }

  isList(variable: Var): 'always' | 'sometimes' | 'never' {
    const { hasLists, hasOthers } = this.at(variable).root;
    return !hasLists ? 'never' : hasOthers ? 'sometimes' : 'always';
  }

  private at(key: string | Var): Place {
    let place = this.places.get(key);
    if (place === undefined) this.places.set(key, (place = new Place()));
    return place;
  }

  private note(term: Term, place: Place): void {
    let node = deref(term);
    for (; isStruct(node, CONS, 2); node = deref(node.args[1])) {
      place.root.hasLists = true;
      this.note(node.args[0], place.items);
    }
    if (node instanceof Var) return place.merge(this.at(node));
    place.root[node === NIL ? 'hasLists' : 'hasOthers'] = true;
    if (node instanceof Bundle) this.noteFeatures(node);
    else if (isSign(node)) this.note(node.args[1], new Place());
    else if (node instanceof Struct) this.noteArguments(node);
  }

  private noteFeatures(bundle: Bundle): void {
    if (this.entered.has(bundle)) return;
    this.entered.add(bundle);
    bundle.values.forEach((value, slot) => this.note(value, this.at(`:${bundle.layout.names[slot]}`)));
  }

  private noteArguments({ name, args }: Struct): void {
    const indicator = `${name}/${args.length}`;
    const common = new Place();
    args.forEach((argument, at) => {
      if (indicator === '=/2') this.note(argument, common);
      else if (MEMBERSHIP.has(indicator)) this.note(argument, at === 0 ? common.items : common);
      else this.note(argument, UNRELATED.test(name) ? new Place() : this.at(`${indicator}:${at + 1}`));
    });
    if (MEMBERSHIP.has(indicator)) common.root.hasLists = true;
  }
}
