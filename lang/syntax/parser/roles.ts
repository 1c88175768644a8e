// What a name does where it stands: operator, functor, category or plain atom. The table of operators changes
// as a program loads, so the parser's gates ask here.
import type { IToken } from 'chevrotain';
import {
  Bar,
  CloseBracket,
  Comma,
  isCloser,
  isName,
  Numeral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  ParsedList,
  ParsedTerm,
  QuotedName,
  quotingOf,
  RepetitionMark,
  Symbols,
  Text,
  touches,
  Variable,
  Word,
} from '../lexer/lexer.js';
import { quotedValue } from '../lexer/literals.js';
import { ARGUMENT_PRIORITY, type Operator, type Operators, REPETITIONS } from '../operators.js';

/** Which punctuation ends a term: none, a comma, or a comma or a bar. */
export type Place = 'whole' | 'argument' | 'element';

const COMMA: Operator = { name: ',', priority: 1000, type: 'xfy' };
const BAR: Operator = { name: ';', priority: 1100, type: 'xfy' };
const OPERAND_STARTS = new Set([Variable, Numeral, Text, OpenParen, OpenBracket, OpenBrace, ParsedTerm, ParsedList]);

export function nameOf(token: IToken): string {
  return token.tokenType === QuotedName ? quotedValue(token.image, token.startOffset, quotingOf(token)) : token.image;
}

export function opensArguments(before: IToken, token: IToken): boolean {
  return token.tokenType === OpenParen && touches(before, token);
}

export class Roles {
  /** `peek(1)` is the next token. */
  constructor(
    private readonly operators: Operators,
    readonly signs: boolean,
    private readonly peek: (ahead: number) => IToken,
  ) {}

  opensFeatures(before: IToken, token: IToken): boolean {
    return this.signs && (token.tokenType === OpenBracket || token.tokenType === ParsedList) && touches(before, token);
  }

  /** Whether the token that far ahead is the minus sign of a number. */
  isMinusSign(ahead: number): boolean {
    const [token, next] = [this.peek(ahead), this.peek(ahead + 1)];
    return token.image === '-' && next.tokenType === Numeral && touches(token, next);
  }

  /** Whether the next token is a whole argument or element. */
  standsAlone(): boolean {
    const after = this.peek(2);
    return after.tokenType === Comma || isCloser(after);
  }

  /** The next token as a prefix operator, if it acts as one. */
  prefix(): Operator | undefined {
    const token = this.peek(1);
    const operator = isName(token) ? this.operators.prefix(nameOf(token)) : undefined;
    if (operator === undefined) return undefined;
    const next = this.peek(2);
    if (opensArguments(token, next) || !this.startsOperand(2) || this.isMinusSign(1)) return undefined;
    return this.opensFeatures(token, next) && this.isCategory(token, operator) ? undefined : operator;
  }

  /** The next token as an infix or postfix operator, if it acts as one. */
  connective(place: Place): Operator | undefined {
    const token = this.peek(1);
    if (token.tokenType === Comma) return place === 'whole' ? COMMA : undefined;
    if (token.tokenType === Bar) return place === 'element' ? undefined : (this.operators.infix('|') ?? BAR);
    if (token.tokenType === RepetitionMark) return REPETITIONS.get(token.image);
    if (!isName(token)) return undefined;
    const name = nameOf(token);
    const postfix = this.operators.postfix(name);
    return postfix !== undefined && !this.startsOperand(2) ? postfix : (this.operators.infix(name) ?? postfix);
  }

  /** `table[num:sg]` is a sign, though `table` is an operator in declarations. So is any quoted name. */
  private isCategory(token: IToken, operator: Operator): boolean {
    if (token.tokenType === QuotedName) return true;
    const looksLikeFeatures = this.peek(3).tokenType === CloseBracket || this.peek(4).image === ':';
    return token.tokenType === Word && operator.priority > ARGUMENT_PRIORITY && looksLikeFeatures;
  }

  /** An infix operator may be an operand too: `mod` is one in `dynamic mod/2`, but `=` is none in `- = a`. */
  private startsOperand(ahead: number): boolean {
    const token = this.peek(ahead);
    if (!isName(token)) return OPERAND_STARTS.has(token.tokenType);
    const name = nameOf(token);
    const next = this.peek(ahead + 1);
    if (this.operators.infix(name) === undefined || this.operators.prefix(name) !== undefined) return true;
    if (opensArguments(token, next) || (token.tokenType !== Symbols && this.opensFeatures(token, next))) return true;
    return ahead > 3 || !this.startsOperand(ahead + 1);
  }
}
