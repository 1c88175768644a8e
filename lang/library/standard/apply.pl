% Calling a goal on each item of a list.
:- module(apply, [convlist/3, exclude/3, foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4, maplist/5, partition/4]).
:- meta_predicate convlist(2, ?, ?), exclude(1, ?, ?), foldl(3, ?, ?, ?), foldl(4, ?, ?, ?, ?), include(1, ?, ?),
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?), partition(1, ?, ?, ?).

%! maplist(:Goal, ?List1, ...): with one to four lists.
%  ?- maplist(succ, [1, 2], List).
maplist(_, []).
maplist(Goal, [A|As]) :- call(Goal, A), maplist(Goal, As).

maplist(_, [], []).
maplist(Goal, [A|As], [B|Bs]) :- call(Goal, A, B), maplist(Goal, As, Bs).

maplist(_, [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs]) :- call(Goal, A, B, C), maplist(Goal, As, Bs, Cs).

maplist(_, [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(Goal, A, B, C, D), maplist(Goal, As, Bs, Cs, Ds).

%! foldl(:Goal, ?List1, ..., ?First, ?Last): with one list or two.
%  ?- foldl(plus, [1, 2], 0, Sum).
foldl(_, [], State, State).
foldl(Goal, [A|As], State0, State) :- call(Goal, A, State0, State1), foldl(Goal, As, State1, State).

foldl(_, [], [], State, State).
foldl(Goal, [A|As], [B|Bs], State0, State) :- call(Goal, A, B, State0, State1), foldl(Goal, As, Bs, State1, State).

%! partition(:Test, +List, -Passed, -Failed), include(:Test, +List, -Passed), exclude(:Test, +List, -Failed)
%  ?- partition(atom, [a, 1], Atoms, Others).
partition(_, [], [], []).
partition(Test, [X|Xs], Passed, Failed) :-
    ( call(Test, X) -> Passed = [X|Ps], Failed = Fs ; Passed = Ps, Failed = [X|Fs] ),
    partition(Test, Xs, Ps, Fs).

include(Test, List, Passed) :- partition(Test, List, Passed, _).
exclude(Test, List, Failed) :- partition(Test, List, _, Failed).

%! convlist(:Goal, +List, -Results): like maplist/3, but it skips the items on which the goal fails.
%  ?- convlist(arg(2), [f(a), g(a, b)], Results).
convlist(_, [], []).
convlist(Goal, [X|Xs], Results) :- ( call(Goal, X, Y) -> Results = [Y|Ys] ; Results = Ys ), convlist(Goal, Xs, Ys).
