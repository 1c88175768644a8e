import { GrmError } from '../../lang/diagnostics/errors.js';
import { tokenize } from '../../lang/syntax/lexer/lexer.js';

/** What `sem` takes as a value. A text becomes an atom. */
export type SemValue = string | number | bigint;

/** The reader tidies line ends, spaces and marks that editors add, but leaves an escape as it is. */
function quoted(text: string): string {
  const escaped = text.normalize('NFC').replace(/['\\]|[\p{C}\p{Z}]/gu, (char) => {
    if (char === ' ') return char;
    return char === "'" || char === '\\' ? `\\${char}` : `\\x${(char.codePointAt(0) as number).toString(16)}\\`;
  });
  return `'${escaped}'`;
}

function written(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number' || !Number.isFinite(value)) {
    const what = typeof value === 'object' && value !== null ? 'an object' : String(value);
    throw new GrmError(`a value in sem is a string, a finite number or a bigint, and not ${what}`);
  }
  return Number.isInteger(value) ? String(BigInt(value)) : String(value).replace(/^(-?\d+)e/, '$1.0e');
}

/**
 * Makes an input in which each value is one constant, whatever it holds:
 * ``sem`e : name(x, ${name}), card(m, ${count})` ``. A value stands alone, with no quotes round it.
 */
export function sem(template: TemplateStringsArray, ...values: readonly SemValue[]): string {
  let text = template[0];
  const starts = values.map((value, place) => {
    const constant = written(value);
    const start = text.length + (constant.startsWith('-') ? 1 : 0);
    text += constant + template[place + 1];
    return { start, end: start + constant.replace(/^-/, '').length };
  });
  const ends = new Map(
    tokenize(text).tokens.map(({ startOffset, image }) => [startOffset, startOffset + image.length]),
  );
  if (starts.some(({ start, end }) => ends.get(start) !== end))
    throw new GrmError(
      'a value in sem must stand alone: put no quotes round it, and do not join it to a name or a comment',
    );
  return text;
}
