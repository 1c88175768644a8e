% The names that SICStus 4 gives to the balanced trees of library(assoc).
:- module(avl, [
    avl_change/5, avl_del_max/4, avl_del_min/4, avl_delete/4, avl_domain/2, avl_fetch/2, avl_fetch/3, avl_height/2,
    avl_incr/4, avl_map/2, avl_map/3, avl_max/2, avl_max/3, avl_member/2, avl_member/3, avl_min/2, avl_min/3, avl_next/3,
    avl_next/4, avl_prev/3, avl_prev/4, avl_range/2, avl_size/2, avl_store/4, avl_to_list/2, empty_avl/1, is_avl/1,
    list_to_avl/2, ord_list_to_avl/2
]).
:- meta_predicate avl_map(1, +), avl_map(2, +, -).

%! empty_avl(?Tree), is_avl(@Term), list_to_avl(+Pairs, -Tree), ord_list_to_avl(+Pairs, -Tree), avl_to_list(+Tree, -Pairs)
%  ?- list_to_avl([b-2, a-1], Tree), avl_to_list(Tree, [a-1, b-2]).
empty_avl(Tree) :- empty_assoc(Tree).
is_avl(Term) :- is_assoc(Term).
list_to_avl(Pairs, Tree) :- list_to_assoc(Pairs, Tree).
ord_list_to_avl(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).
avl_to_list(Tree, Pairs) :- assoc_to_list(Tree, Pairs).

%! avl_domain(+Tree, -Keys), avl_range(+Tree, -Values), avl_size(+Tree, -Size), avl_height(+Tree, -Height)
%  ?- list_to_avl([a-1, b-1], Tree), avl_range(Tree, [1]), avl_size(Tree, 2), avl_height(Tree, 2).
avl_domain(Tree, Keys) :- assoc_to_keys(Tree, Keys).
avl_range(Tree, Set) :- assoc_to_values(Tree, Values), sort(Values, Set).
avl_size(Tree, Size) :- assoc_to_keys(Tree, Keys), length(Keys, Size).
avl_height(Tree, Height) :- is_assoc(Tree), assoc:height(Tree, Height).

%! avl_fetch(+Key, +Tree, ?Value), avl_member(?Key, +Tree, ?Value), and each without the value.
%  ?- list_to_avl([a-1], Tree), avl_fetch(a, Tree, 1), avl_member(a, Tree).
avl_fetch(Key, Tree) :- get_assoc(Key, Tree, _).
avl_fetch(Key, Tree, Value) :- get_assoc(Key, Tree, Value).
avl_member(Key, Tree) :- gen_assoc(Key, Tree, _).
avl_member(Key, Tree, Value) :- gen_assoc(Key, Tree, Value).

%! avl_min(+Tree, -Key, -Value), avl_max(+Tree, -Key, -Value), avl_next(+Key, +Tree, -Next, -Value),
%! avl_prev(+Key, +Tree, -Previous, -Value), and each without the value.
%  ?- list_to_avl([a-1, c-2], Tree), avl_min(Tree, a), avl_next(b, Tree, c), avl_prev(c, Tree, a, 1).
avl_min(Tree, Key) :- min_assoc(Tree, Key, _).
avl_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
avl_max(Tree, Key) :- max_assoc(Tree, Key, _).
avl_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).
avl_next(Key, Tree, Next) :- get_next_assoc(Key, Tree, Next, _).
avl_next(Key, Tree, Next, Value) :- get_next_assoc(Key, Tree, Next, Value).
avl_prev(Key, Tree, Previous) :- get_prev_assoc(Key, Tree, Previous, _).
avl_prev(Key, Tree, Previous, Value) :- get_prev_assoc(Key, Tree, Previous, Value).

%! avl_store(+Key, +Tree0, +Value, -Tree), avl_change(+Key, +Tree0, ?Old, -Tree, ?New), avl_incr(+Key, +Tree0, +Step, -Tree)
%  ?- empty_avl(T0), avl_incr(a, T0, 2, T1), avl_incr(a, T1, 3, T), avl_fetch(a, T, 5).
avl_store(Key, Tree0, Value, Tree) :- put_assoc(Key, Tree0, Value, Tree).
avl_change(Key, Tree0, Old, Tree, New) :- get_assoc(Key, Tree0, Old, Tree, New).
avl_incr(Key, Tree0, Step, Tree) :-
    ( get_assoc(Key, Tree0, Old) -> New is Old + Step ; New = Step ), put_assoc(Key, Tree0, New, Tree).

%! avl_delete(+Key, +Tree0, ?Value, -Tree), avl_del_min(+Tree0, ?Key, ?Value, -Tree), avl_del_max(+Tree0, ?Key, ?Value, -Tree)
%  ?- list_to_avl([a-1], Tree0), avl_delete(a, Tree0, 1, Tree), empty_avl(Tree).
avl_delete(Key, Tree0, Value, Tree) :- del_assoc(Key, Tree0, Value, Tree).
avl_del_min(Tree0, Key, Value, Tree) :- del_min_assoc(Tree0, Key, Value, Tree).
avl_del_max(Tree0, Key, Value, Tree) :- del_max_assoc(Tree0, Key, Value, Tree).

%! avl_map(:Goal, +Tree), avl_map(:Goal, +Tree0, -Tree): on the values.
%  ?- list_to_avl([a-1], Tree0), avl_map(succ, Tree0, Tree), avl_fetch(a, Tree, 2).
avl_map(Goal, Tree) :- map_assoc(Goal, Tree).
avl_map(Goal, Tree0, Tree) :- map_assoc(Goal, Tree0, Tree).
