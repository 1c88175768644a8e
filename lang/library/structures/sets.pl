% Quintus's sets, which are lists in any order. Its subset/2, subtract/3, union/3 and the like are in library(lists).
:- module(sets, [
    add_element/3, del_element/3, disjoint/1, disjoint/2, disjoint_union/3, intersect/2, intersect/3, intersection/2,
    pairfrom/4, power_set/2, seteq/2, setproduct/3, symdiff/3, union/2, union/4
]).

%! add_element(+X, +Set0, -Set), del_element(+X, +Set0, -Set)
%  ?- add_element(a, [b], [a, b]), del_element(a, [a, b], [b]).
add_element(X, Set0, Set) :- ( memberchk(X, Set0) -> Set = Set0 ; Set = [X|Set0] ).
del_element(X, Set0, Set) :- ( selectchk(X, Set0, Rest) -> Set = Rest ; Set = Set0 ).

%! intersect(+Set1, +Set2), disjoint(+Set1, +Set2), disjoint(+List), seteq(+Set1, +Set2)
%  ?- intersect([a, b], [b]), disjoint([a], [b]), disjoint([a, b]), seteq([a, b], [b, a]).
intersect(Set1, Set2) :- member(X, Set1), memberchk(X, Set2), !.
disjoint(Set1, Set2) :- \+ intersect(Set1, Set2).
disjoint(List) :- is_set(List).
seteq(Set1, Set2) :- subset(Set1, Set2), subset(Set2, Set1).

%! intersect(+Set1, +Set2, -Set), intersection(+Sets, -Set), union(+Sets, -Set)
%  ?- intersection([[a, b], [b, c]], [b]), union([[a, b], [b, c]], [a, b, c]).
intersect(Set1, Set2, Set) :- intersection(Set1, Set2, Set).
intersection([First|Sets], Set) :- foldl(common, Sets, First, Set).
union(Sets, Set) :- append(Sets, All), list_to_set(All, Set).

common(Other, Set0, Set) :- intersection(Set0, Other, Set).

%! union(+Set1, +Set2, -Union, -Difference), disjoint_union(+Set1, +Set2, -Union), symdiff(+Set1, +Set2, -Set)
%  ?- union([a, b], [b, c], [a, b, c], [a]), symdiff([a, b], [b, c], [a, c]).
union(Set1, Set2, Union, Difference) :- subtract(Set1, Set2, Difference), append(Difference, Set2, Union).
disjoint_union(Set1, Set2, Union) :- disjoint(Set1, Set2), append(Set1, Set2, Union).
symdiff(Set1, Set2, Set) :- subtract(Set1, Set2, Only1), subtract(Set2, Set1, Only2), append(Only1, Only2, Set).

%! pairfrom(+Set, ?X, ?Y, -Rest): X stands before Y.
%  ?- pairfrom([a, b, c], a, c, [b]).
pairfrom([X|Set], X, Y, Rest) :- select(Y, Set, Rest).
pairfrom([Other|Set], X, Y, [Other|Rest]) :- pairfrom(Set, X, Y, Rest).

%! power_set(+Set, -Subsets), setproduct(+Set1, +Set2, -Pairs)
%  ?- power_set([a, b], [[a, b], [a], [b], []]), setproduct([a], [1, 2], [a-1, a-2]).
power_set([], [[]]).
power_set([X|Xs], Subsets) :- power_set(Xs, Without), maplist(with(X), Without, With), append(With, Without, Subsets).
setproduct(Set1, Set2, Pairs) :- ord_setproduct(Set1, Set2, Pairs).

with(X, Set, [X|Set]).
