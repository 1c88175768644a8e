import type { Term } from '../../../lang/terms/terms.js';
import { compileOuterDomains } from '../../grammar/tables/outer-domains.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { areVariants, hashTerm, mix } from '../../../lang/terms/variants.js';
import { PACKED } from '../edge-budget.js';
import type { PackedDerivation } from '../forest/forest.js';
import { findCandidates, type Candidate } from './input/candidates.js';
import { Combiner, type Edge } from './combiner.js';
import { contains, covers, include, placesOf, type Coverage } from './input/coverage.js';
import type { Input } from './input/input.js';
import { Outline } from './pruning/outline.js';
import { Validator, type PruneMode, type Verdict } from './pruning/validation.js';

export interface ChartOptions {
  readonly prune: PruneMode;
  /** Remember the edges that validation discards. */
  readonly keepDiscarded?: boolean;
  /** Validate by the outline, whatever `prune` says. That is safe even where the grammar is not coherent. */
  readonly withOutline?: boolean;
  /** Validate by the compiled domains alone. */
  readonly withoutOutline?: boolean;
  /** Fewer than the limit on edges. */
  readonly mostEdges?: number;
}

/** The chart generator, with Internal- and External-Validation on every new complete edge. */
export class GenerationChart extends Combiner {
  readonly candidates: readonly Candidate[];
  readonly validator: Validator | undefined;
  readonly outline: Outline | undefined;
  /** The edges that cover the input and fit a start sign. */
  readonly sentences: Edge[] = [];
  readonly discarded: { edge: Edge; verdict: Verdict }[] = [];
  readonly pruned = { internal: 0, external: 0 };
  private readonly packed = new Map<number, Edge>();

  constructor(
    grammar: LoadedGrammar,
    input: Input,
    private readonly options: ChartOptions,
  ) {
    super(grammar, input, options.mostEdges);
    this.candidates = findCandidates(grammar, input);
    this.validator =
      options.prune === 'none'
        ? undefined
        : new Validator(compileOuterDomains(grammar), input, this.candidates, options.prune);
    const isOutlined = options.withOutline || (this.validator?.leavesDoubt && !options.withoutOutline);
    if (isOutlined && this.uncovered.length === 0) this.outline = Outline.of(grammar, input, this.candidates);
    this.seed(this.candidates);
  }

  /** The places of the predicates that no entry covers. */
  get uncovered(): number[] {
    const { twins, empty } = this.input.coverages;
    const covered = empty.slice();
    for (const { places } of this.candidates)
      for (const place of places) for (const twin of twins[place]) include(covered, twin);
    return placesOf(covered).length === twins.length
      ? []
      : [...twins.keys()].filter((place) => !covers(covered, place));
  }

  /** Whether a sentence in the order of the input, if there is one, has been built. */
  get hasTriedInputOrder(): boolean {
    return this.agenda.rank > 0;
  }

  protected override validate(
    sign: Term,
    coverage: Coverage,
    size: number,
    packed: PackedDerivation,
  ): Edge | undefined {
    const verdict = this.validator?.judge(sign, coverage);
    if (verdict === undefined) return super.validate(sign, coverage, size, packed);
    this.discard(verdict, this.options.keepDiscarded ? super.validate(sign, coverage, size, packed) : undefined);
    return undefined;
  }

  protected pack(edge: Edge | undefined): void {
    if (edge === undefined) return;
    const {
      sign,
      coverage,
      size,
      derivations: [packed],
    } = edge;
    const signHash = hashTerm(sign);
    const likeness = mix(signHash, size);
    let hash = likeness;
    for (const word of coverage) hash = mix(hash, word);
    edge.rival = this.packed.get(hash);
    for (let known = edge.rival; known !== undefined; known = known.rival) {
      if (known.size !== size || !contains(known.coverage, coverage) || !areVariants(known.sign, sign)) continue;
      this.budget.spend(packed.rule, PACKED);
      known.derivations.push(packed);
      return;
    }
    const verdict = this.outline?.judge(edge, signHash);
    if (verdict !== undefined) return this.discard(verdict, this.options.keepDiscarded ? edge : undefined);
    this.budget.spend(packed.rule);
    this.packed.set(hash, edge);
    this.edges.push(edge);
    this.agenda.add(edge, packed.rule === undefined || this.input.coverages.isStretch(coverage) ? undefined : likeness);
    if (size === this.input.items.length && this.isSentence(sign)) this.sentences.push(edge);
  }

  private discard(verdict: Verdict, edge: Edge | undefined): void {
    this.pruned[verdict.test]++;
    if (edge === undefined) return;
    this.budget.spend(edge.derivations[0].rule);
    this.discarded.push({ edge, verdict });
  }
}
