// Where each kind of token ends. Each function takes the offset at which the token would start, and
// returns that same offset if none does. They are loops and not regular expressions, since Chevrotain's
// patterns cannot name Unicode classes, and since a quoted text of any length must not backtrack.
import { ALPHANUMERIC, CAPITAL, characterEnd, classAt, DIGIT, LAYOUT, runEnd, SMALL, SYMBOL } from './characters.js';

/** How text in quotes is read. */
export interface Quoting {
  /** It may run over line ends, as in old programs. */
  readonly spansLines: boolean;
  /** A backslash before an unknown letter is an error if `strict`, and is dropped if `lenient`. If `off`, it is always itself. */
  readonly escapes: 'strict' | 'lenient' | 'off';
}

export const STRICT_QUOTING: Quoting = { spansLines: false, escapes: 'strict' };

const ESCAPE = /\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|c\s*|[^])/y;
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

/** Text in single or double quotes. */
export function quotedEnd(text: string, start: number, { spansLines, escapes }: Quoting): number {
  const quote = text[start];
  for (let i = start + 1; i < text.length;) {
    const char = text[i];
    if (char === quote && text[i + 1] !== quote) return i + 1;
    if (char === '\n' && !spansLines) break;
    i = char === '\\' && escapes !== 'off' ? escapeEnd(text, i) : char === quote ? i + 2 : i + 1;
  }
  return start;
}

function digitsEnd(text: string, start: number, radix: number): number {
  let end = start;
  while (end < text.length && parseInt(text[end], 36) < radix) end++;
  return end;
}

/** `start` is just after `0'`. The quote's own code is `0'''`, or `0''` in old programs. */
function characterCodeEnd(text: string, start: number, { escapes }: Quoting): number {
  if (text[start] === '\\' && escapes !== 'off') return escapeEnd(text, start);
  return text.startsWith("''", start) ? start + 2 : characterEnd(text, start);
}

export function numberEnd(text: string, start: number, quoting = STRICT_QUOTING): number {
  const end = runEnd(text, start, DIGIT);
  if (end === start) return start;
  const next = text[end];
  const isZero = end === start + 1 && text[start] === '0';
  if (isZero && next === "'" && end + 1 < text.length) return characterCodeEnd(text, end + 1, quoting);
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

/** Whether the symbols from `start` to `end` are a mark of repetition and a full stop, as in `np ---> n, pp*.` */
function isFinalRepetition(text: string, start: number, end: number): boolean {
  if (end !== start + 2 || !'?*+'.includes(text[start]) || fullStopEnd(text, start + 1) !== end) return false;
  const next = tokenStart(text, end);
  return next === text.length || !',;|)]}.'.includes(text[next]);
}

export interface ClauseEndOptions {
  readonly quoting?: Quoting;
  /** More text may follow, and close a comment that is open. */
  readonly more?: boolean;
  /** A rule may end in a mark of repetition. */
  readonly repetition?: boolean;
}

/**
 * The offset after the first full stop from `offset`, or -1. A quote or a comment that is never closed is passed over,
 * so that it costs one clause and no more.
 */
export function clauseEnd(text: string, offset: number, options: ClauseEndOptions = {}): number {
  const { quoting = STRICT_QUOTING, more = false, repetition = true } = options;
  let [commentsClose, isRule, followsOperand] = [true, false, false];
  while (offset < text.length) {
    const kind = classAt(text, offset);
    const char = text[offset];
    const isComment = char === '%' || (char === '/' && text[offset + 1] === '*');
    let end = offset;
    if (kind === DIGIT) end = numberEnd(text, offset, quoting);
    else if (kind & (SMALL | CAPITAL)) end = runEnd(text, offset, ALPHANUMERIC);
    else if (char === "'" || char === '"') end = quotedEnd(text, offset, quoting);
    else if (char === '%') end = commentEnd(text, offset);
    else if (isComment) {
      if (commentsClose) end = commentEnd(text, offset);
      if (end === offset && more) return -1;
      commentsClose = end > offset;
    } else if (kind === SYMBOL) {
      if (fullStopEnd(text, offset) > offset) return offset + 1;
      end = symbolEnd(text, offset);
      if (isRule && followsOperand && isFinalRepetition(text, offset, end)) return end;
      isRule ||= repetition && end === offset + 4 && text.startsWith('--->', offset);
    }
    if (isRule && kind !== LAYOUT && !isComment) followsOperand = kind !== SYMBOL && !',;|([{'.includes(char);
    offset = end > offset ? end : characterEnd(text, offset);
  }
  return -1;
}
