import type { Location, Source } from './errors.js';

const lineTables = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineTables.get(source);
  if (starts === undefined) {
    starts = [0];
    for (let i = source.text.indexOf('\n'); i >= 0; i = source.text.indexOf('\n', i + 1)) starts.push(i + 1);
    lineTables.set(source, starts);
  }
  return starts;
}

/** The line and column of an offset. Columns count UTF-16 units, as editors do. */
export function locationAt(source: Source, offset: number): Location {
  if (offset === 0) return { source, line: 1, column: 1 };
  const starts = lineStarts(source);
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { source, line: low + 1, column: offset - starts[low] + 1 };
}

/** The text of the line that holds a location. */
export function lineAt({ source, line }: Location): string {
  const starts = lineStarts(source);
  return line > starts.length
    ? ''
    : source.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
}
