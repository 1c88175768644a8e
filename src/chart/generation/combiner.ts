import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { OPEN_WORD } from '../dotted-rules.js';
import { EdgeBudget, PACKED } from '../edge-budget.js';
import { PackedDerivation, type Part } from '../forest/forest.js';
import { Agenda } from './agenda.js';
import { Active, ChartSigns, Edge, LexicalDerivation, type ChartSign } from './edges.js';
import { BagWords, wordsOfRules } from './input/bag-words.js';
import type { Candidate } from './input/candidates.js';
import type { Coverage } from './input/coverage.js';
import type { Input } from './input/input.js';
import { ANY_CATEGORY, RuleShape, type Outcome, type Pairing, type SignShape } from './shapes/shapes.js';
import { constantsAfter, NO_CONSTANTS, Steps } from './shapes/steps.js';

/** The complete edges of one category that have left the agenda, and the active edges that want that category. */
interface CategoryEdges {
  complete: Edge[];
  active: Active[];
}

/** A spread would leave room for sixteen more parts in every derivation of every edge. */
function appended(parts: readonly Part[], edge: Edge, trailing: readonly Part[]): readonly Part[] {
  if (trailing.length > 0 || parts.length > 1) return parts.concat(edge, trailing);
  return parts.length === 0 ? [edge] : [parts[0], edge];
}

function withOpenWords(parts: readonly Part[], words: readonly string[]): Part[] {
  let next = 0;
  return parts.map((part) => (part === OPEN_WORD ? words[next++] : part));
}

/** Kay's algorithm: an active edge combines with any complete edge that it wants and that covers other predicates. */
export abstract class Combiner {
  /** How many active edges have been made. */
  activeCount = 0;
  protected readonly agenda = new Agenda<Edge>();
  protected readonly budget: EdgeBudget;
  protected readonly steps: Steps;
  protected readonly signs: ChartSigns;
  protected readonly bagWords: BagWords | undefined;
  private readonly byCategory = new Map<number, CategoryEdges>();
  private readonly ofAnyCategory: CategoryEdges = { complete: [], active: [] };

  constructor(
    readonly grammar: LoadedGrammar,
    readonly input: Input,
    readonly candidates: readonly Candidate[],
  ) {
    this.steps = new Steps(grammar, input, candidates);
    this.bagWords = input.bag
      ? new BagWords(input, wordsOfRules(grammar, this.steps.table.atomsOfRules, candidates))
      : undefined;
    this.signs = new ChartSigns(this.steps);
    this.budget = new EdgeBudget(grammar.monitor, grammar.monitor.limits.edges / input.edgeWeight);
  }

  /** Decides what becomes of a new edge. It takes part in larger ones only if this puts it on the agenda. */
  protected abstract admit(edge: Edge): void;

  /** Whether a sentence might have this sign as a daughter of this rule. */
  protected abstract mayUse(rule: RuleShape, sign: ChartSign): boolean;

  /** Makes the edge of an entry. */
  protected seed(candidate: Candidate): void {
    const { shape, constants } = this.steps.enter(candidate);
    const sign = this.signs.intern(shape, constants);
    this.pack(sign, candidate.coverage, candidate.places.length, new LexicalDerivation(candidate));
  }

  /** Makes the edges of the rules that need no daughter. */
  protected seedRules(): void {
    for (const { dotted, parts } of this.steps.table.daughterless) {
      const outcome = this.steps.finish(dotted);
      const constants = constantsAfter(outcome, NO_CONSTANTS, NO_CONSTANTS);
      this.complete(dotted.rule, outcome, constants, parts, this.input.coverages.empty, 0);
    }
  }

  /** Combines an edge from the agenda with the active edges that want it, and with the rules that it can begin. */
  protected process(edge: Edge): void {
    const { chartSign } = edge;
    const { shape } = chartSign;
    const own = this.edgesOf(shape.category);
    // The active edges that are made from here on find this edge themselves, so the lists are measured first.
    const count = own.active.length;
    const countOfAny = this.ofAnyCategory.active.length;
    const others =
      shape.category === ANY_CATEGORY ? [...this.byCategory.values()].flatMap(({ active }) => active) : undefined;
    own.complete.push(edge);
    this.offer(edge, own.active, count, chartSign.key);
    if (others === undefined) this.offer(edge, this.ofAnyCategory.active, countOfAny, 0);
    else this.offer(edge, others, others.length, 0);
    const openings = this.steps.table.openingsOf(shape);
    for (let i = 0; i < openings.length; i++)
      if (this.mayUse(openings[i].rule, chartSign)) this.extend(openings[i], undefined, edge);
  }

