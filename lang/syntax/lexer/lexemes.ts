// Where each kind of token ends. Each function takes the offset at which the token would start, and
// returns that same offset if none does. They are loops and not regular expressions, since Chevrotain's
// patterns cannot name Unicode classes, and since a quoted text of any length must not backtrack.
import { ALPHANUMERIC, CAPITAL, characterEnd, classAt, DIGIT, LAYOUT, runEnd, SMALL, SYMBOL } from './characters.js';

const ESCAPE = /\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/y;
const FRACTION = /(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
export const RADIX_LETTERS = new Map([
  ['x', 16],
  ['o', 8],
  ['b', 2],
]);

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

export function escapeEnd(text: string, start: number): number {
  return Math.max(matchEnd(ESCAPE, text, start), start + 1);
}

export function layoutEnd(text: string, start: number): number {
  return runEnd(text, start, LAYOUT);
}

export function commentEnd(text: string, start: number): number {
  if (text[start] === '%') {
    const end = text.indexOf('\n', start);
    return end < 0 ? text.length : end;
  }
  const close = text.startsWith('/*', start) ? text.indexOf('*/', start + 2) : -1;
  return close < 0 ? start : close + 2;
}

export function wordEnd(text: string, start: number): number {
  return classAt(text, start) === SMALL ? runEnd(text, start, ALPHANUMERIC) : start;
}

export function variableEnd(text: string, start: number): number {
  return classAt(text, start) === CAPITAL ? runEnd(text, start, ALPHANUMERIC) : start;
}

/** A comment may follow a symbol with no space between. */
export function symbolEnd(text: string, start: number): number {
  let end = start;
  while (classAt(text, end) === SYMBOL && !text.startsWith('/*', end)) end = characterEnd(text, end);
  return end;
}

export function fullStopEnd(text: string, start: number): number {
  if (text[start] !== '.') return start;
  const next = start + 1;
  return next === text.length || classAt(text, next) === LAYOUT || text[next] === '%' || text.startsWith('/*', next)
    ? next
    : start;
}

/** Text in single or double quotes, which runs over a line end only if `multiline`. */
export function quotedEnd(text: string, start: number, multiline: boolean): number {
  const quote = text[start];
  for (let i = start + 1; i < text.length;) {
    const char = text[i];
    if (char === quote && text[i + 1] !== quote) return i + 1;
    if (char === '\n' && !multiline) break;
    i = char === '\\' ? escapeEnd(text, i) : char === quote ? i + 2 : i + 1;
  }
  return start;
}

function digitsEnd(text: string, start: number, radix: number): number {
  let end = start;
  while (end < text.length && parseInt(text[end], 36) < radix) end++;
  return end;
}

/** `start` is just after `0'`. The quote's own code is `0'''`, or `0''` in old programs. */
function characterCodeEnd(text: string, start: number): number {
  if (text[start] === '\\') return escapeEnd(text, start);
  return text.startsWith("''", start) ? start + 2 : characterEnd(text, start);
}

export function numberEnd(text: string, start: number): number {
  const end = runEnd(text, start, DIGIT);
  if (end === start) return start;
  const next = text[end];
  const isZero = end === start + 1 && text[start] === '0';
  if (isZero && next === "'" && end + 1 < text.length) return characterCodeEnd(text, end + 1);
  const radix = next === "'" ? Number(text.slice(start, end)) : isZero ? RADIX_LETTERS.get(next) : undefined;
  if (radix === undefined || radix < 2 || radix > 36) return matchEnd(FRACTION, text, end);
  const last = digitsEnd(text, end + 1, radix);
  return last > end + 1 ? last : end;
}

/** Skips layout and comments. */
export function tokenStart(text: string, offset: number): number {
  for (;;) {
    const start = layoutEnd(text, offset);
    offset = commentEnd(text, start);
    if (offset === start) return start;
  }
}

/**
 * The offset after the first full stop from `offset`, or -1. A quote that is never closed is passed over,
 * so that it costs one clause and no more. So is such a comment, unless `more` text may yet close it.
 */
export function clauseEnd(text: string, offset: number, { multiline = false, more = false } = {}): number {
  let closable = true;
  while (offset < text.length) {
    const kind = classAt(text, offset);
    const char = text[offset];
    let end = offset;
    if (kind === DIGIT) end = numberEnd(text, offset);
    else if (kind & (SMALL | CAPITAL)) end = runEnd(text, offset, ALPHANUMERIC);
    else if (char === "'" || char === '"') end = quotedEnd(text, offset, multiline);
    else if (char === '%') end = commentEnd(text, offset);
    else if (char === '/' && text[offset + 1] === '*') {
      if (closable) end = commentEnd(text, offset);
      if (end === offset && more) return -1;
      closable = end > offset;
    } else if (kind === SYMBOL) {
      if (fullStopEnd(text, offset) > offset) return offset + 1;
      end = symbolEnd(text, offset);
    }
    offset = end > offset ? end : characterEnd(text, offset);
  }
  return -1;
}
