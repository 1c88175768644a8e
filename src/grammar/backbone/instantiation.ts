// Instantiates the rules from the lexicon upwards. The paper reads its equations from the rules as they are written. That
// says almost nothing in a lexicalised grammar, and misses the indices that a word such as "will" ties together. So the
// equations are read from *instances*: the ways in which a rule can be used, with a node for its mother and for each daughter.
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import { deref, list, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import { spelling } from '../lexicon/words.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { Multimap } from '../multimap.js';
import { daughtersOf } from '../rules/rules.js';
import { GoalSolver } from './goals/goal-solver.js';
import { NodeTable, Sharing, type Daughter, type Linkage } from './node-table.js';
import type { BackboneNode, NodeTerms } from './nodes.js';
import type { Places } from './places.js';
import { isStep, productionsOf, type Production } from './productions.js';
import { Restrictor, type Precision } from './restrictor.js';
import type { LexicalSeed } from './seeds.js';

/** An instance, with its rule by number. */
export interface RuleInstance extends Linkage {
  readonly rule: number;
}

/** A production, and for each of its category daughters the nodes found so far that fit that daughter alone. */
interface Candidates {
  readonly production: Production;
  readonly categories: readonly Term[];
  readonly fitting: BackboneNode[][];
  /** The node of each item that is a word. */
  readonly words: readonly (BackboneNode | undefined)[];
}

/** When to give up an attempt. */
export interface Room {
  readonly nodes: number;
  /** Unifications, steps of goals and parts of signs restricted. An instance counts as `INSTANCE_WORK` of them. */
  readonly work: number;
}

const INSTANCE_WORK = 20;

export class Instantiation {
  readonly instances: RuleInstance[] = [];
  /** The node of each seed. */
  readonly lexical: BackboneNode[] = [];
  readonly ruleWords = new Map<string | undefined, BackboneNode>();
  readonly restrictor: Restrictor;
  private readonly table: NodeTable;
  private readonly solver: GoalSolver;
  private readonly waiting = new Multimap<string, [Candidates, number]>();
  /** The instances of rules with goals, whose several solutions may come to the same instance. */
  private readonly seen = new Set<string>();
  private readonly room: Room;
  /** Whether a variable daughter can be bound to a name that stands for a sign. */
  private readonly takesNames: boolean;
  private tries = 0;
  private seedSteps = 0;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly productions: readonly Production[],
    places: Places,
    attempt: Precision & Room,
  ) {
    this.restrictor = new Restrictor(attempt, places, grammar.types?.signature.hierarchy);
    // Even the simplest backbone has a node for each category and step, and an instance for each production.
    const names = new Set(
      [...productions.map(({ mother }) => mother), ...grammar.lexicon.classes.all.map(({ sign }) => sign)].map(
        categoryName,
      ),
    );
    const items = productions.reduce((sum, production) => sum + production.items.length, 0);
    this.room = {
      nodes: attempt.nodes + names.size,
      work: attempt.work + 3 * items + 4 * INSTANCE_WORK * productions.length,
    };
    const hasVariableDaughters = productions.flatMap(daughtersOf).some((daughter) => deref(daughter) instanceof Var);
    this.takesNames = hasVariableDaughters && (grammar.signNames.size > 0 || grammar.types !== undefined);
    this.table = new NodeTable(this.restrictor, this.takesNames);
    this.solver = new GoalSolver(productionsOf(grammar).goals.definitions);
  }

  get nodes(): readonly BackboneNode[] {
    return this.table.nodes;
  }

  get work(): number {
    return (
      this.tries + this.solver.steps + this.restrictor.steps - this.seedSteps + INSTANCE_WORK * this.instances.length
    );
  }

  private get hasRoom(): boolean {
    return this.nodes.length - this.ruleWords.size <= this.room.nodes && this.work <= this.room.work;
  }

  /** False if it ran out of room. Each node in turn is combined with those before it, so no instance is made twice. */
  run(seeds: readonly LexicalSeed[]): boolean {
    for (const seed of seeds) {
      if (!this.hasRoom) return false;
      this.grammar.monitor.tick();
      this.lexical.push(this.table.place(seed.sign, false, [seed], []).node);
      this.seedSteps = this.restrictor.steps;
    }
    for (const production of this.productions) {
      const categories = daughtersOf(production);
      const words = production.items.map(({ kind, term }) => (kind === 'word' ? this.wordNode(term) : undefined));
      const candidates = { production, categories, words, fitting: categories.map(() => []) };
      categories.forEach((category, at) => this.waiting.add(categoryName(category), [candidates, at]));
      if (categories.length === 0) this.combine(candidates, []);
    }
    for (const node of this.nodes) {
      if (!this.hasRoom) return false;
      if (!node.isMark || isStep(node.sign)) this.enter(node);
    }
    return this.hasRoom;
  }

  private wordNode(word: Term): BackboneNode {
    const spelt = spelling(word);
    let node = this.ruleWords.get(spelt);
    if (node === undefined)
      this.ruleWords.set(spelt, (node = this.table.addMark(list([spelt === undefined ? new Var() : word]))));
    return node;
  }

  private enter(node: BackboneNode): void {
    for (const [candidates, at] of this.waiting.matching(categoryName(node.sign))) {
      const { categories, fitting } = candidates;
      this.tries++;
      if (node.isMark !== isStep(categories[at]) || !canUnifyFinite(categories[at], node.sign)) continue;
      node.prepareCopies(at + 1);
      fitting[at].push(node);
      if (fitting.every(({ length }) => length > 0)) this.combine(candidates, fitting.with(at, [node]));
    }
  }

  /** Makes the instances of a production that have one of these nodes for each category daughter. */
  private combine({ production, words }: Candidates, choices: readonly (readonly BackboneNode[])[]): void {
    const { items } = production;
    const daughters: { node: BackboneNode; terms: NodeTerms }[] = [];
    const take = (node: BackboneNode, terms: NodeTerms, at: number, category: number): void => {
      daughters.push({ node, terms });
      next(at + 1, category);
      daughters.pop();
    };
    const next = (at: number, category: number): void => {
      if (at === items.length) return this.add(production, daughters);
      const { kind, term } = items[at];
      if (kind === 'goal') return this.solver.solve(term, () => next(at + 1, category));
      const word = words[at];
      if (word !== undefined) return take(word, word.terms, at, category);
      const wanted = this.grammar.category(term);
      const mayBeName = wanted instanceof Var && this.mayHideName(wanted, daughters);
      for (const node of choices[category]) {
        if (!this.hasRoom) return;
        this.tries++;
        this.grammar.monitor.tick();
        const terms = node.termsAs(category);
        inTrial(() => unifyFinite(wanted, terms.sign) && take(node, terms, at, category + 1));
        if (mayBeName && isSign(terms.sign)) take(node, terms, at, category + 1);
      }
    };
    next(0, 0);
  }

  /** A variable whose value was lost may really be a name such as `np`. That stands for `np[]`, and is not bound to the sign that it takes. */
  private mayHideName(daughter: Var, before: readonly Daughter[]): boolean {
    return this.takesNames && new Sharing(before, this.solver.unsolved).classes.of(daughter) !== undefined;
  }

  private add(
    { rule, mother, items }: Production,
    daughters: readonly { node: BackboneNode; terms: NodeTerms }[],
  ): void {
    const { node, indices, ...linkage } = this.table.place(
      this.grammar.category(mother),
      isStep(mother),
      daughters,
      this.solver.unsolved,
    );
    if (items.some(({ kind }) => kind === 'goal')) {
      const key = `${rule} ${node.id} ${daughters.map((daughter) => daughter.node.id).join()} ${indices.join(';')} ${linkage.isProved}`;
      if (this.seen.size === this.seen.add(key).size) return;
    }
    this.instances.push({
      rule,
      mother: { node, indices: indices[0] },
      daughters: daughters.map((daughter, at) => ({ node: daughter.node, indices: indices[at + 1] })),
      ...linkage,
    });
  }
}