  /** Takes the discarded edges out of the chart, with the active edges that no sentence can use. */
  protected sweep(): void {
    const isUsable = ({ shape, parts }: Active): boolean =>
      parts.every((part) => !(part instanceof Edge) || (!part.isDiscarded && this.mayUse(shape, part.chartSign)));
    for (const edges of [...this.byCategory.values(), this.ofAnyCategory]) {
      edges.complete = edges.complete.filter(({ isDiscarded }) => !isDiscarded);
      edges.active = edges.active.filter(isUsable);
    }
  }

  private edgesOf(category: number): CategoryEdges {
    if (category === ANY_CATEGORY) return this.ofAnyCategory;
    let edges = this.byCategory.get(category);
    if (edges === undefined) this.byCategory.set(category, (edges = { complete: [], active: [] }));
    return edges;
  }

  private offer(edge: Edge, actives: readonly Active[], count: number, key: number): void {
    for (let i = 0; i < count; i++) {
      const active = actives[i];
      if (key === active.key || key === 0 || active.key === 0) this.combine(active, edge);
    }
  }

  private seek(active: Active, edges: readonly Edge[], key: number): void {
    for (let i = 0; i < edges.length; i++) {
      const other = edges[i].chartSign.key;
      if (key === other || key === 0 || other === 0) this.combine(active, edges[i]);
    }
  }

  private combine(active: Active, edge: Edge): void {
    const { chartSign } = edge;
    if (!this.input.coverages.canJoin(active.coverage, edge.coverage) || !this.mayUse(active.shape, chartSign)) return;
    this.budget.tick();
    const pairing = this.steps.table.pairing(active.shape, chartSign.shape);
    if (pairing?.admits(active.constants, chartSign.constants)) this.extend(pairing, active, edge);
  }

  /** Moves the dot of an active edge, or of a rule that has yet to begin, over a complete edge. */
  private extend(pairing: Pairing, active: Active | undefined, edge: Edge): void {
    const lefts = active === undefined ? NO_CONSTANTS : active.constants;
    const rights = edge.chartSign.constants;
    const outcomes = this.steps.combine(pairing, lefts, rights);
    if (outcomes.length === 0) return;
    const coverage = active === undefined ? edge.coverage : this.input.coverages.join(active.coverage, edge.coverage);
    const size = active === undefined ? edge.size : active.size + edge.size;
    for (let i = 0; i < outcomes.length; i++) {
      const outcome = outcomes[i];
      const parts = appended(active === undefined ? pairing.rule.leading : active.parts, edge, outcome.trailing);
      const constants = constantsAfter(outcome, lefts, rights);
      if (outcome.shape instanceof RuleShape)
        this.activate(new Active(outcome.shape, constants, parts, coverage, size));
      else this.complete(pairing.rule.dotted.rule, outcome, constants, parts, coverage, size);
    }
  }

  private activate(active: Active): void {
    const { shape } = active;
    this.budget.spend(shape.dotted.rule);
    this.activeCount++;
    const own = this.edgesOf(shape.category);
    own.active.push(active);
    this.seek(active, own.complete, active.key);
    if (shape.category !== ANY_CATEGORY) this.seek(active, this.ofAnyCategory.complete, 0);
    else for (const { complete } of this.byCategory.values()) this.seek(active, complete, 0);
  }

  private complete(
    rule: Rule,
    { shape, openWords }: Outcome,
    constants: readonly number[],
    parts: readonly Part[],
    coverage: Coverage,
    size: number,
  ): void {
    const sign = this.signs.intern(shape as SignShape, constants);
    const spelt = openWords === undefined ? parts : withOpenWords(parts, openWords);
    this.pack(sign, coverage, size, new PackedDerivation(rule, undefined, spelt));
    if (this.bagWords === undefined) return;
    for (const [larger, count] of this.bagWords.usedUpBy(spelt, coverage))
      this.pack(sign, larger, size + count, new PackedDerivation(rule, undefined, spelt));
  }

  /** Adds a derivation to the edge with this sign and coverage, which may be new. */
  private pack(sign: ChartSign, coverage: Coverage, size: number, derivation: PackedDerivation): void {
    const known = sign.edgeCovering(coverage);
    this.budget.spend(derivation.rule, known === undefined ? 1 : PACKED);
    if (known !== undefined) return void known.derivations.push(derivation);
    const edge = new Edge(sign, coverage, size, derivation);
    sign.add(edge);
    this.admit(edge);
  }
}
