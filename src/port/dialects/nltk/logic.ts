// NLTK's logic, between angle brackets, as terms: `\P.all x.(dog(x) -> P(x))` is `lam(P, all(X, imp(dog(X), app(P, X))))`.
// A bound variable becomes a variable, so each use of an entry has its own.
import { list, struct, type Term } from '../../../../lang/terms/terms.js';
import { withArguments } from '../../clause-terms.js';

const TOKEN = /<->|<=>|->|=>|!=|==|[\\.(),[\]&^|=!+-]|[?@]?[^\s\\.(),[\]&^|=!+<>-]+|\S/gu;
const NAME = /^[?@]?[\p{L}\p{N}_'"$]/u;
const MOST_NESTING = 200;

/** A part binds more loosely the higher its number. The body of a quantifier reaches over `=`, but not over `&`. */
const [LAMBDA, NEGATION, APPLICATION, EQUALITY, QUANTIFIER, LOOSEST] = [1, 2, 3, 4, 5, 10];

const CONNECTIVES = new Map(
  (
    [
      ['= ==', 'eq', EQUALITY],
      ['!=', 'neq', EQUALITY],
      ['+', 'merge', 6],
      ['& ^ and', 'and', 6],
      ['| or', 'or', 7],
      ['-> => implies', 'imp', 8],
      ['<-> <=> iff', 'iff', 9],
    ] as const
  ).flatMap(([tokens, name, priority]) => tokens.split(' ').map((token) => [token, { name, priority }] as const)),
);
const QUANTIFIERS = new Map(
  Object.entries({ all: 'all', forall: 'all', exists: 'exists', exist: 'exists', some: 'exists', iota: 'iota' }),
);

/** Says why an expression does not read. */
export class LogicFault extends Error {}

export class LogicReader {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;
  private readonly referents = new Map<string, Term>();

  /** `shared` gives the production's variable for `?x` or `@x`. `fresh` makes a new variable with a name like this one. */
  constructor(
    text: string,
    private readonly shared: (name: string) => Term,
    private readonly fresh: (name: string) => Term,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
    // A DRS binds its referents beyond its own brackets, in whatever it is merged with.
    for (const [, universe] of text.matchAll(/\(\s*\[([^[\]]*)\]\s*,?\s*\[/g))
      for (const name of universe.match(/[^\s,]+/g) ?? [])
        if (!/^[?@]/.test(name) && !this.referents.has(name)) this.referents.set(name, fresh(name));
  }

  read(): Term {
    const term = this.expression(LOOSEST, this.referents);
    if (this.position < this.tokens.length) this.fail('the end');
    return term;
  }

  private expression(context: number, scope: Map<string, Term>): Term {
    if (++this.depth > MOST_NESTING) throw new LogicFault('it is nested too deeply');
    let term = this.operand(scope);
    for (;;) {
      const connective = CONNECTIVES.get(this.tokens[this.position]);
      if (connective !== undefined && connective.priority < context) {
        this.position++;
        const right = this.expression(connective.priority, scope);
        term =
          connective.name === 'neq' ? struct('not', struct('eq', term, right)) : struct(connective.name, term, right);
      } else if (APPLICATION < context && this.skip('(')) term = applied(term, this.sequence(')', scope));
      else break;
    }
    this.depth--;
    return term;
  }

  private operand(scope: Map<string, Term>): Term {
    if (this.skip('\\')) return this.binder('lam', LAMBDA, scope);
    if (this.skip('-') || this.skip('!') || this.skip('not')) return struct('not', this.expression(NEGATION, scope));
    if (this.skip('(')) {
      if (this.tokens[this.position] === '[') return this.drs(scope);
      // Early versions of NLTK wrote an application as `(f a)`.
      const [functor, ...args] = this.sequence(')', scope);
      return functor === undefined ? this.fail('an expression') : applied(functor, args);
    }
    const name = this.name();
    const quantifier = QUANTIFIERS.get(name);
    if (quantifier !== undefined && NAME.test(this.tokens[this.position] ?? ''))
      return this.binder(quantifier, QUANTIFIER, scope);
    const value = this.valueOf(name, scope);
    if (!this.skip('(')) return value;
    if (name === 'DRS') return this.drs(scope);
    const args = this.sequence(')', scope);
    return name === 'app' && args.length === 2 ? struct('app', ...args) : applied(value, args);
  }

  private valueOf(name: string, scope: Map<string, Term>): Term {
    return /^[?@]/.test(name) ? this.shared(name) : (scope.get(name) ?? name);
  }

  private binder(functor: string, context: number, outer: Map<string, Term>): Term {
    const scope = new Map(outer);
    const variables: Term[] = [];
    do {
      const name = this.name();
      if (!/^[?@]/.test(name)) scope.set(name, this.fresh(name));
      variables.push(this.valueOf(name, scope));
    } while (NAME.test(this.tokens[this.position] ?? ''));
    this.skip('.');
    return variables.reduceRight((body, variable) => struct(functor, variable, body), this.expression(context, scope));
  }

  /** What follows `DRS(`: the referents and the conditions. */
  private drs(scope: Map<string, Term>): Term {
    const [referents, conditions] = [0, 1].map(() => {
      if (!this.skip('[')) this.fail('[');
      const items = list(this.sequence(']', scope));
      this.skip(',');
      return items;
    });
    return this.skip(')') ? struct('drs', referents, conditions) : this.fail(')');
  }

  private sequence(close: string, scope: Map<string, Term>): Term[] {
    const items: Term[] = [];
    while (!this.skip(close)) {
      items.push(this.expression(LOOSEST, scope));
      this.skip(',');
    }
    return items;
  }

  private name(): string {
    return NAME.test(this.tokens[this.position] ?? '') ? this.tokens[this.position++] : this.fail('a name');
  }

  private skip(token: string): boolean {
    return this.tokens[this.position] === token && ++this.position > 0;
  }

  private fail(wanted: string): never {
    throw new LogicFault(`${wanted} was expected, and not ${this.tokens[this.position] ?? 'the end'}`);
  }
}

/** `see(x, y)` stays a structure. A function that is not a constant takes its arguments one at a time. */
function applied(functor: Term, args: Term[]): Term {
  if (typeof functor === 'string') return withArguments(functor, args);
  return args.reduce((partial, argument) => struct('app', partial, argument), functor);
}
