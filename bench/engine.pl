% Workloads for the engine. Each one checks its own result.

workload(reverse) :- numlist(1, 400, List), forall(between(1, 100, _), naive_reverse(List, [400|_])).
workload(arithmetic) :- tak(24, 16, 8, 9).
workload(search) :- findall(Row, (numlist(1, 9, Columns), placed(Columns, [], Row)), Rows), length(Rows, 352).
workload(parsing) :- words(7, Words), forall(between(1, 20, _), aggregate_all(count, phrase(noun_phrase(_), Words), 429)).
workload(database) :-
    forall(between(1, 100000, N), assertz(entry(N, word))),
    forall(between(1, 100000, N), retract(entry(N, word))).
workload(tabling) :- abolish_all_tables, aggregate_all(count, reaches(_, _), 90000).
workload(loop) :- count_down(100000000).

naive_reverse([], []).
naive_reverse([X|Xs], Reversed) :- naive_reverse(Xs, Front), append(Front, [X], Reversed).

tak(X, Y, Z, Result) :- X =< Y, !, Result = Z.
tak(X, Y, Z, Result) :-
    X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
    tak(X1, Y, Z, A), tak(Y1, Z, X, B), tak(Z1, X, Y, C),
    tak(A, B, C, Result).

placed([], Queens, Queens).
placed(Free, Above, Queens) :- select(Queen, Free, Rest), \+ attacked(Above, Queen, 1), placed(Rest, [Queen|Above], Queens).

attacked([Other|_], Queen, Distance) :- abs(Other - Queen) =:= Distance.
attacked([_|Others], Queen, Distance) :- Further is Distance + 1, attacked(Others, Queen, Further).

words(0, [the, owl]) :- !.
words(N, [the, owl, near|Words]) :- Less is N - 1, words(Less, Words).

noun_phrase(np(owl, Modifiers)) --> [the, owl], modifiers(Modifiers).
modifiers([]) --> [].
modifiers([near(Place)|Others]) --> [near], noun_phrase(Place), modifiers(Others).

:- table reaches/2.
reaches(X, Y) :- between(0, 299, X), follows(X, Y).
reaches(X, Z) :- reaches(X, Y), follows(Y, Z).

follows(X, Y) :- Y is (X + 1) mod 300.

count_down(0) :- !.
count_down(N) :- Less is N - 1, count_down(Less).
