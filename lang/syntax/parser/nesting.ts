import type { IToken } from 'chevrotain';
import type { Term } from '../../terms/terms.js';
import { CLOSERS, isCloser, OpenBracket, tokenAt } from '../lexer/lexer.js';
import { Functor, hasRole, OpenArguments, OpenFeatures, ParsedFeatures, ParsedTerm, setRole } from './roles.js';

/** The most brackets that the parser enters in one go: each costs it some thirty frames of the stack. */
export const FOLD_DEPTH = 48;

/** The first bracket that opens deeper than `depth`. */
export function bracketBeyond(tokens: IToken[], depth: number): IToken | undefined {
  let open = 0;
  return tokens.length <= depth
    ? undefined
    : tokens.find((token) => (open += isCloser(token) ? -1 : Number(CLOSERS.has(token.tokenType))) > depth);
}

/** Parses the innermost parts of a deep term first, and leaves one token in place of each. The tokens have their roles. */
export function foldDeepParts(tokens: IToken[], parse: (part: IToken[]) => Term): IToken[] {
  const folded: IToken[] = [];
  const open: number[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.tokenType)) open.push(folded.length);
    folded.push(token);
    const bracket = isCloser(token) ? open.pop() : undefined;
    if (bracket === undefined || (open.length + 1) % FOLD_DEPTH !== 0 || bracket === folded.length - 2) continue;
    const hasArguments = hasRole(folded[bracket], OpenArguments);
    if (hasArguments && !hasRole(folded[bracket - 1], Functor)) continue;
    const tokenType = hasRole(folded[bracket], OpenFeatures) ? ParsedFeatures : ParsedTerm;
    if (tokenType === ParsedFeatures) setRole(folded[bracket], OpenBracket);
    const part = folded.splice(hasArguments ? bracket - 1 : bracket);
    const { startOffset } = part[0];
    const image = ' '.repeat(token.startOffset + 1 - startOffset);
    folded.push(tokenAt(tokenType, image, startOffset, parse(part)));
  }
  return folded;
}
