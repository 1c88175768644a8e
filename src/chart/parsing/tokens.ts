import { sourceFromText } from '../../../lang/diagnostics/source.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { spelling } from '../../grammar/lexicon/words.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';

/** The spellings that one typed word may stand for, as typed first. */
export type Token = readonly string[];

/** The words of a grammar, from its entries and its rules. */
export class Vocabulary {
  readonly words = new Set<string>();
  /** Whether some word is a variable, so that any word may be known. */
  isOpen = false;

  constructor({ lexicon, rules }: LoadedGrammar) {
    const inRules = rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'word').map(({ term }) => term));
    for (const words of [inRules, ...lexicon.entries.map((entry) => entry.words)]) {
      for (const word of words.map(spelling)) {
        if (word === undefined) this.isOpen = true;
        else this.words.add(word);
      }
    }
  }

  knows(token: Token): boolean {
    return token.some((word) => this.words.has(word));
  }
}

export const vocabularyOf = oncePerGrammar((grammar: LoadedGrammar) => new Vocabulary(grammar));

const SENTENCE_MARK = /^[.?!¿¡…。？！]+$/;

function isWordCharacter(character: string): boolean {
  return /[\p{L}\p{N}\p{M}]/u.test(character);
}

function uncapitalised(word: string): string {
  const [first = ''] = word;
  return first.toLowerCase() + word.slice(first.length);
}

/** Splits what stood between two spaces, at punctuation, into the longest words that the grammar knows. */
function splitChunk(chunk: string, isKnown: (word: string) => boolean): string[] {
  if (isKnown(chunk)) return [chunk];
  const pieces: string[] = [];
  let inWord = false;
  for (const character of chunk) {
    const continues: boolean = inWord;
    inWord = isWordCharacter(character);
    if (inWord && continues) pieces[pieces.length - 1] += character;
    else pieces.push(character);
  }
  const words: string[] = [];
  for (let from = 0, to; from < pieces.length; from = to) {
    // No word has this many parts, and a long run of punctuation must not take long.
    for (to = Math.min(pieces.length, from + 12); to > from && !isKnown(pieces.slice(from, to).join('')); to--);
    if (to === from) {
      // An unknown word is named whole: "sister-in-law", "can't", "3.5".
      to = from + 1;
      while (
        isWordCharacter(pieces[from]) &&
        /^['.-]$/.test(pieces[to] ?? '') &&
        isWordCharacter(pieces[to + 1] ?? '') &&
        !isKnown(pieces[to] + pieces[to + 1])
      )
        to += 2;
    }
    words.push(pieces.slice(from, to).join(''));
  }
  const isBroken = words.length > 1 && words.slice(1, -1).some((word) => /^['-]$/.test(word) && !isKnown(word));
  return isBroken ? chunk.split(/([^\p{L}\p{N}\p{M}'-])/u).filter((word) => word !== '') : words;
}

/** The ways to read typed text as words, in the order in which to try them: as it stands, then without the marks round it. */
export function tokenise(vocabulary: Vocabulary, typed: string): Token[][] {
  const { words: known } = vocabulary;
  const isKnown = (word: string): boolean => known.has(word) || known.has(uncapitalised(word));
  const chunks = sourceFromText('sentence', typed)
    .text.split(/\s+/)
    .filter((chunk) => chunk !== '');
  const words = chunks.flatMap((chunk) => splitChunk(isKnown(chunk) ? chunk : chunk.replaceAll('’', "'"), isKnown));
  const opening = words.findIndex(isWordCharacter);
  const tokens = words.map((word, at) =>
    at === opening && uncapitalised(word) !== word ? [word, uncapitalised(word)] : [word],
  );

  const trimmed = (isSpare: (token: Token) => boolean): Token[] => {
    const [from, to] = [tokens.findIndex((token) => !isSpare(token)), tokens.findLastIndex((token) => !isSpare(token))];
    return from < 0 ? tokens : tokens.slice(from, to + 1);
  };
  const isUnknownMark = (token: Token): boolean => SENTENCE_MARK.test(token[0]) && !vocabulary.knows(token);
  const readings = [
    ...(vocabulary.isOpen ? [tokens] : []),
    trimmed(isUnknownMark),
    trimmed((token) => isUnknownMark(token) || token[0] === '.'),
  ];
  return readings.filter((reading, at) => at === 0 || reading.length < readings[at - 1].length);
}
