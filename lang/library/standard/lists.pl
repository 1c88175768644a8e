% Lists. The commonest predicates are in basics.pl, and length/2, memberchk/2 and reverse/2 are built in.
:- module(lists, [
    append/2, delete/3, flatten/2, intersection/3, is_set/1, last/2, list_to_set/2, max_list/2, max_member/2,
    min_list/2, min_member/2, nextto/3, no_doubles/1, non_member/2, nonmember/2, nth/3, nth/4, nth0/3, nth0/4,
    nth1/3, nth1/4, numlist/3, permutation/2, prefix/2, remove_dups/2, remove_duplicates/2, same_length/2,
    same_length/3, select/4, selectchk/3, sublist/2, subset/2, substitute/4, subtract/3, suffix/2, sum_list/2,
    sumlist/2, union/3
]).

%! append(+Lists, ?List)
%  ?- append([[a], [b, c]], List).
append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

%! delete(+List, @X, -Rest): Rest lacks the items that are identical to X.
%  ?- delete([a, b, a], a, Rest).
delete([], _, []).
delete([Y|Ys], X, Rest) :- ( Y == X -> Rest = Zs ; Rest = [Y|Zs] ), delete(Ys, X, Zs).

%! substitute(@Old, +List, ?New, -Result)
%  ?- substitute(a, [a, b], c, Result).
substitute(_, [], _, []) :- !.
substitute(Old, [X|Xs], New, [Y|Ys]) :- ( X == Old -> Y = New ; Y = X ), substitute(Old, Xs, New, Ys).

%! flatten(+Nested, -Flat)
%  ?- flatten([a, [b, [c]]], Flat).
flatten(Nested, Flat) :- flatten(Nested, Items, []), Flat = Items.

flatten(X, [X|Rest], Rest) :- var(X), !.
flatten([], Rest, Rest) :- !.
flatten([X|Xs], Items, Rest) :- !, flatten(X, Items, Middle), flatten(Xs, Middle, Rest).
flatten(X, [X|Rest], Rest).

%! last(?List, ?Last)
%  ?- last([a, b], Last).
last([X|Xs], Last) :- last(Xs, X, Last).

last([], Last, Last).
last([X|Xs], _, Last) :- last(Xs, X, Last).

%! nextto(?X, ?Y, ?List)
%  ?- nextto(a, Y, [a, b]).
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

%! nth0(?Index, ?List, ?X), nth1(?Index, ?List, ?X), nth(?Index, ?List, ?X): nth/3 counts from 1.
%  ?- nth1(2, [a, b], X).
nth0(Index, List, X) :- nth_from(0, Index, List, X, _).
nth1(Index, List, X) :- nth_from(1, Index, List, X, _).
nth(Index, List, X) :- nth_from(1, Index, List, X, _).

%! nth0(?Index, ?List, ?X, ?Rest), nth1(?Index, ?List, ?X, ?Rest), nth(?Index, ?List, ?X, ?Rest)
%  ?- nth0(1, List, b, [a, c]).
nth0(Index, List, X, Rest) :- nth_from(0, Index, List, X, Rest).
nth1(Index, List, X, Rest) :- nth_from(1, Index, List, X, Rest).
nth(Index, List, X, Rest) :- nth_from(1, Index, List, X, Rest).

nth_from(Base, Index, List, X, Rest) :- var(Index), !, each_nth(List, Base, Index, X, Rest).
nth_from(Base, Index, List, X, Rest) :- Skip is Index - Base, Skip >= 0, skip_to(Skip, List, X, Rest).

each_nth([X|Xs], Index, Index, X, Xs).
each_nth([Y|Ys], Here, Index, X, [Y|Zs]) :- Next is Here + 1, each_nth(Ys, Next, Index, X, Zs).

skip_to(0, List, X, Rest) :- !, List = [X|Rest].
skip_to(Skip, [Y|Ys], X, [Y|Zs]) :- Less is Skip - 1, skip_to(Less, Ys, X, Zs).

%! numlist(+Low, +High, -List)
%  ?- numlist(1, 3, List).
numlist(Low, High, List) :- findall(N, between(Low, High, N), List).

%! permutation(?List, ?Permutation)
%  ?- permutation([a, b], Permutation).
permutation(List, Permutation) :- same_length(List, Permutation), permute(List, Permutation).

