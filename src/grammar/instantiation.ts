import { deref, isStruct, list, listItems, Struct, struct, Var, type Term } from '../../lang/syntax/terms.js';
import { copyTerm } from '../engine/copy.js';
import { closeTrial, openTrial, unifyFinite } from '../engine/unify.js';
import { IndexClasses, mergeGroups, type IndexClass } from './index-classes.js';
import { LexicalClasses } from './lexical-classes.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import { NodeTable, type SignNode } from './nodes.js';
import { Restrictor, type Precision } from './restrictor.js';
import type { Item, Rule } from './rules.js';
import { categoryName, operands, valueAt, variablesOf } from './signs.js';
import { spelling } from './words.js';

/** A node in a rule. Two slots that share an index have the same number. */
export interface Occurrence {
  readonly node: SignNode;
  readonly indices: readonly number[];
}

export interface Instance {
  readonly rule: Pick<Rule, 'location'>;
  readonly mother: Occurrence;
  readonly daughters: readonly Occurrence[];
  /** Whether the predicates of its daughters, where more than one has any, are or can still be connected. */
  readonly connection: 'none' | 'made' | 'broken';
}

/** Goals that bind nothing, and so pass no index. */
const TESTS = new Set([
  'true/0', '\\+/1', 'not/1', '\\=/2', '\\==/2', 'dif/2', '</2', '>/2', '=</2', '>=/2', '=\\=/2', '@</2', '@>/2', '@=</2', '@>=/2',
  'var/1', 'nonvar/1', 'atom/1', 'atomic/1', 'number/1', 'integer/1', 'compound/1', 'ground/1',
]);

/** The building of a backbone at one precision: the tables that `instantiate/1` in lang/library/instances.pl reads and fills. */
export class Instantiation {
  readonly nodes: NodeTable;
  readonly instances: Instance[] = [];
  readonly top: SignNode;
  readonly end: SignNode;
  readonly classNodes: SignNode[] = [];
  readonly undefinedCategories: SignNode[] = [];
  readonly ruleWords = new Map<string | undefined, SignNode>();
  private readonly restrictor: Restrictor;
  private readonly rules: Pick<Rule, 'location'>[];
  private isGuessing = false;

  constructor(private readonly grammar: LoadedGrammar, precision: Precision, private readonly mostNodes: number, private readonly mostInstances: number) {
    const lexical = grammar.part(LexicalClasses).all;
    this.restrictor = new Restrictor(precision, grammar.rules, lexical.map(({ sign }) => sign));
    this.nodes = new NodeTable(this.restrictor);
    this.rules = [...grammar.rules, ...grammar.starts];
    this.top = this.nodes.addMark('$top');
    const index = new Var();
    this.end = this.nodes.addMark(struct('$end', index), index);
    for (const { sign, indices, isConnectable } of lexical) {
      if (!this.hasRoom) return;
      this.classNodes.push(this.addLexical(sign, indices, isConnectable));
    }
    this.addUndefinedCategories();
  }

  get hasRoom(): boolean {
    return this.nodes.all.length - this.ruleWords.size <= this.mostNodes && this.instances.length <= this.mostInstances;
  }

  get isExact(): boolean {
    return !this.restrictor.lossy && !this.isGuessing && this.undefinedCategories.length === 0;
  }

  /** `rule(Id, Mother, Items)` for each rule, and for each start as a rule that ends the sentence. */
  ruleTerms(): Term {
    const { rules, starts } = this.grammar;
    const bodies = [
      ...rules.map(({ mother, items }) => [mother, list(items.flatMap((item) => this.itemTerms(item)))]),
      ...starts.map(({ sign, index }) => [this.top.sign, list([struct('category', sign), struct('mark', struct('node', this.end.id, list([index ?? new Var()])))])]),
    ];
    return list(bodies.map((body, id) => copyTerm(struct('rule', id, ...body))));
  }

