// Says what is wrong at the token where the parser stopped.
import type { IToken } from 'chevrotain';
import {
  Bar,
  CloseParen,
  CLOSERS,
  Comma,
  FullStop,
  isCloser,
  isName,
  OpenBracket,
  OpenParen,
  Stray,
  Symbols,
  touches,
  Variable,
  Word,
} from '../lexer/lexer.js';
import type { Operators } from '../operators.js';
import { SyntaxFault } from '../syntax-fault.js';

/** What word processors and papers put in place of plain characters: the characters, their name, and what to write. */
const LOOKALIKES: readonly (readonly [RegExp, string, string])[] = [
  [/[‘’‚‛´]/, 'a curly quote', "'"],
  [/[“”„‟«»‹›]/, 'a curly quote', "' round an atom"],
  [/[←⟵⇐]/, 'an arrow', ':-'],
  [/[\u2190-\u21ff\u2794-\u27bf\u27f0-\u27ff]/, 'an arrow', '---> in a rule, or -> in a goal'],
  [/[\u2010-\u2015−]/, 'a dash', 'plain hyphens'],
  [/…/, 'an ellipsis', 'plain dots'],
  [/[。、\uff01-\uff5e]/, 'full-width punctuation', 'its ASCII form'],
];

function describeCharacter(char: string): string {
  const code = `U+${(char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
  const [, name, plain] = LOOKALIKES.find(([pattern]) => pattern.test(char)) ?? [];
  if (name !== undefined) return `${char} (${code}) is ${name}: write ${plain} instead`;
  return `the character ${/\p{C}/u.test(char) ? code : `${char} (${code})`} cannot stand here, outside quotes`;
}

function strayFault({ image, startOffset }: IToken): SyntaxFault {
  if (image === "'" || image === '"')
    return new SyntaxFault(`the quote ${image} that opens here is not closed on this line`, startOffset);
  return new SyntaxFault(
    image === '/' ? 'the comment that opens here is never closed by */' : describeCharacter(image),
    startOffset,
  );
}

function lookalikeFault(token: IToken | undefined, operators: Operators): SyntaxFault | undefined {
  if (token?.tokenType !== Symbols || operators.isOperator(token.image)) return undefined;
  const at = Array.from(token.image).findIndex((char) => LOOKALIKES.some(([pattern]) => pattern.test(char)));
  return at < 0 ? undefined : new SyntaxFault(describeCharacter(Array.from(token.image)[at]), token.startOffset + at);
}

function shown({ image }: IToken): string {
  return image.trim() === '' ? 'the bracket' : image.length > 30 ? `${image.slice(0, 27)}...` : image;
}

function innermostOpen(tokens: IToken[], index: number): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens.slice(0, index)) {
    if (CLOSERS.has(token.tokenType)) open.push(token);
    else if (isCloser(token)) open.pop();
  }
  return open.at(-1);
}

function wantsOperand(previous: IToken | undefined, before: IToken | undefined, operators: Operators): boolean {
  if (
    previous === undefined ||
    CLOSERS.has(previous.tokenType) ||
    previous.tokenType === Comma ||
    previous.tokenType === Bar
  )
    return true;
  return (
    isName(previous) && operators.infix(previous.image) !== undefined && !wantsOperand(before, undefined, operators)
  );
}

function missingOperator(previous: IToken, token: IToken, open: IToken | undefined, signs: boolean): string {
  const named = previous.tokenType === Word || previous.tokenType === Variable;
  if (token.tokenType === OpenParen && previous.tokenType === Variable && touches(previous, token)) {
    return `the variable ${shown(previous)} cannot take arguments: start the name with a small letter, or quote it`;
  }
  if (token.tokenType === OpenParen && previous.tokenType === Word)
    return `no space may stand between ${shown(previous)} and its (`;
  if (token.tokenType === OpenBracket && named && touches(previous, token))
    return 'signs such as np[num:sg] are read only in .grm files';
  if (token.tokenType === OpenBracket && named && signs)
    return 'a comma is missing before this [, or the space in a sign must go';
  if (token.tokenType === Bar || token.tokenType === Comma) return 'a list ends with the one term after its |';
  if (token.image === '.') return 'a full stop needs a space or a line end after it';
  if (token.tokenType === Symbols) {
    const hint = /^[:=][-+*]$/.test(token.image) ? `. Is a space missing after the ${token.image[0]}?` : '';
    return `${shown(token)} is not an infix operator${hint}`;
  }
  return `a comma${open ? ' or an operator' : ', an operator or a full stop'} is missing before ${shown(token)}`;
}

/** `index` is that of the token that does not fit, or -1 if the tokens ran out at the offset `end`. */
export function unexpectedToken(
  tokens: IToken[],
  index: number,
  end: number,
  operators: Operators,
  signs: boolean,
): SyntaxFault {
  const stray = tokens.find(({ tokenType }) => tokenType === Stray);
  if (stray !== undefined) return strayFault(stray);
  const position = index < 0 ? tokens.length : index;
  const token: IToken | undefined = tokens[position];
  const previous: IToken | undefined = tokens[position - 1];
  const lookalike = lookalikeFault(token, operators) ?? lookalikeFault(previous, operators);
  if (lookalike !== undefined) return lookalike;

  const open = innermostOpen(tokens, position);
  const offset = token?.startOffset ?? end;
  if (previous?.tokenType === OpenParen && token?.tokenType === CloseParen) {
    return new SyntaxFault('( ) must hold a term: leave the brackets out', offset);
  }
  if (previous === undefined || wantsOperand(previous, tokens[position - 2], operators)) {
    const where = previous ? ` after ${shown(previous)}` : token ? ` before ${shown(token)}` : '';
    return new SyntaxFault(`a term is missing${where}`, offset);
  }
  if (token === undefined || token.tokenType === FullStop) {
    if (open !== undefined)
      return new SyntaxFault(`this ${open.image} is not closed before the end of the clause`, open.startOffset);
    return new SyntaxFault('one term was expected, but more follows this full stop', offset);
  }
  if (!isCloser(token)) return new SyntaxFault(missingOperator(previous, token, open, signs), offset);
  if (open === undefined) return new SyntaxFault(`this ${token.image} closes nothing`, offset);
  return new SyntaxFault(`${CLOSERS.get(open.tokenType)?.PATTERN} is missing before this ${token.image}`, offset);
}
