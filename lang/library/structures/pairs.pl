% Lists of Key-Value pairs, and sorting by a predicate.
:- module(pairs, [
    group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys/2, pairs_keys_values/3, pairs_values/2, predsort/3, transpose_pairs/2
]).
:- meta_predicate map_list_to_pairs(2, +, -), predsort(3, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values), pairs_keys(?Pairs, ?Keys), pairs_values(?Pairs, ?Values)
%  ?- pairs_keys_values(Pairs, [a, b], [1, 2]).
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

%! group_pairs_by_key(+SortedPairs, -Groups)
%  ?- group_pairs_by_key([a-1, a-2, b-3], Groups).
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    same_key(Pairs, Key, Values, Rest), group_pairs_by_key(Rest, Groups).

same_key([Other-Value|Pairs], Key, Values, Rest) :- Other == Key, !, Values = [Value|More], same_key(Pairs, Key, More, Rest).
same_key(Rest, _, [], Rest).

%! map_list_to_pairs(:KeyOf, +Values, -Pairs)
%  ?- map_list_to_pairs(atom_length, [owl], Pairs).
map_list_to_pairs(KeyOf, Values, Pairs) :- maplist(KeyOf, Values, Keys), pairs_keys_values(Pairs, Keys, Values).

%! transpose_pairs(+Pairs, -Swapped): sorted by the new keys.
%  ?- transpose_pairs([a-2, b-1], Swapped).
transpose_pairs(Pairs, Swapped) :-
    pairs_keys_values(Pairs, Keys, Values), pairs_keys_values(Unsorted, Values, Keys), keysort(Unsorted, Swapped).

%! predsort(:Compare, +List, -Sorted): of the items that compare as =, the first stays.
%  ?- predsort(compare, [b, a, b], Sorted).
predsort(Compare, List, Sorted) :- length(List, Length), Half is Length // 2, predsort(Half, Compare, List, Sorted).

predsort(0, _, List, Sorted) :- !, Sorted = List.
predsort(Half, Compare, List, Sorted) :-
    length(Front, Half), append(Front, Back, List),
    predsort(Compare, Front, Xs), predsort(Compare, Back, Ys),
    merge(Xs, Ys, Compare, Sorted).

merge([], Ys, _, Sorted) :- !, Sorted = Ys.
merge(Xs, [], _, Sorted) :- !, Sorted = Xs.
merge([X|Xs], [Y|Ys], Compare, Sorted) :-
    call(Compare, Order, X, Y), !,
    (   Order == (<) -> Sorted = [X|Zs], merge(Xs, [Y|Ys], Compare, Zs)
    ;   Order == (>) -> Sorted = [Y|Zs], merge([X|Xs], Ys, Compare, Zs)
    ;   merge([X|Xs], Ys, Compare, Sorted)
    ).
