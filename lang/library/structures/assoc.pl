% Association lists as AVL trees: t, or t(Key, Value, Height, Left, Right).
:- module(assoc, [
    assoc_to_keys/2, assoc_to_list/2, assoc_to_values/2, del_assoc/4, del_max_assoc/4, del_min_assoc/4, empty_assoc/1,
    gen_assoc/3, get_assoc/3, get_assoc/5, get_next_assoc/4, get_prev_assoc/4, is_assoc/1,
    list_to_assoc/2, map_assoc/2, map_assoc/3, max_assoc/3,
    min_assoc/3, ord_list_to_assoc/2, put_assoc/4
]).
:- meta_predicate map_assoc(1, +), map_assoc(2, +, -).

%! empty_assoc(?Assoc), is_assoc(@Term)
%  ?- empty_assoc(Assoc), is_assoc(Assoc).
empty_assoc(t).
is_assoc(Term) :- nonvar(Term), height(Term, Height), integer(Height).

%! get_assoc(+Key, +Assoc, ?Value)
%  ?- list_to_assoc([a-1], Assoc), get_assoc(a, Assoc, Value).
get_assoc(Key, t(K, V, _, Left, Right), Value) :-
    compare(Order, Key, K),
    ( Order == (<) -> get_assoc(Key, Left, Value) ; Order == (>) -> get_assoc(Key, Right, Value) ; Value = V ).

%! get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New)
%  ?- list_to_assoc([a-1], Assoc0), get_assoc(a, Assoc0, Old, Assoc, 2).
get_assoc(Key, Assoc0, Old, Assoc, New) :- get_assoc(Key, Assoc0, Old), put_assoc(Key, Assoc0, New, Assoc).

%! get_next_assoc(+Key, +Assoc, -Next, -Value), get_prev_assoc(+Key, +Assoc, -Previous, -Value): the key need not be there.
%  ?- list_to_assoc([a-1, c-2], Assoc), get_next_assoc(a, Assoc, c, 2), get_prev_assoc(b, Assoc, a, 1).
get_next_assoc(Key, t(K, V, _, Left, Right), Next, Value) :-
    (   K @=< Key -> get_next_assoc(Key, Right, Next, Value)
    ;   get_next_assoc(Key, Left, Nearer, Found) -> Next = Nearer, Value = Found
    ;   Next = K, Value = V
    ).
get_prev_assoc(Key, t(K, V, _, Left, Right), Previous, Value) :-
    (   K @>= Key -> get_prev_assoc(Key, Left, Previous, Value)
    ;   get_prev_assoc(Key, Right, Nearer, Found) -> Previous = Nearer, Value = Found
    ;   Previous = K, Value = V
    ).

%! put_assoc(+Key, +Assoc0, ?Value, -Assoc)
%  ?- empty_assoc(Empty), put_assoc(a, Empty, 1, Assoc).
put_assoc(Key, t, Value, t(Key, Value, 1, t, t)).
put_assoc(Key, t(K, V, Height, Left, Right), Value, Assoc) :-
    compare(Order, Key, K),
    (   Order == (<) -> put_assoc(Key, Left, Value, Larger), balanced(K, V, Larger, Right, Assoc)
    ;   Order == (>) -> put_assoc(Key, Right, Value, Larger), balanced(K, V, Left, Larger, Assoc)
    ;   Assoc = t(K, Value, Height, Left, Right)
    ).

%! del_assoc(+Key, +Assoc0, ?Value, -Assoc)
%  ?- list_to_assoc([a-1], Assoc0), del_assoc(a, Assoc0, Value, Assoc).
del_assoc(Key, t(K, V, _, Left, Right), Value, Assoc) :-
    compare(Order, Key, K),
    (   Order == (<) -> del_assoc(Key, Left, Value, Smaller), balanced(K, V, Smaller, Right, Assoc)
    ;   Order == (>) -> del_assoc(Key, Right, Value, Smaller), balanced(K, V, Left, Smaller, Assoc)
    ;   Right == t -> Value = V, Assoc = Left
    ;   Value = V, without_min(Right, NextKey, NextValue, Smaller), balanced(NextKey, NextValue, Left, Smaller, Assoc)
    ).

without_min(t(K, V, _, t, Right), Key, Value, Assoc) :- !, Key = K, Value = V, Assoc = Right.
without_min(t(K, V, _, Left, Right), Key, Value, Assoc) :-
    without_min(Left, Key, Value, Smaller), balanced(K, V, Smaller, Right, Assoc).

