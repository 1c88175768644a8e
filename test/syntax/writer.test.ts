import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeClause } from '../../lang/syntax/writer/clause-writer.js';
import { Layout } from '../../lang/terms/layout.js';
import { Bundle, deref, Float, list, sign, struct, Struct, Var } from '../../lang/terms/terms.js';
import { AttributedVar } from '../../lang/terms/trail.js';
import { quoteAtom, writeTerm } from '../../lang/syntax/writer/writer.js';
import { operatorsWith, read, rewritten } from './notation.js';

test('brackets and spaces stand only where they are needed', () => {
  const texts = [
    '1-2-3',
    '1-(2-3)',
    '(a,b;c)=d',
    'f((a,b),(c:-d))',
    'a= \\b',
    '1- -1',
    '-(1)',
    '- -1',
    '-a',
    '- -a',
    '-(-)',
    '-(a+b)',
    '\\+ (a,b)',
    'a mod b',
    '(-)-(-)',
    '[a,b|T]',
    '{a,b}',
    "'A b'(-)",
    'a:-b,c',
    '2**3',
    '- 1^2',
    'f(;,[],{})',
  ];
  for (const text of texts) assert.is(rewritten(text), text);
});

test('atoms are quoted when they would not read back bare', () => {
  const atoms = [
    'a',
    'aB_1',
    'größe',
    '[]',
    '=..',
    'A',
    '',
    'a b',
    "it's",
    '.',
    ',',
    '|',
    '/*',
    'a\nb',
    '\x1b',
    'a\xa0b',
    '1a',
  ];
  assert.is(
    atoms.map(quoteAtom).join(' '),
    "a aB_1 größe [] =.. 'A' '' 'a b' 'it\\'s' '.' ',' '|' '/*' 'a\\nb' '\\x1B\\' 'a\\xA0\\b' '1a'",
  );
});

test('a float always has a point', () => {
  assert.equal(
    [2, 0.1, 1e22, 1.5e-9, -0].map((value) => writeTerm(new Float(value))),
    ['2.0', '0.1', '1.0e22', '1.5e-9', '-0.0'],
  );
});

test('the options', () => {
  assert.is(rewritten("f('A b', 'it''s')", { quoted: false }), "f(A b,it's)");
  assert.is(rewritten('f(a = b + c, [d, e])', { spacing: true }), 'f(a = b+c, [d, e])');
  assert.is(rewritten("f('$VAR'(1), '$VAR'(27), '$VAR'(x))", { numberVars: true }), "f(B,B1,'$VAR'(x))");
  assert.is(rewritten('f(g(h(i)), [1, 2, 3, 4])', { maxDepth: 3 }), 'f(g(h(...)),[1|...])');
  assert.is(rewritten('a = b', { priority: 699 }), '(a=b)');
  assert.is(rewritten('f(secret, a)', { portray: (term) => (term === 'secret' ? '***' : undefined) }), 'f(***,a)');
});

test('a variable keeps its name from one call to the next', () => {
  const [x, y] = [new Var(), new Var()];
  assert.is(writeTerm(struct('f', x, y)), `f(${writeTerm(x)},${writeTerm(y)})`);
  assert.is.not(writeTerm(x), writeTerm(y));
});

test('a cycle is cut, and a term that is merely shared is not', () => {
  const [x, tail, features] = [new Var(), new Var(), new Var()];
  x.ref = struct('f', x);
  tail.ref = list(['a', 'b'], tail);
  features.ref = new Bundle(Layout.of(['self']), [features]);
  const shared = struct('g', 'a');
  assert.equal(
    [x, tail, struct('f', shared, shared)].map((term) => writeTerm(term)),
    ['f(...)', '[a,b|...]', 'f(g(a),g(a))'],
  );
  assert.is(writeClause(struct(':-', 'a', x)), 'a :- f(...).');
  assert.is(writeClause(sign('np', new Bundle(Layout.of(['f']), [features]))), 'np[f:A, f:self:A].');
});

test('a typed variable is written as its type, once if it is shared', () => {
  const written = (text) => {
    const { term, variables } = read(text);
    const typed = new AttributedVar(new Var(), new Map());
    typed.type = { written: struct(';', 'nom', 'acc') };
    variables.get('T').ref = typed;
    return writeClause(term);
  };
  assert.is(written('f(np[case:T])'), 'f(np[case:(nom ; acc)]).');
  assert.is(written('f(T[a:b])'), 'f((nom ; acc)[a:b]).');
  assert.is(written('f(T, np[case:T], n[case:T])'), 'f(A, np[case:A, case:(nom ; acc)], n[case:A]).');
});

