// Lays out the typed text and the completions in rows, so that the cursor's place is known and nothing outgrows the screen.
import stringWidth from 'string-width';
import { printable } from '../../../lang/diagnostics/format.js';
import type { Palette } from '../colours.js';
import { paintRuns, type Role } from '../highlight.js';
import { rowsOf } from './cells.js';
import type { Menu } from './editing/prompt.js';

export interface Size {
  width: number;
  height: number;
}

export interface Block {
  rows: string[];
  cursor?: { x: number; y: number };
}

export const PROMPT = '?- ';
export const CONTINUATION = '|  ';

export interface Typing {
  text: string;
  cursor: number;
  roles: (Role | undefined)[];
  /** What stands before the first line, painted. */
  lead: string;
}

/** The rows around the cursor. The last column stays empty, so that the cursor always has a place. */
export function layOutBuffer({ text, cursor, roles, lead }: Typing, { width, height }: Size, palette: Palette): Block {
  const margin = stringWidth(lead);
  const lines = text.split('\n');
  const cursorLine = text.slice(0, cursor).split('\n').length - 1;
  const rows: string[] = [];
  const at = { x: 0, y: 0 };
  let offset = 0;
  for (const [number, line] of lines.entries()) {
    const shown = Math.abs(number - cursorLine) < height ? rowsOf(line, Math.max(width - margin - 1, 2), offset) : [];
    for (const [place, cells] of shown.entries()) {
      if (number === cursorLine && (place === 0 || cells[0].offset <= cursor)) {
        at.x = cells.reduce((x, cell) => (cell.offset < cursor ? x + cell.width : x), margin);
        at.y = rows.length;
      }
      const start = place > 0 ? ' '.repeat(margin) : number > 0 ? palette.quiet(CONTINUATION.padEnd(margin)) : lead;
      rows.push(
        start +
          paintRuns(
            cells.map((cell) => cell.text),
            cells.map((cell) => roles[cell.offset]),
            palette,
          ),
      );
    }
    offset += line.length + 1;
  }
  const top = Math.max(0, Math.min(at.y - (height >> 1), rows.length - height));
  return { rows: rows.slice(top, top + height), cursor: { x: at.x, y: at.y - top } };
}

/** The page of candidates that holds the chosen one, in columns. A mark shows the choice even without colour. */
export function layOutMenu({ candidates, chosen }: Menu, { width, height }: Size, palette: Palette): string[] {
  const labels = candidates.map((candidate) => printable(candidate.trimEnd().replace(/^\S*\/(?=\S)/, '')));
  const column = labels.reduce((widest, label) => Math.max(widest, stringWidth(label)), 0) + 3;
  const across = Math.max(1, Math.floor((width - 1) / column));
  const first = Math.floor(Math.max(chosen, 0) / (across * height)) * across * height;
  const rows: string[] = [];
  for (let place = first; place < Math.min(labels.length, first + across * height); place++) {
    const label = labels[place];
    if (place % across === 0) rows.push('');
    const gap = ' '.repeat(column - 3 - stringWidth(label));
    rows[rows.length - 1] +=
      (place === chosen ? ` ${palette.prompt('›')} ${palette.chosen(label)}` : `   ${label}`) + gap;
  }
  return rows.map((row) => row.trimEnd());
}
