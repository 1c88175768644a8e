import {
  createToken,
  Lexer,
  type CustomPatternMatcherFunc,
  type ILexingResult,
  type IToken,
  type ITokenConfig,
  type TokenType,
} from 'chevrotain';
import { CAPITAL, characterEnd, classOf, DIGIT, LAYOUT, SMALL, SYMBOL } from './characters.js';
import {
  commentEnd,
  fullStopEnd,
  layoutEnd,
  numberEnd,
  quotedEnd,
  type Quoting,
  STRICT_QUOTING,
  symbolEnd,
  variableEnd,
  wordEnd,
} from './lexemes.js';

type Extent = (text: string, start: number) => number;

const ASCII = Array.from({ length: 128 }, (_, code) => code);
/** Chevrotain indexes first characters one by one up to 255, and in blocks of 255 from there. */
const BLOCKS = Array.from({ length: 257 }, (_, block) => Math.min(256 + 255 * block, 0xffff));
const BEYOND_ASCII = [...ASCII.map((code) => code + 128), ...BLOCKS];

function starting(kind: number): number[] {
  return [...ASCII.filter((code) => classOf(code) === kind), ...BEYOND_ASCII];
}

function scanned(
  name: string,
  extent: Extent,
  firsts: (string | number)[],
  more: Partial<ITokenConfig> = {},
): TokenType {
  const pattern: CustomPatternMatcherFunc = (text, start) => {
    const end = extent(text, start);
    return end > start ? [text.slice(start, end)] : null;
  };
  return createToken({ name, pattern, start_chars_hint: firsts, line_breaks: false, ...more });
}

function punctuation(name: string, pattern: string): TokenType {
  return createToken({ name, pattern, start_chars_hint: [pattern], line_breaks: false });
}

/** That of the text being tokenized. Chevrotain passes no state of ours to a pattern. */
let quoting = STRICT_QUOTING;
const quoted: Extent = (text, start) => quotedEnd(text, start, quoting);

export const Word = scanned('Word', wordEnd, starting(SMALL));
export const Symbols = scanned('Symbols', symbolEnd, starting(SYMBOL));
export const QuotedName = scanned('QuotedName', quoted, ["'"]);
export const Cut = punctuation('Cut', '!');
const Semicolon = punctuation('Semicolon', ';');
export const Variable = scanned('Variable', variableEnd, starting(CAPITAL));
export const Numeral = scanned(
  'Numeral',
  (text, start) => numberEnd(text, start, quoting),
  ASCII.filter((code) => classOf(code) === DIGIT),
);
export const Text = scanned('Text', quoted, ['"']);
export const Comma = punctuation('Comma', ',');
export const Bar = punctuation('Bar', '|');
export const OpenParen = punctuation('OpenParen', '(');
export const CloseParen = punctuation('CloseParen', ')');
export const OpenBracket = punctuation('OpenBracket', '[');
export const CloseBracket = punctuation('CloseBracket', ']');
export const OpenBrace = punctuation('OpenBrace', '{');
export const CloseBrace = punctuation('CloseBrace', '}');
export const FullStop = scanned('FullStop', fullStopEnd, ['.']);
/** A character that starts no token, such as a quote that is never closed. No rule of the parser takes it. */
export const Stray = scanned('Stray', characterEnd, [...ASCII, ...BEYOND_ASCII]);

const Layout = scanned('Layout', layoutEnd, starting(LAYOUT), { group: Lexer.SKIPPED });
const Comment = scanned('Comment', commentEnd, ['%', '/'], { group: 'comments' });

// prettier-ignore
export const TOKEN_TYPES = [
  Layout, Comment, Word, Variable, Numeral, FullStop, Symbols, QuotedName, Text, Cut, Semicolon, Comma, Bar,
  OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace, Stray,
];

export const CLOSERS = new Map([
  [OpenParen, CloseParen],
  [OpenBracket, CloseBracket],
  [OpenBrace, CloseBrace],
]);

export function isCloser({ tokenType }: IToken): boolean {
  return tokenType === CloseParen || tokenType === CloseBracket || tokenType === CloseBrace;
}

export function isName({ tokenType }: IToken): boolean {
  return (
    tokenType === Word ||
    tokenType === Symbols ||
    tokenType === QuotedName ||
    tokenType === Semicolon ||
    tokenType === Cut
  );
}

/** No layout stands between the two. */
export function touches(left: IToken, right: IToken): boolean {
  return left.startOffset + left.image.length === right.startOffset;
}

/** A token that the lexer did not make. */
export function tokenAt(tokenType: TokenType, image: string, startOffset: number, payload?: unknown): IToken {
  return { image, startOffset, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx as number, payload };
}

let lexer: Lexer | undefined;

export function tokenize(text: string, textQuoting: Quoting = STRICT_QUOTING): ILexingResult {
  quoting = textQuoting;
  lexer ??= new Lexer(TOKEN_TYPES, { positionTracking: 'onlyOffset', skipValidations: true });
  const result = lexer.tokenize(text);
  if (quoting !== STRICT_QUOTING) for (const token of result.tokens) token.payload = quoting;
  return result;
}

/** The rules under which a token was read, which its value depends on. */
export function quotingOf(token: IToken): Quoting {
  return (token.payload as Quoting | undefined) ?? STRICT_QUOTING;
}
