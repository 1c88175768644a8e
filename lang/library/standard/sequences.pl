% The list predicates that SICStus 4 and Quintus add to library(lists). They stand apart so that lists.pl loads quickly.
% Their head/2, tail/2 and segment/2 are left out, so that a grammar that lacks a rule of such a name still gets an error.
:- module(sequences, [
    append_length/3, append_length/4, clumped/2, correspond/4, keys_and_values/3, last/3, prefix_length/3,
    proper_length/2, proper_list/1, rev/2, shorter_list/2, sublist/3, sublist/4, sublist/5, subseq/3, subseq0/2,
    suffix_length/3, transpose/2
]).

%! last(?Front, ?Last, ?List), rev(+List, -Reversed)
%  ?- last([a], b, List), rev(List, [b, a]).
last(Front, Last, List) :- append(Front, [Last], List).
rev(List, Reversed) :- reverse(List, Reversed).

%! proper_list(@Term), proper_length(@Term, -Length), shorter_list(?Short, ?Long)
%  ?- proper_length([a], 1), \+ proper_list([a|_]), shorter_list([a], [b, c]).
proper_list(Term) :- is_list(Term).
proper_length(Term, Length) :- is_list(Term), length(Term, Length).
shorter_list([], [_|_]).
shorter_list([_|Short], [_|Long]) :- shorter_list(Short, Long).

%! append_length(?Front, ?Back, ?List, ?Length), prefix_length(?List, ?Front, ?Length), suffix_length(?List, ?Back, ?Length)
%  ?- append_length([b], [a, b], 1), prefix_length([a, b], [a], 1), suffix_length([a, b], [b], 1).
append_length(Front, Back, List, Length) :-
    ( integer(Length) -> length(Front, Length), append(Front, Back, List) ; append(Front, Back, List), length(Front, Length) ).
append_length(Back, List, Length) :- append_length(_, Back, List, Length).
prefix_length(List, Front, Length) :- append_length(Front, _, List, Length).
suffix_length(List, Back, Length) :- append(_, Back, List), length(Back, Length).

%! sublist(+List, ?Part, ?Before, ?Length, ?After): a part without gaps. Lengths may be left out.
%  ?- sublist([a, b, c], [b], 1, 1, 1).
sublist(List, Part, Before) :- sublist(List, Part, Before, _, _).
sublist(List, Part, Before, Length) :- sublist(List, Part, Before, Length, _).
sublist(List, Part, Before, Length, After) :-
    append_length(_, Rest, List, Before), append_length(Part, End, Rest, Length), length(End, After).

%! subseq(?List, ?Taken, ?Left), subseq0(+List, ?Taken): the order is kept, and there may be gaps.
%  ?- subseq([a, b, c], [a, c], [b]).
subseq([], [], []).
subseq([X|Xs], Taken, [X|Left]) :- subseq(Xs, Taken, Left).
subseq([X|Xs], [X|Taken], Left) :- subseq(Xs, Taken, Left).
subseq0(List, Taken) :- subseq(List, _, Taken).

%! correspond(?X, ?Xs, ?Ys, ?Y), keys_and_values(?Pairs, ?Keys, ?Values), transpose(+Rows, -Columns)
%  ?- correspond(b, [a, b], [1, 2], 2), keys_and_values([a-1], [a], [1]), transpose([[a, b], [1, 2]], [[a, 1], [b, 2]]).
correspond(X, [X|_], [Y|_], Y).
correspond(X, [_|Xs], [_|Ys], Y) :- correspond(X, Xs, Ys, Y).
keys_and_values(Pairs, Keys, Values) :- pairs_keys_values(Pairs, Keys, Values).
transpose(Rows, Columns) :-
    (   maplist(==([]), Rows) -> Columns = []
    ;   maplist(cons, Column, Rests, Rows), Columns = [Column|Others], transpose(Rests, Others)
    ).

cons(Head, Tail, [Head|Tail]).

%! clumped(+Items, -Counts): each run of identical items as Item-Count.
%  ?- clumped([a, a, b], [a-2, b-1]).
clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :- count_run(Xs, X, 1, Count, Rest), clumped(Rest, Counts).

count_run([Y|Ys], X, Count0, Count, Rest) :- Y == X, !, Count1 is Count0 + 1, count_run(Ys, X, Count1, Count, Rest).
count_run(Rest, _, Count, Count, Rest).
