// Text as a terminal shows it: in graphemes, each one or two columns wide.
import stringWidth from 'string-width';
import { printable } from '../../../lang/diagnostics/format.js';

export interface Cell {
  /** Safe to show. */
  text: string;
  width: number;
  offset: number;
}

const TAB = '    ';
/** The segmenter takes time in the square of a text's length, so it is given a stretch at a time. */
const STRETCH = 256;
const segmenter = new Intl.Segmenter();

export function isAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

function* graphemes(text: string): Generator<string> {
  for (let from = 0; from < text.length;) {
    const stretch = text.slice(from, from + STRETCH);
    const found = isAscii(stretch) ? [...stretch] : Array.from(segmenter.segment(stretch), ({ segment }) => segment);
    // The last two may be the parts of one that the stretch cuts short.
    if (from + STRETCH < text.length && found.length > 2) found.length -= 2;
    for (const grapheme of found) {
      from += grapheme.length;
      yield grapheme;
    }
  }
}

/** One line, cut into rows of at most `width` columns. There is always a row. Offsets count from `offset`. */
export function rowsOf(line: string, width: number, offset = 0): Cell[][] {
  const rows: Cell[][] = [[]];
  let used = 0;
  for (const grapheme of graphemes(line)) {
    const text = grapheme === '\t' ? TAB : printable(grapheme);
    const cell = { text, width: isAscii(text) ? text.length : stringWidth(text), offset };
    if (used + cell.width > width && used > 0) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(cell);
    used += cell.width;
    offset += grapheme.length;
  }
  return rows;
}

/** The offset of the grapheme before this one. */
export function stepBack(text: string, offset: number): number {
  const from = Math.max(0, offset - STRETCH);
  return from + (segmenter.segment(text.slice(from, offset)).containing(offset - from - 1)?.index ?? 0);
}

export function stepOn(text: string, offset: number): number {
  return offset + (segmenter.segment(text.slice(offset, offset + STRETCH)).containing(0)?.segment.length ?? 0);
}
