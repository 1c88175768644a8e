import { list } from '../../../lang/terms/terms.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { OPEN_WORD } from '../dotted-rules.js';
import { EdgeBudget, PACKED } from '../edge-budget.js';
import { PackedDerivation, type Part } from '../forest/forest.js';
import { Agenda } from './agenda.js';
import { Active, ChartSigns, Edge, type ChartSign } from './edges.js';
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
  private readonly byCategory = new Map<number, CategoryEdges>();
  private readonly ofAnyCategory: CategoryEdges = { complete: [], active: [] };

  constructor(
    readonly grammar: LoadedGrammar,
    readonly input: Input,
    readonly candidates: readonly Candidate[],
  ) {
    this.steps = new Steps(grammar, candidates);
    this.signs = new ChartSigns(this.steps);
    this.budget = new EdgeBudget(grammar.monitor, grammar.monitor.limits.edges);
  }

  /** Decides what becomes of a new edge. It takes part in larger ones only if this puts it on the agenda. */
  protected abstract admit(edge: Edge): void;

  /** Whether a sentence might have this sign as a daughter of this rule. */
  protected abstract mayUse(rule: RuleShape, sign: ChartSign): boolean;

  /** Makes the edge of an entry. */
  protected seed(candidate: Candidate): Edge {
    const { entry, words, coverage, places } = candidate;
    const [{ shape }, constants] = this.steps.enter(candidate);
    return this.pack(
      shape as SignShape,
      constants,
      coverage,
      places.length,
      new PackedDerivation(undefined, entry, words),
    );
  }

  /** Makes the edges of the rules that need no daughter. */
  protected seedRules(): void {
    for (const { dotted, parts } of this.steps.table.daughterless) {
      const outcome = this.steps.finish(dotted);
      const words = outcome.openWords === undefined ? parts : withOpenWords(parts, outcome.openWords);
      const constants = constantsAfter(outcome, NO_CONSTANTS, NO_CONSTANTS);
      const derivation = new PackedDerivation(dotted.rule, undefined, words);
      this.pack(outcome.shape as SignShape, constants, this.input.coverages.empty, 0, derivation);
    }
  }

  /** Combines an edge from the agenda with the active edges that want it, and with the rules that it can begin. */
  protected process(edge: Edge): void {
    const { chartSign } = edge;
    const { shape } = chartSign;
    const own = this.edgesOf(shape.category);
    // The active edges that are made from here on find this edge themselves, so the lists are measured first.
    const [count, countOfAny] = [own.active.length, this.ofAnyCategory.active.length];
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

  /** Whether the sign fits a start sign, with the input's distinguished index. */
  protected isSentenceSign({ shape, constants }: ChartSign): boolean {
    const { index } = this.input;
    return this.steps.withSign(shape, constants, (sign) =>
      this.grammar.starts.some((start) =>
        index === undefined || start.index === undefined
          ? canUnifyFinite(start.sign, sign)
          : canUnifyFinite(list([start.sign, start.index]), list([sign, index])),
      ),
    );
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
      this.proceed(pairing.rule, outcome, constantsAfter(outcome, lefts, rights), parts, coverage, size);
    }
  }

  private proceed(
    { dotted: { rule } }: RuleShape,
    { shape, openWords }: Outcome,
    constants: readonly number[],
    parts: readonly Part[],
    coverage: Coverage,
    size: number,
  ): void {
    if (!(shape instanceof RuleShape)) {
      const words = openWords === undefined ? parts : withOpenWords(parts, openWords);
      this.pack(shape, constants, coverage, size, new PackedDerivation(rule, undefined, words));
      return;
    }
    const active = new Active(shape, constants, parts, coverage, size);
    this.budget.spend(rule);
    this.activeCount++;
    const own = this.edgesOf(shape.category);
    own.active.push(active);
    this.seek(active, own.complete, active.key);
    if (shape.category !== ANY_CATEGORY) this.seek(active, this.ofAnyCategory.complete, 0);
    else for (const { complete } of this.byCategory.values()) this.seek(active, complete, 0);
  }

  /** Adds a derivation to the edge with this sign and coverage, which may be new. */
  private pack(
    shape: SignShape,
    constants: readonly number[],
    coverage: Coverage,
    size: number,
    derivation: PackedDerivation,
  ): Edge {
    const sign = this.signs.intern(shape, constants);
    let edge = sign.edgeCovering(coverage);
    this.budget.spend(derivation.rule, edge === undefined ? 1 : PACKED);
    if (edge === undefined) {
      sign.add((edge = new Edge(sign, coverage, size, derivation)));
      this.admit(edge);
    } else {
      edge.derivations.push(derivation);
    }
    return edge;
  }
}
