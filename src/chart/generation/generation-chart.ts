import { mix } from '../../../lang/terms/variants.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Weigher } from '../forest/weights.js';
import { showingGrowth } from '../growing-signs.js';
import { hasTermMeanings, isSentence } from '../meanings/directive.js';
import type { PruneMode } from '../results.js';
import { Combiner } from './combiner.js';
import type { ChartSign, Edge } from './edges.js';
import { findCandidates, type Candidate } from './input/candidates.js';
import { contains, includeAll, placesOf } from './input/coverage.js';
import type { Input } from './input/input.js';
import { GrowthGuard } from './growth.js';
import { leastWeight } from './least-weight.js';
import { Outline } from './pruning/outline.js';
import { Pruner } from './pruning/pruner.js';
import type { Verdict } from './pruning/verdicts.js';
import type { RuleShape } from './shapes/shapes.js';

/** An outline is meant to be small. It is given up when its chart passes this many edges for each predicate. */
const OUTLINE_EDGES_PER_PREDICATE = 400;

export interface ChartOptions {
  readonly prune: PruneMode;
  /** Remember why each discarded edge was discarded. */
  readonly keepDiscarded?: boolean;
  /** Build and judge even the phrases whose rules no sentence from this input can use, so that each has a verdict. */
  readonly triesAllRules?: boolean;
  /** Whether to draw the outline. By default it is drawn where the two validations alone are not enough. */
  readonly outline?: boolean;
  /** By default, the candidates that the input licenses. */
  readonly candidates?: readonly Candidate[];
}

/**
 * The chart generator, with pruning. If it needs an outline, it works in two phases. In the first, it postpones each edge
 * for which an edge with the same sign and fewer predicates can stand. When nothing else is left, it reads the outline from
 * what it has built, and judges all its edges. In the second phase it goes on from the postponed edges that were kept.
 */
export class GenerationChart extends Combiner {
  /** The complete edges that have been kept. */
  edges: Edge[] = [];
  /** The edges that cover the input and fit a start sign. */
  readonly sentences: Edge[] = [];
  readonly discarded: { edge: Edge; verdict: Verdict }[] = [];
  readonly pruned = { internal: 0, external: 0 };
  /** How many of the discarded edges were kept until the outline had been drawn. */
  outlined = 0;
  /** The places of the predicates that no entry covers. */
  readonly uncovered: readonly number[];
  readonly pruner: Pruner | undefined;
  /** Whether the same chart with an outline could discard more. */
  readonly hasSkippedOutline: boolean;
  /** Defined during the first phase. */
  private postponed: Edge[] | undefined;
  private readonly growth: GrowthGuard;

  constructor(
    grammar: LoadedGrammar,
    input: Input,
    private readonly options: ChartOptions,
  ) {
    super(grammar, input, options.candidates ?? findCandidates(grammar, input));
    const { candidates } = this;
    this.growth = new GrowthGuard(grammar.monitor);
    const covered = (this.bagWords?.places ?? input.coverages.empty).slice();
    for (const { coverage } of candidates) includeAll(covered, coverage);
    this.uncovered = contains(covered, input.coverages.full)
      ? []
      : placesOf(input.coverages.without(input.coverages.withTwins(covered)));
    if (options.prune !== 'none') {
      this.pruner = new Pruner(grammar, input, candidates, this.steps.opaque, options.prune);
      if (this.uncovered.length === 0 && (options.outline ?? this.pruner.needsOutline)) this.postponed = [];
    }
    this.hasSkippedOutline = this.postponed === undefined && options.prune !== 'none' && options.prune !== 'internal';
    for (const candidate of candidates) this.seed(candidate);
    this.seedRules();
  }

  /** All the distinct complete edges that have been made, kept or not. */
  get built(): number {
    return this.edges.length + this.pruned.internal + this.pruned.external;
  }

  get hasOutline(): boolean {
    return this.pruner?.outline !== undefined;
  }

  get isFilled(): boolean {
    return this.isResting && !this.growth.isHolding;
  }

  /** Whether all the work has been done, apart from the edges that the guard against growth holds back. */
  get isResting(): boolean {
    return this.postponed === undefined && this.agenda.rank === Infinity;
  }

