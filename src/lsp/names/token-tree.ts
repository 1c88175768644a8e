// A clause as nested brackets. Unlike the parser, this takes any text, which an editor needs while a clause is half typed.
import type { IToken } from 'chevrotain';
import { clauseEnd } from '../../../lang/syntax/lexer/lexemes.js';
import { CLOSERS, isCloser, isName, QuotedName, tokenize, touches, Word } from '../../../lang/syntax/lexer/lexer.js';

/** A token, a bracket with its contents, or a name with the bracket that touches it, as in `f(a)` and `np[num:sg]`. */
export interface Part {
  /** The text of the token. It is empty for a bracket without a name. */
  readonly text: string;
  /** For an atom that is written with letters or in quotes. */
  readonly name?: string;
  readonly start: number;
  bracket?: string;
  readonly inside: Part[];
}

export interface ClauseParts {
  readonly parts: Part[];
  readonly start: number;
  readonly end: number;
}

/** Brackets beyond this depth are not entered, so that the walks over the parts cannot exhaust the stack. */
const DEEPEST = 200;

function nameOf({ tokenType, image }: IToken): string | undefined {
  if (tokenType === Word) return image.normalize('NFC');
  return tokenType === QuotedName
    ? image
        .slice(1, -1)
        .replace(/''|\\'/g, "'")
        .normalize('NFC')
    : undefined;
}

function nest(tokens: readonly IToken[], offset: number): Part[] {
  const levels: Part[][] = [[]];
  for (const [place, token] of tokens.entries()) {
    const parts = levels[levels.length - 1];
    const start = offset + token.startOffset;
    if (isCloser(token)) {
      if (levels.length > 1) levels.pop();
    } else if (!CLOSERS.has(token.tokenType)) parts.push({ text: token.image, name: nameOf(token), start, inside: [] });
    else if (levels.length < DEEPEST) {
      const before = tokens[place - 1];
      const isNamed = place > 0 && isName(before) && nameOf(before) && touches(before, token) && token.image !== '{';
      if (!isNamed) parts.push({ text: '', start, inside: [] });
      const holder = parts[parts.length - 1];
      holder.bracket = token.image;
      levels.push(holder.inside);
    }
  }
  return levels[0];
}

export function* clausesOf(text: string): Generator<ClauseParts> {
  for (let from = text.startsWith('\ufeff') ? 1 : 0, end = 0; end < text.length; from = end) {
    end = clauseEnd(text, from);
    if (end <= from) end = text.length;
    const parts = nest(tokenize(text.slice(from, end)).tokens, from);
    if (parts.length > 0) yield { parts, start: parts[0].start, end };
  }
}

/** The stretches between the commas, or the bars, of one bracket. */
export function elementsOf(parts: readonly Part[]): Part[][] {
  const elements: Part[][] = [[]];
  for (const part of parts) {
    if (part.text === ',' || part.text === '|') elements.push([]);
    else elements[elements.length - 1].push(part);
  }
  return elements;
}

/** What stands before and after the first of these operators. */
export function splitAt(parts: readonly Part[], operator: string): [Part[], Part[]] | undefined {
  const at = parts.findIndex(({ text }) => text === operator);
  return at < 0 ? undefined : [parts.slice(0, at), parts.slice(at + 1)];
}
