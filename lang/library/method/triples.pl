/*  The general operations of Trujillo (1997), section 4.

    A triple is triple(LeftSign, RightSign, Bindings). A binding LeftPath = RightPath
    says that the two signs may hold the same index at those paths, and, where the
    paths lead to bundles, at every path below them.
*/
:- module(triples, [shared_indices/4, cross/3, subsume_union/3, fixed_point/3]).

%   fixed_point(+Function, +Argument, -Result)
%   Applies Function to the triples that are new, until none are.
%   ?- Eq = [triple(a, b, [1 = 1]), triple(b, c, [1 = 2])], fixed_point(Eq, Eq, Result).
fixed_point(Function, Argument, Result) :-
    subsume_union([], Argument, Start),
    iterate(Start, Function, Start, Result).

iterate([], _, Result, Result).
iterate([Triple|Triples], Function, Result0, Result) :-
    cross(Function, [Triple|Triples], Temp),
    subsume_union(Result0, Temp, Result1, New),
    iterate(New, Function, Result1, Result).

%   shared_indices(+Sign1, +Sign2, +Paths, -Bindings)
%   The pairs of Paths, and of their prefixes, at which the signs are token identical.
%   ?- shared_indices(np[sem:arg1:X], det[sem:arg1:X], [sem:arg1, sem:arg2], Bindings).
shared_indices(Sign1, Sign2, Paths, Bindings) :-
    findall(Prefix, ( member(Path, Paths), prefix(Path, Prefix) ), All),
    sort(All, Prefixes),
    values(Prefixes, Sign1, Values1),
    values(Prefixes, Sign2, Values2),
    shared_values(Values1, Values2, Bindings).

values([], _, []).
values([Path|Paths], Sign, Values) :-
    (   path_value(Sign, Path, Value) -> Values = [Path-Value|More] ; Values = More ),
    values(Paths, Sign, More).

shared_values([], _, []).
shared_values([Path-Value|Values1], Values2, Bindings) :-
    holding(Values2, Value, Path, Bindings, More),
    shared_values(Values1, Values2, More).

holding([], _, _, Bindings, Bindings).
holding([Right-Other|Values], Value, Left, Bindings, Tail) :-
    (   Other == Value, same_token(Other, Value) -> Bindings = [Left = Right|More] ; Bindings = More ),
    holding(Values, Value, Left, More, Tail).

%   cross(+As, +Bs, -Cs)
%   Joins each triple of As to each of Bs whose left sign unifies with its right sign.
%   ?- cross([triple(vp[], pp[], [i = i])], [triple(pp[], p[], [i = j])], Cs).
cross(As, Bs0, Cs) :-
    copy_term(Bs0, Bs),
    by_category(right, As, left, Bs, Groups),
    cross_groups(Groups, Cs).

cross_groups([], []).
cross_groups([As-Bs|Groups], Cs) :- cross_all(As, Bs, Cs, More), cross_groups(Groups, More).

cross_all([], _, Cs, Cs).
cross_all([A|As], Bs, Cs, Tail) :- cross_each(Bs, A, Cs, More), cross_all(As, Bs, More, Tail).

cross_each([], _, Cs, Cs).
cross_each([B|Bs], A, Cs, Tail) :-
    (   product(A, B, C) -> Cs = [C|More] ; Cs = More ),
    cross_each(Bs, A, More, Tail).

product(triple(La, Ra, Ba), triple(Lb, Rb, Bb), triple(La, Rb, Bab)) :-
    (   Ra == Lb -> true ; \+ Ra \= Lb ),
    compose_all(Ba, Bb, Composed),
    Composed = [_|More],
    (   More == [] -> Bab = Composed ; most_general(Composed, Bab) ).

compose_all([], _, []).
compose_all([A|As], Bs, Cs) :- compose_each(Bs, A, Cs, More), compose_all(As, Bs, More).

compose_each([], _, Cs, Cs).
compose_each([B|Bs], A, Cs, Tail) :-
    (   compose(A, B, C) -> Cs = [C|More] ; Cs = More ),
    compose_each(Bs, A, More, Tail).

%   A binding of two bundles carries the longer paths through them along.
compose(La = Ra, Lb = Rb, Binding) :-
    (   Ra == Lb -> Binding = (La = Rb)
    ;   compound(Lb), rest(Ra, Lb, Rest) -> extend(La, Rest, Left), Binding = (Left = Rb)
    ;   compound(Ra), rest(Lb, Ra, Rest), extend(Rb, Rest, Right), Binding = (La = Right)
    ).

%   subsume_union(+As, +Bs, -Cs)
%   The union, in which a triple takes over the bindings of those whose signs it subsumes.
%   ?- subsume_union([triple(vp[], p[], [i = i])], [triple(vp[num:sg], p[], [j = i])], Cs).
subsume_union(As, Bs, Cs) :-
    append(As, Bs, All),
    subsume_union([], All, Cs, _).

