import { test } from 'uvu';
import { checkAnswers } from './prolog.js';

test('terms are taken apart and built', () =>
  checkAnswers(String.raw`
  functor(f(a, b), N, A), functor(T, g, 2), functor(U, 1.5, 0) ==> N = f, A = 2, T = g(_,_), U = 1.5
  functor(_, f(a), 1)                       ==> throws type_error(atomic,f(a))
  functor(_, f, -1)                         ==> throws domain_error(not_less_than_zero,-1)
  arg(2, f(a, b), X), \+ arg(3, f(a), _)    ==> X = b
  arg(1, a, _)                              ==> no
  set_prolog_flag(language, iso), catch(arg(1, a, _), error(E, _), true), set_prolog_flag(language, sicstus) ==> E = type_error(compound,a)
  arg(_, f(a), _)                           ==> throws instantiation_error
  [a] =.. L, T =.. [g, 1]                   ==> L = ['.',a,[]], T = g(1)
  _ =.. [f|_]                               ==> throws instantiation_error
  copy_term(f(X, Y, X), f(1, B, C))         ==> C = 1
  term_variables(f(X, g(Y, X)), L)          ==> L = [X,Y]
  T = f(X, _, X), numbervars(T, 0, N)       ==> T = f('$VAR'(0),'$VAR'(1),'$VAR'(0)), X = '$VAR'(0), N = 2
  unify_with_occurs_check(X, f(X))          ==> no
  subsumes_term(f(_, _), f(Z, Z)), \+ subsumes_term(f(Z, Z), f(_, _)), \+ subsumes_term(X, f(X)) ==> yes
  f(X, Y) =@= f(Y, X), f(X, X) \=@= f(X, Y) ==> yes
  constructor = X, '__proto__'(a) =.. L     ==> X = constructor, L = ['__proto__',a]
`));

test('the standard order', () =>
  checkAnswers(String.raw`
  msort([f(a, b), g(a), b, 2, 1, 3.0, X, "a"], L) ==> L = [X,3.0,1,2,b,g(a),[97],f(a,b)]
  sort([b, a, b], L), keysort([b-1, a-2, b-0], K) ==> L = [a,b], K = [a-2,b-1,b-0]
  sort(1, @>=, [f(1, a), f(2, b), f(1, c)], L)    ==> L = [f(2,b),f(1,a),f(1,c)]
  keysort([a], _)                                 ==> throws type_error(pair,a)
  sort([a|_], _)                                  ==> throws instantiation_error
  compare(O, 1, 1.0), 1 \== 1.0, 1 =:= 1.0        ==> O = >
`));

test('integers have any size, and stay apart from floats', () =>
  checkAnswers(String.raw`
  X is 9007199254740991 + 2, Y is X - 2, Y == 9007199254740991 ==> X = 9007199254740993, Y = 9007199254740991
  X is 94906267 * 94906267                  ==> X = 9007199515875289
  X is 2 ^ 70 >> 68, Y is -1 << 40          ==> X = 4, Y = -1099511627776
  X is 0 * -1, X == 0, Y is -1 // 2         ==> X = 0, Y = 0
  A is -7 // 2, B is -7 div 2, C is -7 mod 2, D is -7 rem 2 ==> A = -3, B = -4, C = 1, D = -1
  X is 4 / 2, Y is 2 ** 3, Z is 2 ^ 3       ==> X = 2.0, Y = 8.0, Z = 8
  A is round(2.5), B is integer(-2.7), C is floor(1.0e20) ==> A = 3, B = -2, C = 100000000000000000000
  X is "a" + 1, Y is max(1, 2.0), Z is \ 5 /\ 7 ==> X = 98, Y = 2.0, Z = 2
  _ is 1 // 0                               ==> throws evaluation_error(zero_divisor)
  _ is log(0)                               ==> throws evaluation_error(undefined)
  _ is 1.0e308 * 10                         ==> throws evaluation_error(float_overflow)
  _ is 1.5 mod 2                            ==> throws type_error(integer,1.5)
  _ is 2 ^ -1                               ==> throws type_error(float,2)
  _ < 1                                     ==> throws instantiation_error
  between(1, 3, X), succ(Y, X)              ==> X = 1, Y = 0 ; X = 2, Y = 1 ; X = 3, Y = 2
`));

test('atoms and their characters', () =>
  checkAnswers(String.raw`
  atom_length('犬𝒳', N), atom_chars('𝒳é', L)  ==> N = 2, L = ['𝒳',é]
  atom_length(123, _)                       ==> throws type_error(atom,123)
  atom_codes(A, "hi"), char_code(C, 0'a)    ==> A = hi, C = a
  atom_chars(_, [a|_])                      ==> throws instantiation_error
  atom_chars(_, [a, f(b)])                  ==> throws type_error(character,f(b))
  number_codes(X, " 0x1f"), name(Y, "12"), name(Z, "12a"), name(-1.5, "-1.5") ==> X = 31, Y = 12, Z = '12a'
  number_codes(_, "3 ")                     ==> throws syntax_error(illegal_number)
  atom_concat(X, Y, ab)                     ==> X = '', Y = ab ; X = a, Y = b ; X = ab, Y = ''
  atom_concat(X, ing, running)              ==> X = runn
  sub_atom(banana, B, _, A, ana)            ==> B = 1, A = 2 ; B = 3, A = 0
  sub_atom(banana, _, 2, 0, S)              ==> S = na
  sub_atom(ab, _, _, _, S)                  ==> S = '' ; S = a ; S = ab ; S = '' ; S = b ; S = ''
  sub_atom(ab, _, 3, 0, _)                  ==> no
  atomic_list_concat([a, 1], -, A), atomic_list_concat(L, ' ', 'x y') ==> A = 'a-1', L = [x,y]
  char_type(é, alpha), char_type(U, upper(a)), char_type('7', digit(W)), \+ code_type(0'a, space) ==> U = 'A', W = 7
  term_to_atom(f('A', 1 + 2), A), term_to_atom(T, A) ==> A = 'f(\'A\',1+2)', T = f('A',1+2)
`));

