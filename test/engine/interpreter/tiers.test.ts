import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkAnswers, Prolog, withFiles } from '../prolog.js';

const HEAT = 'heat(G) :- forall(between(1, 3000, _), ignore(G)).';

test('hot code sees a predicate that is abolished, defined anew, or defined in place of a library', () =>
  checkAnswers(
    `
  heat(first(_)), abolish(n/1), assertz(n(new)), first(X)            ==> X = new
  heat(first(_)), abolish(n/1), first(X)                             ==> throws existence_error(procedure,n/1)
  heat(first(_)), asserta(n(0)), first(X)                            ==> X = 0
  heat(final(_)), _C =.. [last, _, mine], assertz(_C), final(X)      ==> X = mine
  heat(catch(later(_), _, true)), _C =.. [soon, 1], assertz(_C), later(X)   ==> X = 1`,
    `${HEAT} n(1). n(2). first(X) :- n(X), !. final(X) :- last([a, b], X). later(X) :- soon(X), true.`,
  ));

test('a call that is under way keeps the clauses that it began with', () =>
  checkAnswers(
    `
  heat(d(_)), findall(_X, (d(_X), assertz(d(more))), L)              ==> L = [1,2,3]
  heat(d(_)), findall(_X, (d(_X), retractall(d(_))), L), \\+ d(_)    ==> L = [1,2,3]
  heat(d(_)), retract(d(2)), assertz(d(4)), findall(_X, d(_X), L)    ==> L = [1,3,4]`,
    `${HEAT} :- dynamic d/1. d(1). d(2). d(3).`,
  ));

test('a declaration takes effect on a predicate that is already hot', () => {
  const prolog = new Prolog(`${HEAT} p(1). p(1). q(X) :- p(X), true. w(a). v(X) :- w(X), true.`);
  assert.is(prolog.ask('heat(q(_)), table(p/1), findall(_X, q(_X), L)'), 'L = [1]');
  assert.is(prolog.ask('heat(v(_)), block(w(-)), v(X), var(X), X = a'), 'X = a');
});

test('a woken goal runs before the cut that follows its binding', () =>
  checkAnswers(
    `
  heat(pick(_, _)), dif(X, a), pick(X, N)       ==> X = b, N = 2
  heat(test(_, _)), dif(X, a), test(X, N)       ==> N = no`,
    `${HEAT} pick(a, 1) :- !. pick(X, 2) :- X = b, !. pick(c, 3). test(X, N) :- ( X = a -> N = yes ; N = no ).`,
  ));

test('a variable keeps its attributes when it meets an anonymous one', () =>
  checkAnswers('put_attr(_X, m, 1), _X = _, _ = _X, get_attr(_X, m, V)  ==> V = 1'));

test('an attribute set by a goal that no clause names wakes hot code as well', () => {
  const prolog = new Prolog(`${HEAT} pick(a, 1) :- !. pick(b, 2).`);
  assert.is(prolog.ask('heat(pick(_, _)), _G =.. [dif, X, a], _G, pick(X, N)'), 'X = b, N = 2');
});

test('a transparent predicate calls its goals in the module of its caller', () => {
  const library = ':- module(m, [run/1]). :- module_transparent(run/1). run(G) :- own, call(G). own. who(m).';
  withFiles({ 'm.pl': library }, (path) => {
    const prolog = new Prolog(`${HEAT} :- use_module('${path('m.pl')}'). who(user). go(X) :- run(who(X)), true.`);
    assert.is(prolog.ask('heat(go(_)), go(X), m:run(who(Y))'), 'X = user, Y = m');
  });
});

test.run();
