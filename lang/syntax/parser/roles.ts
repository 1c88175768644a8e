// What each token does where it stands: a name may be an operator, a functor or a plain atom, and a bracket may open
// a list or the features of a sign. That depends on the table of operators, which changes as a program loads, and on
// spaces. It is settled here, so that the parser's grammar is fixed and needs to look only one token ahead.
import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';
import {
  Bar,
  CloseBracket,
  CLOSERS,
  Comma,
  isCloser,
  isName,
  Numeral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  QuotedName,
  quotingOf,
  Symbols,
  Text,
  touches,
  Variable,
  Word,
} from '../lexer/lexer.js';
import { quotedValue } from '../lexer/literals.js';
import { ARGUMENT_PRIORITY, type Operator, type Operators, REPETITIONS } from '../operators.js';

function role(name: string): TokenType {
  return createToken({ name, pattern: Lexer.NA });
}

export const Atom = role('Atom');
export const Functor = role('Functor');
export const MinusSign = role('MinusSign');
export const Prefix = role('Prefix');
export const Infix = role('Infix');
export const Postfix = role('Postfix');
export const OpenArguments = role('OpenArguments');
export const OpenFeatures = role('OpenFeatures');
/** A word or a variable that is a whole argument or element. Most are, and the parser takes these without a rule. */
export const LoneAtom = role('LoneAtom');
export const LoneVariable = role('LoneVariable');
/** These two stand for a deeply nested part that has been parsed already. The term is their payload. */
export const ParsedTerm = role('ParsedTerm');
export const ParsedFeatures = role('ParsedFeatures');
/** The kind of a token that repetition.ts has found to be a mark. Its role is `Postfix`. */
export const RepetitionMark = role('RepetitionMark');

// prettier-ignore
export const ROLES = [
  Atom, Functor, MinusSign, Prefix, Infix, Postfix, OpenArguments, OpenFeatures, LoneAtom, LoneVariable, ParsedTerm, ParsedFeatures,
];

/** Which punctuation ends a term: none, a comma, or a comma or a bar. */
type Place = 'whole' | 'argument' | 'element';

const COMMA: Operator = { name: ',', priority: 1000, type: 'xfy' };
const BAR: Operator = { name: ';', priority: 1100, type: 'xfy' };
const OPERAND_STARTS = new Set([Variable, Numeral, Text, OpenParen, OpenBracket, OpenBrace]);

export function nameOf(token: IToken): string {
  return token.tokenType === QuotedName ? quotedValue(token.image, token.startOffset, quotingOf(token)) : token.image;
}

/** Chevrotain matches a token by `tokenTypeIdx`, which holds the role. `tokenType` stays what the lexer found. */
export function setRole(token: IToken, { tokenTypeIdx }: TokenType): void {
  token.tokenTypeIdx = tokenTypeIdx as number;
}

export function hasRole(token: IToken, { tokenTypeIdx }: TokenType): boolean {
  return token.tokenTypeIdx === tokenTypeIdx;
}

/** The operator of a token whose role is `Prefix`, `Infix` or `Postfix`. */
export function operatorOf(token: IToken, operators: Operators): Operator {
  if (token.tokenType === Comma) return COMMA;
  if (token.tokenType === Bar) return operators.infix('|') ?? BAR;
  if (token.tokenType === RepetitionMark) return REPETITIONS.get(token.image) as Operator;
  const fixity = hasRole(token, Infix) ? 'infix' : hasRole(token, Prefix) ? 'prefix' : 'postfix';
  return operators[fixity](nameOf(token)) as Operator;
}

class RoleAssigner {
  private readonly outerPlaces: Place[] = [];
  private place: Place = 'whole';

  constructor(
    private readonly tokens: IToken[],
    private readonly operators: Operators,
    private readonly signs: boolean,
  ) {}

  run(): void {
    const { tokens } = this;
    for (let at = 0, wantsOperand = true; at < tokens.length; at++) {
      const token = tokens[at];
      const found: TokenType = wantsOperand ? this.operandRole(at) : this.operatorRole(at);
      setRole(token, found);
      const opens = CLOSERS.has(token.tokenType);
      if (opens) this.enter(found);
      else if (isCloser(token)) this.place = this.outerPlaces.pop() ?? 'whole';
      wantsOperand =
        opens || found === Comma || found === Infix || found === Prefix || found === Bar || found === MinusSign;
    }
  }

