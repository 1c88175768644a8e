import { categoryName } from '../../../../lang/terms/signs.js';
import type { Term } from '../../../../lang/terms/terms.js';
import { VariantMap } from '../../../../lang/terms/variants.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { dottedRulesOf, MOTHER, NEXT, type Dotted } from '../../dotted-rules.js';
import { EdgeBudget, PACKED } from '../../edge-budget.js';
import { ForestNode, PackedDerivation, type Part } from '../../forest/forest.js';
import type { RuleSteps } from './rule-steps.js';
import type { Seed } from './seeds.js';

/** A complete edge. Its size is the number of words in its first derivation. */
export class Phrase extends ForestNode {
  readonly name: string | undefined;

  constructor(sign: Term, size: number) {
    super(sign, size, []);
    this.name = categoryName(sign);
  }

  override get sign(): Term {
    return super.sign as Term;
  }
}

/** An edge that wants a daughter. A derivation that goes on from it has it as first part, and that daughter as second. */
export class Active extends ForestNode {
  readonly name: string | undefined;

  constructor(
    readonly dotted: Dotted,
    readonly wanted: Term,
    size: number,
  ) {
    super(undefined, size, []);
    this.name = categoryName(wanted);
  }
}

export type Edge = Phrase | Active;

export interface Packing {
  /** Keep apart the edges that differ in their number of words. */
  readonly byLength?: boolean;
  /** The sign under which to keep a phrase, in place of its own. */
  abstract?(sign: Term): Term;
  /** Whether a phrase, or a rule that is under way, is worth keeping. */
  admits?(mother: Term, size: number, dotted: Dotted | undefined): boolean;
}

const ruleNumbersOf = oncePerGrammar(({ rules }: LoadedGrammar) => new Map(rules.map((rule, at) => [rule, at])));

export function lengthOf(parts: readonly Part[]): number {
  let length = 0;
  for (const part of parts) length += part instanceof ForestNode ? part.size : Number(typeof part === 'string');
  return length;
}

/** The packed edges of a chart that covers no text and no predicates. Its user chooses which of them to combine. */
export class EdgeStore {
  /** In the order in which they were made. */
  readonly edges: Edge[] = [];
  phraseCount = 0;
  private readonly known = new VariantMap<{ edge?: Edge }>();
  private readonly results = new Map<Active, Map<Phrase, Edge[]>>();
  private readonly budget: EdgeBudget;

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly steps: RuleSteps,
    private readonly packing: Packing = {},
  ) {
    this.budget = new EdgeBudget(grammar.monitor, grammar.monitor.limits.edges);
  }

  plant(seed: Seed): Edge | undefined {
    return 'sign' in seed ? this.addPhrase(seed.sign, seed.packed) : this.addDotted(seed.dotted, seed.packed);
  }

  /** The edges, new or known, that the two make. A pair must be combined only once, or its derivations would count twice. */
  combine(active: Active, phrase: Phrase): Edge[] {
    this.budget.tick();
    const results: Edge[] = [];
    for (const { dotted, passed } of this.steps.over(active.dotted, active.wanted, phrase.sign)) {
      const edge = this.addDotted(dotted, new PackedDerivation(dotted.rule, undefined, [active, phrase, ...passed]));
      if (edge !== undefined) results.push(edge);
    }
    return results;
  }

  /** The same, for a user who may come back to a pair. */
  combineOnce(active: Active, phrase: Phrase): Edge[] {
    let known = this.results.get(active);
    if (known === undefined) this.results.set(active, (known = new Map()));
    let results = known.get(phrase);
    if (results === undefined) known.set(phrase, (results = this.combine(active, phrase)));
    return results;
  }

  /** The phrase that is kept under this sign, in a store that does not go by length. */
  find(sign: Term): Phrase | undefined {
    return this.known.intern([sign, 0], () => ({})).edge as Phrase | undefined;
  }

  private addDotted(dotted: Dotted, packed: PackedDerivation): Edge | undefined {
    const { grammar } = this;
    const { rule, dot, terms } = dotted;
    if (dot === rule.items.length) {
      // Until something is bound, the mother is still the rule's own term.
      const mother = terms[MOTHER] === rule.mother ? dottedRulesOf(grammar).snapshot(terms, rule) : terms;
      return this.addPhrase(grammar.category(mother[MOTHER]), packed);
    }
    const size = lengthOf(packed.parts);
    if (this.packing.admits?.(terms[MOTHER], size, dotted) === false) return undefined;
    const key = [ruleNumbersOf(grammar).get(rule) as number, dot, this.packing.byLength ? size : 0, ...terms];
    return this.pack(key, packed, () => new Active(dotted, grammar.category(terms[NEXT]), size));
  }

  private addPhrase(own: Term, packed: PackedDerivation): Edge | undefined {
    const size = lengthOf(packed.parts);
    if (this.packing.admits?.(own, size, undefined) === false) return undefined;
    const sign = this.packing.abstract?.(own) ?? own;
    return this.pack([sign, this.packing.byLength ? size : 0], packed, () => new Phrase(sign, size));
  }

  private pack(key: readonly Term[], packed: PackedDerivation, make: () => Edge): Edge {
    const edge = (this.known.intern(key, () => ({})).edge ??= make());
    const isNew = edge.derivations.push(packed) === 1;
    if (isNew) this.edges.push(edge);
    if (isNew && edge instanceof Phrase) this.phraseCount++;
    this.budget.spend(packed.rule, isNew ? 1 : PACKED);
    return edge;
  }
}
