import { printable } from '../../lang/diagnostics/format.js';
import { formatLocation, type Location } from '../../lang/diagnostics/errors.js';

export type CauseKind =
  | 'generates'
  | 'parses'
  | 'unknown-predicate'
  | 'unknown-word'
  | 'arguments'
  | 'missing-predicate'
  | 'extra-predicate'
  | 'disconnected'
  | 'index'
  | 'clash'
  | 'goal'
  | 'missing-phrase'
  | 'word-order'
  | 'extra-word'
  | 'grammar'
  | 'largest-phrases'
  | 'stopped-early'
  | 'used'
  | 'unused'
  | 'discarded'
  | 'never-built';

export interface Cause {
  readonly kind: CauseKind;
  /** One sentence, which makes sense alone. */
  readonly summary: string;
  readonly details: readonly string[];
  /** The rule, entry or directive concerned. */
  readonly location?: Location;
}

export interface Explanation {
  /** The likeliest first. */
  readonly causes: readonly Cause[];
}

const WIDTH = 80;
/** What a caller may put before the first line, as in "no sentences: ". */
const LEAD = 14;

/** Breaks text at spaces into lines that fit a terminal. Those after the first are indented further. */
export function fold(text: string, indent: string, taken = 0): string {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length + (last === 0 ? taken : 0) < WIDTH) lines[last] += ` ${word}`;
    else lines.push(`${indent}${last < 0 ? '' : '  '}${word}`);
  }
  return lines.join('\n');
}

/** A paragraph for each cause. There is no final line end. */
export function formatExplanation({ causes }: Explanation): string {
  const isBrief = causes.length === 1 && causes[0].details.length === 0;
  return printable(
    causes
      .map(({ summary, details, location }) => {
        if (isBrief) return fold(location ? `${summary} (${formatLocation(location)})` : summary, '', LEAD);
        return [
          fold(summary, ''),
          ...(location ? [`  at ${formatLocation(location)}`] : []),
          ...details.map((detail) => fold(detail, '  ')),
        ].join('\n');
      })
      .join('\n\n'),
  );
}

/** The likeliest cause alone, without its details. */
export function briefly({ causes }: Explanation): Explanation {
  return { causes: causes.slice(0, 1).map((cause) => ({ ...cause, details: [] })) };
}

export const STOPPED_EARLY: Cause = {
  kind: 'stopped-early',
  summary:
    'the search for a reason grew too large and stopped early; a shorter input with the same fault will be explained better',
  details: [],
};