  private enter(bracket: TokenType): void {
    this.outerPlaces.push(this.place);
    this.place =
      bracket === OpenArguments ? 'argument' : bracket === OpenParen || bracket === OpenBrace ? 'whole' : 'element';
  }

  /** The role of a token that stands where an operand must start. */
  private operandRole(at: number): TokenType {
    const token = this.tokens[at];
    const kind = token.tokenType;
    if ((kind === Word || kind === Variable) && this.standsAlone(at)) return kind === Word ? LoneAtom : LoneVariable;
    if (!isName(token)) return kind;
    if (this.opensArguments(at + 1)) return Functor;
    if (token.image === '-' && this.isTouching(at + 1, Numeral)) return MinusSign;
    const operator = this.operators.prefix(nameOf(token));
    if (operator === undefined || !this.startsOperand(at + 1, 1)) return Atom;
    return this.opensFeatures(at + 1) && this.isCategory(at, operator) ? Atom : Prefix;
  }

  /** The role of a token that follows an operand. */
  private operatorRole(at: number): TokenType {
    const token = this.tokens[at];
    const kind = token.tokenType;
    if (kind === Comma) return this.place === 'whole' ? Infix : kind;
    if (kind === Bar) return this.place === 'element' ? kind : Infix;
    if (kind === RepetitionMark) return Postfix;
    if (!isName(token)) return this.opensArguments(at) ? OpenArguments : this.opensFeatures(at) ? OpenFeatures : kind;
    const name = nameOf(token);
    const [infix, postfix] = [this.operators.infix(name), this.operators.postfix(name)];
    if (postfix === undefined) return infix === undefined ? Atom : Infix;
    return infix !== undefined && this.startsOperand(at + 1, 1) ? Infix : Postfix;
  }

  private standsAlone(at: number): boolean {
    if (this.place === 'whole' || at + 1 === this.tokens.length) return false;
    const [before, after] = [this.tokens[at - 1].tokenType, this.tokens[at + 1]];
    return (
      (before === Comma || before === OpenParen || before === OpenBracket) &&
      (after.tokenType === Comma || isCloser(after))
    );
  }

  /** Whether there is a token of that kind here, with no space before it. */
  private isTouching(at: number, kind: TokenType): boolean {
    return (
      at < this.tokens.length && this.tokens[at].tokenType === kind && touches(this.tokens[at - 1], this.tokens[at])
    );
  }

  private opensArguments(at: number): boolean {
    return this.isTouching(at, OpenParen);
  }

  private opensFeatures(at: number): boolean {
    return this.signs && this.isTouching(at, OpenBracket);
  }

  /** `table[num:sg]` is a sign, though `table` is an operator in declarations. So is any quoted name. */
  private isCategory(at: number, operator: Operator): boolean {
    const { tokens } = this;
    if (tokens[at].tokenType === QuotedName) return true;
    const looksLikeFeatures = tokens[at + 2]?.tokenType === CloseBracket || tokens[at + 3]?.image === ':';
    return tokens[at].tokenType === Word && operator.priority > ARGUMENT_PRIORITY && looksLikeFeatures;
  }

  /** An infix operator may be an operand too: `mod` is one in `dynamic mod/2`, but `=` is none in `- = a`. */
  private startsOperand(at: number, ahead: number): boolean {
    const token: IToken | undefined = this.tokens[at];
    if (token === undefined || !isName(token)) return OPERAND_STARTS.has(token?.tokenType);
    const name = nameOf(token);
    if (this.operators.infix(name) === undefined || this.operators.prefix(name) !== undefined) return true;
    if (this.opensArguments(at + 1) || (token.tokenType !== Symbols && this.opensFeatures(at + 1))) return true;
    return ahead > 2 || !this.startsOperand(at + 1, ahead + 1);
  }
}

/** Gives each token of a term its role. With `signs`, a list that touches an operand holds the features of a sign. */
export function assignRoles(tokens: IToken[], operators: Operators, signs: boolean): void {
  new RoleAssigner(tokens, operators, signs).run();
}
