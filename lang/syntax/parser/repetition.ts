// The marks ?, * and + that follow a part of a rule, as in `np ---> det?, adj*, n`. They are not in the table of
// operators. A mark counts only where the text could not be read otherwise, so `a * b` and `f(*)` are as in Prolog.
import type { IToken } from 'chevrotain';
import {
  Bar,
  CLOSERS,
  Comma,
  FullStop,
  isCloser,
  isName,
  Numeral,
  OpenBrace,
  OpenBracket,
  Symbols,
  tokenAt,
} from '../lexer/lexer.js';
import { type Operators, REPETITIONS } from '../operators.js';
import { nameOf, RepetitionMark } from './roles.js';

/** The symbols that the lexer runs together, and where to part them: `adj*.` and `agr:\+sg3`. */
const FUSED = new Map([
  ['?.', FullStop],
  ['*.', FullStop],
  ['+.', FullStop],
  [':\\+', Symbols],
]);

function endsPart(next: IToken | undefined): boolean {
  if (next === undefined || isCloser(next) || next.image === ';') return true;
  return next.tokenType === Comma || next.tokenType === Bar || next.tokenType === FullStop;
}

/** Whether an operand ends with this token, given whether one ended with the token before. */
function endsOperand(token: IToken, followsOperand: boolean, operators: Operators): boolean {
  if (!isName(token)) return !CLOSERS.has(token.tokenType) && token.tokenType !== Comma && token.tokenType !== Bar;
  return (followsOperand ? operators.infix(nameOf(token)) : operators.prefix(nameOf(token))) === undefined;
}

/**
 * The tokens of a clause, with each mark of repetition given a type of its own. A mark may stand after the arrow of a
 * rule, outside its goals, and after a member of any list, since a list may come to be a rule's daughters.
 */
export function markRepetitions(tokens: IToken[], operators: Operators): IToken[] {
  const marked: IToken[] = [];
  const enclosing: { readonly bracket: IToken; readonly isInRule: boolean }[] = [];
  let [isInRule, followsOperand] = [false, false];
  tokens.forEach((token, i) => {
    const { image, startOffset, tokenType } = token;
    const mayBeMark = (mark: string): boolean =>
      REPETITIONS.has(mark) &&
      (isInRule || (enclosing.at(-1)?.bracket.tokenType === OpenBracket && tokens[i - 1].tokenType !== Numeral));
    const second = followsOperand && !operators.isOperator(image) ? FUSED.get(image) : undefined;
    if (second === Symbols || (second === FullStop && i === tokens.length - 1 && mayBeMark(image[0]))) {
      marked.push(tokenAt(second === Symbols ? Symbols : RepetitionMark, image[0], startOffset));
      marked.push(tokenAt(second, image.slice(1), startOffset + 1));
      followsOperand = false;
    } else if (followsOperand && mayBeMark(image) && endsPart(tokens[i + 1])) {
      marked.push(operators.postfix(image) ? token : tokenAt(RepetitionMark, image, startOffset));
    } else {
      marked.push(token);
      followsOperand = endsOperand(token, followsOperand, operators);
    }
    if (CLOSERS.has(tokenType)) enclosing.push({ bracket: token, isInRule });
    if (isCloser(token)) isInRule = enclosing.pop()?.isInRule ?? isInRule;
    else isInRule = image === '--->' || (isInRule && tokenType !== OpenBrace);
  });
  return marked;
}
