/*  The fixed point from which the compiled tables are made.

    It is that of fixed_point/3, for triples whose signs and paths have been numbered beforehand
    (see src/grammar/tables/equations.ts). All the triples with one left sign and path are one
    set, held in the bits of an integer, so that a union is a single operation.

    Sets that include each other are equal. So, as in DeRemer and Pennello's algorithm for
    look-ahead sets, one depth-first walk that finds such cycles takes the place of iteration.
*/
:- module(least_sets, [least_sets/2]).

%   least_sets(+Equations, -Sets)
%   Argument I of Equations is union(Member, Js): set I is the union of the sets Js, and has the
%   number Member, unless that is none. Argument I of Sets is set(Bits, _), the least solution.
%   ?- least_sets(equations(union(0, [2]), union(3, [1]), union(none, [1])), Sets).
least_sets(Equations, Sets) :-
    functor(Equations, _, Count),
    functor(Sets, sets, Count),
    solve_all(Count, Equations, Sets, 1).

solve_all(I, Equations, Sets, Time0) :-
    (   I =:= 0
    ->  true
    ;   union([I], Equations, Sets, _, Time0, Time, Time0, _, 0, _),
        Next is I - 1,
        solve_all(Next, Equations, Sets, Time)
    ).

%   union(+Js, +Equations, +Sets, ?Whole, +Time0, -Time, +Earliest0, -Earliest, +Bits0, -Bits)
%   Bits is Bits0 with the sets Js, on behalf of the set whose final value will be Whole. The walk
%   notes when it enters each set. Earliest is that time for the oldest unfinished set that it meets.
union([], _, _, _, Time, Time, Earliest, Earliest, Bits, Bits).
union([J|Js], Equations, Sets, Whole, Time0, Time, Earliest0, Earliest, Bits0, Bits) :-
    arg(J, Sets, Set),
    (   var(Set)
    ->  Set = set(Value, Time0),
        arg(J, Equations, union(Member, Ks)),
        (   Member == none -> Own = 0 ; Own is 1 << Member ),
        Next is Time0 + 1,
        union(Ks, Equations, Sets, Value, Next, Time1, Time0, Reached, Own, More),
        (   Reached < Time0 -> Value = Whole ; Value = More )       % on a cycle with its includer, or complete
    ;   Set = set(Value, Entered),
        Time1 = Time0,
        (   var(Value) -> Reached = Entered, More = 0 ; Reached = Earliest0, More = Value )
    ),
    Earliest1 is min(Earliest0, Reached),
    Bits1 is Bits0 \/ More,
    union(Js, Equations, Sets, Whole, Time1, Time, Earliest1, Earliest, Bits1, Bits).
