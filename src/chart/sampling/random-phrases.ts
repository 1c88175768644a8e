// Random phrases are built from the bottom up, as the parser builds them. So goals see the values that they would see in
// parsing, and every phrase that is made is one that the grammar really has. What is wanted above only guides the choices.
import { copyTerm } from '../../../lang/terms/copy.js';
import { categoryName } from '../../../lang/terms/signs.js';
import type { Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { canUnifyFinite, unifyFinite } from '../../../lang/terms/unify.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { Multimap } from '../../grammar/multimap.js';
import { MOTHER, NEXT } from '../dotted-rules.js';
import { Active, EdgeStore, Phrase, type Edge } from './bottom-up/edge-store.js';
import type { RuleSteps } from './bottom-up/rule-steps.js';
import type { Seed } from './bottom-up/seeds.js';
import { Choices } from './choices.js';
import { leastLengthsOf, type LeastLengths } from './least-lengths.js';
import type { Random } from './random.js';

/** A daughter of a rule, by its place among the rule's items. */
interface Slot {
  readonly opening: Active;
  readonly place: number;
}

/** What a phrase that is being built should be like. */
interface Plan {
  /** The most words. */
  readonly room: number;
  /** How many more levels may be built afresh below it. */
  readonly depth: number;
  readonly sign?: Term;
  /** A daughter that it must have, and where. */
  readonly daughter?: { readonly phrase: Phrase; readonly place: number };
}

/** What is known about the ways to get a phrase with some sign. */
interface Supply {
  readonly sign: Term;
  readonly leaves: Choices<Phrase>;
  readonly openings: Choices<Active>;
  /** The phrases that have been found for it. */
  readonly built: Phrase[];
}

/** How many rules one descent or climb may try. */
const EFFORT = 60;
/** How many phrases of the stock are looked at for one place. */
const CANDIDATES = 40;
/** How many choices are tried at one place, before the choice above is given up. */
const TRIES = 3;
/** How many levels of a phrase are built afresh, before the stock is used. */
const DEPTH = 8;

/**
 * A growing stock of phrases, and two ways to get a sentence. A descent chooses a rule for a start category, and then its
 * daughters. A climb puts a given phrase under a random rule, with random sisters, until it has a sentence.
 */
export class RandomPhrases {
  readonly store: EdgeStore;
  /** The phrases that have no daughters. */
  readonly leaves: Phrase[];
  /** The rules, before their first daughter. */
  readonly openings: Active[];
  private readonly stock = new Multimap<string, Phrase>();
  private readonly leavesByName = new Multimap<string, Phrase>();
  private readonly openingsByMother = new Multimap<string, Active>();
  private readonly slots = new Multimap<string, Slot>();
  private readonly verdicts = new Map<Phrase, boolean>();
  private readonly supplies = new VariantMap<Supply>();
  private readonly parents = new Map<Phrase, Choices<Slot>>();
  private readonly lengths: LeastLengths;
  /** The leaves of a climb that repeats its words. */
  private repeated: Phrase[] | undefined;
  private stocked = 0;
  private effort = 0;

  constructor(
    private readonly grammar: LoadedGrammar,
    steps: RuleSteps,
    seeds: readonly Seed[],
    private readonly random: Random,
    private readonly isSentence: (sign: Term) => boolean,
  ) {
    this.lengths = leastLengthsOf(grammar);
    this.store = new EdgeStore(grammar, steps, {
      admits: (mother, _, dotted) => this.lengths.stillNeeded(mother, dotted) < Infinity,
    });
    for (const seed of seeds) this.store.plant(seed);
    this.leaves = this.store.edges.filter((edge) => edge instanceof Phrase);
    for (const leaf of this.leaves) this.leavesByName.add(leaf.name, leaf);
    this.openings = this.store.edges.filter((edge) => edge instanceof Active);
    for (const opening of this.openings) {
      const { rule, dot, terms } = opening.dotted;
      this.openingsByMother.add(categoryName(terms[MOTHER]), opening);
      rule.items.forEach(({ kind }, place) => {
        if (kind === 'category' && place >= dot)
          this.slots.add(categoryName(this.termAt(opening, place)), { opening, place });
      });
    }
  }

  /**
   * A sentence of at most so many words that contains a phrase, or uses a rule, if a few random choices find one.
   * With `repeats` it uses the same words again wherever it can.
   */
  climb(from: Edge, longest: number, repeats = false): Phrase | undefined {
    this.effort = EFFORT;
    this.repeated = repeats ? [] : undefined;
    if (from instanceof Phrase) this.repeated?.push(from);
    const needed = from instanceof Phrase ? 0 : this.lengths.stillNeeded(from.dotted.terms[MOTHER]);
    const phrase = this.finish(from, { room: longest - needed, depth: DEPTH });
    return phrase && this.above(phrase, longest, new Set());
  }

  /** A sentence of at most so many words, built from a start category down, if a few random choices find one. */
  descend(longest: number): Phrase | undefined {
    this.effort = EFFORT;
    this.repeated = undefined;
    const phrase = this.build(this.supplyOf(copyTerm(this.random.pick(this.grammar.starts).sign)), longest, DEPTH);
    return phrase !== undefined && this.isWhole(phrase) ? phrase : undefined;
  }

  private isWhole(phrase: Phrase): boolean {
    if (!this.verdicts.has(phrase)) this.verdicts.set(phrase, this.isSentence(phrase.sign));
    return this.verdicts.get(phrase) as boolean;
  }

  private above(phrase: Phrase, longest: number, visited: Set<Phrase>): Phrase | undefined {
    if (visited.size === visited.add(phrase).size) return undefined;
    const isSentence = this.isWhole(phrase);
    // The shorter a sentence is, the likelier the climb is to go on and embed it in another.
    if (isSentence && this.random.fraction() < (2 * phrase.size) / longest) return phrase;
    const sentence = this.parentsOf(phrase).attempt(
      TRIES,
      () => this.effort > 0,
      ({ opening, place }) => {
        if (--this.effort < 0) return undefined;
        const room = longest - this.lengths.stillNeeded(opening.dotted.terms[MOTHER]);
        const mother = this.finish(opening, { room, depth: DEPTH, daughter: { phrase, place } });
        return mother && this.above(mother, longest, visited);
      },
    );
    return sentence ?? (isSentence ? phrase : undefined);
  }

  private parentsOf(phrase: Phrase): Choices<Slot> {
    let slots = this.parents.get(phrase);
    if (slots === undefined) {
      const fits = ({ opening, place }: Slot): boolean => canUnifyFinite(this.termAt(opening, place), phrase.sign);
      this.parents.set(phrase, (slots = new Choices(this.slots.matching(phrase.name), fits, this.random)));
    }
    return slots;
  }

  /** Finds the remaining daughters of a rule. */
  private finish(edge: Edge, plan: Plan): Phrase | undefined {
    if (edge instanceof Phrase)
      return edge.size <= plan.room && canUnifyFinite(plan.sign ?? edge.sign, edge.sign) ? edge : undefined;
    const given = plan.daughter?.place === edge.dotted.dot ? [plan.daughter.phrase] : undefined;
    for (const daughter of given ?? this.daughtersFor(edge, plan)) {
      for (const next of this.random.some(this.store.combineOnce(edge, daughter), TRIES)) {
        const mother = this.finish(next, plan);
        if (mother !== undefined) return mother;
      }
    }
    return undefined;
  }

  /** A few phrases that could come after the dot: a new one if it can be built, and then some from the stock. */
  private *daughtersFor(active: Active, { room, depth, sign, daughter }: Plan): Generator<Phrase, void, void> {
    const { rule, dot, terms } = active.dotted;
    const coming = daughter !== undefined && daughter.place > dot ? daughter : undefined;
    const later = this.lengths.ofItems(rule.items.filter((_, at) => at > dot && at !== coming?.place));
    const most = room - active.size - later - (coming?.phrase.size ?? 0);
    const least = this.lengths.of(active.wanted);
    if (most < least) return;
    const wanted = inTrial(() => {
      const fitsAbove = sign === undefined || unifyFinite(this.grammar.category(terms[MOTHER]), sign);
      const fitsBeside = coming === undefined || unifyFinite(this.termAt(active, coming.place), coming.phrase.sign);
      return fitsAbove && fitsBeside ? this.grammar.category(copyTerm(active.wanted)) : undefined;
    });
    if (wanted === undefined) return;
    // Without a smaller share, the first daughter would take all the room.
    const share = Math.min(most, Math.max(1, least) + Math.round((most - least) * this.random.fraction() ** 3));
    const supply = this.supplyOf(wanted);
    const fresh =
      this.build(supply, share, depth - 1) ?? (share < most ? this.build(supply, most, depth - 1) : undefined);
    if (fresh !== undefined) yield fresh;
    if (--this.effort < -EFFORT) return;
    const old = this.fromStock(supply, most);
    if (old !== undefined && old !== fresh) yield old;
  }

  /** A leaf, or a phrase by some rule. The more room there is, the likelier a rule. */
  private build({ sign, leaves, openings, built }: Supply, room: number, depth: number): Phrase | undefined {
    const isShort = ({ size }: Phrase): boolean => size <= room;
    const leaf =
      this.repeated?.find((phrase) => isShort(phrase) && canUnifyFinite(sign, phrase.sign)) ??
      leaves.attempt(1, isShort, (phrase) => phrase);
    if (leaf !== undefined) this.repeated?.push(leaf);
    if (depth <= 0 || this.effort <= 0 || (leaf !== undefined && this.random.below(room + 1) <= 1)) return leaf;
    const phrase = openings.attempt(
      leaf === undefined ? TRIES : 1,
      ({ size, dotted }) => size + this.lengths.ofItems(dotted.rule.items, dotted.dot) <= room,
      (opening) => (--this.effort < 0 ? undefined : this.finish(opening, { room, depth, sign })),
    );
    if (phrase !== undefined && !built.includes(phrase)) built.push(phrase);
    return phrase ?? leaf;
  }

  private fromStock({ sign, built }: Supply, room: number): Phrase | undefined {
    this.restock();
    for (const phrases of [built, this.stock.matching(categoryName(sign))])
      for (const phrase of this.random.some(phrases, CANDIDATES))
        if (phrase.size <= room && canUnifyFinite(sign, phrase.sign)) return phrase;
    return undefined;
  }

  private supplyOf(sign: Term): Supply {
    return this.supplies.intern([sign], () => {
      const { grammar, random } = this;
      const name = categoryName(sign);
      const fitsLeaf = (leaf: Phrase): boolean => canUnifyFinite(sign, leaf.sign);
      const fitsRule = ({ dotted }: Active): boolean => canUnifyFinite(grammar.category(dotted.terms[MOTHER]), sign);
      return {
        sign,
        leaves: new Choices(this.leavesByName.matching(name), fitsLeaf, random),
        openings: new Choices(this.openingsByMother.matching(name), fitsRule, random),
        built: [],
      };
    });
  }

  private restock(): void {
    for (const { edges } = this.store; this.stocked < edges.length;) {
      const edge = edges[this.stocked++];
      if (edge instanceof Phrase) this.stock.add(edge.name, edge);
    }
  }

  private termAt({ dotted }: Active, place: number): Term {
    return this.grammar.category(dotted.terms[NEXT + place - dotted.dot]);
  }
}
