import { test } from 'uvu';
import { checkAnswers } from '../prolog.js';

const PROGRAM = `
  n(1). n(2). n(3).
  first(X) :- n(X), !.
  either(X) :- ( n(X), X > 1, ! ; X = none ).
  either(last).
  run(G) :- G.
  run(_).
  size(X, S) :- ( X < 2 -> S = small ; X < 3 -> S = medium ; S = large ).
  wide(A, B, C, D, E, F, A-B-C-D-E-F) :- n(A), n(B), A < B, C = c, n(D), D > B, E = e, F = f.
`;

test('a cut commits to its clause, through disjunctions and branches', () =>
  checkAnswers(
    String.raw`
  first(X)                                  ==> X = 1
  either(X)                                 ==> X = 2
  n(X), ( X > 1 -> ! ; true )               ==> X = 1 ; X = 2
  n(X), ( fail *-> true ; ! )               ==> X = 1
  n(X), user:!                              ==> X = 1
  wide(_, _, _, _, _, _, T)                 ==> T = 1-2-c-3-e-f
`,
    PROGRAM,
  ));

test('a cut stays inside call/1, a condition, a negation and a variable goal', () =>
  checkAnswers(
    String.raw`
  n(X), call(!)                             ==> X = 1 ; X = 2 ; X = 3
  n(X), ( ( !, fail ) -> fail ; X > 2 )     ==> X = 3
  n(X), \+ ( !, fail ), X > 2               ==> X = 3
  run(!)                                    ==> yes ; yes
  call((Z = !, n(X), Z))                    ==> Z = !, X = 1 ; Z = !, X = 2 ; Z = !, X = 3
  Z = !, call((n(X), Z))                    ==> Z = !, X = 1
`,
    PROGRAM,
  ));

test('conditionals', () =>
  checkAnswers(
    String.raw`
  n(X), size(X, S)                          ==> X = 1, S = small ; X = 2, S = medium ; X = 3, S = large
  ( n(X) -> true ; X = 0 )                  ==> X = 1
  ( fail -> true )                          ==> no
  ( X = 1, X > 1 -> Y = a ; Y = b )         ==> Y = b
  ( n(X) *-> true ; X = 0 )                 ==> X = 1 ; X = 2 ; X = 3
  if(fail, X = 1, X = 0)                    ==> X = 0
  \+ \+ X = 1                               ==> yes
  f(X, b) \= f(a, c)                        ==> yes
  forall(n(_X), _X < 4), \+ forall(n(_X), _X < 3) ==> yes
  once(n(X)), ignore(fail)                  ==> X = 1
  call(size(1), S), call(',', true, true)   ==> S = small
`,
    PROGRAM,
  ));

test('a goal must be callable as a whole', () =>
  checkAnswers(String.raw`
  call(_)                                   ==> throws instantiation_error
  call((fail, 1))                           ==> throws type_error(callable,(fail,1))
  call(1, a)                                ==> throws type_error(callable,1)
  missing(1)                                ==> throws existence_error(procedure,missing/1)
  set_prolog_flag(unknown, fail), missing   ==> no
`));

test('exceptions', () =>
  checkAnswers(
    String.raw`
  catch((X = 1, throw(ball(X))), ball(Y), true)        ==> Y = 1
  catch(catch(throw(a), b, X = inner), a, X = outer)   ==> X = outer
  catch(n(X), _, true), X > 1, throw(late)             ==> throws late
  catch((n(X), ( X > 1 -> throw(t) ; true )), t, X = caught) ==> X = 1 ; X = caught
  catch(atom_length(1, _), error(_, Where), true)      ==> Where = atom_length/2
  catch(_ is a + 1, error(E, _), true)                 ==> E = type_error(evaluable,a/0)
  on_exception(B, raise_exception(oops), true)         ==> B = oops
  catch((abort, X = 1), B, X = 2)                      ==> X = 2, B = aborted
  throw(_)                                             ==> throws instantiation_error
`,
    PROGRAM,
  ));

test('a cleanup runs once, however its goal ends', () =>
  checkAnswers(
    String.raw`
  call_cleanup(true, assertz(done(a))), done(X)                         ==> X = a
  \+ call_cleanup(fail, assertz(done(a))), done(X)                      ==> X = a
  call_cleanup(n(_), assertz(done(a))), \+ done(_), !, done(X)          ==> X = a
  catch(call_cleanup(throw(t), assertz(done(a))), t, true), done(X)     ==> X = a
  setup_call_cleanup(S = b, true, assertz(done(S))), done(X)            ==> S = b, X = b
`,
    `:- dynamic done/1. ${PROGRAM}`,
  ));

