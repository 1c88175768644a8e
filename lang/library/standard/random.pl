% Random choices, as programs that make up sentences need them.
:- module(random, [
    maybe/0, random/1, random/3, random_between/3, random_member/2, random_permutation/2, random_select/3, randseq/3, randset/3
]).

%! random(-Float): from 0.0 up to, but without, 1.0.
%  ?- random(X).
random(X) :- X is random.

%! random(+Low, +High, -X): High is never reached. X is an integer if both bounds are.
%  ?- random(1, 7, Throw).
random(Low, High, X) :- integer(Low), integer(High), !, Low < High, X is Low + random(High - Low).
random(Low, High, X) :- X is Low + random * (High - Low).

%! random_between(+Low, +High, -N)
%  ?- random_between(1, 6, Throw).
random_between(Low, High, N) :- Low =< High, N is Low + random(High - Low + 1).

%! random_member(-X, +List)
%  ?- random_member(X, [a, b]).
random_member(X, List) :- length(List, Length), random_between(1, Length, N), nth1(N, List, X).

%! random_permutation(+List, -Permutation)
%  ?- random_permutation([a, b], Permutation).
random_permutation(List, Permutation) :-
    map_list_to_pairs(random_key, List, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Permutation).

random_key(_, Key) :- random(Key).

%! random_select(-X, +List, -Rest)
%  ?- random_select(X, [a, b], [Y]), X \== Y.
random_select(X, List, Rest) :- length(List, Length), random_between(1, Length, N), nth1(N, List, X, Rest).

%! randseq(+Count, +High, -List), randset(+Count, +High, -Set): different integers from 1 to High. The set is sorted.
%  ?- randset(3, 3, [1, 2, 3]).
randseq(Count, High, List) :-
    findall(N, between(1, High, N), All), random_permutation(All, Shuffled), length(List, Count), append(List, _, Shuffled).
randset(Count, High, Set) :- randseq(Count, High, List), sort(List, Set).

%! maybe: succeeds half the time.
%  ?- ( maybe -> Side = heads ; Side = tails ).
maybe :- random < 0.5.
