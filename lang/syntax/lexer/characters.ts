// The classes of characters, as bits, so that one test asks for several.
export const SMALL = 1;
export const CAPITAL = 2;
export const DIGIT = 4;
/** Accents and other scripts' digits: they continue a name but do not start one. */
export const MARK = 8;
export const SYMBOL = 16;
export const LAYOUT = 32;
export const ALPHANUMERIC = SMALL | CAPITAL | DIGIT | MARK;

function classifyAscii(char: string): number {
  if (char >= 'a' && char <= 'z') return SMALL;
  if ((char >= 'A' && char <= 'Z') || char === '_') return CAPITAL;
  if (char >= '0' && char <= '9') return DIGIT;
  if ('+-*/\\^<>=`~:.?@#$&'.includes(char)) return SYMBOL;
  return ' \t\n\r\f\v'.includes(char) ? LAYOUT : 0;
}

function classifyUnicode(char: string): number {
  if (/[\p{Lu}\p{Lt}]/u.test(char)) return CAPITAL;
  if (/\p{L}/u.test(char)) return SMALL;
  if (/[\p{M}\p{N}\u200c\u200d]/u.test(char)) return MARK;
  if (/\s/.test(char)) return LAYOUT;
  // Curly quotes and their kin belong to no token, so that a pasted one is always reported.
  return /[\p{S}\p{P}]/u.test(char) && !/[\p{Pi}\p{Pf}„‚´\ufffd]/u.test(char) ? SYMBOL : 0;
}

const ASCII = Uint8Array.from({ length: 128 }, (_, code) => classifyAscii(String.fromCharCode(code)));
const unicode = new Map<number, number>();

/** The class of a code point, or 0 for punctuation, quotes and controls. */
export function classOf(code: number): number {
  if (code < 128) return ASCII[code];
  let found = unicode.get(code);
  if (found === undefined) unicode.set(code, (found = classifyUnicode(String.fromCodePoint(code))));
  return found;
}

/** The class of the character at an offset, or 0 past the end. */
export function classAt(text: string, offset: number): number {
  if (offset >= text.length) return 0;
  const code = text.charCodeAt(offset);
  return code < 128 ? ASCII[code] : classOf(text.codePointAt(offset) as number);
}

/** The offset after the character at an offset. */
export function characterEnd(text: string, offset: number): number {
  return offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
}

/** The end of the run of characters, from `offset`, that are in one of the classes. */
export function runEnd(text: string, offset: number, classes: number): number {
  while (classAt(text, offset) & classes)
    offset = text.charCodeAt(offset) < 0xd800 ? offset + 1 : characterEnd(text, offset);
  return offset;
}
