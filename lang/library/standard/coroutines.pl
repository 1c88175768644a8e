% Goals that wait for their variables. A variable's attribute lists what waits on it, as waiting(Done, Condition, Goal).
% The copier and the variant check read these entries too (lang/terms/waiting.ts), so that they stay with an edge.
:- module(coroutines, [dif/2, freeze/2, when/2]).
:- meta_predicate freeze(?, 0), when(+, 0).

%! freeze(?X, :Goal): calls the goal once X is bound.
%  ?- freeze(X, Y = bound), X = a.
freeze(X, Goal) :- await(nonvar(X), Goal).

%! when(+Condition, :Goal): the condition is built from nonvar/1, ground/1 and ?=/2 with commas and semicolons.
%  ?- when(ground(X+Y), Z is X + Y), X = 1, Y = 2.
when(Condition, Goal) :- check(Condition), await(Condition, Goal).

%! dif(?X, ?Y): fails as soon as the two are identical.
%  ?- dif(X, a), member(X, [a, b]).
dif(X, Y) :- await(?=(X, Y), differ(X, Y)).

differ(X, Y) :- \+ unifiable(X, Y, []).

check(Condition) :- var(Condition), !, throw(error(instantiation_error, when/2)).
check(Condition) :- ( Condition = (A, B) ; Condition = (A ; B) ), !, check(A), check(B).
check(Condition) :- ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) ), !.
check(Condition) :- throw(error(domain_error(when_condition, Condition), when/2)).

await(Condition, Goal) :-
    (   blockers(Condition, Variables) ->
        (   is_waiting(Goal, Variables) -> true ; suspend(Variables, waiting(_, Condition, Goal)) )
    ;   call(Goal)
    ).

% blockers(+Condition, -Variables): the condition does not hold yet, and cannot until one of these is bound.
blockers(nonvar(X), [X]) :- var(X).
blockers(ground(Term), [X]) :- term_variables(Term, [X|_]).
blockers(?=(X, Y), Variables) :- unifiable(X, Y, [Equation|Equations]), term_variables([Equation|Equations], Variables).
blockers((A, B), Variables) :- ( blockers(A, Variables) -> true ; blockers(B, Variables) ).
blockers((A ; B), Variables) :- blockers(A, As), blockers(B, Bs), append(As, Bs, Variables).

suspend([], _).
suspend([X|Xs], Entry) :- waiting_on(X, Waiting), put_attr(X, 'library(coroutines)', [Entry|Waiting]), suspend(Xs, Entry).

% A dif/2 that is waiting already is not added again, or a recursive rule would make ever new edges.
is_waiting(differ(A, B), [X|_]) :-
    waiting_on(X, Waiting), member(waiting(Done, _, differ(C, D)), Waiting), var(Done), A-B == C-D.

waiting_on(X, Waiting) :- ( get_attr(X, 'library(coroutines)', Entries) -> Waiting = Entries ; Waiting = [] ).

% Each goal looks at its condition again, oldest first. Done keeps one that waits on several variables from running twice.
attr_unify_hook([], _).
attr_unify_hook([waiting(Done, Condition, Goal)|Older], Value) :-
    attr_unify_hook(Older, Value),
    ( var(Done) -> Done = true, await(Condition, Goal) ; true ).
