% Sets as lists in the standard order, without repeats.
:- module(ordsets, [
    is_ordset/1, list_to_ord_set/2, ord_add_element/3, ord_del_element/3, ord_disjoint/2, ord_intersect/2,
    ord_intersection/2, ord_intersection/3, ord_intersection/4, ord_member/2, ord_memberchk/2, ord_seteq/2,
    ord_setproduct/3, ord_subset/2, ord_subtract/3, ord_symdiff/3, ord_union/2, ord_union/3, ord_union/4
]).

% venn(+Set1, +Set2, -Only1, -Both, -Only2, -Either): one walk along two sets gives every way to combine them.
venn([], Ys, [], [], Ys, Ys).
venn([X|Xs], Ys, Only1, Both, Only2, Either) :- venn(Ys, X, Xs, Only1, Both, Only2, Either).

venn([], X, Xs, [X|Xs], [], [], [X|Xs]).
venn([Y|Ys], X, Xs, Only1, Both, Only2, Either) :- compare(Order, X, Y), venn(Order, X, Xs, Y, Ys, Only1, Both, Only2, Either).

venn(<, X, Xs, Y, Ys, [X|Only1], Both, Only2, [X|Either]) :- venn(Xs, [Y|Ys], Only1, Both, Only2, Either).
venn(=, X, Xs, _, Ys, Only1, [X|Both], Only2, [X|Either]) :- venn(Xs, Ys, Only1, Both, Only2, Either).
venn(>, X, Xs, Y, Ys, Only1, Both, [Y|Only2], [Y|Either]) :- venn(Ys, X, Xs, Only1, Both, Only2, Either).

%! is_ordset(@Term)
%  ?- is_ordset([a, b]).
is_ordset(Term) :- is_list(Term), sort(Term, Sorted), Sorted == Term.

%! list_to_ord_set(+List, -Set)
%  ?- list_to_ord_set([b, a, b], Set).
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_union(+Set1, +Set2, -Union), ord_union(+Set1, +Set2, -Union, -New): New is what only Set2 holds.
%  ?- ord_union([a, c], [b, c], Union, New).
ord_union(Set1, Set2, Union) :- venn(Set1, Set2, _, _, _, Union).
ord_union(Set1, Set2, Union, New) :- venn(Set1, Set2, _, _, New, Union).

%! ord_union(+Sets, -Union)
%  ?- ord_union([[a], [b], [a]], Union).
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_intersection(+Set1, +Set2, -Both), ord_intersection(+Set1, +Set2, -Both, -Only2)
%  ?- ord_intersection([a, b], [b, c], Both).
ord_intersection(Set1, Set2, Both) :- venn(Set1, Set2, _, Both, _, _).
ord_intersection(Set1, Set2, Both, Only2) :- venn(Set1, Set2, _, Both, Only2, _).

%! ord_intersection(+Sets, -Common)
%  ?- ord_intersection([[a, b], [b]], Common).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%! ord_subtract(+Set1, +Set2, -Only1), ord_symdiff(+Set1, +Set2, -OnlyOne)
%  ?- ord_subtract([a, b], [b], Only1).
ord_subtract(Set1, Set2, Only1) :- venn(Set1, Set2, Only1, _, _, _).
ord_symdiff(Set1, Set2, OnlyOne) :- venn(Set1, Set2, Only1, _, Only2, _), ord_union(Only1, Only2, OnlyOne).

%! ord_add_element(+Set, +X, -Larger), ord_del_element(+Set, +X, -Smaller)
%  ?- ord_add_element([a, c], b, Larger).
ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

%! ord_memberchk(+X, +Set), ord_member(+X, +Set)
%  ?- ord_memberchk(b, [a, b]).
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).
ord_member(X, Set) :- ord_memberchk(X, Set).

%! ord_subset(+Some, +All), ord_seteq(+Set1, +Set2), ord_disjoint(+Set1, +Set2), ord_intersect(+Set1, +Set2)
%  ?- ord_subset([b], [a, b]).
ord_subset(Some, All) :- venn(Some, All, [], _, _, _).
ord_seteq(Set1, Set2) :- Set1 == Set2.
ord_disjoint(Set1, Set2) :- venn(Set1, Set2, _, [], _, _).
ord_intersect(Set1, Set2) :- \+ ord_disjoint(Set1, Set2).

%! ord_setproduct(+Set1, +Set2, -Pairs)
%  ?- ord_setproduct([a, b], [1, 2], Pairs).
ord_setproduct([], _, []).
ord_setproduct([X|Xs], Ys, Pairs) :- paired(Ys, X, Pairs, Rest), ord_setproduct(Xs, Ys, Rest).

paired([], _, Rest, Rest).
paired([Y|Ys], X, [X-Y|Pairs], Rest) :- paired(Ys, X, Pairs, Rest).
