import { EmbeddedActionsParser, type IOrAlt, type IParserErrorMessageProvider, type IToken } from 'chevrotain';
import { interned } from '../../terms/interning.js';
import {
  Bar,
  CloseBrace,
  CloseBracket,
  CloseParen,
  Comma,
  Connective,
  isCloser,
  Name,
  Numeral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  ParsedList,
  ParsedTerm,
  Text,
  TOKEN_TYPES,
  Variable,
  Word,
} from '../lexer/lexer.js';
import { negated, numberValue } from '../lexer/literals.js';
import type { Operator, Operators } from '../operators.js';
import { OperatorChain } from './precedence.js';
import { nameOf, opensArguments, Roles, type Place } from './roles.js';
import { unexpectedToken } from './syntax-messages.js';
import type { TermBuilder } from './term-builder.js';
import { NIL, type Term } from '../../terms/terms.js';

/** The messages are made afterwards, from the tokens. */
const NO_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

/**
 *     term      = operand { infix operand | postfix }
 *     operand   = { prefix } primary [ list ]                  a list that touches a primary makes a sign
 *     primary   = atom [ "(" term { "," term } ")" ] | variable | number | text | "(" term ")" | list | "{" [ term ] "}"
 *     list      = "[" [ term { "," term } [ "|" term ] ] "]"
 *
 * Only brackets make the rules recur. Gates pick out the operators, and an `OperatorChain` groups them.
 */
export class TermParser extends EmbeddedActionsParser {
  private builder!: TermBuilder;
  private roles!: Roles;
  private readonly peek = (ahead: number): IToken => this.LA(ahead);

  constructor({ validate = false } = {}) {
    super(TOKEN_TYPES, { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: NO_MESSAGES });
    this.performSelfAnalysis();
  }

  /** The term that the tokens spell, all of them. `end` is the offset after the last. */
  parse(tokens: IToken[], end: number, builder: TermBuilder, operators: Operators, signs: boolean): Term {
    this.builder = builder;
    this.roles = new Roles(operators, signs, this.peek);
    this.input = tokens;
    const term = this.term('whole');
    const [error] = this.errors;
    if (error !== undefined) throw unexpectedToken(tokens, tokens.indexOf(error.token), end, operators, signs);
    return term;
  }

  private readonly term = this.RULE('term', (place: Place): Term => {
    const chain = new OperatorChain(this.builder);
    let operator: Operator | undefined;
    this.SUBRULE(this.operand, { ARGS: [chain] });
    this.MANY({
      GATE: () => (operator = this.roles.connective(place)) !== undefined,
      DEF: () => {
        const { startOffset } = this.CONSUME(Connective);
        const isInfix = operator?.type.length === 3;
        this.ACTION(() => chain[isInfix ? 'infix' : 'postfix'](operator as Operator, startOffset));
        if (isInfix || this.RECORDING_PHASE) this.SUBRULE2(this.operand, { ARGS: [chain] });
      },
    });
    return chain.finish();
  });

  private readonly operand = this.RULE('operand', (chain: OperatorChain): void => {
    let operator: Operator | undefined;
    this.MANY({
      GATE: () => (operator = this.roles.prefix()) !== undefined,
      DEF: () => {
        const { startOffset } = this.CONSUME(Name);
        this.ACTION(() => chain.prefix(operator as Operator, startOffset));
      },
    });
    const start = this.ACTION(() => this.LA(1).startOffset);
    let term = this.OR(this.primaries);
    this.OPTION({
      GATE: () => this.roles.opensFeatures(this.LA(0), this.LA(1)),
      DEF: () => {
        const features = this.SUBRULE2(this.list);
        this.ACTION(() => (term = this.builder.sign(term, features, start)));
      },
    });
    this.ACTION(() => chain.operand(term, start));
  });

  private readonly primaries: IOrAlt<Term>[] = [
    {
      ALT: () => {
        const isNegative = !this.RECORDING_PHASE && this.roles.isNegativeNumber();
        const token = this.CONSUME2(Name);
        if (isNegative) return negated(this.SUBRULE(this.number));
        return this.applied(this.RECORDING_PHASE ? '' : interned(nameOf(token)), token.startOffset);
      },
    },
    {
      ALT: () => {
        const { image } = this.CONSUME(Variable);
        return this.ACTION(() => this.builder.variable(image));
      },
    },
    { ALT: () => this.SUBRULE(this.number) },
    {
      ALT: () => {
        const token = this.CONSUME(Text);
        return this.ACTION(() => this.builder.text(token));
      },
    },
    {
      ALT: () => {
        this.CONSUME(OpenParen);
        const term = this.SUBRULE(this.term, { ARGS: ['whole'] });
        this.CONSUME(CloseParen);
        return term;
      },
    },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.braces) },
    { ALT: () => this.CONSUME(ParsedTerm).payload as Term },
  ];

  private readonly number = this.RULE('number', () => {
    const { image, startOffset } = this.CONSUME(Numeral);
    return this.ACTION(() => numberValue(image, startOffset));
  });

  private readonly list = this.RULE('list', (): Term =>
    this.OR([
      { ALT: () => this.CONSUME(ParsedList).payload as Term },
      {
        ALT: () => {
          const { startOffset } = this.CONSUME(OpenBracket);
          const list = this.OPTION(() => {
            const items = this.SUBRULE(this.sequence, { ARGS: ['element'] });
            const tail = this.OPTION2(() => {
              this.CONSUME(Bar);
              return this.SUBRULE(this.term, { ARGS: ['element'] });
            });
            return this.ACTION(() => this.builder.list(items, tail, startOffset));
          });
          this.CONSUME(CloseBracket);
          return list ?? this.applied(NIL, startOffset);
        },
      },
    ]),
  );

  private readonly braces = this.RULE('braces', (): Term => {
    const { startOffset } = this.CONSUME(OpenBrace);
    const inside = this.OPTION(() => this.SUBRULE(this.term, { ARGS: ['whole'] }));
    this.CONSUME(CloseBrace);
    return inside === undefined
      ? this.applied('{}', startOffset)
      : this.ACTION(() => this.builder.compound('{}', [inside], startOffset));
  });

  private readonly arguments = this.RULE('arguments', (): Term[] => {
    this.CONSUME(OpenParen);
    const args = this.SUBRULE(this.sequence, { ARGS: ['argument'] });
    this.CONSUME(CloseParen);
    return args;
  });

  private readonly sequence = this.RULE('sequence', (place: Place): Term[] => {
    const terms: Term[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: Comma,
      DEF: () => terms.push(this.leaf() ?? this.SUBRULE(this.term, { ARGS: [place] })),
    });
    return terms;
  });

  /** Most arguments are one variable or one word. Taking these at once spares half the calls of rules. */
  private leaf(): Term | undefined {
    if (this.RECORDING_PHASE) return undefined;
    const after = this.LA(2);
    if (after.tokenType !== Comma && !isCloser(after)) return undefined;
    const { tokenType } = this.LA(1);
    if (tokenType === Variable) return this.builder.variable(this.CONSUME(Variable).image);
    return tokenType === Word ? interned(this.CONSUME(Word).image) : undefined;
  }

  /** The atom that was just read, or the structure that it starts if a round bracket touches it. */
  private applied(name: string, start: number): Term {
    if (this.RECORDING_PHASE || !opensArguments(this.LA(0), this.LA(1))) return name;
    return this.builder.compound(name, this.SUBRULE(this.arguments), start);
  }
}
