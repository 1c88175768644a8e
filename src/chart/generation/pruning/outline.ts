import type { Rule } from '../../../grammar/rules/rules.js';
import { daughtersOf } from '../../forest/forest.js';
import type { Weigher } from '../../forest/weights.js';
import { Edge, type ChartSign } from '../edges.js';
import { contains, covers, includeAll, type Coverage, type Coverages } from '../input/coverage.js';

/** What the outline knows of one sign. Identical predicates count as one. */
class Surroundings {
  /** The predicates that a phrase with this sign may cover. */
  readonly inside: number[];
  /** The predicates that a sentence may have outside such a phrase. Undefined while no sentence is known to use one. */
  outside: number[] | undefined = undefined;
  /** The rules that take it as a daughter in some sentence. */
  readonly rules: Rule[] = [];

  constructor(empty: Coverage) {
    this.inside = empty.slice();
  }
}

/** A derivation, with its edges reduced to their signs. */
interface Production {
  readonly rule: Rule;
  readonly mother: Surroundings;
  readonly daughters: readonly Surroundings[];
}

/**
 * The outline of an input: for each sign, which predicates a sentence may have outside a phrase with that sign. It is an outer
 * domain for one input, and it holds for any grammar.
 *
 * It is read from a chart in which an edge has been left uncombined whenever another has the same sign and covers only some of
 * its predicates. That other edge combines with all that the first could, so this chart has every sign and every production
 * of the full one, but none of the subsets of modifiers that make the full one large.
 */
export class Outline {
  private readonly bySign: (Surroundings | undefined)[];
  /** Daughters before mothers, as far as cycles allow. */
  private readonly productions: Production[] = [];
  /** The signs below the roots, in the same order. */
  private readonly visited: ChartSign[] = [];
  private readonly scratch: number[];

  /**
   * @param signCount how many signs the chart has
   * @param roots its signs that fit a start sign
   * @param anywhere the places that need no edge to cover them, because a rule's word may
   */
  constructor(
    private readonly coverages: Coverages,
    signCount: number,
    private readonly roots: readonly ChartSign[],
    anywhere = coverages.empty,
  ) {
    this.bySign = new Array<Surroundings | undefined>(signCount).fill(undefined);
    this.scratch = coverages.empty.slice();
    const tops = roots.map((root) => this.visit(root));
    while (this.passUp());
    const needed = coverages.without(anywhere);
    for (const top of tops) if (contains(top.inside, needed)) top.outside = anywhere.slice();
    while (this.passDown());
  }

  /** Whether a sentence may have this edge, with all the remaining predicates outside it. */
  allows({ chartSign, coverage }: Edge): boolean {
    const outside = this.bySign[chartSign.id]?.outside;
    if (outside === undefined) return false;
    const { full } = this.coverages;
    for (let i = 0; i < full.length; i++) if ((coverage[i] | outside[i]) !== full[i]) return false;
    return true;
  }

  /** The place of a remaining predicate that cannot stand outside the edge. Undefined if no sentence has its sign. */
  firstExcluded({ chartSign, coverage }: Edge): number | undefined {
    const outside = this.bySign[chartSign.id]?.outside;
    return outside && this.coverages.twins.findIndex((_, place) => !covers(coverage, place) && !covers(outside, place));
  }

  isDaughter({ id }: ChartSign, rule: Rule): boolean {
    return this.bySign[id]?.rules.includes(rule) === true;
  }

  /** The least weight of a derivation of a sentence, if each predicate could be used any number of times. */
  leastWeight(weigh: Weigher): number {
    const least = new Map<ChartSign, number>();
    const leastOf = (sign: ChartSign): number => least.get(sign) ?? Infinity;
    const usable = this.visited.filter(({ id }) => this.bySign[id]?.outside !== undefined);
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const sign of usable) {
        for (const edge of sign.edges) {
          for (const packed of edge.derivations) {
            const daughters = daughtersOf(packed) as Edge[];
            const weight = daughters.reduce((sum, { chartSign }) => sum + leastOf(chartSign), weigh(packed, edge));
            if (weight >= leastOf(sign)) continue;
            least.set(sign, weight);
            hasChanged = true;
          }
        }
      }
    }
    return Math.min(...this.roots.map(leastOf));
  }

  /** Collects the productions below a sign. */
  private visit(sign: ChartSign): Surroundings {
    let mother = this.bySign[sign.id];
    if (mother !== undefined) return mother;
    this.bySign[sign.id] = mother = new Surroundings(this.coverages.empty);
    for (const { coverage, derivations } of sign.edges) {
      includeAll(mother.inside, this.coverages.withTwins(coverage));
      for (const { rule, parts } of derivations) {
        if (rule === undefined) continue;
        const daughters: Surroundings[] = [];
        for (const part of parts) if (part instanceof Edge) daughters.push(this.visit(part.chartSign));
        this.productions.push({ rule, mother, daughters });
      }
    }
    this.visited.push(sign);
    return mother;
  }

  /** Passes predicates from daughters to mothers, and says whether that changed anything. */
  private passUp(): boolean {
    let hasChanged = false;
    for (const { mother, daughters } of this.productions)
      for (const { inside } of daughters) hasChanged = includeAll(mother.inside, inside) || hasChanged;
    return hasChanged;
  }

  /** Gives each daughter what stands outside its mother and inside its sisters, and says whether that changed anything. */
  private passDown(): boolean {
    const { productions, scratch } = this;
    const { empty, full } = this.coverages;
    let hasChanged = false;
    for (let at = productions.length - 1; at >= 0; at--) {
      const { rule, mother, daughters } = productions[at];
      if (mother.outside === undefined) continue;
      for (let i = 0; i < scratch.length; i++) scratch[i] = mother.outside[i];
      for (const { inside } of daughters) includeAll(scratch, inside);
      if (!contains(scratch, full)) continue;
      for (let i = 0; i < daughters.length; i++) {
        const daughter = daughters[i];
        hasChanged ||= daughter.outside === undefined;
        const outside = (daughter.outside ??= empty.slice());
        hasChanged = includeAll(outside, mother.outside) || hasChanged;
        for (let j = 0; j < daughters.length; j++)
          if (j !== i) hasChanged = includeAll(outside, daughters[j].inside) || hasChanged;
        if (!daughter.rules.includes(rule)) daughter.rules.push(rule);
      }
    }
    return hasChanged;
  }
}