%! min_assoc(+Assoc, -Key, -Value), max_assoc(+Assoc, -Key, -Value)
%  ?- list_to_assoc([a-1, b-2], Assoc), max_assoc(Assoc, Key, Value).
min_assoc(t(K, V, _, Left, _), Key, Value) :- ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).
max_assoc(t(K, V, _, _, Right), Key, Value) :- ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

%! del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc), del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc)
%  ?- list_to_assoc([a-1, b-2], Assoc0), del_min_assoc(Assoc0, Key, Value, Assoc).
del_min_assoc(Assoc0, Key, Value, Assoc) :- without_min(Assoc0, Key, Value, Assoc).
del_max_assoc(Assoc0, Key, Value, Assoc) :- max_assoc(Assoc0, Key, Value), del_assoc(Key, Assoc0, _, Assoc).

%! gen_assoc(?Key, +Assoc, ?Value): in the order of the keys.
%  ?- list_to_assoc([a-1, b-2], Assoc), gen_assoc(Key, Assoc, 2).
gen_assoc(Key, t(K, V, _, Left, Right), Value) :-
    ( gen_assoc(Key, Left, Value) ; Key = K, Value = V ; gen_assoc(Key, Right, Value) ).

%! list_to_assoc(+Pairs, -Assoc), ord_list_to_assoc(+Pairs, -Assoc)
%  ?- list_to_assoc([b-2, a-1], Assoc).
list_to_assoc(Pairs, Assoc) :- put_all(Pairs, t, Assoc).
ord_list_to_assoc(Pairs, Assoc) :- put_all(Pairs, t, Assoc).

put_all([], Assoc, Assoc).
put_all([Key-Value|Pairs], Assoc0, Assoc) :- put_assoc(Key, Assoc0, Value, Assoc1), put_all(Pairs, Assoc1, Assoc).

%! assoc_to_list(+Assoc, -Pairs), assoc_to_keys(+Assoc, -Keys), assoc_to_values(+Assoc, -Values)
%  ?- list_to_assoc([b-2, a-1], Assoc), assoc_to_list(Assoc, Pairs).
assoc_to_list(Assoc, Pairs) :- in_order(Assoc, Pairs, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

in_order(t, Rest, Rest).
in_order(t(K, V, _, Left, Right), Pairs, Rest) :- in_order(Left, Pairs, [K-V|Middle]), in_order(Right, Middle, Rest).

%! map_assoc(:Goal, +Assoc), map_assoc(:Goal, +Assoc0, -Assoc): on the values.
%  ?- list_to_assoc([a-1], Assoc0), map_assoc(succ, Assoc0, Assoc).
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

map_assoc(_, t, t).
map_assoc(Goal, t(K, V0, Height, Left0, Right0), t(K, V, Height, Left, Right)) :-
    map_assoc(Goal, Left0, Left), call(Goal, V0, V), map_assoc(Goal, Right0, Right).

height(t, 0).
height(t(_, _, Height, _, _), Height).

node(K, V, Left, Right, t(K, V, Height, Left, Right)) :- height(Left, L), height(Right, R), Height is max(L, R) + 1.

% A tree of two subtrees whose heights differ by two at most.
balanced(K, V, Left, Right, Tree) :-
    height(Left, L), height(Right, R),
    (   L > R + 1 -> rotated_right(Left, K, V, Right, Tree)
    ;   R > L + 1 -> rotated_left(Right, K, V, Left, Tree)
    ;   node(K, V, Left, Right, Tree)
    ).

rotated_right(t(K1, V1, _, Outer, Inner), K, V, Right, Tree) :-
    height(Outer, O), height(Inner, I),
    (   O >= I -> node(K, V, Inner, Right, Lower), node(K1, V1, Outer, Lower, Tree)
    ;   Inner = t(K2, V2, _, A, B), node(K1, V1, Outer, A, L), node(K, V, B, Right, R), node(K2, V2, L, R, Tree)
    ).

rotated_left(t(K1, V1, _, Inner, Outer), K, V, Left, Tree) :-
    height(Outer, O), height(Inner, I),
    (   O >= I -> node(K, V, Left, Inner, Lower), node(K1, V1, Lower, Outer, Tree)
    ;   Inner = t(K2, V2, _, A, B), node(K, V, Left, A, L), node(K1, V1, B, Outer, R), node(K2, V2, L, R, Tree)
    ).
