// Derives sentences that between them use each rule, and each shape of entry, a few times.
import { Bundle, Struct, Var } from '../../../../lang/terms/terms.js';
import { eachSubterm } from '../../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { addTo } from '../../../grammar/multimap.js';
import { Phrase, type Edge } from '../../sampling/bottom-up/edge-store.js';
import { isFault } from '../../sampling/bottom-up/open-words.js';
import { seedsOf } from '../../sampling/bottom-up/seeds.js';
import { RandomPhrases } from '../../sampling/random-phrases.js';
import { Random } from '../../sampling/random.js';
import { BriefSteps, isBriefSentence, MOST_CALLS } from './brief-steps.js';
import { observe, type Observation } from './observation.js';

/** In each round, a climb starts from every rule or shape that has been used fewer times than this. */
const USES = 3;
const ROUNDS = 6;
/** Each round also has a few descents, and at most so many climbs. */
const DESCENTS = 3;
const MOST_CLIMBS = 400;
/** A small grammar gets further rounds, until it has had this many climbs. */
const LEAST_CLIMBS = 40;
/** The most words in the first round's sentences, and how many more each later round allows. */
const FIRST_LENGTH = 6;
const LENGTH_STEP = 2;
const LEAST_LENGTH = 4;
/** What is tried where a word is a variable, and with `open_lex/3`. */
const OPEN_WORDS = [['word'], ['Word'], [1], [7]];

/** The same for signs that differ only in their symbols, as most entries of a word class do. */
function shapeOf({ name, sign }: Phrase): string {
  let shape = name ?? '';
  eachSubterm(sign, (term) => {
    shape += term instanceof Struct ? term.args.length : term instanceof Bundle ? '[' : term instanceof Var ? '_' : 'a';
  });
  return shape;
}

export function observeExamples(grammar: LoadedGrammar): Observation[] {
  const random = new Random(1);
  const steps = new BriefSteps(grammar, OPEN_WORDS.flat());
  const seeds = seedsOf(grammar, steps, OPEN_WORDS);
  const stock = new RandomPhrases(grammar, steps, seeds, random, (sign) => isBriefSentence(grammar, sign));
  const shapes = new Map<unknown, string>(stock.leaves.map((leaf) => [leaf, shapeOf(leaf)]));
  const targets = new Map<unknown, Edge[]>();
  for (const opening of stock.openings) addTo(targets, opening.dotted.rule, opening);
  for (const leaf of stock.leaves) addTo(targets, shapes.get(leaf), leaf);

  const observed = new Map<Phrase, Observation[]>();
  const uses = new Map<unknown, number>();
  let climbs = 0;
  // Where goals take long, the later sentences are shorter.
  let affordable = Infinity;
  const record = (wanted: number, derive: (longest: number) => Phrase | undefined): void => {
    const [longest, before] = [Math.min(wanted, affordable), grammar.engine.steps];
    try {
      const sentence = derive(longest);
      if (grammar.engine.steps - before > MOST_CALLS) affordable = Math.max(LEAST_LENGTH, longest - 1);
      if (sentence === undefined || observed.has(sentence)) return;
      const observations = observe(grammar, sentence);
      observed.set(sentence, observations);
      for (const target of new Set(observations.flatMap(({ used }) => used.map((part) => shapes.get(part) ?? part))))
        uses.set(target, (uses.get(target) ?? 0) + 1);
    } catch (error) {
      // A fault in the grammar is reported when an input needs the faulty rule.
      if (!isFault(error)) throw error;
    }
  };
  for (let round = 0; round < ROUNDS || (climbs < LEAST_CLIMBS && targets.size > 0); round++) {
    const length = FIRST_LENGTH + LENGTH_STEP * Math.min(round, ROUNDS) * (observed.size > 0 ? 1 : 4);
    for (let descents = 0; descents < DESCENTS; descents++) record(length, (longest) => stock.descend(longest));
    for (const [target, edges] of random.some([...targets], MOST_CLIMBS)) {
      if (round < ROUNDS && (uses.get(target) ?? 0) >= Math.min(round + 1, USES)) continue;
      // Some goals merge what is said twice, so every third sentence repeats its words.
      record(length, (longest) => stock.climb(random.pick(edges), longest, ++climbs % 3 === 0));
    }
  }
  return [...observed.values()].flat();
}
