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

/** Signs are written without spaces, so a line may also break after a comma, and failing that anywhere. */
function wrapped(line: string, width: number): string[] {
  if (widthOf(line) <= width) return [line];
  const pieces = line
    .split(/(?<=[ ,])(?! )/)
    .flatMap((piece) => (widthOf(piece.trimEnd()) <= width ? piece : piece.split(/(?!\p{M})/u)));
  const lines = [''];
  for (const piece of pieces) {
    if (widthOf((lines[lines.length - 1] + piece).trimEnd()) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.map((part) => part.trimEnd());
}

/** Rows in aligned columns. A cell may hold several lines, and is wrapped where the table would be too wide. */
export function table(rows: readonly (readonly string[])[], { width, header = false }: TableOptions): string {
  const cells = rows.map((row) => row.map((cell) => cell.split('\n').map(oneLine)));
  const wanted: number[] = [];
  for (const row of cells)
    row.forEach((cell, column) => (wanted[column] = Math.max(wanted[column] ?? 0, widest(cell))));
  const widths = shareOut(wanted, width - GAP.length * (wanted.length - 1));
  if (header && cells.length > 0)
    cells.splice(
      1,
      0,
      widths.map((columns) => ['─'.repeat(columns)]),
    );
  return joinLines(
    cells.flatMap((row) =>
      beside(
        row.map((cell, column) => cell.flatMap((line) => wrapped(line, widths[column]))),
        GAP,
        widths,
      ),
    ),
  );
}
