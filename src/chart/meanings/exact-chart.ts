import type { Location } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { areVariants } from '../../../lang/terms/variants.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { daughtersOf, type ForestNode, type PackedDerivation } from '../forest/forest.js';
import { EdgeStore, Phrase, type Active, type Edge } from '../sampling/bottom-up/edge-store.js';
import { interpretations } from './directive.js';
import { normalForm } from './filter/normal-form.js';
import type { MaskedChart } from './masked-chart.js';
import { plainMeaning } from './plain-meaning.js';

/** A derivation of the masked chart that leads to a sentence, and how many exact edges of its two parts have been joined. */
interface Join {
  readonly mother: Edge;
  readonly packed: PackedDerivation;
  actives: number;
  phrases: number;
}

/** How the meaning of a sentence compares with the input. */
type Verdict = 'same' | 'more shared' | 'other';

/**
 * The real phrases behind those edges of a masked chart that lead to a sentence. They are built just as the parser builds them,
 * and a sentence counts only if its own meaning is the input.
 */
export class ExactChart {
  readonly store: EdgeStore;
  /** A rule that let a phrase contain itself with a meaning that reduces to the same term. */
  loop: Location | undefined;
  private readonly joins = new Map<PackedDerivation, Join>();
  /** The exact edges that each masked edge stands for. */
  private readonly members = new Map<Edge, Edge[]>();
  private readonly memberships = new Map<Edge, Edge[]>();
  /** For each exact phrase, the masked edge that has just its masked sign, if there was one. */
  private readonly images = new Map<ForestNode, Phrase | undefined>();
  private readonly verdicts = new Map<Phrase, Verdict>();

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly masked: MaskedChart,
  ) {
    this.store = new EdgeStore(grammar, masked.exactSteps);
  }

  /** Catches up with the masked chart, the shallowest phrases first. It pauses after each pair of edges. */
  *grow(): Generator<void, void, void> {
    this.findJoins();
    const joins = [...this.joins.values()];
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const join of joins) {
        const [actives, phrases] = join.packed.parts.slice(0, 2).map((part) => this.membersOf(part as Edge));
        const [activeCount, phraseCount] = [actives.length, phrases.length];
        for (let left = 0; left < activeCount; left++) {
          for (let right = left < join.actives ? join.phrases : 0; right < phraseCount; right++) {
            for (const edge of this.store.combineOnce(actives[left] as Active, phrases[right] as Phrase))
              this.assign(edge, join.mother);
            isGrowing = true;
            yield;
          }
        }
        [join.actives, join.phrases] = [activeCount, phraseCount];
      }
    }
  }

  /**
   * The phrases built so far that mean the input. An input need not say which of its equal bundles are one and the same:
   * if it shares none, and at the end no sentence means just that, sharing is disregarded.
   */
  sentences(isFilled: boolean): Phrase[] {
    const { grammar, masked, verdicts } = this;
    for (const phrase of masked.sentences.flatMap((sentence) => this.membersOf(sentence) as Phrase[])) {
      if (verdicts.has(phrase)) continue;
      const meanings = interpretations(grammar, phrase.sign).map(({ meaning }) => masked.comparable(meaning));
      const isInput = (keepsSharing: boolean): boolean =>
        meanings.some((meaning) => areVariants(plainMeaning(meaning, keepsSharing), masked.meaning));
      verdicts.set(phrase, isInput(true) ? 'same' : isInput(false) ? 'more shared' : 'other');
    }
    const having = (wanted: Verdict): Phrase[] => [...verdicts.keys()].filter((each) => verdicts.get(each) === wanted);
    const same = having('same');
    return same.length === 0 && isFilled ? having('more shared') : same;
  }

  private findJoins(): void {
    const useful = new Set<Edge>(this.masked.sentences);
    for (const edge of useful)
      for (const packed of edge.derivations) for (const part of daughtersOf(packed)) useful.add(part as Edge);
    for (const mother of this.masked.store.edges.filter((edge) => useful.has(edge))) {
      for (const packed of mother.derivations) {
        const seed = this.masked.seeds.get(packed);
        if (seed !== undefined) {
          this.masked.seeds.delete(packed);
          this.assign(this.store.plant(seed) as Edge, mother);
        } else if (daughtersOf(packed).length > 0 && !this.joins.has(packed)) {
          this.joins.set(packed, { mother, packed, actives: 0, phrases: 0 });
        }
      }
    }
  }

  /** A phrase belongs to its own image. Without one, it belongs to the vaguer edge that a step over a mask gave. */
  private assign(edge: Edge, mother: Edge): void {
    let owner = mother;
    if (edge instanceof Phrase) {
      const { masked, images } = this;
      if (!images.has(edge)) images.set(edge, masked.store.find(masked.masking.abstract(edge.sign)));
      owner = images.get(edge) ?? mother;
      if (this.reducesToOwnPart(edge)) return void (this.loop ??= edge.derivations[0].rule?.location);
    }
    const owners = this.memberships.get(edge) ?? [];
    if (owners.includes(owner)) return;
    this.memberships.set(edge, [...owners, owner]);
    this.membersOf(owner).push(edge);
  }

  /** Other loops are cycles in the forest, but a lambda term grows each time round. */
  private reducesToOwnPart(phrase: Phrase): boolean {
    const image = this.images.get(phrase);
    const { lambda } = this.masked.survey.reshaping;
    if (lambda === undefined || image === undefined) return false;
    const isSame = (part: ForestNode): boolean =>
      this.images.get(part) === image &&
      areVariants(normalForm(part.sign as Term, lambda), normalForm(phrase.sign, lambda));
    const contains = ({ derivations }: ForestNode): boolean =>
      daughtersOf(derivations[0]).some((part) => isSame(part) || contains(part));
    return contains(phrase);
  }

  private membersOf(edge: Edge): Edge[] {
    let members = this.members.get(edge);
    if (members === undefined) this.members.set(edge, (members = []));
    return members;
  }
}
