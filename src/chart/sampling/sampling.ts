import { LimitError } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { writeWords } from '../../grammar/text/writing.js';
import type { Sliced } from '../results.js';
import { RuleSteps } from './bottom-up/rule-steps.js';
import { seedsOf } from './bottom-up/seeds.js';
import { leastLengthsOf } from './least-lengths.js';
import { RandomPhrases } from './random-phrases.js';
import { randomWords } from './random-words.js';
import { Random } from './random.js';
import { shortestFirst } from './shortest-first.js';

export interface SampleOptions {
  /** The same seed gives the same sentences from the same grammar. By default each run has another. */
  readonly seed?: number;
  /** The most words in a sentence. */
  readonly length?: number;
  /** List every sentence, the shortest first. */
  readonly all?: boolean;
}

type IsSentence = (sign: Term) => boolean;

/** The most words in a random sentence, where none is asked for and the grammar has short ones. */
const DEFAULT_LENGTH = 20;
/** Most tries aim at no more than this many words. One that fails lets the next go further. */
const USUAL_LENGTH = 12;
/** The share of the tries that climb from a word. They are slower than descents, but give rare words their turn. */
const CLIMBS = 0.1;
/** How many sentences a new one is compared with, and how many dull ones in a row are passed over. */
const RECENT = 10;
const MOST_PASSED_OVER = 3;
/** After this many tries in a row without a new sentence, the rest are listed in order. */
const PATIENCE = 1000;
/** That listing gives up after this many slices of work without a new sentence. */
const LAST_SLICES = 200;
/** A stock of more edges than this is thrown away, so that a long run needs no more memory than a short one. */
const LARGEST_STOCK = 100_000;

function isGrowthLimit(error: unknown): boolean {
  return error instanceof LimitError && (error.limit === 'signDepth' || error.limit === 'edges');
}

function defaultLength(grammar: LoadedGrammar): number {
  const lengths = leastLengthsOf(grammar);
  const shortest = Math.min(...grammar.starts.map(({ sign }) => lengths.of(sign)));
  return shortest < Infinity ? Math.max(DEFAULT_LENGTH, 2 * shortest) : DEFAULT_LENGTH;
}

/** Whether a sentence is much shorter than was aimed at, or has most of its words from one of the last few. */
function isDull(words: readonly string[], length: number, recent: readonly ReadonlySet<string>[]): boolean {
  const sharesMost = (earlier: ReadonlySet<string>): boolean =>
    2 * words.filter((word) => earlier.has(word)).length > words.length;
  return 2 * words.length < length || recent.some(sharesMost);
}

/** Random sentences, some of them repeats, without end. Undefined stands for a try that gave none. */
function* draws(grammar: LoadedGrammar, seed: number, longest: number, isSentence: IsSentence): Sliced<string> {
  const random = new Random(seed);
  const steps = new RuleSteps(grammar);
  const seeds = seedsOf(grammar, steps);
  const recent: Set<string>[] = [];
  let [reach, passedOver] = [USUAL_LENGTH, 0];
  for (;;) {
    const stock = new RandomPhrases(grammar, steps, seeds, random, isSentence);
    if (stock.leaves.length === 0) return;
    const most = stock.store.edges.length + Math.min(LARGEST_STOCK, grammar.monitor.limits.edges / 4);
    while (stock.store.edges.length < most) {
      const length = Math.ceil(Math.min(longest, reach) * Math.sqrt(1 - random.fraction()));
      const words = drawWords(stock, length, random);
      reach = words === undefined ? reach + 0.2 : Math.max(USUAL_LENGTH, reach - 2);
      if (words === undefined || (isDull(words, length, recent) && ++passedOver <= MOST_PASSED_OVER)) {
        yield;
        continue;
      }
      passedOver = 0;
      if (recent.push(new Set(words)) > RECENT) recent.shift();
      yield writeWords(grammar, words.join(' '));
    }
  }
}

function drawWords(stock: RandomPhrases, length: number, random: Random): string[] | undefined {
  try {
    const isClimb = random.fraction() < CLIMBS;
    const sentence = isClimb ? stock.climb(random.pick(stock.leaves), length) : stock.descend(length);
    return sentence && randomWords(sentence, length, random);
  } catch (error) {
    // A rule may make ever larger signs without adding a word.
    if (error instanceof LimitError && error.limit === 'signDepth') return undefined;
    throw error;
  }
}

function* randomSentences(
  grammar: LoadedGrammar,
  { seed = Math.floor(Math.random() * 2 ** 32), length = defaultLength(grammar) }: SampleOptions,
  isSentence: IsSentence,
  isNew: (sentence: string) => boolean,
): Sliced<string> {
  let idle = 0;
  for (const sentence of draws(grammar, seed, length, isSentence)) {
    idle = sentence !== undefined && isNew(sentence) ? 0 : idle + 1;
    yield idle === 0 ? sentence : undefined;
    if (idle > PATIENCE) break;
  }
  // The grammar has few sentences, or chance seldom finds them.
  try {
    idle = 0;
    for (const sentence of shortestFirst(grammar, length, isSentence)) {
      if (sentence === undefined && ++idle > LAST_SLICES) break;
      const isFound = sentence !== undefined && isNew(sentence);
      if (isFound) idle = 0;
      yield isFound ? sentence : undefined;
    }
    if (idle <= LAST_SLICES) return;
  } catch (error) {
    if (!isGrowthLimit(error)) throw error;
  }
  grammar.monitor.warn({ severity: 'warning', message: 'no other sentence was found, but there may be some' });
}

/** Distinct sentences of a grammar, computed as they are asked for. */
export function* sample(grammar: LoadedGrammar, options: SampleOptions, isSentence: IsSentence): Sliced<string> {
  const listed = new Set<string>();
  const isNew = (sentence: string): boolean => listed.size < listed.add(sentence).size;
  if (!options.all) return yield* randomSentences(grammar, options, isSentence, isNew);
  for (const sentence of shortestFirst(grammar, options.length ?? Infinity, isSentence))
    yield sentence !== undefined && isNew(sentence) ? sentence : undefined;
}
