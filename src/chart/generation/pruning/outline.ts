import { LimitError } from '../../../../lang/diagnostics/errors.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { areVariants, hashTerm } from '../../../../lang/terms/variants.js';
import { PACKED } from '../../edge-budget.js';
import { daughtersOf, type ForestNode } from '../../forest/forest.js';
import type { Candidate } from '../input/candidates.js';
import { Combiner, type Edge } from '../combiner.js';
import { contains, coverageOf, covers, placesOf, type Coverage } from '../input/coverage.js';
import type { Input } from '../input/input.js';
import { NO_SUCH_SIGN, type Verdict } from './validation.js';

/** What may stand inside and outside a phrase. Identical predicates count as one. */
interface Reach {
  readonly inside: number[];
  /** Undefined while no sentence is known to use the phrase. */
  outside: number[] | undefined;
}

/** An outline is meant to be small. One that passes this many edges for each predicate is given up. */
const EDGES_PER_PREDICATE = 400;

/** Whether that added anything. */
function addTo(words: number[], more: Coverage): boolean {
  if (contains(words, more)) return false;
  for (let i = 0; i < words.length; i++) words[i] |= more[i];
  return true;
}

/**
 * The outer domains of one input, where the compiled ones leave doubt. It is a chart in which an edge stands for all those with
 * its sign that cover more, so modifiers make no subsets. Every real derivation has its image here, whatever the grammar, so a
 * predicate that cannot stand outside the image of an edge cannot stand outside the edge.
 */
export class Outline extends Combiner {
  private readonly bySign = new Map<number, Edge>();
  private readonly reaches = new Map<ForestNode, Reach>();

  static of(grammar: LoadedGrammar, input: Input, candidates: readonly Candidate[]): Outline | undefined {
    const outline = new Outline(grammar, input, EDGES_PER_PREDICATE * (input.items.length + 1));
    try {
      outline.seed(candidates);
      outline.run();
    } catch (error) {
      if (error instanceof LimitError && (error.limit === 'edges' || error.limit === 'signDepth')) return undefined;
      throw error;
    }
    outline.spread();
    return outline;
  }

  /** Undefined if some sentence may have this edge, with all the remaining predicates outside it. */
  judge({ sign, coverage }: Edge, hash: number): Verdict | undefined {
    let verdict = NO_SUCH_SIGN;
    for (let image = this.bySign.get(hash); image !== undefined; image = image.rival) {
      const { outside } = this.reachOf(image);
      if (outside === undefined || !contains(coverage, image.coverage) || !areVariants(image.sign, sign)) continue;
      const place = this.input.items.findIndex((_, at) => !covers(coverage, at) && !covers(outside, at));
      if (place < 0) return undefined;
      verdict = { test: 'external', cause: 'context', place };
    }
    return verdict;
  }

  protected pack(edge: Edge | undefined): void {
    if (edge === undefined) return;
    const {
      sign,
      coverage,
      derivations: [packed],
    } = edge;
    const hash = hashTerm(sign);
    let image = (edge.rival = this.bySign.get(hash));
    while (image !== undefined && !(contains(coverage, image.coverage) && areVariants(image.sign, sign)))
      image = image.rival;
    this.budget.spend(packed.rule, image === undefined ? 1 : PACKED);
    if (image === undefined) {
      this.bySign.set(hash, (image = edge));
      this.reaches.set(edge, { inside: this.input.coverages.empty.slice(), outside: undefined });
      this.edges.push(edge);
      this.agenda.add(edge, undefined);
    } else {
      image.derivations.push(packed);
    }
    const { twins, total } = this.input.coverages;
    if (packed.entry !== undefined)
      addTo(
        this.reachOf(image).inside,
        coverageOf(
          placesOf(coverage).flatMap((place) => twins[place]),
          total,
        ),
      );
  }

  private reachOf(edge: ForestNode): Reach {
    return this.reaches.get(edge) as Reach;
  }

  /** Passes predicates up from the entries, and then down from the sentences to the sisters, until nothing changes. */
  private spread(): void {
    const { empty } = this.input.coverages;
    const derivations = this.edges.flatMap((edge) =>
      edge.derivations.map((packed) => ({
        mother: this.reachOf(edge),
        daughters: daughtersOf(packed).map((each) => this.reachOf(each)),
      })),
    );
    for (let changed = true; changed;) {
      changed = false;
      for (const { mother, daughters } of derivations)
        for (const { inside } of daughters) changed = addTo(mother.inside, inside) || changed;
    }
    for (const edge of this.edges) if (this.isSentence(edge.sign)) this.reachOf(edge).outside = empty.slice();
    derivations.reverse();
    for (let changed = true; changed;) {
      changed = false;
      for (const { mother, daughters } of derivations) {
        for (let i = 0; mother.outside !== undefined && i < daughters.length; i++) {
          changed ||= daughters[i].outside === undefined;
          const outside = (daughters[i].outside ??= empty.slice());
          changed = addTo(outside, mother.outside) || changed;
          for (let j = 0; j < daughters.length; j++)
            if (j !== i) changed = addTo(outside, daughters[j].inside) || changed;
        }
      }
    }
  }
}