permute([], []).
permute([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), permute(Rest, Ys).

%! prefix(?Prefix, ?List), suffix(?Suffix, ?List)
%  ?- prefix(Prefix, [a, b]).
prefix(Prefix, List) :- append(Prefix, _, List).
suffix(Suffix, List) :- append(_, Suffix, List).

%! sublist(?Some, +List): Some holds some of the items, in order.
%  ?- sublist([a, c], [a, b, c]).
sublist([], []).
sublist([X|Xs], [X|Ys]) :- sublist(Xs, Ys).
sublist(Xs, [_|Ys]) :- sublist(Xs, Ys).

%! same_length(?List1, ?List2), same_length(?List1, ?List2, ?Length)
%  ?- same_length([a, b], List).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
same_length(Xs, Ys, Length) :- ( var(Length) -> same_length(Xs, Ys) ; true ), length(Xs, Length), length(Ys, Length).

%! select(?X, ?Xs, ?Y, ?Ys): Ys is Xs with one X replaced by Y.
%  ?- select(b, [a, b], c, Ys).
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

%! selectchk(?X, +List, -Rest)
%  ?- selectchk(a, [a, b, a], Rest).
selectchk(X, List, Rest) :- select(X, List, Others), !, Rest = Others.

%! nonmember(?X, +List), non_member(?X, +List)
%  ?- nonmember(c, [a, b]).
nonmember(X, List) :- \+ memberchk(X, List).
non_member(X, List) :- \+ memberchk(X, List).

%! list_to_set(+List, -Set), remove_duplicates(+List, -Set), remove_dups(+List, -Set): the first of identical items stays.
%  ?- list_to_set([b, a, b], Set).
list_to_set(List, Set) :-
    numbered(List, 0, Pairs), sort(1, @<, Pairs, Firsts), sort(2, @<, Firsts, InOrder), numbered_items(InOrder, Set).
remove_duplicates(List, Set) :- list_to_set(List, Set).
remove_dups(List, Set) :- list_to_set(List, Set).

numbered([], _, []).
numbered([X|Xs], N, [X-N|Pairs]) :- Next is N + 1, numbered(Xs, Next, Pairs).

numbered_items([], []).
numbered_items([X-_|Pairs], [X|Xs]) :- numbered_items(Pairs, Xs).

%! is_set(@List), no_doubles(@List)
%  ?- is_set([a, b]).
is_set(List) :- is_list(List), sort(List, Sorted), same_length(List, Sorted).
no_doubles(List) :- is_set(List).

%! subset(+Some, +All)
%  ?- subset([b], [a, b]).
subset([], _).
subset([X|Xs], All) :- memberchk(X, All), subset(Xs, All).

%! subtract(+Set, +Unwanted, -Rest)
%  ?- subtract([a, b], [a], Rest).
subtract([], _, []).
subtract([X|Xs], Unwanted, Rest) :- ( memberchk(X, Unwanted) -> Rest = Ys ; Rest = [X|Ys] ), subtract(Xs, Unwanted, Ys).

%! intersection(+Set1, +Set2, -Both)
%  ?- intersection([a, b], [b, c], Both).
intersection([], _, []).
intersection([X|Xs], Set, Both) :- ( memberchk(X, Set) -> Both = [X|Ys] ; Both = Ys ), intersection(Xs, Set, Ys).

%! union(+Set1, +Set2, -Either)
%  ?- union([a, b], [b, c], Either).
union(Set1, Set2, Either) :- subtract(Set1, Set2, Extra), append(Extra, Set2, Either).

%! sum_list(+Numbers, -Sum), sumlist(+Numbers, -Sum), max_list(+Numbers, -Max), min_list(+Numbers, -Min)
%  ?- sum_list([1, 2], Sum).
sum_list(Numbers, Sum) :- foldl(add, Numbers, 0, Sum).
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).
max_list([N|Ns], Max) :- foldl(larger, Ns, N, Max).
min_list([N|Ns], Min) :- foldl(smaller, Ns, N, Min).

add(X, Y, Z) :- Z is X + Y.
larger(X, Y, Z) :- Z is max(X, Y).
smaller(X, Y, Z) :- Z is min(X, Y).

%! max_member(-Max, +List), min_member(-Min, +List): in the standard order of terms.
%  ?- max_member(Max, [a, c, b]).
max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).
