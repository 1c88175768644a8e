/*  Inner and outer domains: Trujillo (1997), sections 5 and 6.

    The equations come from the instances of the rules (see instances.pl). One is
    instance(Mother, Daughters), each of them Node-Indices. While the domains are
    computed a sign is the number of its node, and a path the number of an index in it.
*/
:- module(domains, [inner/3, outer/3, inner_equations/1, outer_equations/1]).
:- use_module(library(triples)).

%   inner(?Sign, ?Inside, -Bindings)
%   A phrase Sign can contain Inside, and share indices with it at these paths.
%   ?- inner(np[], det[], Bindings).
inner(Sign, Inside, Bindings) :- solved(inner_domains, Sign, Inside, Bindings).

%   outer(?Sign, ?Outside, -Bindings)
%   A sentence can hold Outside beside Sign, sharing indices with it at these paths.
%   ?- outer(np[], vtra[], Bindings).
outer(Sign, Outside, Bindings) :- solved(outer_domains, Sign, Outside, Bindings).

%   inner_equations(-Triples), outer_equations(-Triples)
%   ?- inner_equations(Eq), fixed_point(Eq, Eq, Inner).
inner_equations(Triples) :- findall(triple(L, R, Bs), solved(inner_equations, L, R, Bs), Triples).
outer_equations(Triples) :- findall(triple(L, R, Bs), solved(outer_equations, L, R, Bs), Triples).

%   Each table takes a Scope: all, or lexical for just the right signs that the chart asks about.
table(inner_equations, _, Triples) :- instances(Instances), inner_equations(Instances, Triples).
table(outer_equations, _, Triples) :- instances(Instances), in_context(Instances, Tied), outer_equations(Tied, Triples).
table(inner_domains, Scope, Triples) :- instances(Instances), inner_domains(Instances, Scope, Triples).
table(outer_domains, Scope, Triples) :- instances(Instances), outer_domains(Instances, Scope, Triples).

inner_equations(Instances, Equations) :-
    equations(( member(instance(A, Bs), Instances), member(B, Bs) ), A, B, Equations).

outer_equations(Instances, Equations) :-
    equations(( member(instance(A, Bs), Instances), member(B, Bs) ), B, A, Equations).

sisters(Instances, Sisters) :-
    equations(( member(instance(_, Bs), Instances), select(B, Bs, Others), member(C, Others) ), B, C, Sisters).

equations(Pairs, Left-LeftIndices, Right-RightIndices, Equations) :-
    findall(triple(Left, Right, Bindings), ( Pairs, shared_values(LeftIndices, RightIndices, Bindings), Bindings \== [] ), All),
    sort(All, Distinct),
    subsume_union([], Distinct, Equations).

inner_domains(Instances, Scope, Inner) :-
    inner_equations(Instances, Equations),
    in_scope(Scope, Equations, Argument),
    fixed_point(Equations, Argument, Inner).

initialise_outer_domains(Instances, Tied, Scope, Initial) :-
    sisters(Tied, Sisters),
    inner_domains(Instances, Scope, Inner),
    cross(Sisters, Inner, Below),
    in_scope(Scope, Sisters, Themselves),
    append(Themselves, Below, Initial).

outer_domains(Instances, Scope, Outer) :-
    in_context(Instances, Tied),
    outer_equations(Tied, Equations),
    initialise_outer_domains(Instances, Tied, Scope, Initial),
    fixed_point(Equations, Initial, Outer).

in_scope(all, Triples, Triples).
in_scope(lexical, Triples, Lexical) :-
    findall(triple(L, R, Bs), ( member(triple(L, R, Bs), Triples), lexical(R) ), Lexical).

%   in_context(+Instances, -Tied)
%   What surrounds a phrase may tie two of its indices together, and so bind one
%   daughter to another by a detour. Tied has each such pair of a mother unified.
in_context(Instances, Tied) :- in_context(Instances, [], Tied).

in_context(Instances, Ties, Tied) :-
    findall(Instance, ( member(Instance, Instances), tie_mother(Ties, Instance) ), Closed),
    findall(Tie, ( member(instance(_, Daughters), Closed), member(Daughter, Daughters), tie(Daughter, Tie) ), All),
    sort(All, Found),
    (   Found == Ties -> Tied = Closed ; in_context(Instances, Found, Tied) ).

tie(Node-[I-Index|Indices], Tie) :-
    (   member(J-Other, Indices), Other == Index, Tie = tie(Node, I, J)
    ;   tie(Node-Indices, Tie)
    ).

tie_mother([], _).
tie_mother([tie(Node, I, J)|Ties], Instance) :-
    (   Instance = instance(Node-Indices, _), member(I-Index, Indices), member(J-Index, Indices) -> true ; true ),
    tie_mother(Ties, Instance).
