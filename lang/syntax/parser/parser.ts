import {
  EmbeddedActionsParser,
  type IOrAlt,
  type IParserErrorMessageProvider,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { interned } from '../../terms/interning.js';
import { NIL, type Term } from '../../terms/terms.js';
import {
  Bar,
  CloseBrace,
  CloseBracket,
  CloseParen,
  Comma,
  Numeral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  quotingOf,
  Text,
  TOKEN_TYPES,
  Variable,
} from '../lexer/lexer.js';
import { negated, numberValue, type Numeric } from '../lexer/literals.js';
import type { Operators } from '../operators.js';
import { OperatorChain } from './precedence.js';
import * as roles from './roles.js';
import { unexpectedToken } from './syntax-messages.js';
import type { TermBuilder } from './term-builder.js';

/** The messages are made afterwards, from the tokens. */
const NO_MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

/** What the parser needs to know about the term at hand. */
export interface ParseContext {
  readonly builder: TermBuilder;
  readonly operators: Operators;
  readonly signs: boolean;
  /** The offset after the last token. */
  readonly end: number;
}

/**
 * The grammar of terms, over the roles that roles.ts has given to the tokens.
 *
 *     term       = operand { Infix operand }
 *     operand    = { Prefix } primary [ features ] { Postfix }
 *     primary    = Atom | Functor arguments | Variable | [ MinusSign ] Numeral | Text | "(" term ")" | list | braces
 *     arguments  = OpenArguments [ sequence ] ")"                only plain Prolog may leave them empty
 *     features   = OpenFeatures elements
 *     list       = "[" elements [ arguments ]                    only the empty list takes arguments
 *     braces     = "{" [ term ] "}" [ arguments ]                likewise
 *     elements   = [ sequence [ "|" term ] ] "]"
 *     sequence   = item { "," item }
 *     item       = LoneAtom | LoneVariable | term
 *
 * Only brackets make the rules recur. An `OperatorChain` groups the operands of a term by priority.
 */
export class TermParser extends EmbeddedActionsParser {
  private context!: ParseContext;

  constructor({ validate = false } = {}) {
    const config = { maxLookahead: 1, skipValidations: !validate, errorMessageProvider: NO_MESSAGES };
    super([...TOKEN_TYPES, ...roles.ROLES], config);
    this.performSelfAnalysis();
  }

  /** The term that the tokens spell, all of them. */
  parse(tokens: IToken[], context: ParseContext): Term {
    this.context = context;
    this.input = tokens;
    const term = this.term();
    const [error] = this.errors;
    return error === undefined ? term : this.refuse(error.token);
  }

  private refuse(token: IToken): never {
    const { end, operators, signs } = this.context;
    throw unexpectedToken(this.input, this.input.indexOf(token), end, operators, signs);
  }

  private readonly term = this.RULE('term', (): Term => {
    const chain = this.ACTION(() => new OperatorChain(this.context.builder));
    this.AT_LEAST_ONE_SEP({ SEP: roles.Infix, DEF: () => this.operand(chain) });
    return this.ACTION(() => chain.finish());
  });

  private operand(chain: OperatorChain): void {
    this.ACTION(() => chain.hasOperand && this.addOperator(chain, 'infix', this.LA(0)));
    this.MANY(() => this.operator(chain, 'prefix', this.CONSUME(roles.Prefix)));
    const start = this.ACTION(() => this.LA(1).startOffset);
    const primary = this.OR(this.primaries);
    const features = this.OPTION(this.optionalFeatures);
    this.ACTION(() =>
      chain.operand(features === undefined ? primary : this.context.builder.sign(primary, features, start), start),
    );
    this.MANY2(() => this.operator(chain, 'postfix', this.CONSUME(roles.Postfix)));
  }

  private operator(chain: OperatorChain, fixity: 'prefix' | 'postfix', token: IToken): void {
    this.ACTION(() => this.addOperator(chain, fixity, token));
  }

  private addOperator(chain: OperatorChain, fixity: 'prefix' | 'infix' | 'postfix', token: IToken): void {
    chain[fixity](roles.operatorOf(token, this.context.operators), token.startOffset);
  }

  private readonly primaries: IOrAlt<Term>[] = [
    { ALT: () => this.name(roles.Atom) },
    { ALT: () => this.structure() },
    { ALT: () => this.variable(Variable) },
    { ALT: () => this.number(this.CONSUME(Numeral)) },
    {
      ALT: () => {
        this.CONSUME(roles.MinusSign);
        const value = this.number(this.CONSUME2(Numeral));
        return this.ACTION(() => negated(value));
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(Text);
        return this.ACTION(() => this.context.builder.text(token));
      },
    },
    {
      ALT: () => {
        this.CONSUME(OpenParen);
        const term = this.SUBRULE(this.term);
        this.CONSUME(CloseParen);
        return term;
      },
    },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.braces) },
    { ALT: () => this.CONSUME(roles.ParsedTerm).payload as Term },
  ];

  private readonly optionalFeatures = (): Term => this.SUBRULE(this.features);

  private readonly features = this.RULE('features', (): Term =>
    this.OR([
      { ALT: () => this.elements(this.CONSUME(roles.OpenFeatures)) },
      { ALT: () => this.CONSUME(roles.ParsedFeatures).payload as Term },
    ]),
  );

  private readonly list = this.RULE('list', (): Term => {
    const bracket = this.CONSUME(OpenBracket);
    return this.withArguments(this.elements(bracket), bracket);
  });

  private readonly braces = this.RULE('braces', (): Term => {
    const bracket = this.CONSUME(OpenBrace);
    const inside = this.OPTION(() => this.SUBRULE(this.term));
    this.CONSUME(CloseBrace);
    const term = this.ACTION(() => this.compound('{}', inside === undefined ? [] : [inside], bracket));
    return this.withArguments(term, bracket);
  });

  private structure(): Term {
    const token = this.CONSUME(roles.Functor);
    const args = this.SUBRULE(this.arguments);
    return this.ACTION(() => this.compound(interned(roles.nameOf(token)), args, token));
  }

  /** `[]` and `{}` are atoms, and so may be functors. */
  private withArguments(term: Term, start: IToken): Term {
    const args = this.OPTION3(() => {
      this.ACTION(() => typeof term === 'string' || this.refuse(this.LA(1)));
      return this.SUBRULE(this.arguments);
    });
    return this.ACTION(() => (args === undefined ? term : this.compound(term as string, args, start)));
  }

  private readonly arguments = this.RULE('arguments', (): Term[] => {
    this.CONSUME(roles.OpenArguments);
    const args = this.OPTION(this.sequence);
    const closer = this.CONSUME(CloseParen);
    return args ?? (this.context.signs ? this.refuse(closer) : []);
  });

  private elements({ startOffset }: IToken): Term {
    const list = this.OPTION(() => {
      const items = this.sequence();
      const tail = this.OPTION2(this.tail);
      return this.ACTION(() => this.context.builder.list(items, tail, startOffset));
    });
    this.CONSUME(CloseBracket);
    return list ?? NIL;
  }

  private readonly tail = (): Term => (this.CONSUME(Bar), this.SUBRULE2(this.term));

  private readonly sequence = (): Term[] => {
    const terms: Term[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => terms.push(this.OR2(this.items)) });
    return terms;
  };

  private readonly items: IOrAlt<Term>[] = [
    { ALT: () => this.name(roles.LoneAtom) },
    { ALT: () => this.variable(roles.LoneVariable) },
    { ALT: () => this.SUBRULE(this.term) },
  ];

  private name(role: TokenType): Term {
    const token = this.CONSUME(role);
    return this.ACTION(() => interned(roles.nameOf(token)));
  }

  private variable(role: TokenType): Term {
    const { image } = this.CONSUME(role);
    return this.ACTION(() => this.context.builder.variable(image));
  }

  private number(token: IToken): Numeric {
    return this.ACTION(() => numberValue(token.image, token.startOffset, quotingOf(token)));
  }

  private compound(name: string, args: Term[], { startOffset }: IToken): Term {
    return args.length === 0 ? name : this.context.builder.compound(name, args, startOffset);
  }
}