test('all solutions', () =>
  checkAnswers(
    String.raw`
  findall(X-_, n(X), L)                                 ==> L = [1-_,2-_,3-_]
  findall(X, n(X), L, [end])                            ==> L = [1,2,3,end]
  findall(X, n(X), [a|b])                               ==> throws type_error(list,[a|b])
  bagof(X, member(X-Y, [1-b, 2-a, 3-b]), L)             ==> Y = a, L = [2] ; Y = b, L = [1,3]
  bagof(X, fail, L)                                     ==> no
  bagof(X, (X = Y ; X = Z ; Y = 1), L)                  ==> L = [Y,Z] ; Y = 1, L = [_]
  setof(X, Y^member(X-Y, [b-1, a-2, b-3]), L)           ==> L = [a,b]
  setof(K-Vs, setof(V, member(K-V, [a-2, b-1, a-1]), Vs), L) ==> L = [a-[1,2],b-[1]]
  setof(X, (n(X), Y^(n(Y), Y > X)), L)                  ==> L = [1,2]
  bagof(X, _, L)                                        ==> throws instantiation_error
  aggregate_all(count, n(_), C), aggregate_all(max(_X), n(_X), M) ==> C = 3, M = 3
`,
    PROGRAM,
  ));

test('goals wait for their variables', () =>
  checkAnswers(
    String.raw`
  dif(X, a), member(X, [a, b])                          ==> X = b
  dif(X, Y), X = Y                                      ==> no
  dif(f(X, Y), f(a, b)), X = a, member(Y, [b, c])       ==> X = a, Y = c
  dif(X, 1), first(X)                                   ==> X = 2
  dif(X, 1), ( X = 1 -> R = same ; R = other )          ==> R = other
  dif(X, 1), X \= 1, \+ memberchk(X, [1])               ==> yes
  freeze(X, n(Y)), X = a, Y > 1                         ==> X = a, Y = 2 ; X = a, Y = 3
  freeze(X, A = 1), freeze(Y, B = 2), X = Y, Y = c      ==> X = c, A = 1, Y = c, B = 2
  freeze(X, fail), ( X = 1 ; true )                     ==> yes
  freeze(X, fail), subsumes_term(X, a)                  ==> yes
  when(ground(X+Y), Z is X + Y), X = 1, var(Z), Y = 2   ==> X = 1, Y = 2, Z = 3
  findall(W, (when((nonvar(X) ; nonvar(Y)), n(W)), X-Y = a-b), L) ==> L = [1,2,3]
  freeze(X, n(1)), dif(X, b), frozen(X, G)              ==> G = (freeze(X,n(1)),dif(X,b))
  when(soon, true)                                      ==> throws domain_error(when_condition,soon)
`,
    PROGRAM,
  ));

test('a blocked predicate waits for one of its arguments', () =>
  checkAnswers(
    String.raw`
  double(X, Y), var(Y), X = 2                           ==> X = 2, Y = 4
  double(X, Y), Y = 6                                   ==> X = 3, Y = 6
`,
    ':- block double(-, -). double(X, Y) :- ( var(X) -> X is Y // 2 ; Y is 2 * X ).',
  ));

test('a deadline holds for each solution, and not after the goal has exited', () =>
  checkAnswers(
    `
  catch('$call_with_deadline'(20, (repeat, fail), late), B, true)                             ==> B = late
  '$call_with_deadline'(5000, member(X, [1, 2]), late)                                        ==> X = 1 ; X = 2
  '$call_with_deadline'(10, member(_, [1, 2]), late), !, spin(40)                             ==> yes
  catch(('$call_with_deadline'(20, (true ; repeat, fail), late), fail), B, true)              ==> B = late
  catch('$call_with_deadline'(20, '$call_with_deadline'(9000, spin(9000), in), out), B, true) ==> B = out`,
    'spin(Ms) :- statistics(runtime, [T0, _]), repeat, statistics(runtime, [T, _]), T - T0 > Ms, !.',
  ));

test('a handler may stand in for an undefined predicate', () =>
  checkAnswers(
    `
  missing(X)    ==> X = 1 ; X = 2
  absent        ==> throws existence_error(procedure,absent/0)`,
    'unknown_predicate_handler(missing(X), user, member(X, [1, 2])).',
  ));

test.run();