test('the database shows each call the clauses that existed when it began', () =>
  checkAnswers(
    String.raw`
  findall(X, (p(X), assertz(p(new))), L)                        ==> L = [1,2]
  findall(X, (p(X), retractall(p(_))), L)                       ==> L = [1,2]
  findall(X, (p(X), retractall(p(_)), asserta(p(0))), L), p(Y)  ==> L = [1,2], Y = 0
  findall(X, retract(p(X)), L), \+ p(_)                         ==> L = [1,2]
  asserta(p(0)), assertz((p(X) :- X = 3)), findall(Y, p(Y), L)  ==> L = [0,1,2,3]
  assertz((q(X) :- X, p(X))), clause(q(a), B)                   ==> B = (call(a),p(a))
  assertz((q :- p(1))), retract((q :- B)), \+ q                 ==> B = p(1)
  abolish(p/1), p(_)                                            ==> throws existence_error(procedure,p/1)
  abolish(p/1), assertz(p(3)), p(X)                             ==> X = 3
  assertz(p(3), _R), clause(H, true, _R), erase(_R), \+ p(3)    ==> H = p(3)
  assertz((q :- 4))                                             ==> throws type_error(callable,4)
  assertz(atom(_))                                              ==> throws permission_error(modify,static_procedure,atom/1)
  clause(atom(_), _)                                            ==> throws permission_error(access,private_procedure,atom/1)
  current_predicate(p/N), \+ current_predicate(atom/1)          ==> N = 1
  predicate_property(p(_), number_of_clauses(N))                ==> N = 2
`,
    ':- dynamic p/1. p(1). p(2).',
  ));

test('recorded terms and global values', () =>
  checkAnswers(String.raw`
  recordz(k, 1), recorda(k, 0), findall(X, recorded(k, X), L)   ==> L = [0,1]
  recordz(f(a), x, _R), recorded(K, T, _R), instance(_R, I)     ==> K = f(_), T = x, I = x
  recordz(k, 1, _R), erase(_R), recorded(k, _)                  ==> no
  bb_put(c, 1), bb_update(c, Old, 2), bb_get(c, New)            ==> Old = 1, New = 2
`));

test('operators and flags', () =>
  checkAnswers(String.raw`
  op(200, xfy, [&, @@]), current_op(P, T, @@), op(0, xfy, &), \+ current_op(_, _, &) ==> P = 200, T = xfy
  op(1201, xfx, a)                          ==> throws domain_error(operator_priority,1201)
  op(200, xfx, ',')                         ==> throws permission_error(modify,operator,',')
  set_prolog_flag(language, iso), op(200, xf, +)   ==> throws permission_error(create,operator,+)
  set_prolog_flag(double_quotes, atom), atom_to_term('"a"', T, _) ==> T = a
  set_prolog_flag(bounded, true)            ==> throws permission_error(modify,flag,bounded)
  current_prolog_flag(colour, _)            ==> throws domain_error(prolog_flag,colour)
`));

test('lists, sets and association lists', () =>
  checkAnswers(String.raw`
  length(L, N), N > 1, !                    ==> L = [_,_], N = 2
  length([a|b], _)                          ==> throws type_error(list,[a|b])
  memberchk(b, [a|T]), reverse(R, [1, 2])   ==> T = [b|_], R = [2,1]
  nth0(I, [a, b], b), nth1(2, L, x, [a, b]), last(L, Z) ==> I = 1, L = [a,x,b], Z = b
  permutation([1, 2], P)                    ==> P = [1,2] ; P = [2,1]
  list_to_set([b, a, b, X], S), flatten([[a], [[b]]], F) ==> S = [b,a,X], F = [a,b]
  maplist(succ, [1, 2], L), foldl(plus, L, 0, S), exclude(==(2), L, E) ==> L = [2,3], S = 5, E = [3]
  maplist([X, Y]>>(Y is X + 1), [1, 2], L), maplist(Z/[W]>>(W = Z), [a]) ==> L = [2,3], Z = a
  predsort(compare, [c, a, b, a], L)        ==> L = [a,b,c]
  ord_union([a, c], [b, c], U, N), ord_subtract(U, [b], D), ord_symdiff([a, b], [b, c], S) ==> U = [a,b,c], N = [b], D = [a,c], S = [a,c]
  findall(_K-x, (between(1, 200, _N), _K is _N * 37 mod 211), _Ps), list_to_assoc(_Ps, _A), msort(_Ps, _S), assoc_to_list(_A, _S), arg(3, _A, _H), _H =< 10 ==> yes
  list_to_assoc([a-1, b-2, c-3], _A), del_assoc(b, _A, V, _B), put_assoc(a, _B, 0, _C), assoc_to_list(_C, L) ==> V = 2, L = [a-0,c-3]
`));

test.run();
