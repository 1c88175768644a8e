import { test } from 'uvu';
import { checkAnswers } from './prolog.js';

test('grammar rules', () =>
  checkAnswers(
    String.raw`
  phrase(greeting, W)                                   ==> W = [hi,you]
  phrase(greeting, [hi])                                ==> no
  phrase(negation, [dont, go], R)                       ==> R = [do,not,go]
  phrase(any("ab"), W)                                  ==> W = [97,98]
  phrase(many(word(big)), [big, big], R)                ==> R = [] ; R = [big] ; R = [big,big]
  phrase((([a] | [b]), \+ [c], ( [d] -> [] ; {true} )), [b, d, e], R) ==> R = [e]
  steadfast([a], [a])                                   ==> no
  phrase(_, [])                                         ==> throws instantiation_error
  phrase(1, [])                                         ==> throws type_error(callable,1)
  phrase([], a)                                         ==> throws type_error(list,a)
  expand_term((a --> [b], c), (_H :- _B)), _H-_B = a(L, _)-c(T, _) ==> L = [b|T]
  expand_term((a --> [b|c]), _)                         ==> throws type_error(list,[b|c])
`,
    `greeting --> [hi], !, [you].
    greeting --> [hi].
    negation, [do, not] --> [dont].
    any(Body) --> Body.
    many(P) --> call(P), many(P).
    many(_) --> [].
    word(W) --> [W].
    steadfast --> [a], !.
    steadfast --> [].`,
  ));

test('tabled predicates end, with every answer once', () =>
  checkAnswers(
    String.raw`
  findall(_T, phrase(sum(_T), [1, +, 2, +, 3]), _L), msort(_L, Ts)   ==> Ts = [1+(2+3),1+2+3]
  setof(Y, path(a, Y), Ys), aggregate_all(count, path(_, _), N)      ==> Ys = [a,b,c,d], N = 12
  setof(N, even(N), Es), setof(N, odd(N), Os)                        ==> Es = [0,2,4,6], Os = [1,3,5]
  fib(90, F)                                                         ==> F = 2880067194370816120
  once(path(a, _)), aggregate_all(count, path(a, _), N)              ==> N = 4
  assertz(broken), catch(risky(_), oops, retract(broken)), setof(X, risky(X), Xs) ==> Xs = [0,1,2]
`,
    `:- table sum//1, path/2, even/1, odd/1, fib/2, risky/1.
    :- dynamic broken/0.
    sum(A + B) --> sum(A), [+], sum(B).
    sum(N) --> [N], { integer(N) }.
    path(X, Y) :- edge(X, Z), path(Z, Y).
    path(X, Y) :- edge(X, Y).
    edge(a, b). edge(b, c). edge(c, a). edge(c, d).
    even(N) :- odd(M), N is M + 1.
    even(0).
    odd(N) :- even(M), M < 5, N is M + 1.
    fib(N, F) :- ( N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y ).
    risky(0).
    risky(N) :- risky(M), M < 2, ( broken -> throw(oops) ; N is M + 1 ).`,
  ));

test.run();
