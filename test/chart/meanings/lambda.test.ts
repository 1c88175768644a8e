import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../../src/index.js';

const grammar = loadGrammar({ text: ':- start(s).' });
const reducesTo = (term: string, normal: string) =>
  assert.is(
    [...grammar.query(`beta_reduce(${term}, _N), variant(_N, ${normal})`)].length,
    1,
    `${term} should give ${normal}`,
  );

test('it reduces under abstractions, and inside structures, lists and signs', () => {
  reducesTo('lam(Y, app(lam(X, f(X)), Y))', 'lam(Z, f(Z))');
  reducesTo('g([app(lam(X, X), a)], np[sem:app(lam(X, f(X)), b)])', 'g([a], np[sem:f(b)])');
  reducesTo('app(app(dog, a), app(lam(X, X), b))', 'app(app(dog, a), b)');
});

test('an abstraction may be used twice, and nothing is captured', () => {
  reducesTo('app(lam(P, and(app(P, a), app(P, b))), lam(X, f(X)))', 'and(f(a), f(b))');
  reducesTo('lam(Y, app(lam(X, lam(Y, f(X, Y))), Y))', 'lam(A, lam(B, f(A, B)))');
});

test('each copy of a quantifier has its own variable, and a free variable stays one', () => {
  const twice = (body: string) => `app(lam(P, and(app(P, a), app(P, b))), lam(X, ${body}))`;
  reducesTo(twice('all(Y, f(X, Y))'), 'and(all(A, f(a, A)), all(B, f(b, B)))');
  reducesTo(twice('drs([Y], [f(X, Y)])'), 'and(drs([A], [f(a, A)]), drs([B], [f(b, B)]))');
  reducesTo(twice('f(Z, X)'), 'and(f(A, a), f(A, b))');
});

test('it binds nothing in the term', () => {
  assert.is([...grammar.query('beta_reduce(app(lam(X, f(X, Z)), a), f(A, B)), var(X), A == a, B == Z')].length, 1);
});

test('a term without a normal form is an error, unless it is dropped', () => {
  const omega = 'app(lam(X, app(X, X)), lam(X, app(X, X)))';
  assert.throws(() => [...grammar.query(`beta_reduce(${omega}, _)`)], /beta_reduce/);
  reducesTo(`app(lam(_, a), ${omega})`, 'a');
});

test.run();
