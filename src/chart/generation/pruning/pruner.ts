import { Var } from '../../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import type { PruneMode } from '../../results.js';
import type { ChartSign, Edge } from '../edges.js';
import { isOpenEntry, type Candidate } from '../input/candidates.js';
import type { Input } from '../input/input.js';
import type { OpaqueConstants } from '../shapes/parameters.js';
import type { RuleShape } from '../shapes/shapes.js';
import { compileDomainLookup, type Description, type DomainLookup } from './domain-lookup.js';
import type { Outline } from './outline.js';
import type { UsablePart } from './usable-nodes.js';
import { Validator } from './validation.js';
import { NO_SUCH_SIGN, type Verdict } from './verdicts.js';

/**
 * Decides which edges of one input are hopeless, and is never wrong. The verdicts of the two validations stand alone only if
 * the compiled backbone proves that every derivation from this input's entries is coherent. Otherwise the outline has to agree.
 */
export class Pruner {
  /** The chart sets it, once it has been drawn. */
  outline: Outline | undefined;
  /** Undefined if the grammar does without compiled domains. */
  private readonly tables: { readonly lookup: DomainLookup; readonly part: UsablePart } | undefined;
  /** Whether the grammar's own variables are proved to connect all the predicates of each derivation. */
  private readonly isProved: boolean;
  private readonly internal: boolean;
  private readonly external: boolean;
  private validator: Validator | undefined;

  constructor(
    grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly candidates: readonly Candidate[],
    private readonly opaque: OpaqueConstants,
    mode: PruneMode,
  ) {
    this.internal = mode !== 'external';
    this.external = mode !== 'internal';
    const lookup = compileDomainLookup(grammar);
    this.tables = lookup && { lookup, part: lookup.parts.forEntries(candidates) };
    this.isProved = this.tables?.part.isCoherent === true && !candidates.some((each) => hidesArcs(each, input));
  }

  get hasDomains(): boolean {
    return this.tables !== undefined;
  }

  /** Whether the validations alone would leave much that an outline could discard. */
  get needsOutline(): boolean {
    if (this.tables === undefined) return this.external;
    return !this.isProved || (this.external && this.validatorFor(this.tables.lookup).hasExemptions);
  }

  /** A verdict that depends on the sign alone. It is the only kind that may be used while the outline is being drawn. */
  judgeSign(sign: ChartSign): Verdict | undefined {
    return this.external && this.describe(sign) === null ? NO_SUCH_SIGN : undefined;
  }

  /** Undefined if the edge may yet be part of a sentence. */
  judge(edge: Edge): Verdict | undefined {
    const { outline } = this;
    if (outline === undefined || outline.allows(edge))
      return this.isProved ? this.validate(edge) : this.judgeSign(edge.chartSign);
    if (!this.external) return this.validate(edge);
    const place = outline.firstExcluded(edge);
    if (place === undefined) return NO_SUCH_SIGN;
    return this.validate(edge) ?? { test: 'external', cause: 'context', place };
  }

  /** Whether a sentence might have this sign as the next daughter of this rule. If not, the two need not be unified. */
  mayUse(rule: RuleShape, sign: ChartSign): boolean {
    if (!this.external) return true;
    if (this.outline !== undefined) return this.outline.isDaughter(sign, rule.dotted.rule);
    return this.tables === undefined || this.describe(sign)?.items.includes(rule.item) === true;
  }

  /** The conjunction of the two validations, as far as the mode asks for them. */
  private validate(edge: Edge): Verdict | undefined {
    if (this.tables === undefined) return undefined;
    const { lookup } = this.tables;
    const description = this.describe(edge.chartSign);
    if (!description && this.external) return NO_SUCH_SIGN;
    const slots = description ? lookup.slotsOf(edge.chartSign.shape, description) : [];
    const validator = this.validatorFor(lookup);
    return (
      (this.internal ? validator.internalValidation(edge, slots) : undefined) ??
      (this.external ? validator.externalValidation(edge, slots) : undefined)
    );
  }

  /** Null if the tables rule the sign out, and undefined if there are none. */
  private describe(sign: ChartSign): Description | null | undefined {
    const { tables } = this;
    if (tables !== undefined && sign.description === undefined)
      sign.description = tables.lookup.describe(sign.shape, tables.part) ?? null;
    return sign.description;
  }

  private validatorFor(lookup: DomainLookup): Validator {
    return (this.validator ??= new Validator(lookup, this.input, this.candidates, this.opaque));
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
