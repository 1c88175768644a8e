% Counting. between/3 is built in.
:- module(between, [gen_int/1, gen_nat/1, numlist/2, repeat/1]).

%! gen_nat(?N)
%  ?- gen_nat(N), N > 2.
gen_nat(N) :- between(0, inf, N).

%! gen_int(?N): 0, 1, -1, 2, -2 and so on.
%  ?- gen_int(N), N < 0.
gen_int(N) :- nonvar(N), !, integer(N).
gen_int(0).
gen_int(N) :- between(1, inf, Size), ( N = Size ; N is -Size ).

%! numlist(+High, -List): from 1.
%  ?- numlist(3, List).
numlist(High, List) :- numlist(1, High, List).

%! repeat(+Times)
%  ?- findall(x, repeat(3), Xs).
repeat(Times) :- between(1, Times, _).
