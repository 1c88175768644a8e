% Looking inside terms, and comparing them for generality.
:- module(terms, [
    contains_term/2, contains_var/2, free_of_term/2, free_of_var/2, gensym/2, occurrences_of_term/3, sub_term/2,
    subsumes/2, subsumes_chk/2, term_subsumer/3, term_variables_bag/2, variant/2
]).

%! subsumes_chk(@General, @Specific), subsumes(?General, @Specific): the second also unifies them.
%  ?- subsumes(f(X), f(a)).
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%! variant(@Term1, @Term2)
%  ?- variant(f(X, Y), f(Y, X)).
variant(Term1, Term2) :- Term1 =@= Term2.

%! term_variables_bag(@Term, -Variables)
%  ?- term_variables_bag(f(X, Y, X), Variables).
term_variables_bag(Term, Variables) :- term_variables(Term, Variables).

%! term_subsumer(@Term1, @Term2, -General): the most specific term that subsumes both.
%  ?- term_subsumer(f(a, a, c), f(b, b, c), General).
term_subsumer(Term1, Term2, General) :- subsumer(Term1, Term2, Found, [], _), General = Found.

subsumer(A, B, A, Seen, Seen) :- A == B, !.
subsumer(A, B, General, Seen0, Seen) :-
    compound(A), compound(B), A =.. [Name|As], B =.. [Name|Bs], same_length(As, Bs), !,
    subsumers(As, Bs, Generals, Seen0, Seen), General =.. [Name|Generals].
subsumer(A, B, General, Seen, Seen) :- member(Pair-General, Seen), Pair == A-B, !.
subsumer(A, B, General, Seen, [A-B-General|Seen]).

subsumers([], [], [], Seen, Seen).
subsumers([A|As], [B|Bs], [G|Gs], Seen0, Seen) :- subsumer(A, B, G, Seen0, Seen1), subsumers(As, Bs, Gs, Seen1, Seen).

%! sub_term(?Part, +Term)
%  ?- sub_term(Part, f(a, g(b))).
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), functor(Term, _, Arity), between(1, Arity, N), arg(N, Term, Arg), sub_term(Part, Arg).

%! contains_term(@Part, +Term), free_of_term(@Part, +Term), occurrences_of_term(@Part, +Term, -Count): by unification.
%  ?- contains_term(g(_), f(g(a))).
contains_term(Part, Term) :- \+ free_of_term(Part, Term).
free_of_term(Part, Term) :- \+ sub_term(Part, Term).
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

%! contains_var(@Part, +Term), free_of_var(@Part, +Term): by identity.
%  ?- contains_var(X, f(X)).
contains_var(Part, Term) :- \+ free_of_var(Part, Term).
free_of_var(Part, Term) :- \+ ( sub_term(Other, Term), Other == Part ).

%! gensym(+Prefix, -Atom)
%  ?- gensym(x, Atom).
gensym(Prefix, Atom) :-
    ( bb_get('$gensym'(Prefix), Last) -> N is Last + 1 ; N = 1 ),
    bb_put('$gensym'(Prefix), N),
    atomic_list_concat([Prefix, N], Atom).
