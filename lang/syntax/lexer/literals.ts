// The values that number tokens and quoted tokens spell.
import { escapeEnd, numberEnd, type Quoting, RADIX_LETTERS, STRICT_QUOTING, tokenStart } from './lexemes.js';
import { SyntaxFault } from '../syntax-fault.js';
import { Float } from '../../terms/terms.js';

export type Numeric = number | bigint | Float;

// prettier-ignore
const ESCAPES = new Map(Object.entries({
  a: '\x07', b: '\b', d: '\x7f', e: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v',
  '\\': '\\', "'": "'", '"': '"', '`': '`', '\n': '',
}));

function escapeValue(escape: string, offset: number, { escapes }: Quoting): string {
  const letter = escape.slice(1, 2);
  if (letter === 'c') return '';
  const isOctal = letter >= '0' && letter <= '7';
  if (isOctal || escape.length > 2) {
    const code = isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
    if (code > 0x10ffff) throw new SyntaxFault(`no character has the code ${escape}`, offset);
    return String.fromCodePoint(code);
  }
  const known = ESCAPES.get(letter);
  if (known !== undefined) return known;
  if (/\w/.test(letter) && escapes === 'lenient') return letter;
  if (/\w/.test(letter)) throw new SyntaxFault(`unknown escape ${escape}: write \\\\ for a backslash`, offset);
  // Programs from before there were escapes write '\+' and mean both characters.
  return escape;
}

/** The text between the quotes of a token that starts at `offset`. */
export function quotedValue(image: string, offset: number, quoting: Quoting): string {
  const quote = image[0];
  const last = image.length - 1;
  let value = '';
  let from = 1;
  for (let i = 1; i < last;) {
    if (image[i] !== quote && (image[i] !== '\\' || quoting.escapes === 'off')) i++;
    else {
      const end = image[i] === quote ? i + 2 : escapeEnd(image, i);
      value +=
        image.slice(from, i) + (image[i] === quote ? quote : escapeValue(image.slice(i, end), offset + i, quoting));
      from = i = end;
    }
  }
  return value + image.slice(from, last);
}

function integerValue(digits: string, radix: number): number | bigint {
  const value = parseInt(digits, radix);
  if (Number.isSafeInteger(value)) return value;
  if (radix === 10) return BigInt(digits);
  return Array.from(digits).reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, radix)), 0n);
}

function characterCode(spelling: string, offset: number, quoting: Quoting): number {
  const code = (
    spelling[0] === '\\' && quoting.escapes !== 'off' ? escapeValue(spelling, offset, quoting) : spelling
  ).codePointAt(0);
  if (code === undefined) throw new SyntaxFault("a character must follow 0'", offset);
  return code;
}

export function numberValue(image: string, offset: number, quoting = STRICT_QUOTING): Numeric {
  if (image.startsWith("0'")) return characterCode(image.slice(2), offset + 2, quoting);
  const quote = image.indexOf("'");
  if (quote > 0) return integerValue(image.slice(quote + 1), Number(image.slice(0, quote)));
  const radix = RADIX_LETTERS.get(image[1]);
  if (radix !== undefined) return integerValue(image.slice(2), radix);
  if (!/[.eE]/.test(image)) return integerValue(image, 10);
  if (!Number.isFinite(Number(image))) throw new SyntaxFault('this number is too large for a float', offset);
  return new Float(Number(image));
}

export function negated(value: Numeric): Numeric {
  return value instanceof Float ? new Float(-value.value) : value === 0 ? 0 : -value;
}

/** The number that a whole text spells, as `number_codes/2` reads it: layout and a sign may come first. */
export function readNumber(text: string): Numeric | undefined {
  const first = tokenStart(text, 0);
  const start = text[first] === '-' || text[first] === '+' ? first + 1 : first;
  if (start === text.length || numberEnd(text, start) !== text.length) return undefined;
  try {
    const value = numberValue(text.slice(start), start);
    return text[first] === '-' ? negated(value) : value;
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}
