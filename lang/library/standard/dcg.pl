% Definite clause grammars.
:- module(dcg, [dcg_translate_rule/2, phrase/2, phrase/3]).
:- meta_predicate phrase(//, ?), phrase(//, ?, ?).

%! phrase(:Body, ?Words), phrase(:Body, ?Words, ?Rest)
%  ?- phrase(([a], ([b] ; [c])), Words).
phrase(Body, Words) :- phrase(Body, Words, []).

phrase(Qualified, Words, Rest) :-
    strip_module(Qualified, Module, Body),
    ( var(Body) -> throw(error(instantiation_error, phrase/3)) ; true ),
    check_words(Words), check_words(Rest),
    body(Body, S0, S, Goal),
    S0 = Words, S = Rest,
    call(Module:Goal).

check_words(Words) :- ( var(Words) ; Words == [] ; Words = [_|_] ), !.
check_words(Words) :- throw(error(type_error(list, Words), phrase/3)).

%! dcg_translate_rule(+Rule, -Clause)
%  ?- dcg_translate_rule((greeting --> [hi], name), Clause).
dcg_translate_rule((Head --> Body), Clause) :- nonvar(Head), Head = (Name, Pushback), !,
    nonterminal(Name, S0, S, Goal), body(Body, S0, S1, Goals), terminals(Pushback, S, S1, Push),
    Clause = (Goal :- Goals, Push).
dcg_translate_rule((Head --> Body), Clause) :-
    nonterminal(Head, S0, S, Goal), body(Body, S0, S, Goals),
    with_first_words(Body, Goal, Goals, Clause).

% The words that open a body go into the head, where the index on clauses sees them.
% The clause always has a body, as it has in other systems, since programs take it apart.
with_first_words(Body, Head, Goals, Clause) :-
    (   is_list(Body) -> call(Goals), Clause = (Head :- true)
    ;   nonvar(Body), Body = (First, _), is_list(First) -> Goals = (Match, Others), call(Match), Clause = (Head :- Others)
    ;   Clause = (Head :- Goals)
    ).

% body(+Body, ?S0, ?S, -Goal). It binds neither S0 nor S, so that a cut or a goal in braces runs before S is unified.
body(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
body((A, B), S0, S, (GoalA, GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body((A ; B), S0, S, (GoalA ; GoalB)) :- !, body(A, S0, S, GoalA), body(B, S0, S, GoalB).
body('|'(A, B), S0, S, Goal) :- !, body((A ; B), S0, S, Goal).
body((A -> B), S0, S, (GoalA -> GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body((A *-> B), S0, S, (GoalA *-> GoalB)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB).
body(if(A, B, C), S0, S, if(GoalA, GoalB, GoalC)) :- !, body(A, S0, S1, GoalA), body(B, S1, S, GoalB), body(C, S0, S, GoalC).
body(\+ A, S0, S, (\+ Goal, S0 = S)) :- !, body(A, S0, _, Goal).
body({Goal}, S0, S, (Goal, S0 = S)) :- !.
body({}, S0, S, S0 = S) :- !.
body(!, S0, S, (!, S0 = S)) :- !.
body([], S0, S, S0 = S) :- !.
body([Word|Words], S0, S, Goal) :- !, terminals([Word|Words], S0, S, Goal).
body(Module:Body, S0, S, Module:Goal) :- atom(Module), !, body(Body, S0, S, Goal).
body(Name, S0, S, Goal) :- nonterminal(Name, S0, S, Goal).

terminals(Words, S0, S, S0 = List) :- is_list(Words), !, append(Words, S, List).
terminals(Words, S0, S, Goal) :- nonvar(Words), \+ \+ once(append(Words, [], _)), !, Goal = basics:append(Words, S, S0).
terminals(Words, _, _, _) :- refuse(list, Words).

nonterminal(Name, _, _, _) :- \+ callable(Name), !, refuse(callable, Name).
nonterminal(Module:Name, S0, S, Module:Goal) :- atom(Module), !, nonterminal(Name, S0, S, Goal).
nonterminal(Name, S0, S, Goal) :- Name =.. Parts, append(Parts, [S0, S], All), Goal =.. All.

refuse(_, Culprit) :- var(Culprit), !, throw(error(instantiation_error, _)).
refuse(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
