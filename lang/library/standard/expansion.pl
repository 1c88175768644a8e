% Rewriting clauses as they are loaded, by the program's hooks term_expansion and goal_expansion.
:- module(expansion, [expand_goal/2, expand_term/2]).
:- meta_predicate expand_goal(:, -).

%! expand_term(+Term, -Expansion): by the program's term_expansion, or else as a grammar rule. Goals are expanded too.
%  ?- expand_term((s --> np, vp), Clause).
expand_term(Term, Expansion) :-
    ( prolog_load_context(module, Module) -> true ; Module = user ),
    (   expanded_term(Module, Term, Own) -> Translated = Own
    ;   nonvar(Term), dcg_translate_rule(Term, Clause) -> Translated = Clause
    ;   Translated = Term
    ),
    ( expanded_clause(Module, Translated, Expanded) -> Expansion = Expanded ; Expansion = Translated ).

%! expand_goal(:Goal, -Expansion): by the program's goal_expansion, again and again until nothing changes.
%  ?- expand_goal((a, b), Goal).
expand_goal(Qualified, Expansion) :- strip_module(Qualified, Module, Goal), goal(Goal, Module, [], Expansion).

% The loader calls these two. Each fails if it has nothing to say.
expanded_term(Module, Term, Expansion) :-
    nonvar(Term),
    (   hook(Module, term_expansion(Term, Expansion))
    ;   hook(Module, term_expansion(Term, [], Expansion, _))
    ;   hook(Module, term_expansion(Term, [], [], Expansion, _, _))
    ), !.

expanded_clause(_, Clause, _) :- var(Clause), !, fail.
expanded_clause(Module, (Head :- Body0), (Head :- Body)) :- goal(Body0, Module, [], Body).
expanded_clause(Module, (:- Body0), (:- Body)) :- goal(Body0, Module, [], Body).
expanded_clause(_, Module:Clause0, Module:Clause) :- atom(Module), expanded_clause(Module, Clause0, Clause).

% A module's own hook comes first, and then that of the module user.
hook(Module, Goal) :-
    functor(Goal, Name, Arity),
    ( Home = Module ; Module \== user, Home = user ),
    current_predicate(Home:Name/Arity),
    ( Home == user -> true ; \+ predicate_property(Home:Goal, imported_from(user)) ),
    call(Home:Goal).

% goal(+Goal0, +Module, +Above, -Goal). A goal that is met again inside its own expansion is left as it is.
goal(Goal, _, _, Goal) :- var(Goal), !.
goal(Module:Goal0, _, Above, Module:Goal) :- atom(Module), !, goal(Goal0, Module, Above, Goal).
goal(Goal0, Module, Above, Goal) :-
    \+ ( member(Earlier, Above), Earlier =@= Goal0 ),
    (   hook(Module, goal_expansion(Goal0, Module, Goal1))
    ;   hook(Module, goal_expansion(Goal0, Goal1))
    ;   hook(Module, goal_expansion(Goal0, [], Module, Goal1, _))
    ), !,
    goal(Goal1, Module, [Goal0|Above], Goal).
goal(Goal0, Module, Above, Goal) :- inner_goals(Goal0, Inner0, Goal, Inner), !, goals(Inner0, Module, Above, Inner).
goal(Goal, _, _, Goal).

goals([], _, _, []).
goals([Goal0|Goals0], Module, Above, [Goal|Goals]) :- goal(Goal0, Module, Above, Goal), goals(Goals0, Module, Above, Goals).

inner_goals((A, B), [A, B], (X, Y), [X, Y]).
inner_goals((A ; B), [A, B], (X ; Y), [X, Y]).
inner_goals((A -> B), [A, B], (X -> Y), [X, Y]).
inner_goals((A *-> B), [A, B], (X *-> Y), [X, Y]).
inner_goals(if(A, B, C), [A, B, C], if(X, Y, Z), [X, Y, Z]).
inner_goals(\+ A, [A], \+ X, [X]).
inner_goals(V^A, [A], V^X, [X]).
inner_goals(call(A), [A], call(X), [X]).
inner_goals(once(A), [A], once(X), [X]).
inner_goals(ignore(A), [A], ignore(X), [X]).
inner_goals(forall(A, B), [A, B], forall(X, Y), [X, Y]).
inner_goals(findall(T, A, L), [A], findall(T, X, L), [X]).
inner_goals(findall(T, A, L, R), [A], findall(T, X, L, R), [X]).
inner_goals(bagof(T, A, L), [A], bagof(T, X, L), [X]).
inner_goals(setof(T, A, L), [A], setof(T, X, L), [X]).
inner_goals(catch(A, E, B), [A, B], catch(X, E, Y), [X, Y]).
inner_goals(on_exception(E, A, B), [A, B], on_exception(E, X, Y), [X, Y]).
inner_goals(call_cleanup(A, B), [A, B], call_cleanup(X, Y), [X, Y]).
inner_goals(freeze(V, A), [A], freeze(V, X), [X]).
inner_goals(when(C, A), [A], when(C, X), [X]).
