import type { IToken } from 'chevrotain';
import { Bar, CLOSERS, Comma, isCloser, isName, OpenBracket, ParsedList, ParsedTerm, tokenAt } from '../lexer/lexer.js';
import type { Operators } from '../operators.js';
import { nameOf, opensArguments } from './roles.js';
import type { Term } from '../../terms/terms.js';

/** The most brackets that the parser enters in one go: each costs it some thirty frames of the stack. */
export const FOLD_DEPTH = 48;

/** The first bracket that opens deeper than `depth`. */
export function bracketBeyond(tokens: IToken[], depth: number): IToken | undefined {
  let open = 0;
  return tokens.length <= depth
    ? undefined
    : tokens.find((token) => (open += isCloser(token) ? -1 : Number(CLOSERS.has(token.tokenType))) > depth);
}

/** In `a-(b)` the bracket opens an operand. In `f(b)` and `a = -(b)` it belongs to the name before it. */
function hasFunctor(tokens: IToken[], bracket: number, operators: Operators): boolean {
  const name = tokens[bracket - 1];
  if (name === undefined || !opensArguments(name, tokens[bracket]) || !isName(name)) return false;
  const before = tokens[bracket - 2];
  if (before === undefined || operators.infix(nameOf(name)) === undefined) return true;
  if (isName(before))
    return operators.infix(nameOf(before)) !== undefined || operators.prefix(nameOf(before)) !== undefined;
  return CLOSERS.has(before.tokenType) || before.tokenType === Comma || before.tokenType === Bar;
}

/** Parses the innermost parts of a deep term first, and leaves one token in place of each. */
export function foldDeepParts(tokens: IToken[], operators: Operators, parse: (part: IToken[]) => Term): IToken[] {
  const folded: IToken[] = [];
  const open: number[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.tokenType)) open.push(folded.length);
    folded.push(token);
    const bracket = isCloser(token) ? open.pop() : undefined;
    if (bracket === undefined || (open.length + 1) % FOLD_DEPTH !== 0 || bracket === folded.length - 2) continue;
    const tokenType = folded[bracket].tokenType === OpenBracket ? ParsedList : ParsedTerm;
    const part = folded.splice(hasFunctor(folded, bracket, operators) ? bracket - 1 : bracket);
    const { startOffset } = part[0];
    const image = ' '.repeat(token.startOffset + 1 - startOffset);
    folded.push(tokenAt(tokenType, image, startOffset, parse(part)));
  }
  return folded;
}