%   New holds the triples of Cs that As, itself such a union, did not have.
subsume_union(As, Bs, Cs, New) :-
    by_category(both, As, both, Bs, Groups),
    union_groups(Groups, Cs, New).

union_groups([], [], []).
union_groups([As-Bs|Groups], Cs, New) :-
    absorb_all(Bs, As, Union),
    append(Union, MoreCs, Cs),
    difference(Union, As, New, MoreNew),
    union_groups(Groups, MoreCs, MoreNew).

absorb_all([], As, As).
absorb_all([B|Bs], As0, As) :- absorb(As0, B, As1), absorb_all(Bs, As1, As).

absorb([], B, [B]).
absorb([A|As], B, Cs) :-
    (   generalise(A, B, C) -> Cs = [C|As]
    ;   generalise(B, A, C) -> absorb(As, C, Cs)
    ;   Cs = [A|More], absorb(As, B, More)
    ).

generalise(triple(La, Ra, Ba), triple(Lb, Rb, Bb), triple(La, Ra, Bab)) :-
    subsumes(La, Lb),
    subsumes(Ra, Rb),
    (   Ba == Bb -> Bab = Ba ; append(Ba, Bb, Both), most_general(Both, Bab) ).

subsumes(General, Specific) :-
    (   General == Specific -> true ; copy_term(General, Copy), subsumes_term(Copy, Specific) ).

difference([], _, New, New).
difference([C|Cs], As, New, Tail) :-
    (   is_among(As, C) -> New = More ; New = [C|More] ),
    difference(Cs, As, More, Tail).

is_among([A|As], C) :- ( A == C -> true ; is_among(As, C) ).

%   Sorts bindings, and drops those that a binding of their prefixes implies.
most_general(Bindings, General) :-
    sort(Bindings, Sorted),
    unimplied(Sorted, Sorted, General).

unimplied([], _, []).
unimplied([Left = Right|Bindings], All, General) :-
    (   compound(Left), member(L = R, All), rest(L, Left, Rest), rest(R, Right, Rest)
    ->  General = More
    ;   General = [Left = Right|More]
    ),
    unimplied(Bindings, All, More).

%   Paths.

prefix(Name:Path, Prefix) :- !, ( Prefix = Name ; prefix(Path, More), Prefix = Name:More ).
prefix(Name, Name).

%   rest(+Prefix, +Path, -Rest): Path is Prefix followed by Rest.
rest(Name:Prefix, Name:Path, Rest) :- !, rest(Prefix, Path, Rest).
rest(Name, Name:Rest, Rest).

%   Paths are cut at a fixed length, or a feature that grows would keep the iteration going.
extend(Path, Rest, Longer) :- join(Path, Rest, Whole), cut(Whole, 8, Longer).

join(Name:Path, Rest, Name:Whole) :- !, join(Path, Rest, Whole).
join(Name, Rest, Name:Rest).

cut(Name:_, 1, Name) :- !.
cut(Name:Path, Length, Name:Cut) :- !, Shorter is Length - 1, cut(Path, Shorter, Cut).
cut(Name, _, Name).

%   by_category(+SideA, +As, +SideB, +Bs, -Groups)
%   Groups pairs the As and Bs whose signs on those sides have the same category
%   names, so that no others need be compared. A variable category makes one group.
by_category(SideA, As, SideB, Bs, Groups) :-
    (   keyed(As, SideA, KeyedA), keyed(Bs, SideB, KeyedB)
    ->  keysort(KeyedA, SortedA), keysort(KeyedB, SortedB), groups(SortedA, SortedB, Groups)
    ;   Groups = [As-Bs]
    ).

keyed([], _, []).
keyed([Triple|Triples], Side, [Key-Triple|Keyed]) :- key(Side, Triple, Key), keyed(Triples, Side, Keyed).

key(left, triple(Left, _, _), Key) :- name_of(Left, Key).
key(right, triple(_, Right, _), Key) :- name_of(Right, Key).
key(both, triple(Left, Right, _), L-R) :- name_of(Left, L), name_of(Right, R).

name_of(Sign, Name) :- ( atomic(Sign) -> Name = Sign ; category_name(Sign, Name) ).

groups(KeyedA, KeyedB, Groups) :-
    (   least_key(KeyedA, KeyedB, Key)
    ->  Groups = [As-Bs|More],
        run(KeyedA, Key, As, RestA), run(KeyedB, Key, Bs, RestB),
        groups(RestA, RestB, More)
    ;   Groups = []
    ).

least_key([], [Key-_|_], Key).
least_key([A-_|_], KeyedB, Key) :- ( KeyedB = [B-_|_], B @< A -> Key = B ; Key = A ).

run(Keyed, Key, Triples, Rest) :-
    (   Keyed = [Next-Triple|Later], Next == Key
    ->  Triples = [Triple|More], run(Later, Key, More, Rest)
    ;   Triples = [], Rest = Keyed
    ).
