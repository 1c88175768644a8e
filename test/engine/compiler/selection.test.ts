import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkAnswers, Prolog, TIERS, withTuning } from '../prolog.js';

const PROGRAM = `
  max(X, Y, Y) :- X =< Y.
  max(X, Y, X) :- X > Y.
  split([X|Xs], P, [X|Ls], Gs) :- X =< P, split(Xs, P, Ls, Gs).
  split([X|Xs], P, Ls, [X|Gs]) :- X > P, split(Xs, P, Ls, Gs).
  split([], _, [], []).
  sort_of(X, atom) :- atom(X).
  sort_of(X, number) :- number(X).
  sort_of(X, unbound) :- var(X).
  same(_, _, any).
  same(X, X, bound) :- nonvar(X).
  late(f(_), first).
  late(f(X), X) :- X > 1.`;

test('clauses whose first tests exclude each other leave no choice', () =>
  withTuning(TIERS.compiled, () => {
    const prolog = new Prolog(PROGRAM);
    for (const goal of ['max(1, 2, _)', 'split([1, 5, 2], 3, _, _)', 'sort_of(a, _)']) {
      const query = prolog.engine.query(prolog.read(goal).term);
      assert.ok(query.next() && query.isExhausted, goal);
    }
  }));

test('a first test rules a clause out only when it is sure to fail', () =>
  checkAnswers(
    `
  max(1.5, 1, M)                 ==> M = 1.5
  max(1 + 1, 1, M)               ==> M = 1+1
  max(_, 1, M)                   ==> throws instantiation_error
  max(a, 1, M)                   ==> throws type_error(evaluable,a/0)
  sort_of(2.0, S)                ==> S = number
  sort_of(_, S)                  ==> S = unbound
  same(_, a, S)                  ==> S = any ; S = bound
  late(_, 2)                     ==> yes
  late(g, 2)                     ==> no`,
    PROGRAM,
  ));

test('a list of pairs in a head meets a bundle in a call, and the other way round', () =>
  checkAnswers(
    `
  _S = s[agr:[num:sg]], _S = s[agr:_A], pairs(_A, N)     ==> N = one
  signed(s[agr:_A], N), _A = [num:pl]                    ==> N = many
  _P = [num:pl], signed(s[agr:_P], N)                    ==> N = many`,
    `pairs([], none). pairs([num:sg], one). pairs([num:pl], many).
     signed(s[agr:[num:sg]], one). signed(s[agr:[num:pl]], many).`,
    { kind: 'grm' },
  ));

test('arithmetic in line agrees with the general functions at their edges', () => {
  const values = '[0, 1, -1, 7, -7, 31, 32, 2147483647, 2147483648, 9007199254740991, -9007199254740991, 2.0]';
  for (const operator of ['+', '-', '*', '//', 'mod', '>>', '<<']) {
    const program = `inline(X, Y, Z) :- Z is X ${operator} Y.
      general(X, Y, Z) :- E = (X ${operator} Y), Z is E.
      result(G, R) :- catch(call(G, R), error(R, _), true).`;
    const shifts = operator === '<<' || operator === '>>' ? 'abs(Y) < 99' : 'true';
    const goal = `member(X, ${values}), member(Y, ${values}), ${shifts}, result(inline(X, Y), A), result(general(X, Y), B), A \\== B`;
    assert.is(
      withTuning(TIERS.compiled, () => new Prolog(program).ask(goal)),
      'no',
      operator,
    );
  }
});

test.run();