  /** Whether a sentence in the order of the input, if there is one, has been built. */
  get hasTriedInputOrder(): boolean {
    return this.postponed === undefined && this.agenda.rank > 0;
  }

  /** Moves at most so many edges from the agenda into the chart. Given a number, it stops early when it comes to rest. */
  run(most = Infinity): void {
    try {
      this.advance(most);
    } catch (error) {
      throw showingGrowth(this.grammar, error, this.edges);
    }
  }

  private advance(most: number): void {
    const mostOutlined = OUTLINE_EDGES_PER_PREDICATE * (this.input.items.length + 1);
    const { growth } = this;
    for (let moved = 0; moved < most; moved++) {
      const edge = this.agenda.take();
      if (edge !== undefined) {
        this.process(edge);
        if (this.postponed !== undefined && this.edges.length > mostOutlined) this.resume();
      } else if (this.postponed !== undefined) {
        if (!growth.isHolding) this.drawOutline();
        this.resume();
      } else if (growth.isHolding && (moved === 0 || most === Infinity)) {
        for (const held of growth.release()) this.schedule(held);
      } else {
        return;
      }
    }
  }

  /** No derivation of a sentence weighs less than this, even of those that have not been built yet. */
  leastWeight(weigh: Weigher): number {
    return leastWeight(this.input.coverages, this.edges, this.bagWords?.places, this.pruner?.outline, weigh);
  }

  private fitsStart({ shape, constants }: ChartSign): boolean {
    return this.steps.fitsStart(shape, constants);
  }

  /** Where meanings are terms, a phrase is a sentence only if the goal that finishes its meaning succeeds. */
  private isSentence(edge: Edge): boolean {
    return this.fitsStart(edge.chartSign) && (!hasTermMeanings(this.grammar) || isSentence(this.grammar, edge.sign));
  }

  protected admit(edge: Edge): void {
    const { pruner, postponed } = this;
    const verdict = postponed === undefined ? pruner?.judge(edge) : pruner?.judgeSign(edge.chartSign);
    if (verdict !== undefined) return this.discard(edge, verdict);
    this.edges.push(edge);
    this.growth.note(edge);
    if (postponed !== undefined && hasSmallerEdge(edge)) postponed.push(edge);
    else if (!this.growth.holds(edge)) this.schedule(edge);
    if (edge.size === this.input.items.length && this.isSentence(edge)) this.sentences.push(edge);
  }

  protected mayUse(rule: RuleShape, sign: ChartSign): boolean {
    return this.pruner === undefined || this.pruner.mayUse(rule, sign) || this.options.triesAllRules === true;
  }

  private schedule(edge: Edge): void {
    const isInOrder = edge.derivations[0].rule === undefined || this.input.coverages.isStretch(edge.coverage);
    this.agenda.add(edge, isInOrder ? undefined : mix(edge.chartSign.id << 8, edge.size));
  }

  private discard(edge: Edge, verdict: Verdict): void {
    edge.isDiscarded = true;
    this.pruned[verdict.test]++;
    if (this.options.keepDiscarded) this.discarded.push({ edge, verdict });
  }

  private drawOutline(): void {
    const pruner = this.pruner as Pruner;
    const signs = this.signs.all;
    const roots = signs.filter((sign) => this.fitsStart(sign));
    pruner.outline = new Outline(this.input.coverages, signs.length, roots, this.bagWords?.places);
    const before = this.edges.length;
    this.edges = this.edges.filter((edge) => {
      const verdict = pruner.judge(edge);
      if (verdict !== undefined) this.discard(edge, verdict);
      return verdict === undefined;
    });
    this.outlined = before - this.edges.length;
    if (this.postponed?.some(({ isDiscarded }) => !isDiscarded)) this.sweep();
  }

  /** Ends the first phase. */
  private resume(): void {
    for (const edge of this.postponed ?? []) if (!edge.isDiscarded) this.schedule(edge);
    this.postponed = undefined;
  }
}

/** Whether an earlier edge has the same sign, and no predicate that this one lacks. */
function hasSmallerEdge({ chartSign: { edges }, coverage }: Edge): boolean {
  for (let i = 0; i < edges.length - 1; i++) if (contains(coverage, edges[i].coverage)) return true;
  return false;
}
