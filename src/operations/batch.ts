import { LimitError, type Diagnostic } from '../../lang/diagnostics/errors.js';
import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import { readSource } from '../host/index.js';
import { splitLines } from './line-decoder.js';
import { Status, type Context } from './output.js';
import type { Question } from './questions.js';
import { citation, type Item } from './search.js';

/** Inputs, one a line, among blank lines and comments. */
export interface Batch {
  readonly file: string;
  readonly lines: Iterable<string>;
}

export function readBatch(file: string, limits: Limits): Batch {
  return { file, lines: splitLines(readSource(file, limits).text) };
}

/** A fault in an item is cited at its line in the batch, and not as the first line of an input. */
function formatFault(item: Item, diagnostic: Diagnostic): string {
  const { location } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  if (location?.source.text.trim() !== item.text.trim()) return citation(item) + text;
  return citation(item, location.column) + text.slice(text.indexOf(`: ${diagnostic.severity}: `) + 2);
}

/** Answers each input, and returns the worst status. A bad line is reported and does not stop the rest. */
export function answerBatch(
  { output, failureFrom }: Context,
  { file, lines }: Batch,
  kind: Question['kind'],
  answer: (item: Item) => number,
): number {
  let worst: number | undefined;
  let line = 0;
  for (const text of lines) {
    line++;
    if (/^\s*(%|$)/.test(text)) continue;
    const item = { kind, text, place: { file, line } };
    output.progress(`line ${line}`);
    try {
      worst = Math.max(worst ?? Status.result, answer(item));
    } catch (error) {
      // An endless lexicon is no fault of this line, and would run away again for each of the others.
      if (error instanceof LimitError && error.limit === 'entries') throw error;
      for (const fault of failureFrom(error).diagnostics) output.note(formatFault(item, fault), 'fault');
      worst = Status.refused;
    }
  }
  if (worst === undefined) output.note('the batch holds no input');
  return worst ?? Status.nothing;
}
