// A word that a rule writes, such as `[then]`, comes free. In a bag it may also use up the same word of the bag.
import { Struct, type Term } from '../../../../lang/terms/terms.js';
import { eachSubterm } from '../../../../lang/terms/traverse.js';
import { bareWord, spelling } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import { daughtersOf, type ForestNode, type PackedDerivation, type Part } from '../../forest/forest.js';
import { weighCost } from '../../forest/weights.js';
import type { Candidate } from './candidates.js';
import { coverageOf, include, type Coverage } from './coverage.js';
import type { Input } from './input.js';

/**
 * A test of whether some rule might write a word. A rule's variable word can be any atom that the rules or the signs have.
 * @param atomsOfRules the atoms of the rules and of the clauses that their goals call
 */
export function wordsOfRules(
  grammar: LoadedGrammar,
  atomsOfRules: ReadonlySet<string>,
  candidates: readonly Candidate[],
): (word: string) => boolean {
  const written = writtenWordsOf(grammar);
  if (!written.has(undefined)) return (word) => written.has(word);
  const atoms = new Set<Term>();
  for (const { sign } of candidates) eachSubterm(sign, (part) => atoms.add(part));
  return (word) => written.has(word) || atomsOfRules.has(word) || atoms.has(word);
}

/** Undefined stands for the words that are variables. */
const writtenWordsOf = oncePerGrammar(({ rules }: LoadedGrammar) => {
  const words = rules.flatMap(({ items }) =>
    items.filter(({ kind }) => kind === 'word').map(({ term }) => spelling(term)),
  );
  return new Set(words.map((word) => word && bareWord(word)));
});

/** The words of a bag that a rule might write. Only a bare word can be used up so, for a rule's word has no indices. */
export class BagWords {
  /** The places of all these words. */
  readonly places: Coverage;
  private readonly single = new Map<string, Coverage>();

  constructor(
    private readonly input: Input,
    mayBeWritten: (word: string) => boolean,
  ) {
    const { total, twins, empty } = input.coverages;
    const places = empty.slice();
    input.items.forEach((item, place) => {
      const word = item instanceof Struct ? undefined : spelling(item);
      if (word === undefined || !mayBeWritten(word)) return;
      include(places, place);
      this.single.set(word, coverageOf([twins[place][0]], total));
    });
    this.places = places;
  }

  /** The larger coverages that a rule with these parts can have by using up some words, each with how many it uses. */
  usedUpBy(parts: readonly Part[], coverage: Coverage): [Coverage, number][] {
    const { coverages } = this.input;
    const found = new Map<string, [Coverage, number]>([[coverage.join(), [coverage, 0]]]);
    for (const part of parts) {
      const word = typeof part === 'string' ? this.single.get(bareWord(part)) : undefined;
      if (word === undefined) continue;
      for (const [before, count] of [...found.values()]) {
        if (!coverages.canJoin(before, word)) continue;
        const after = coverages.join(before, word);
        found.set(after.join(), [after, count + 1]);
      }
    }
    return [...found.values()].slice(1);
  }
}

/** Of two derivations from a bag that cost the same, the one whose rules add fewer free words is the lighter. */
export function weighBag(packed: PackedDerivation, node: ForestNode): number {
  if (packed.rule === undefined) return weighCost(packed);
  const usedUp = daughtersOf(packed).reduce((rest, { size }) => rest - size, node.size);
  return weighCost(packed) + packed.parts.filter((part) => typeof part === 'string').length - usedUp;
}
