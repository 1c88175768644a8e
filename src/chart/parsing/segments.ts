// Separates typed text at spaces and punctuation, and finds the marks round a sentence that may not belong to it.
import { sourceFromText } from '../../../lang/diagnostics/source.js';
import { closes, hasLetterOrDigit, isFullStop, isSentenceMark, straighten } from '../../grammar/text/punctuation.js';

/** A typed word or mark. With affixes, or without spaces, it may be several words of the grammar. */
export interface Segment {
  readonly text: string;
  /** Whether it follows the segment before it without a space. */
  readonly isAttached: boolean;
}

/** No word has this many letter runs and marks, and a long run of punctuation must not take long. */
const MOST_PARTS = 12;

/** Splits what stood between two spaces, at punctuation, into the longest words that the grammar knows. */
function splitChunk(chunk: string, isKnown: (word: string) => boolean): string[] {
  if (isKnown(chunk)) return [chunk];
  const parts: string[] = chunk.match(/[\p{L}\p{N}\p{M}]+|./gsu) ?? [];
  const words: string[] = [];
  for (let from = 0, to; from < parts.length; from = to) {
    for (to = Math.min(parts.length, from + MOST_PARTS); to > from && !isKnown(parts.slice(from, to).join('')); to--);
    if (to === from) {
      // An unknown word is named whole: "sister-in-law", "can't", "3.5", "new_york".
      to = from + 1;
      while (
        hasLetterOrDigit(parts[from]) &&
        (/^['.-]$/.test(parts[to] ?? '') || (parts[to] === '_' && !isKnown('_'))) &&
        hasLetterOrDigit(parts[to + 1] ?? '') &&
        !isKnown(parts[to] + parts[to + 1])
      )
        to += 2;
    }
    words.push(parts.slice(from, to).join(''));
  }
  const isBroken = words.some(
    (word, at) =>
      /^['-]$/.test(word) &&
      !isKnown(word) &&
      [words[at - 1], words[at + 1]].every((next) => hasLetterOrDigit(next ?? '')),
  );
  return isBroken ? chunk.split(/([^\p{L}\p{N}\p{M}'-])/u).filter((word) => word !== '') : words;
}

export function segmentsOf(typed: string, isKnown: (word: string) => boolean): Segment[] {
  return sourceFromText('sentence', typed)
    .text.split(/\s+/)
    .map((chunk) => (isKnown(chunk) ? chunk : straighten(chunk.replaceAll('\u00ad', ''))))
    .filter((chunk) => chunk !== '')
    .flatMap((chunk) => splitChunk(chunk, isKnown).map((text, at) => ({ text, isAttached: at > 0 })));
}

/** The segments that stood between two spaces. */
export function chunksOf(segments: readonly Segment[]): Segment[][] {
  const chunks: Segment[][] = [];
  for (const segment of segments) {
    if (segment.isAttached && chunks.length > 0) chunks[chunks.length - 1].push(segment);
    else chunks.push([segment]);
  }
  return chunks;
}

/** The segments with the marks inside each chunk, as in "and/or" or "=>", taken as part of its word. */
export function withInnerMarksJoined(segments: readonly Segment[]): Segment[] {
  return chunksOf(segments).flatMap((chunk) => {
    const isWord = ({ text }: Segment): boolean => hasLetterOrDigit(text);
    const [from, to] = chunk.some(isWord)
      ? [chunk.findIndex(isWord), chunk.findLastIndex(isWord) + 1]
      : [0, chunk.length];
    if (to - from < 2) return chunk;
    const text = chunk.slice(from, to).reduce((joined, segment) => joined + segment.text, '');
    return [...chunk.slice(0, from), { ...chunk[from], text }, ...chunk.slice(to)];
  });
}

/** Quotes and brackets are not nested more deeply than this round a sentence. */
const MOST_LAYERS = 8;

/**
 * The segments without more and more of the marks round them. Sentence marks that the grammar does not know go at once.
 * Then go a closing full stop, unless a space sets it apart, and a pair of quotes or brackets.
 * @param isAdded whether finished text ends in this mark although the grammar does not write it
 */
export function withoutOuterMarks(
  segments: readonly Segment[],
  isKnown: (word: string) => boolean,
  isAdded: (mark: string) => boolean,
): (readonly Segment[])[] {
  const trimmed = (all: readonly Segment[], isSpare: (segment: Segment) => boolean): readonly Segment[] => {
    const [from, to] = [
      all.findIndex((segment) => !isSpare(segment)),
      all.findLastIndex((segment) => !isSpare(segment)),
    ];
    return from < 0 ? all : all.slice(from, to + 1);
  };
  const isUnknownMark = ({ text }: Segment): boolean => (isSentenceMark(text) || isAdded(text)) && !isKnown(text);
  const stages = [trimmed(segments, isUnknownMark)];
  for (let rest = stages[0]; stages.length <= MOST_LAYERS; stages.push(rest)) {
    const [first] = rest;
    const shorter = trimmed(
      rest,
      (segment) =>
        isUnknownMark(segment) ||
        (segment.isAttached && (isFullStop(segment.text) || isAdded(segment.text))) ||
        (segment === first && /^[¿¡]$/.test(segment.text) && isAdded(segment.text)),
    );
    if (shorter.length < rest.length) rest = shorter;
    else if (rest.length > 2 && closes(first.text, rest[rest.length - 1].text))
      rest = trimmed(rest.slice(1, -1), isUnknownMark);
    else break;
  }
  return stages;
}