  /** For each node in the range that unifies with the category: its sign, and `node(Id, Classes)`. */
  *daughters(category: Term, from: number, to: number): Generator<[Term, Term]> {
    const wanted = this.grammar.category(category);
    const isRenamed = wanted !== deref(category);
    const matches = this.nodes.categories.matching(categoryName(wanted)).filter(({ id, sign }) => id >= from && id < to && unifies(wanted, sign));
    for (const { id, sign, classes } of matches) {
      const [copy, members] = (copyTerm(struct('-', sign, list(classes.map((each) => list(each.members))))) as Struct).args;
      yield [isRenamed ? category : copy, struct('node', id, members)];
    }
  }

  /** Records one use of a rule, whose `node/2` and `goal/1` terms are bound as that use binds them. False if there is no room. */
  add(ruleId: number, mother: Term, parts: readonly Term[]): boolean {
    const classes = new IndexClasses();
    const uses = parts.flatMap((part) => {
      const { name, args } = part as Struct;
      if (name === 'goal') {
        classes.join(args[0], false, true);
        return [];
      }
      const node = this.nodes.all[deref(args[0]) as number];
      return [{ node, own: (listItems(args[1]) ?? []).map((members, place) => classes.join(members, node.classes[place].carried, node.classes[place].vague)) }];
    });
    const groups = uses.flatMap(({ node, own }) => node.groups.map((group) => group.map((place) => own[place])));
    const isStart = ruleId >= this.grammar.rules.length;
    const { node, slots, strands } = isStart
      ? { node: this.top, slots: [], strands: mergeGroups(groups).length > 1 }
      : this.nodes.intern(this.grammar.category(mother), classes, groups);

    const numbers: IndexClass[] = [];
    const numbered = (own: readonly IndexClass[]): number[] => own.map(({ root }) => (numbers.includes(root) ? numbers.indexOf(root) : numbers.push(root) - 1));
    this.instances.push({
      rule: this.rules[ruleId],
      mother: { node, indices: numbered(slots) },
      daughters: uses.map((use) => ({ node: use.node, indices: numbered(use.node.slots.map((place) => use.own[place])) })),
      connection: strands ? 'broken' : groups.length > 1 || (isStart && groups.length > 0) ? 'made' : 'none',
    });
    return this.hasRoom;
  }

  private addLexical(sign: Term, indices: readonly Var[], isConnectable: boolean): SignNode {
    const classes = new IndexClasses();
    const group = indices.map((index) => classes.join(index, true, false));
    for (const index of this.declaredIndices(sign)) classes.join(index, true, false);
    return this.nodes.intern(sign, classes, isConnectable ? [group] : []).node;
  }

  private declaredIndices(sign: Term): Var[] {
    return this.grammar.indexPaths.map((path) => valueAt(sign, path)).filter((value) => value instanceof Var);
  }

  /** A daughter that nothing defines counts as lexical, so that rules have domains before there is a lexicon. */
  private addUndefinedCategories(): void {
    const { rules, indexPaths } = this.grammar;
    const defined = new Set([...rules.map(({ mother }) => mother), ...this.classNodes.map(({ sign }) => sign)].map(categoryName));
    if (defined.has(undefined)) return;
    for (const { kind, term } of rules.flatMap(({ items }) => items)) {
      const name = categoryName(term);
      if (kind !== 'category' || name === undefined || defined.has(name)) continue;
      const indices = indexPaths.length > 0 ? this.declaredIndices(term) : variablesOf(term);
      this.undefinedCategories.push(this.addLexical(term, indices, indices.length > 0));
    }
  }

  private itemTerms({ kind, term }: Item): Term[] {
    if (kind === 'category') return [struct('category', term)];
    if (kind === 'word') {
      const word = spelling(term);
      const node = this.ruleWords.get(word) ?? this.nodes.addMark(list([word === undefined ? new Var() : term]));
      this.ruleWords.set(word, node);
      return [struct('mark', struct('node', node.id, list([])))];
    }
    return operands(term, ',').flatMap((goal) => {
      if (isStruct(goal, '=', 2)) return [goal];
      this.isGuessing = true;
      return TESTS.has(goal instanceof Struct ? `${goal.name}/${goal.args.length}` : `${spelling(goal)}/0`) ? [] : [struct('mark', struct('goal', goal))];
    });
  }
}

export function unifies(left: Term, right: Term): boolean {
  const trial = openTrial();
  const result = unifyFinite(left, right);
  closeTrial(trial);
  return result;
}
