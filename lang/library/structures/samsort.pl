% Stable sorting and merging, which keep duplicates. An order is a goal that holds of X and Y if X may stand before Y.
:- module(samsort, [keymerge/3, merge/3, merge/4, samkeysort/2, samsort/2, samsort/3]).
:- meta_predicate merge(2, +, +, -), samsort(2, +, -).

%! samsort(+List, -Sorted), samkeysort(+Pairs, -Sorted), samsort(:Order, +List, -Sorted)
%  ?- samsort(>=, [1, 3, 2, 3], [3, 3, 2, 1]).
samsort(List, Sorted) :- msort(List, Sorted).
samkeysort(Pairs, Sorted) :- keysort(Pairs, Sorted).
samsort(Order, List, Sorted) :- length(List, Length), sorted_front(Length, Order, List, _, Found), Sorted = Found.

sorted_front(0, _, List, List, []) :- !.
sorted_front(1, _, [X|Rest], Rest, [X]) :- !.
sorted_front(Length, Order, List, Rest, Sorted) :-
    Half is Length // 2, Others is Length - Half,
    sorted_front(Half, Order, List, Middle, First), sorted_front(Others, Order, Middle, Rest, Second),
    merge(Order, First, Second, Sorted).

%! merge(+List1, +List2, -Merged), keymerge(+Pairs1, +Pairs2, -Merged), merge(:Order, +List1, +List2, -Merged)
%  ?- merge([a, c], [a, b], [a, a, b, c]), keymerge([1-z], [1-a], [1-z, 1-a]).
merge(List1, List2, Merged) :- merge(@=<, List1, List2, Merged).
keymerge(Pairs1, Pairs2, Merged) :- merge(key_order, Pairs1, Pairs2, Merged).

% An item of the second list goes first only if it must, so a strict order such as < is stable too.
merge(Order, [X|Xs], [Y|Ys], Merged) :- !,
    (   \+ call(Order, X, Y), call(Order, Y, X) -> Merged = [Y|Rest], merge(Order, [X|Xs], Ys, Rest)
    ;   Merged = [X|Rest], merge(Order, Xs, [Y|Ys], Rest)
    ).
merge(_, Xs, Ys, Merged) :- append(Xs, Ys, Merged).

key_order(Key1-_, Key2-_) :- Key1 @=< Key2.
