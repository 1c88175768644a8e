import type { Term } from '../../../lang/terms/terms.js';
import { mix } from '../../../lang/terms/variants.js';
import { ForestNode, PackedDerivation, type Part } from '../forest/forest.js';
import type { Candidate } from './input/candidates.js';
import { areEqual, type Coverage } from './input/coverage.js';
import type { Description } from './pruning/domain-lookup.js';
import type { Index } from './pruning/index-graph.js';
import type { RuleShape, SignShape } from './shapes/shapes.js';
import type { Steps } from './shapes/steps.js';

/** Up to this many edges with one sign are quicker to search than to hash. */
const FEW_EDGES = 8;
const NO_EDGES: Edge[] = [];

/** One sign of a chart, as a shape and the constants of its parameters, with all the edges that have it. */
export class ChartSign {
  readonly key: number;
  /** Discarded edges stay here, so that they are judged only once. */
  edges: Edge[] = NO_EDGES;
  /** What the compiled tables say of it, once the pruner has asked. Null if no sentence has such a sign. */
  description: Description | null | undefined = undefined;
  private byCoverage: Map<string | number, Edge> | undefined = undefined;
  private built: Term | undefined = undefined;

  /** @param sameHash another sign of the chart with the same hash */
  constructor(
    readonly id: number,
    readonly shape: SignShape,
    readonly constants: readonly number[],
    private readonly steps: Steps,
    readonly sameHash: ChartSign | undefined,
  ) {
    this.key = shape.keyFor(constants);
  }

  /** The chart itself works on shapes, so the term is built only for those who ask. */
  get term(): Term {
    return (this.built ??= this.steps.signOf(this.shape, this.constants));
  }

  edgeCovering(coverage: Coverage): Edge | undefined {
    if (this.byCoverage !== undefined) return this.byCoverage.get(keyOf(coverage));
    const { edges } = this;
    for (let i = 0; i < edges.length; i++) if (areEqual(edges[i].coverage, coverage)) return edges[i];
    return undefined;
  }

  add(edge: Edge): void {
    // Most signs have one edge, and a first push would make room for seventeen.
    if (this.edges === NO_EDGES) return void (this.edges = [edge]);
    if (this.edges.push(edge) <= FEW_EDGES) return;
    this.byCoverage ??= new Map(this.edges.map((each) => [keyOf(each.coverage), each]));
    this.byCoverage.set(keyOf(edge.coverage), edge);
  }
}

function keyOf(coverage: Coverage): string | number {
  return coverage.length === 1 ? coverage[0] : coverage.join();
}

/** The distinct signs of a chart. */
export class ChartSigns {
  readonly all: ChartSign[] = [];
  private readonly byHash = new Map<number, ChartSign>();

  constructor(private readonly steps: Steps) {}

  intern(shape: SignShape, constants: readonly number[]): ChartSign {
    let hash = shape.id;
    for (let i = 0; i < constants.length; i++) hash = mix(hash << 4, constants[i]);
    const first = this.byHash.get(hash);
    for (let known = first; known !== undefined; known = known.sameHash)
      if (known.shape === shape && areEqual(known.constants, constants)) return known;
    const sign = new ChartSign(this.all.length, shape, constants, this.steps, first);
    this.all.push(sign);
    this.byHash.set(hash, sign);
    return sign;
  }
}

/** The derivation of an edge from an entry. */
export class LexicalDerivation extends PackedDerivation {
  constructor(readonly candidate: Candidate) {
    super(undefined, candidate.entry, candidate.words);
  }
}

/** A complete edge: all the phrases that have one sign and cover the same predicates. */
export class Edge extends ForestNode {
  isDiscarded = false;
  /** How many idle steps (see growth.ts) its first derivation has, and how many in a row it ends in. */
  idleSteps = 0;
  lastIdleSteps = 0;
  /** The indices that it shares with the remaining predicates, once a validation has asked. */
  sharedIndices: readonly Index[] | undefined = undefined;

  constructor(
    readonly chartSign: ChartSign,
    readonly coverage: Coverage,
    size: number,
    derivation: PackedDerivation,
  ) {
    super(chartSign.shape.sign, size, [derivation]);
  }

  override get sign(): Term {
    return this.chartSign.term;
  }
}

/** An active edge: a rule that has found some of its daughters, and wants another. */
export class Active {
  readonly key: number;

  constructor(
    readonly shape: RuleShape,
    readonly constants: readonly number[],
    readonly parts: readonly Part[],
    readonly coverage: Coverage,
    readonly size: number,
  ) {
    this.key = shape.keyFor(constants);
  }
}
