import {
  EmbeddedActionsParser,
  EMPTY_ALT,
  type IOrAlt,
  type IParserErrorMessageProvider,
  type IToken,
} from 'chevrotain';
import { interned } from '../../terms/interning.js';
import {
  Bar,
  CloseBrace,
  CloseBracket,
  CloseParen,
  Comma,
  Connective,
  Name,
  Numeral,
  OpenBrace,
  OpenBracket,
  OpenParen,
  ParsedList,
  ParsedTerm,
  quotingOf,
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
 *     term       = operand { infix operand | postfix }
 *     operand    = { prefix } primary [ list ]                  a list that touches a primary makes a sign
 *     primary    = named | variable | number | text | "(" term ")" | list | braces
 *     named      = name [ number | arguments ]                  a number touches a "-", and arguments touch any name
 *     list       = "[" ( sequence [ "|" term ] "]" | "]" [ arguments ] )
 *     braces     = "{" ( term "}" | "}" [ arguments ] )
 *     arguments  = "(" [ sequence ] ")"                         only plain Prolog may leave them empty
 *     sequence   = term { "," term }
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
        this.OR([
          { GATE: () => isInfix, ALT: () => this.SUBRULE2(this.operand, { ARGS: [chain] }) },
          { GATE: () => !isInfix, ALT: EMPTY_ALT() },
        ]);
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
    { ALT: () => this.SUBRULE(this.named) },
    { ALT: () => this.variable() },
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

  private readonly named = this.RULE('named', (): Term => {
    const token = this.CONSUME(Name);
    const name = this.ACTION(() => interned(nameOf(token)));
    return this.OR([
      {
        GATE: () => this.roles.isMinusSign(0),
        ALT: () => {
          const value = this.SUBRULE(this.number);
          return this.ACTION(() => negated(value));
        },
      },
      { ALT: () => this.applied(name, token.startOffset) },
    ]);
  });

  private readonly number = this.RULE('number', () => {
    const token = this.CONSUME(Numeral);
    return this.ACTION(() => numberValue(token.image, token.startOffset, quotingOf(token)));
  });

  private readonly list = this.RULE('list', (): Term =>
    this.OR([
      { ALT: () => this.CONSUME(ParsedList).payload as Term },
      {
        ALT: () => {
          const { startOffset } = this.CONSUME(OpenBracket);
          return this.OR2([
            { ALT: () => (this.CONSUME(CloseBracket), this.applied(NIL, startOffset)) },
            { ALT: () => this.elements(startOffset) },
          ]);
        },
      },
    ]),
  );

  private readonly braces = this.RULE('braces', (): Term => {
    const { startOffset } = this.CONSUME(OpenBrace);
    return this.OR([
      { ALT: () => (this.CONSUME(CloseBrace), this.applied('{}', startOffset)) },
      {
        ALT: () => {
          const inside = this.SUBRULE(this.term, { ARGS: ['whole'] });
          this.CONSUME2(CloseBrace);
          return this.ACTION(() => this.builder.compound('{}', [inside], startOffset));
        },
      },
    ]);
  });

  private readonly arguments = this.RULE('arguments', (): Term[] => {
    this.CONSUME(OpenParen);
    const args = this.OR(this.argumentLists);
    this.CONSUME(CloseParen);
    return args;
  });

  private readonly argumentLists: IOrAlt<Term[]>[] = [
    { ALT: () => this.SUBRULE(this.sequence, { ARGS: ['argument'] }) },
    { GATE: () => !this.roles.signs, ALT: () => [] },
  ];

  private readonly sequence = this.RULE('sequence', (place: Place): Term[] => {
    const terms: Term[] = [];
    const items = place === 'element' ? this.elementKinds : this.argumentKinds;
    this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => terms.push(this.OR(items)) });
    return terms;
  });

  private readonly argumentKinds = this.itemKinds('argument');
  private readonly elementKinds = this.itemKinds('element');

  /** Most items are one variable or one word. Taking these at once spares half the calls of rules. */
  private itemKinds(place: Place): IOrAlt<Term>[] {
    const GATE = (): boolean => this.roles.standsAlone();
    const word = (): Term => {
      const { image } = this.CONSUME(Word);
      return this.ACTION(() => interned(image));
    };
    return [
      { GATE, ALT: () => this.variable(), IGNORE_AMBIGUITIES: true },
      { GATE, ALT: word, IGNORE_AMBIGUITIES: true },
      { ALT: () => this.SUBRULE(this.term, { ARGS: [place] }) },
    ];
  }

  private variable(): Term {
    const { image } = this.CONSUME(Variable);
    return this.ACTION(() => this.builder.variable(image));
  }

  /** What follows the opening bracket of a list that is not empty. */
  private elements(start: number): Term {
    const items = this.SUBRULE(this.sequence, { ARGS: ['element'] });
    const tail = this.OPTION2(() => {
      this.CONSUME(Bar);
      return this.SUBRULE(this.term, { ARGS: ['element'] });
    });
    this.CONSUME2(CloseBracket);
    return this.ACTION(() => this.builder.list(items, tail, start));
  }

  /** The atom that was just read, or the structure that it starts if a round bracket touches it. */
  private applied(name: string, start: number): Term {
    const args = this.OPTION(this.touchingArguments);
    return this.ACTION(() =>
      args === undefined || args.length === 0 ? name : this.builder.compound(name, args, start),
    );
  }

  private readonly touchingArguments = {
    GATE: () => opensArguments(this.LA(0), this.LA(1)),
    DEF: (): Term[] => this.SUBRULE(this.arguments),
  };
}
