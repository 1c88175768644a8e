/*  The fixed point from which the compiled tables are made.

    It is the iteration of triples.pl, for triples whose signs and paths have been numbered
    beforehand (see src/grammar/tables/equations.ts). All the triples with one left sign and
    path are one set, held in the bits of an integer, so that a union is a single operation.
*/
:- module(least_sets, [least_sets/2]).

%   least_sets(+Equations, -Sets)
%   Argument I of Equations is union(Member, Js): set I is the union of the sets Js, and has the
%   number Member, unless that is none. Argument I of Sets is set(Bits), the least solution.
%   ?- least_sets(equations(union(0, [2]), union(3, [1]), union(none, [1])), Sets).
least_sets(Equations, Sets) :-
    Equations =.. [_|Unions],
    own_members(Unions, Own),
    Start =.. [sets|Own],
    iterate(Equations, Start, Sets).

own_members([], []).
own_members([union(Member, _)|Unions], [set(Bits)|Sets]) :-
    (   Member == none -> Bits = 0 ; Bits is 1 << Member ),
    own_members(Unions, Sets).

iterate(Equations, Old, Sets) :-
    functor(Old, sets, Count),
    functor(New, sets, Count),
    apply_all(Count, Equations, Old, New),
    (   New == Old -> Sets = New ; iterate(Equations, New, Sets) ).

apply_all(I, Equations, Old, New) :-
    (   I =:= 0
    ->  true
    ;   value(I, Equations, Old, New, _),
        Next is I - 1,
        apply_all(Next, Equations, Old, New)
    ).

%   Each set is computed once in a round, after the sets that it includes. Where that leads back
%   to a set that is still being computed, its value from the round before stands in.
value(I, Equations, Old, New, Bits) :-
    arg(I, New, Set),
    (   var(Set)
    ->  Set = set(Bits),
        arg(I, Old, set(Before)),
        arg(I, Equations, union(_, Js)),
        union(Js, Equations, Old, New, Before, Bits)
    ;   Set = set(Known),
        (   var(Known) -> arg(I, Old, set(Bits)) ; Bits = Known )
    ).

union([], _, _, _, Bits, Bits).
union([J|Js], Equations, Old, New, Bits0, Bits) :-
    value(J, Equations, Old, New, More),
    Bits1 is Bits0 \/ More,
    union(Js, Equations, Old, New, Bits1, Bits).