test('a clause is laid out with one goal a line', () => {
  const { term } = read('p(X, Y, Z) :- q(X), ( X > 1 -> r(Y), s ; t ), \\+ u');
  assert.is(
    writeClause(term),
    'p(A, B, _) :-\n    q(A),\n    (   A > 1\n    ->  r(B),\n        s\n    ;   t\n    ),\n    \\+ u.',
  );
  assert.is(writeClause(term, { width: 80 }), 'p(A, B, _) :- q(A), (A > 1 -> r(B), s ; t), \\+ u.');
  assert.equal(
    ['a :- true', ':- dynamic a/1', 'a = #'].map((text) => writeClause(read(text).term)),
    ['a.', ':- dynamic a/1.', 'a = (#).'],
  );
});

const operators = operatorsWith(
  [200, 'yf', '++'],
  [300, 'xf', 'done'],
  [900, 'fy', 'not'],
  [100, 'fx', '`'],
  [500, 'xfy', '&'],
  [200, 'yfx', '@'],
  [700, 'xfx', 'is a'],
  [400, 'yfx', '\\'],
);
const atom = fc.oneof(
  fc.constantFrom('a', 'np', '[]', '{}', '!', '|', '.', '', 'A', 'e', '犬', 'constructor'),
  fc.constantFrom(...[...operators.all()].map(({ name }) => name)),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const number = fc.oneof(
  fc.integer({ min: -2, max: 20 }),
  fc.constantFrom(2n ** 70n, -(2n ** 70n)),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => new Float(value)),
);
const variable = fc.constantFrom(new Var(), new Var(), new Var());
const isPair = (term) => term instanceof Struct && term.name === ':' && term.args.length === 2;
/** Inside a sign, `a:b` and `[a:b]` can only mean features. */
const canBeValue = (term) => !isPair(term) && !(term instanceof Struct && term.name === '.' && isPair(term.args[0]));
const bundleOf = (pairs) =>
  new Bundle(
    Layout.of(pairs.map(([name]) => name)),
    pairs.map(([, value]) => value),
  );

const { term: anyTerm } = fc.letrec((tie) => {
  const pairs = (minLength) =>
    fc.uniqueArray(fc.tuple(atom, fc.oneof(tie('term').filter(canBeValue), tie('bundle'))), {
      selector: ([name]) => name,
      minLength,
      maxLength: 2,
    });
  return {
    term: fc.oneof(
      { maxDepth: 5, depthIdentifier: 'term' },
      fc.oneof(atom, number, variable),
      tie('structure'),
      tie('structure'),
      tie('list'),
      tie('sign'),
      tie('sharing'),
    ),
    structure: fc
      .tuple(atom, fc.array(tie('term'), { minLength: 1, maxLength: 2 }))
      .map(([name, args]) => new Struct(name, args)),
    list: fc
      .tuple(fc.array(tie('term'), { minLength: 1, maxLength: 2 }), fc.oneof(fc.constant('[]'), tie('term')))
      .map(([items, tail]) => list(items, tail)),
    bundle: fc.oneof(
      { maxDepth: 5, depthIdentifier: 'term' },
      fc.tuple(atom, variable).map((pair) => bundleOf([pair])),
      fc.constant(0).chain(() => pairs(1).map(bundleOf)),
    ),
    sign: fc
      .tuple(fc.oneof(atom, variable), pairs(0))
      .map(([category, features]) => sign(category, bundleOf(features))),
    sharing: fc.tuple(atom, fc.oneof(tie('bundle'), tie('sign'))).map(([name, shared]) =>
      struct(
        name,
        shared,
        sign(
          'x',
          bundleOf([
            ['f', shared],
            ['g', shared],
          ]),
        ),
      ),
    ),
  };
});

/** A description in which two terms agree only if they share their variables and bundles alike. */
function shape(reference, numbers = new Map()) {
  const term = deref(reference);
  if (term instanceof Struct) return [term.name, ...term.args.map((argument) => shape(argument, numbers))];
  if (term instanceof Float) return `float ${Object.is(term.value, -0) ? '-0' : term.value}`;
  if (typeof term !== 'object') return `${typeof term} ${term}`;
  if (numbers.has(term)) return numbers.get(term);
  numbers.set(term, numbers.size);
  return term instanceof Var
    ? 'variable'
    : term.layout.sorted.map((slot) => [term.layout.names[slot], shape(term.values[slot], numbers)]);
}

test('terms, signs and their sharing read back the same', () => {
  fc.assert(
    fc.property(anyTerm, fc.boolean(), fc.boolean(), (term, spacing, ignoreOps) => {
      const text = writeTerm(term, { quoted: true, operators, spacing, ignoreOps });
      assert.equal(shape(read(text, { operators }).term), shape(term), text);
    }),
    { seed: 2, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) },
  );
});

test('so do clauses', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(':-', '-->', '--->'),
      anyTerm,
      anyTerm,
      anyTerm,
      fc.constantFrom(',', ';', '->'),
      fc.nat(200),
      (neck, head, left, right, control, width) => {
        const clause = struct(neck, head, struct(control, left, right));
        const text = writeClause(clause, { operators, width });
        assert.equal(shape(read(text, { operators }).term), shape(clause), text);
      },
    ),
    { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});

test.run();
