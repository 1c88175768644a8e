// Finds out where in a sign an index can ever stand, without building any phrase. A *place* is a set of paths between
// which the grammar passes values: if a rule has `gap:G` in its mother and `rest:G` in a daughter, `gap` and `rest` are one
// place, and so are the paths below them. This is type inference by unification, and takes one pass over the grammar.
import { copyTerm } from '../../../lang/terms/copy.js';
import { categoryName, featuresOfPairs, isSign } from '../../../lang/terms/signs.js';
import { Bundle, CONS, deref, listItems, Struct, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { simpleGoalsOf } from './goals/known-goals.js';
import { isStep, type Production } from './productions.js';

/** A feature is a step by its name, and a structure is three: its number of arguments, its name and a position. */
const SIGNS = -1;

export class Place {
  /** An index can stand here, or below here. */
  leadsToIndex = false;
  /** The rules mostly give a constant here, or below here, as they do for a feature such as `cat` or `bar`. */
  leadsToChoice = false;
  uses = 0;
  constants = 0;
  readonly children = new Map<string | number, Place>();
  private parent: Place | undefined;

  /** The place that stands for all those that have been merged with this one. */
  get root(): Place {
    return this.parent === undefined ? this : (this.parent = this.parent.root);
  }

  /** The place of a feature or an argument. */
  below(step: string | number): Place {
    const { children } = this.root;
    let child = children.get(step);
    if (child === undefined) children.set(step, (child = new Place()));
    return child.root;
  }

  merge(other: Place): void {
    const pending: [Place, Place][] = [[this, other]];
    for (const pair of pending) {
      const [gone, kept] = pair
        .map(({ root }) => root)
        .sort((a, b) => a.children.size - b.children.size || a.uses - b.uses);
      if (kept === gone) continue;
      gone.parent = kept;
      kept.leadsToIndex ||= gone.leadsToIndex;
      kept.uses += gone.uses;
      kept.constants += gone.constants;
      for (const [step, child] of gone.children) {
        const known = kept.children.get(step);
        if (known === undefined) kept.children.set(step, child);
        else pending.push([known, child]);
      }
    }
  }
}

/** A lexical sign, and those of its variables that are indices. */
export interface Seed {
  readonly sign: Term;
  readonly indices: readonly Var[];
}

export class Places {
  /** The place of mothers, daughters and lexical signs. */
  readonly categories = new Place();
  private readonly ofCell = new Map<Cell, Place>();
  /** Whether some sign leaves its category open. If none does, each category's features have places of their own. */
  private mixesCategories = false;

  constructor(
    productions: readonly Production[],
    private readonly definitions: readonly (readonly Struct[])[],
    seeds: readonly Seed[],
  ) {
    const terms = [
      ...productions.flatMap(({ mother, items }) => [mother, ...items.map(({ term }) => term)]),
      ...definitions.flat(),
      ...seeds.map(({ sign }) => sign),
    ];
    for (const term of terms)
      eachSubterm(term, (part) => (this.mixesCategories ||= isSign(part) && categoryName(part) === undefined));
    for (const { mother, items } of productions) {
      this.visit(mother, this.categories, !isStep(mother));
      for (const { kind, term } of items) {
        if (kind === 'category') this.visit(term, this.categories, !isStep(term));
        else if (kind === 'goal') this.visitGoal(term);
      }
    }
    for (const { sign, indices } of seeds) {
      this.visit(sign, this.categories, false);
      for (const index of indices) (this.ofCell.get(index) ?? new Place()).root.leadsToIndex = true;
    }
    this.passUpwards();
  }

  /** The place whose children, by number, are those of the arguments of a structure that stands at `place`. */
  argumentsOf(place: Place, term: Struct): Place {
    const category = isSign(term) && !this.mixesCategories ? categoryName(term) : undefined;
    return category === undefined ? place.below(term.args.length).below(term.name) : place.below(SIGNS).below(category);
  }

  private visit(part: Term, place: Place, isCounted: boolean): void {
    const term = deref(part);
    if (isCounted) place.root.uses++;
    if (typeof term !== 'object') {
      if (isCounted) place.root.constants++;
    } else if (term instanceof Struct) {
      // A list of pairs may be unified with a bundle.
      const features = term.name === CONS ? featuresOfPairs(term) : undefined;
      if (features !== undefined) for (const feature of features) this.visit(feature, place, isCounted);
      else
        term.args.forEach((argument, position) =>
          this.visit(argument, this.argumentsOf(place, term).below(position), isCounted),
        );
    } else if (term instanceof Var || term instanceof Bundle) {
      const known = this.ofCell.get(term);
      if (known !== undefined) return known.merge(place);
      this.ofCell.set(term, place);
      if (term instanceof Bundle)
        term.layout.names.forEach((name, slot) => this.visit(term.values[slot], place.below(name), isCounted));
    }
  }

  /** @param parameters the places of the arguments of each predicate, for one goal of a rule */
  private visitGoal(goal: Term, parameters?: Map<Term, Place[]>): void {
    for (const { name, args } of simpleGoalsOf(goal)) {
      // Each goal of a rule gets places of its own, or member/2 would merge all that it is used for.
      if (name === 'call') this.visitCall(args[0] as number, args[1], parameters ?? new Map<Term, Place[]>());
      if (name !== 'unify' && name !== 'copy') continue;
      const place = new Place();
      for (const side of args) this.visit(side, place, false);
    }
  }

  private visitCall(definition: number, args: Term, parameters: Map<Term, Place[]>): void {
    const known = parameters.get(definition);
    const own = known ?? [];
    const visitArguments = (terms: Term): void =>
      listItems(terms)?.forEach((argument, position) => this.visit(argument, (own[position] ??= new Place()), false));
    visitArguments(args);
    if (known !== undefined) return;
    parameters.set(definition, own);
    for (const clause of this.definitions[definition]) {
      const [head, body] = (copyTerm(clause) as Struct).args;
      visitArguments(head);
      this.visitGoal(body, parameters);
    }
  }

  private passUpwards(): void {
    const parents = new Map<Place, Place[]>([[this.categories.root, []]]);
    for (const place of parents.keys()) {
      for (const { root } of place.children.values()) {
        if (!parents.has(root)) parents.set(root, []);
        parents.get(root)?.push(place);
      }
    }
    for (const place of parents.keys()) place.leadsToChoice = place.constants > 0 && 2 * place.constants >= place.uses;
    for (const flag of ['leadsToIndex', 'leadsToChoice'] as const) {
      const marked = new Set([this.categories.root, ...[...parents.keys()].filter((place) => place[flag])]);
      for (const place of marked) {
        place[flag] = true;
        for (const parent of parents.get(place) ?? []) marked.add(parent);
      }
    }
  }
}
