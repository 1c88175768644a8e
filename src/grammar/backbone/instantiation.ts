// Instantiates the rules from the lexicon upwards. The paper reads its equations from the rules as they are written. That
// says almost nothing in a lexicalised grammar, and misses the indices that a word such as "will" ties together. So the
// equations are read from *instances*: the ways in which a rule can be used, with a node for its mother and for each daughter.
import { categoryName, isSign } from '../../../lang/terms/signs.js';
import { deref, list, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { spelling } from '../lexicon/words.js';
import { unifyCategories } from '../types/unification.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { Multimap } from '../multimap.js';
import { daughtersOf, type Item } from '../rules/rules.js';
import { GoalSolver } from './goals/goal-solver.js';
import { NodeTable, Sharing, type Linkage } from './node-table.js';
import type { BackboneNode, NodeTerms } from './nodes.js';
import type { Places } from './places.js';
import { isStep, matchingPositions, productionsOf, type Production } from './productions.js';
import { Restrictor, type Precision } from './restrictor.js';
import type { LexicalSeed } from './seeds.js';

/** An instance, with its rule by number. */
export interface RuleInstance extends Linkage {
  readonly rule: number;
}

/** A node that has been taken for a daughter or a word, with the terms that were bound for it. */
interface Matched {
  readonly node: BackboneNode;
  readonly terms: NodeTerms;
}

/** A production that is being instantiated. */
interface Candidates {
  readonly production: Production;
  /** The items in the order in which they are matched. `position` counts the daughters and words before one in the rule. */
  readonly agenda: readonly (Item & { readonly position: number })[];
  /** For each daughter or word, the nodes found so far that fit it alone. */
  readonly fitting: BackboneNode[][];
}

/** When to give up an attempt. */
export interface Room {
  readonly nodes: number;
  /** Unifications, steps of goals and parts of signs restricted. An instance counts as `INSTANCE_WORK` of them. */
  readonly work: number;
}

const INSTANCE_WORK = 20;

/**
 * The same candidates with one daughter matched first, if the order cannot matter. It is the daughter that has only one node to
 * try, and what it binds rules out most nodes for the others at once.
 */
function startingFrom(candidates: Candidates, position: number): Candidates {
  const { agenda } = candidates;
  const at = agenda.findIndex((item) => item.kind === 'category' && item.position === position);
  const isFixed = ({ kind, term }: Item): boolean =>
    kind === 'goal' || (kind === 'category' && deref(term) instanceof Var);
  if (at === 0 || agenda.slice(0, at + 1).some(isFixed)) return candidates;
  return { ...candidates, agenda: [agenda[at], ...agenda.toSpliced(at, 1)] };
}

export class Instantiation {
  readonly instances: RuleInstance[] = [];
  /** The node of each seed. */
  readonly lexical: BackboneNode[] = [];
  readonly ruleWords = new Map<string | undefined, BackboneNode>();
  readonly restrictor: Restrictor;
  private readonly table: NodeTable;
  private readonly solver: GoalSolver;
  private readonly waiting = new Multimap<string, { candidates: Candidates; category: Term; position: number }>();
  /** The instances of rules with goals, whose several solutions may come to the same instance. */
  private readonly seen = new Set<string>();
  /** Whether a variable daughter can be bound to a name that stands for a sign. */
  private readonly takesNames: boolean;
  private tries = 0;
  private seedSteps = 0;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly productions: readonly Production[],
    places: Places,
    precision: Precision,
    private readonly room: Room,
  ) {
    this.restrictor = new Restrictor(precision, places, grammar.types?.signature.hierarchy);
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
      this.tries +
      this.solver.steps / 4 +
      this.restrictor.steps -
      this.seedSteps +
      INSTANCE_WORK * this.instances.length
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
    for (const production of this.productions) this.register(production);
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

  private register(production: Production): void {
    const { items } = production;
    const fitting: BackboneNode[][] = [];
    const order = matchingPositions(items).map((position, at) => (position === at ? at : position + 0.5));
    const agenda = items
      .map(({ kind, term }, at) => {
        const position = fitting.length;
        if (kind !== 'goal') fitting.push(kind === 'word' ? [this.wordNode(term)] : []);
        return { kind, term, position, rank: order[at] };
      })
      .sort((a, b) => a.rank - b.rank);
    const candidates = { production, agenda, fitting };
    for (const { kind, term, position } of agenda)
      if (kind === 'category') this.waiting.add(categoryName(term), { candidates, category: term, position });
    if (fitting.every(({ length }) => length > 0)) this.combine(candidates, fitting);
  }

  private enter(node: BackboneNode): void {
    for (const { candidates, category, position } of this.waiting.matching(node.name)) {
      const { fitting } = candidates;
      this.tries++;
      if (node.isMark !== isStep(category) || !canUnifyFinite(category, node.sign)) continue;
      fitting[position].push(node);
      if (fitting.every(({ length }) => length > 0))
        this.combine(startingFrom(candidates, position), fitting.with(position, [node]));
    }
  }

  /** Makes the instances of a production that have one of these nodes for each daughter. */
  private combine({ production, agenda }: Candidates, choices: readonly (readonly BackboneNode[])[]): void {
    const daughters = new Array<Matched>(choices.length);
    const next = (at: number): void => {
      if (at === agenda.length) return this.add(production, daughters);
      const { kind, term, position } = agenda[at];
      if (kind === 'goal') return this.solver.solve(term, () => next(at + 1));
      if (kind === 'word') {
        const [node] = choices[position];
        daughters[position] = { node, terms: node.terms };
        return next(at + 1);
      }
      const wanted = this.grammar.category(term);
      const name = categoryName(wanted);
      const mayBeName = wanted instanceof Var && this.mayHideName(wanted, agenda.slice(0, at), daughters);
      for (const node of choices[position]) {
        if (name !== undefined && name !== (node.name ?? name)) continue;
        if (!this.hasRoom) return;
        this.tries++;
        this.grammar.monitor.tick();
        const terms = node.termsAs(position);
        daughters[position] = { node, terms };
        inTrial(() => unifyCategories(wanted, terms.sign) && next(at + 1));
        if (mayBeName && isSign(terms.sign)) next(at + 1);
      }
    };
    next(0);
  }

  /** A variable whose value was lost may really be a name such as `np`. That stands for `np[]`, and is not bound to the sign that it takes. */
  private mayHideName(daughter: Var, done: Candidates['agenda'], daughters: readonly Matched[]): boolean {
    if (!this.takesNames) return false;
    const before = done.filter(({ kind }) => kind !== 'goal').map(({ position }) => daughters[position]);
    return new Sharing(before, this.solver.unsolved).classes.of(daughter) !== undefined;
  }

  private add({ rule, mother, items }: Production, daughters: readonly Matched[]): void {
    const { unsolved } = this.solver;
    const { node, indices, isBroken, isProved } = this.table.place(
      this.grammar.category(mother),
      isStep(mother),
      daughters,
      unsolved,
    );
    if (items.some(({ kind }) => kind === 'goal')) {
      const key = `${rule} ${node.id} ${daughters.map((daughter) => daughter.node.id).join()} ${indices.join(';')} ${isProved}`;
      if (this.seen.size === this.seen.add(key).size) return;
    }
    this.instances.push({
      rule,
      mother: { node, indices: indices[0] },
      daughters: daughters.map((daughter, at) => ({ node: daughter.node, indices: indices[at + 1] })),
      isBroken,
      isProved,
    });
  }
}
