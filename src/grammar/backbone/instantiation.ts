import { deref, isStruct, list, listItems, Struct, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import type { Item } from '../rules/rules.js';
import { categoryName, operands, valueAt, type Path } from '../../../lang/terms/signs.js';
import { spelling } from '../lexicon/words.js';
import { IndexClass, IndexClasses } from './index-classes.js';
import { prove } from '../tables/library-query.js';
import { SignNode } from './nodes.js';
import { oncePerGrammar } from '../once-per-grammar.js';

/** A node in a rule. Two slots that share an index have the same number. */
export interface Occurrence {
  readonly node: SignNode;
  readonly indices: readonly number[];
}

/** A rule, or a start as a rule that ends the sentence. */
interface Production {
  readonly mother: Term;
  readonly items: readonly Item[];
}

/** Whether the predicates of an instance's daughters, where more than one has any, are or can still be connected. */
export type Connection = 'none' | 'made' | 'broken';

interface Instance {
  readonly production: number;
  readonly mother: Occurrence;
  readonly daughters: readonly Occurrence[];
  readonly connection: Connection;
}

/** A node or an entry in one use of a rule: the classes of its slots, and those of its groups. */
export interface Use {
  readonly slots: readonly IndexClass[];
  readonly groups: readonly (readonly IndexClass[])[];
}

/** The node for a mother, the class of each of its slots, and whether it leaves some predicates out of the others' reach. */
export interface Placing {
  readonly node: SignNode;
  readonly slots: readonly IndexClass[];
  readonly strands: boolean;
}

/** Goals that bind nothing, and so pass no index. */
// prettier-ignore
const TESTS = new Set([
  'true/0', '\\+/1', 'not/1', '\\=/2', '\\==/2', 'dif/2', '</2', '>/2', '=</2', '>=/2', '=\\=/2', '@</2', '@>/2', '@=</2', '@>=/2',
  'var/1', 'nonvar/1', 'atom/1', 'atomic/1', 'number/1', 'integer/1', 'compound/1', 'ground/1',
]);

/** What the library's foreign predicates work on while `instantiate/0` runs. */
export class Underway {
  instantiation: Instantiation | undefined;
}

export const underwayOf = oncePerGrammar(() => new Underway());

/** The building of a backbone: the tables that lang/library/instances.pl reads and fills. */
export abstract class Instantiation {
  readonly nodes: SignNode[] = [];
  /** The nodes that stand for no category: the top, the end of the sentence, the words in rules. */
  readonly marks = new Set<SignNode>();
  instances: Instance[] = [];
  readonly top = this.addMark('$top');
  readonly end = this.addMark('$end');
  classNodes: SignNode[] = [];
  undefinedCategories: SignNode[] = [];
  readonly ruleWords = new Map<string | undefined, SignNode>();
  /** Whether some goal could not be followed. */
  isGuessing = false;
  protected readonly productions: Production[];

  constructor(protected readonly grammar: LoadedGrammar) {
    const index = new Var();
    this.end.describe(index, new Map([[new IndexClass(true, false), [index]]]));
    const ending = (sign: Term, distinguished: Term = new Var()): Item[] => [
      { kind: 'category', term: sign },
      { kind: 'goal', term: struct('$end', distinguished) },
    ];
    this.productions = [
      ...grammar.rules,
      ...grammar.starts.map(({ sign, index: own }) => ({ mother: this.top.sign, items: ending(sign, own) })),
    ];
  }

  /** Whether signs have lost features or depth. */
  abstract get isCoarse(): boolean;

  /** Whether a node's groups hold of each phrase that it stands for. */
  abstract get hasSureGroups(): boolean;

  protected abstract get hasRoom(): boolean;

  /** A production's terms as the nodes will be unified with them. */
  protected abstract translator(): { category(term: Term): Term; goal(term: Term): Term };

  /** For each node in the range that the category can be: what to unify it with, and `node(Id, Classes, Version)`. */
  abstract daughters(category: Term, from: number, to: number): Iterable<[Term, Term]>;

  /** `connect` fills the classes from the daughters. It is called once the mother has all its bindings. */
  protected abstract place(mother: Term, connect: (classes: IndexClasses) => Use[]): Placing;

  /** Where a node's slots stand in the sign of an edge. */
  pathsOf(node: SignNode): Path[][] {
    return node.paths;
  }

  /** False if there was no room. */
  run(): boolean {
    const { grammar } = this;
    underwayOf(grammar).instantiation = this;
    this.instances = [];
    this.seed();
    return this.hasRoom && prove(grammar, 'instances', 'instantiate');
  }

  /** `rule(Id, Mother, Items)` for each production. */
  ruleTerms(): Term {
    return list(
      this.productions.map(({ mother, items }, id) => {
        const translator = this.translator();
        const terms = items.flatMap(({ kind, term }) => {
          if (kind === 'category') return [struct('category', translator.category(term))];
          return kind === 'word'
            ? [this.wordTerm(term)]
            : operands(term, ',').flatMap((goal) => this.goalTerms(goal, translator.goal));
        });
        return copyTerm(struct('rule', id, translator.category(mother), list(terms)));
      }),
    );
  }

  /** Records one use of a production, whose `node/3` and `goal/1` terms are bound as that use binds them. False if there is no room. */
  add(production: number, mother: Term, parts: readonly Term[]): boolean {
    // A node that has grown since it was taken means another run, which will make this use again.
    if (
      (parts as Struct[]).some(
        ({ name, args }) => name === 'node' && this.nodes[deref(args[0]) as number].version !== deref(args[2]),
      )
    )
      return true;
    let uses: (Use & { node: SignNode })[] = [];
    const { node, slots, strands } = this.place(
      mother,
      (classes) =>
        (uses = (parts as Struct[]).flatMap(({ name, args }) => {
          if (name === 'node') return [this.use(this.nodes[deref(args[0]) as number], args[1], classes)];
          classes.join(args[0], false, true);
          return [];
        })),
    );
    const known: IndexClass[] = [];
    const numbered = (own: readonly IndexClass[]): number[] =>
      own.map(({ root }) => (known.includes(root) ? known.indexOf(root) : known.push(root) - 1));
    const groups = uses.reduce((sum, use) => sum + use.groups.length, 0);
    this.instances.push({
      production,
      mother: { node, indices: numbered(slots) },
      daughters: uses.map((use) => ({ node: use.node, indices: numbered(use.slots) })),
      connection: strands ? 'broken' : groups > (node === this.top ? 0 : 1) ? 'made' : 'none',
    });
    return this.hasRoom;
  }

  /** A fresh copy of a node's form, and `node(Id, Classes, Version)` over the same variables. */
  protected copyOf({ id, form, classes, version }: SignNode): [Term, Struct] {
    const [copy, members] = (copyTerm(struct('-', form, list(classes.map((each) => list(each.members))))) as Struct)
      .args;
    return [copy, struct('node', id, members, version)];
  }

  protected use(node: SignNode, members: Term, classes: IndexClasses): Use & { node: SignNode } {
    const own = (listItems(members) ?? []).map((term, place) =>
      classes.join(term, node.classes[place].carried, node.classes[place].vague),
    );
    return {
      node,
      slots: node.slots.map((place) => own[place]),
      groups: node.groups.map((group) => group.map((place) => own[place])),
    };
  }

  protected addNode(sign: Term): SignNode {
    const node = new SignNode(this.nodes.length, sign);
    this.nodes.push(node);
    return node;
  }

  protected addMark(sign: Term): SignNode {
    const node = this.addNode(sign);
    this.marks.add(node);
    return node;
  }

  protected goalTerms(goal: Term, translate: (term: Term) => Term): Term[] {
    if (isStruct(goal, '$end', 1))
      return [struct('mark', struct('node', this.end.id, list([translate(goal.args[0])]), 0))];
    if (isStruct(goal, '=', 2)) return [struct('=', ...goal.args.map(translate))];
    this.isGuessing = true;
    return TESTS.has(goal instanceof Struct ? `${goal.name}/${goal.args.length}` : `${spelling(goal)}/0`)
      ? []
      : [struct('mark', struct('goal', translate(goal)))];
  }

  protected seed(): void {
    const { grammar } = this;
    const lexical = grammar.lexicon.classes.all;
    for (const { sign, indices, isConnectable } of lexical)
      if (this.hasRoom) this.classNodes.push(this.addLexical(sign, indices, isConnectable));
    // A daughter that nothing defines counts as lexical, so that rules have domains before there is a lexicon.
    const defined = new Set(
      [...grammar.rules.map(({ mother }) => mother), ...lexical.map(({ sign }) => sign)].map(categoryName),
    );
    for (const { kind, term } of defined.has(undefined) ? [] : grammar.rules.flatMap(({ items }) => items)) {
      const name = categoryName(term);
      if (kind !== 'category' || name === undefined || defined.has(name)) continue;
      const indices = grammar.indexPaths.length > 0 ? this.declaredIndices(term) : variablesOf(term);
      this.undefinedCategories.push(this.addLexical(term, indices, indices.length > 0));
    }
  }

  private addLexical(sign: Term, indices: readonly Var[], isConnectable: boolean): SignNode {
    this.grammar.monitor.tick();
    return this.place(this.translator().category(sign), (classes) => {
      const slots = [...indices, ...this.declaredIndices(sign)].map((index) => classes.join(index, true, false));
      return [{ slots, groups: isConnectable ? [slots.slice(0, indices.length)] : [] }];
    }).node;
  }

  private declaredIndices(sign: Term): Var[] {
    return this.grammar.indexPaths.map((path) => valueAt(sign, path)).filter((value) => value instanceof Var);
  }

  private wordTerm(term: Term): Term {
    const word = spelling(term);
    const node = this.ruleWords.get(word) ?? this.addMark(list([word === undefined ? new Var() : term]));
    this.ruleWords.set(word, node);
    return struct('mark', struct('node', node.id, list([]), 0));
  }
}
