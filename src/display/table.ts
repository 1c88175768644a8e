import wrapAnsi from 'wrap-ansi';
import { beside, joinLines, widest, widthOf, type Room } from './columns.js';
import { oneLine } from './one-line.js';

export interface TableOptions extends Room {
  /** The first row names the columns, and has a rule below it. */
  header?: boolean;
}

const GAP = '  ';
/** Past this a table overflows, since narrower columns cannot be read. */
const NARROWEST = 6;

/** Narrow columns keep their width, and the wide ones share what is left. */
function shareOut(wanted: number[], room: number): number[] {
  const widths = [...wanted];
  const narrowestFirst = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  narrowestFirst.forEach((column, served) => {
    widths[column] = Math.min(wanted[column], Math.max(NARROWEST, Math.floor(room / (wanted.length - served))));
    room -= widths[column];
  });
  return widths;
}

function wrapped(lines: string[], width: number): string[] {
  return lines.flatMap((line) => (widthOf(line) <= width ? line : wrapAnsi(line, width, { hard: true }).split('\n')));
}

/** Rows in aligned columns. A cell may hold several lines, and is wrapped where the table would be too wide. */
export function table(rows: readonly (readonly string[])[], { width, header = false }: TableOptions): string {
  const cells = rows.map((row) => row.map((cell) => cell.split('\n').map(oneLine)));
  const wanted: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (wanted[column] = Math.max(wanted[column] ?? 0, widest(cell))));
  const widths = shareOut(wanted, width - GAP.length * (wanted.length - 1));
  if (header && cells.length > 0) cells.splice(1, 0, widths.map((columns) => ['─'.repeat(columns)]));
  return joinLines(cells.flatMap((row) => beside(row.map((cell, column) => wrapped(cell, widths[column])), GAP, widths)));
}
