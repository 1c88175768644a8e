import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import type { Diagnostic } from '../../lang/diagnostics/errors.js';
import { splitLines } from './line-decoder.js';
import { STANDARD_INPUT } from '../cli/streams/input-lines.js';
import type { Invocation } from '../cli/invocation.js';
import { readSource } from '../host/index.js';

/** An input, and where it stands if it came from a batch. */
export interface Item {
  text: string;
  place?: { file: string; line: number };
}

function* itemsAmong(lines: Iterable<string>, file: string): Generator<Item> {
  let line = 0;
  for (const text of lines) {
    line++;
    if (!/^\s*(%|$)/.test(text)) yield { text, place: { file, line } };
  }
}

/** The inputs of a batch, without its blank lines and comments. A file is read at once, so that a wrong name shows before the grammar loads. */
export function batchItems(path: string, { input, limits }: Invocation): Iterable<Item> {
  return path === '-' ? itemsAmong(input, STANDARD_INPUT) : itemsAmong(splitLines(readSource(path, limits).text), path);
}

/** What to put before a message about an item. */
export function citation({ place }: Item, column = 1): string {
  return place === undefined ? '' : `${place.file}:${place.line}:${column}: `;
}

/** A fault in an item of a batch is cited at its line there, and not as the first line of an input. */
export function formatFault(item: Item, diagnostic: Diagnostic): string {
  const { location } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  if (item.place === undefined || location?.source.text.trim() !== item.text.trim()) return citation(item) + text;
  return citation(item, location.column) + text.slice(text.indexOf(`: ${diagnostic.severity}: `) + 2);
}
