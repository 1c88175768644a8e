% Priority queues, as heap(Size, Tree). The tree is a skew heap: nil, or node(Key, Datum, Left, Right) with the least key on top.
:- module(heaps, [
    add_to_heap/4, delete_from_heap/4, empty_heap/1, get_from_heap/4, heap_size/2, heap_to_list/2, is_heap/1,
    list_to_heap/2, min_of_heap/3, min_of_heap/5
]).

%! empty_heap(?Heap), is_heap(@Term), heap_size(+Heap, -Size)
%  ?- empty_heap(Heap), is_heap(Heap), heap_size(Heap, 0).
empty_heap(heap(0, nil)).
is_heap(Term) :- nonvar(Term), Term = heap(Size, _), integer(Size).
heap_size(heap(Size, _), Size).

%! add_to_heap(+Heap0, +Key, ?Datum, -Heap), get_from_heap(+Heap0, -Key, -Datum, -Heap): the second takes the least key.
%  ?- list_to_heap([2-b], Heap0), add_to_heap(Heap0, 1, a, Heap), get_from_heap(Heap, 1, a, _).
add_to_heap(heap(Size0, Tree0), Key, Datum, heap(Size, Tree)) :-
    Size is Size0 + 1, meld(Tree0, node(Key, Datum, nil, nil), Tree).
get_from_heap(heap(Size0, node(Key, Datum, Left, Right)), Key, Datum, heap(Size, Tree)) :-
    Size is Size0 - 1, meld(Left, Right, Tree).

meld(nil, Tree, Tree).
meld(node(K1, D1, L1, R1), Other, Tree) :-
    (   Other = node(K2, D2, L2, R2)
    ->  (   K1 @=< K2 -> Tree = node(K1, D1, Melded, L1), meld(R1, Other, Melded)
        ;   Tree = node(K2, D2, Melded, L2), meld(R2, node(K1, D1, L1, R1), Melded)
        )
    ;   Tree = node(K1, D1, L1, R1)
    ).

%! delete_from_heap(+Heap0, +Key, ?Datum, -Heap)
%  ?- list_to_heap([1-a, 2-b], Heap0), delete_from_heap(Heap0, 2, b, Heap), heap_to_list(Heap, [1-a]).
delete_from_heap(Heap0, Key, Datum, Heap) :-
    heap_to_list(Heap0, Pairs0), select(K-D, Pairs0, Pairs), K == Key, D = Datum, !, list_to_heap(Pairs, Heap).

%! min_of_heap(+Heap, -Key, -Datum), min_of_heap(+Heap, -Key1, -Datum1, -Key2, -Datum2): the least, and the next.
%  ?- list_to_heap([3-c, 1-a, 2-b], Heap), min_of_heap(Heap, 1, a, 2, b).
min_of_heap(heap(_, node(Key, Datum, _, _)), Key, Datum).
min_of_heap(Heap, Key1, Datum1, Key2, Datum2) :- get_from_heap(Heap, Key1, Datum1, Rest), min_of_heap(Rest, Key2, Datum2).

%! list_to_heap(+Pairs, -Heap), heap_to_list(+Heap, -Pairs): the second gives the keys in order.
%  ?- list_to_heap([2-b, 3-c, 1-a], Heap), heap_to_list(Heap, [1-a, 2-b, 3-c]).
list_to_heap(Pairs, Heap) :- empty_heap(Empty), foldl(add_pair, Pairs, Empty, Heap).
heap_to_list(Heap, Pairs) :-
    ( get_from_heap(Heap, Key, Datum, Rest) -> Pairs = [Key-Datum|Others], heap_to_list(Rest, Others) ; Pairs = [] ).

add_pair(Key-Datum, Heap0, Heap) :- add_to_heap(Heap0, Key, Datum, Heap).
