import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, isStruct, sign, Struct, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { unify } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { daughtersOf } from '../rules/rules.js';
import { categoryName, isSign, type Path } from '../../../lang/terms/signs.js';
import { IndexClasses, mergeGroups, type IndexClass } from './index-classes.js';
import { Instantiation, type Placing, type Use } from './instantiation.js';
import type { SignNode } from './nodes.js';
import { Restrictor } from './restrictor.js';
import { fleshedOut, skeleton } from './skeletons.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';

const DEPTH = 4;
/** The daughter that any category can be. */
const ANY = '$any';

/** The key of a category's node, and the most general category with that key. */
function outermost(category: Term): [string, Term] {
  const term = deref(category);
  const name = categoryName(term);
  if (name === undefined) return ['', new Var()];
  if (isSign(term))
    return [
      `[${name}`,
      sign(typeof deref(term.args[0]) === 'object' ? new Var() : deref(term.args[0]), new Bundle(Layout.EMPTY, [])),
    ];
  return term instanceof Struct
    ? [
        `${term.args.length}/${name}`,
        new Struct(
          name,
          term.args.map(() => new Var()),
        ),
      ]
    : [`${typeof term} ${name}`, term];
}

/**
 * A backbone with one node for each category, for grammars whose signs are too many. A node's form is the skeleton of all
 * its signs at once, so it only grows, and it has an index wherever any of them has.
 */
export class InstantiationByCategory extends Instantiation {
  readonly isCoarse = true;
  readonly hasSureGroups = false;
  protected readonly hasRoom = true;
  private readonly restrictor = new Restrictor({ depth: DEPTH, constancy: Infinity }, [], []);
  private readonly byKey = new Map<string, SignNode>();
  private readonly states = new Map<SignNode, string>();
  private hasGrown = false;

  constructor(grammar: LoadedGrammar) {
    super(grammar);
    super.seed();
    const categories = this.productions.flatMap(daughtersOf);
    if (!categories.some((category) => categoryName(category) === undefined)) return;
    // A rule with several variable daughters is used once, with this, and not once for each choice of categories.
    const patterns = new Map([
      ...grammar.rules.map(({ mother }) => outermost(mother)),
      ...[...this.byKey].map(([key, node]) => [key, node.sign] as const),
    ]);
    for (const key of patterns.keys()) {
      const form = new Var();
      this.productions.push({
        mother: struct(ANY, ANY, form),
        items: [{ kind: 'category', term: struct(ANY, key, form) }],
      });
    }
  }

  override run(): boolean {
    do {
      this.hasGrown = false;
      super.run();
    } while (this.hasGrown);
    return true;
  }

  override pathsOf(node: SignNode): Path[][] {
    return node.paths.map((paths) => [
      ...new Map(paths.map(fleshedOut).map((path) => [JSON.stringify(path), path])).values(),
    ]);
  }

  /** A category is `category(Key, MostGeneral, Skeleton)`. */
  *daughters(category: Term, from: number, to: number): Generator<[Term, Term]> {
    const [key, pattern] = (deref(category) as Struct).args;
    const keys = pattern === ANY ? [key] : key === '' ? [ANY] : [key, ''];
    for (const node of keys
      .flatMap((each) => this.byKey.get(each as string) ?? [])
      .filter(({ id }) => id >= from && id < to)) {
      const [form, use] = this.copyOf(node);
      yield [struct('category', key, pattern, form), use];
    }
  }

  protected override seed(): void {
    // The entries are in from the start.
  }

  protected translator(): { category(term: Term): Term; goal(term: Term): Term } {
    const made = new Map<Bundle, Term>();
    return {
      category: (term) =>
        isStruct(term, ANY, 2)
          ? struct('category', term.args[0], ANY, term.args[1])
          : struct('category', ...outermost(term), skeleton(term, made)),
      goal: (term) => skeleton(term, made),
    };
  }

  /** Skeletons may be cyclic where the signs are not, so no goal may ask for the occurs check. */
  protected override goalTerms(goal: Term, translate: (term: Term) => Term): Term[] {
    return super.goalTerms(isStruct(goal, '=', 2) ? struct('same', ...goal.args) : goal, translate);
  }

  protected place(mother: Term, connect: (classes: IndexClasses) => Use[]): Placing {
    const [key, pattern, form] = (deref(mother) as Struct).args;
    const classes = new IndexClasses();
    if (pattern === this.top.sign) return { node: this.top, slots: [], strands: strands(connect(classes), []) };
    const known = this.byKey.get(key as string);
    const node = known ?? (key === ANY ? this.addMark(ANY) : this.addNode(pattern));
    this.byKey.set(key as string, node);
    const trial = openTrial();
    try {
      if (known !== undefined) {
        const [
          before,
          {
            args: [, members],
          },
        ] = this.copyOf(known);
        unify(form, before);
        this.use(known, members, classes);
      }
      const uses = connect(classes);
      const restricted = this.restrictor.restrict(form, classes);
      const shown = [...restricted.members.keys()];
      // Its one group says only that every such phrase has predicates.
      const hasPredicates = uses.some(({ groups }) => groups.length > 0) && known?.groups.length !== 0;
      const state = `${restricted.key}${hasPredicates}`;
      if (this.states.get(node) !== state) [this.hasGrown, node.version] = [true, node.version + 1];
      this.states.set(node, state);
      node.describe(restricted.sign, restricted.members);
      node.groups = hasPredicates ? [node.slots] : [];
      return { node, slots: node.slots.map((place) => shown[place]), strands: strands(uses, shown) };
    } finally {
      closeTrial(trial);
    }
  }
}

/** Whether some daughters that surely have predicates can reach neither the mother nor others that surely have. */
function strands(uses: readonly Use[], shown: readonly IndexClass[]): boolean {
  const sure = uses.filter(({ groups }) => groups.length > 0);
  const linked = mergeGroups([shown, ...uses.map(({ slots }) => slots)]);
  return new Set(sure.map((use) => linked.find((group) => group.includes(use.slots[0])) ?? use)).size > 1;
}
