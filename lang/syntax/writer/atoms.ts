// How atoms and numbers are spelled so that they read back.
import { symbolEnd, wordEnd } from '../lexer/lexemes.js';

const SOLO = new Set(['[]', '{}', '!', ';']);
const ESCAPES = new Map(
  Object.entries({
    '\\': '\\\\',
    "'": "\\'",
    '\n': '\\n',
    '\t': '\\t',
    '\r': '\\r',
    '\x07': '\\a',
    '\b': '\\b',
    '\f': '\\f',
    '\v': '\\v',
  }),
);

function escaped(char: string): string {
  return ESCAPES.get(char) ?? `\\x${(char.codePointAt(0) as number).toString(16).toUpperCase()}\\`;
}

/** The atom in quotes, whether it needs them or not. Characters that a reader of files would change are escaped. */
export function inQuotes(name: string): string {
  const special = /^[ -~]*$/.test(name) ? /['\\]/g : /(?![ \u200c\u200d])['\\\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;
  return `'${name.replace(special, escaped)}'`;
}

/** The atom, in quotes if it needs them. */
export function quoteAtom(name: string): string {
  const isBare =
    wordEnd(name, 0) === name.length || (symbolEnd(name, 0) === name.length && name !== '.') || SOLO.has(name);
  return isBare && name !== '' ? name : inQuotes(name);
}

/** The shortest spelling that reads back as the same float, always with a point. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const [digits, exponent] = (
    Object.is(value, -0) ? '-0' : Math.abs(value) >= 1e15 ? value.toExponential() : String(value)
  ).split('e');
  return (
    (digits.includes('.') ? digits : `${digits}.0`) + (exponent === undefined ? '' : `e${exponent.replace('+', '')}`)
  );
}

/** `A` to `Z`, then `A1` and so on, as `numbervars/3` counts. */
export function numberedVariable(number: number): string {
  return String.fromCharCode(65 + (number % 26)) + (number < 26 ? '' : Math.floor(number / 26));
}
