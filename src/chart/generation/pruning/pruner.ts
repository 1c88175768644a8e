import { Var } from '../../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { compileOuterDomains, type OuterDomains } from '../../../grammar/tables/outer-domains.js';
import type { PruneMode } from '../../results.js';
import type { ChartSign, Edge } from '../edges.js';
import { isOpenEntry, type Candidate } from '../input/candidates.js';
import type { Input } from '../input/input.js';
import type { OpaqueConstants } from '../shapes/parameters.js';
import type { RuleShape } from '../shapes/shapes.js';
import type { Outline } from './outline.js';
import { slotsOfShape } from './slots.js';
import { Validator } from './validation.js';
import { NO_SUCH_SIGN, type Verdict } from './verdicts.js';

/**
 * Decides which edges of one input are hopeless, and is never wrong. The verdicts of the two validations stand alone only if
 * the compiled backbone proves that every derivation from this input's entries is coherent. Otherwise the outline has to agree.
 */
export class Pruner {
  readonly domains: OuterDomains | undefined;
  /** Whether the grammar's own variables are proved to connect all the predicates of each derivation. */
  readonly isProved: boolean;
  /** The chart sets it, once it has been drawn. */
  outline: Outline | undefined;
  private readonly internal: boolean;
  private readonly external: boolean;
  private made: Validator | undefined;

  constructor(
    grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly candidates: readonly Candidate[],
    private readonly opaque: OpaqueConstants,
    mode: PruneMode,
  ) {
    this.internal = mode !== 'external';
    this.external = mode !== 'internal';
    this.domains = compileOuterDomains(grammar);
    this.isProved =
      !candidates.some((candidate) => hidesArcs(candidate, input)) &&
      this.domains?.provesCoherence(candidates.map(({ entry }) => entry)) === true;
  }

  /** Whether the validations alone would leave much that an outline could discard. */
  get needsOutline(): boolean {
    return !this.isProved || (this.external && this.validator.hasExemptions);
  }

  private get validator(): Validator {
    return (this.made ??= new Validator(this.domains as OuterDomains, this.input, this.candidates, this.opaque));
  }

  /** A verdict that depends on the sign alone. It is the only kind that may be used while the outline is being drawn. */
  judgeSign({ shape }: ChartSign): Verdict | undefined {
    return this.external && this.domains && slotsOfShape(this.domains, shape) === null ? NO_SUCH_SIGN : undefined;
  }

  /** Undefined if the edge may yet be part of a sentence. */
  judge(edge: Edge): Verdict | undefined {
    const { outline } = this;
    if (outline === undefined || outline.allows(edge))
      return this.isProved ? this.validate(edge) : outline ? undefined : this.judgeSign(edge.chartSign);
    if (!this.external) return this.validate(edge);
    const excluded = outline.excludedFrom(edge);
    if (excluded === undefined) return NO_SUCH_SIGN;
    return this.validate(edge) ?? { test: 'external', cause: 'context', place: excluded[0] };
  }

  /** Whether a sentence might have this sign as a daughter of this rule. */
  mayUse({ dotted }: RuleShape, sign: ChartSign): boolean {
    return this.outline === undefined || !this.external || this.outline.isDaughter(sign, dotted.rule);
  }

  /** The conjunction of the two validations, as far as the mode asks for them. */
  private validate(edge: Edge): Verdict | undefined {
    if (this.domains === undefined) return undefined;
    const slots = slotsOfShape(this.domains, edge.chartSign.shape);
    if (slots === null && this.external) return NO_SUCH_SIGN;
    const { validator } = this;
    return (
      (this.internal ? validator.internalValidation(edge, slots ?? []) : undefined) ??
      (this.external ? validator.externalValidation(edge, slots ?? []) : undefined)
    );
  }
}

/**
 * Whether a candidate may connect indices in a way that the graph of the input does not show: by a default predicate, by
 * constants in place of variables, or in a bag as a bare word or a wordless entry that relates two indices.
 */
function hidesArcs({ entry, places, added, values }: Candidate, { bag }: Input): boolean {
  if (added.length > 0 || isOpenEntry(entry)) return true;
  return bag && values.filter((value) => value instanceof Var).length > (places.length === 0 ? 1 : 0);
}
