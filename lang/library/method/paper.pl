/*  Inner and outer domains as Trujillo (1997) computes them in sections 5 and 6: from the
    rules as they are written, on signs, with the operations of triples.pl.

    Paths lists the paths at which indices stand, as in [sem:arg1, sem:arg2]. This is the
    reference to which a test holds the compiled tables of domains.pl.
*/
:- module(paper, [grammar_rule/2, inner_equations/2, inner_domains/2, outer_equations/2,
                  initialise_outer_domains/2, outer_domains/2]).
:- use_module(library(triples)).

%   grammar_rule(?Mother, ?Body)
%   A rule of the loaded grammar, one for each alternative. Body lists its daughters, with each
%   word as [Word] and each goal as {Goal}.
%   ?- grammar_rule(np[], Body).
grammar_rule(Mother, Body) :- loaded_rule(Mother, Body).

production(A, Bs) :- grammar_rule(A, Body), daughters(Body, Bs).

daughters([], []).
daughters([Item|Items], Bs) :-
    (   nonvar(Item), ( Item = [_] ; Item = {_} ) -> Bs = More ; Bs = [Item|More] ),
    daughters(Items, More).

%   inner_equations(+Paths, -Equations)
%   The inner domain of a mother includes each daughter.
%   ?- inner_equations([sem:arg1, sem:arg2, sem:arg3], Equations).
inner_equations(Paths, Equations) :-
    triples(( production(A, Bs), member(B, Bs) ), A, B, Paths, Equations).

%   inner_domains(+Paths, -Inner)
%   ?- inner_domains([sem:arg1, sem:arg2, sem:arg3], Inner).
inner_domains(Paths, Inner) :-
    inner_equations(Paths, Equations),
    fixed_point(Equations, Equations, Inner).

%   outer_equations(+Paths, -Equations)
%   The outer domain of a daughter includes that of its mother.
%   ?- outer_equations([sem:arg1, sem:arg2, sem:arg3], Equations).
outer_equations(Paths, Equations) :-
    triples(( production(A, Bs), member(B, Bs) ), B, A, Paths, Equations).

%   initialise_outer_domains(+Paths, -Initial)
%   The outer domain of a daughter includes its sisters, and their inner domains.
%   ?- initialise_outer_domains([sem:arg1, sem:arg2, sem:arg3], Initial).
initialise_outer_domains(Paths, Initial) :-
    triples(( production(_, Bs), select(Bj, Bs, Others), member(Bk, Others) ), Bj, Bk, Paths, Sisters),
    inner_domains(Paths, Inner),
    cross(Sisters, Inner, Below),
    subsume_union(Sisters, Below, Initial).

%   outer_domains(+Paths, -Outer)
%   ?- outer_domains([sem:arg1, sem:arg2, sem:arg3], Outer), member(triple(np[], vtra[], Bindings), Outer).
outer_domains(Paths, Outer) :-
    outer_equations(Paths, Equations),
    initialise_outer_domains(Paths, Initial),
    fixed_point(Equations, Initial, Outer).

%   A triple for each solution of Pairs in which the two signs share an index. The signs are
%   copied apart, since it is the bindings that say what they share.
triples(Pairs, Sign1, Sign2, Paths, Triples) :-
    findall(triple(Left, Right, Bindings),
            (   Pairs,
                shared_indices(Sign1, Sign2, Paths, Bindings),
                Bindings \== [],
                copy_term(Sign1, Left),
                copy_term(Sign2, Right)
            ),
            All),
    subsume_union([], All, Triples).
