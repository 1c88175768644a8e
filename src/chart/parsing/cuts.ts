// Finds every way to cut text into words, for a grammar with affixes, without spaces, or with open entries.
// A *chunk* is what stands between two spaces.
import { JOINER } from '../../grammar/lexicon/words.js';
import { hasLetterOrDigit } from '../../grammar/text/punctuation.js';
import type { Vocabulary } from '../../grammar/text/vocabulary.js';
import type { Arc } from './lattice.js';

/** How a stretch of text is looked up. `isFirst` is true of one that holds the sentence's first letter or digit. */
export interface Lookup {
  /** The listed words that it may be. */
  listed(text: string): readonly string[];
  /** The words that it may be for an open entry or a variable word. */
  open(text: string, isFirst: boolean, isListed: boolean): readonly string[];
}

/** A word that is not listed, and is only a part of its chunk, has at most this many characters. */
const LONGEST_UNLISTED = 40;

/** Whether a word may be made of this text, if the grammar does not list it. The marks round a word are not part of it. */
function mayBeWord(text: string, mayEndInStop: boolean): boolean {
  if ([...text].length === 1) return true;
  return (
    /^(?:[^\p{P}\p{M}]|[#@]|-\d)/u.test(text) &&
    (/(?:\P{P}|[%#]|\p{L}')$/u.test(text) || (mayEndInStop && /\p{L}\.$/u.test(text)))
  );
}

/** Characters that belong together: digits, letters of an alphabet with capitals, katakana. */
const SAME_SCRIPT = /^(?:\p{N}{2}|[\p{Lu}\p{Ll}]{2}|[\p{Script=Katakana}ー]{2})$/u;

/**
 * Each place between two characters has two vertices. After a prefix any word may follow. After another word only a
 * suffix may, unless the place is a *boundary*: next to a mark, or anywhere in text without spaces.
 */
export class Cutter {
  /** For each vertex, the arcs that leave it. */
  readonly arcs: Arc[][] = [[]];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly lookup: Lookup,
    private readonly isSpaced: boolean,
  ) {}

  /** Adds a chunk that is one word, or none. */
  addWord(text: string, isFirst: boolean): void {
    const end = this.arcs.push([]) - 1;
    for (const [word, isOpen] of this.wordsFor(text, isFirst, true))
      this.arcs[end - 1].push({ word, end, isOpen, joinsRuns: true });
  }

  /** @param first where the sentence's first letter or digit is among the chunk's characters, or -1 */
  addChunk(chunk: string, first: number, opensText: boolean, endsText: boolean): void {
    const { arcs, vocabulary, isSpaced } = this;
    const characters = [...chunk];
    const { length } = characters;
    const base = arcs.length - 1;
    for (let count = 0; count < 2 * length; count++) arcs.push([]);
    const isLetter = characters.map(hasLetterOrDigit);
    const isBoundary = (at: number): boolean => !isSpaced || !isLetter[at - 1] || !isLetter[at];
    const isInStretch = (at: number): boolean => SAME_SCRIPT.test(characters[at - 1] + characters[at]);
    const isInNumber = (at: number): boolean => /^\d\d$/.test(characters[at - 1] + characters[at]);
    const free = (at: number): number => base + 2 * at;
    const beforeSuffix = (at: number): number => (isBoundary(at) ? free(at) : free(at) - 1);

    const isReached = new Set([base]);
    const add = (word: string, from: number, to: number, isOpen: boolean, joinsRuns: boolean): void => {
      const [isSuffix, isPrefix] = [word.startsWith(JOINER), word.endsWith(JOINER)];
      if (isSpaced && ((isSuffix && from === 0 && !opensText) || (isPrefix && to === length && !endsText))) return;
      const arc = { word, end: isPrefix ? free(to) : beforeSuffix(to), isOpen, joinsRuns };
      for (const start of new Set([free(from), isSuffix ? beforeSuffix(from) : free(from)])) {
        if (!isReached.has(start)) continue;
        arcs[start].push(arc);
        isReached.add(arc.end);
      }
    };
    // A capital may stand for more letters than one, as SS does for ß.
    const longest = Math.max(2 * vocabulary.longest, vocabulary.isOpen ? LONGEST_UNLISTED : 0);
    const hasFullStop = vocabulary.words.has('.');
    for (let from = 0; from < length; from++) {
      if (!isReached.has(free(from)) && !isReached.has(beforeSuffix(from))) continue;
      let text = '';
      let isOneStretch = true;
      for (let to = from + 1; to <= length && (to - from <= longest || from === 0); to++) {
        text += characters[to - 1];
        isOneStretch &&= to === from + 1 || isInStretch(to - 1);
        if (to - from > longest && to < length) continue;
        const mayEndInStop = !(endsText && to === length) && (!hasFullStop || text.length <= 4);
        const mayBeUnlisted =
          vocabulary.isOpen &&
          (vocabulary.hasAffixes || isBoundary(to)) &&
          !isInNumber(from) &&
          !isInNumber(to) &&
          mayBeWord(text, mayEndInStop) &&
          // The apostrophe of "O'Neil" ends no word, as that of "Jones'" does.
          !(isSpaced && to - from > 1 && !isLetter[to - 1] && isLetter[to]);
        const joinsRuns = isSpaced || (isOneStretch && !isInStretch(from) && !isInStretch(to));
        for (const [word, isOpen] of this.wordsFor(text, from <= first && first < to, mayBeUnlisted))
          add(word, from, to, isOpen, joinsRuns || vocabulary.words.has(word));
      }
    }
  }

  /** Each word that the text may be, and whether open entries may take it. */
  private wordsFor(text: string, isFirst: boolean, mayBeUnlisted: boolean): Map<string, boolean> {
    const { vocabulary, lookup } = this;
    const listed = lookup.listed(text);
    const words = new Map(listed.map((word) => [word, false]));
    if (!vocabulary.isOpen || (!mayBeUnlisted && listed.length === 0)) return words;
    for (const open of lookup.open(text, isFirst, listed.length > 0)) {
      for (const word of listed) if (word.includes(JOINER)) words.set(word, true);
      if (mayBeUnlisted || words.has(open)) words.set(open, true);
      if (mayBeUnlisted) for (const pattern of vocabulary.openAffixes) words.set(pattern.split(' ').join(open), true);
    }
    return words;
  }
}
