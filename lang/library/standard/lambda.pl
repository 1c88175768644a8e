/*  The lambda calculus, with lam(X, Body) for abstraction and app(F, A) for application.

    A scope is the body of an abstraction or the argument of an application. A scope introduces the variable of each
    term such as all(X, Body) or drs([X], Conditions) that stands directly in it. Each use of a scope gets fresh variables
    for those, so a quantifier that is copied binds a variable of its own in each copy.
*/
:- module(lambda, [beta_reduce/2]).

%! beta_reduce(+Term, -Normal): Normal is the normal form of Term. Term is left as it is, and its free variables stay the same.
%  ?- beta_reduce(app(lam(P, app(P, pip)), lam(X, dive(X))), Normal).
beta_reduce(Term, Normal) :-
    free(Term, [], [], Environment),
    reduce(Term, Environment, [], 0, Reduced),
    Normal = Reduced.

%  reduce(+Term, +Environment, +Arguments, +Steps, -Normal): Normal is the normal form of Term applied to the Arguments.
%  The Environment pairs each variable with variable(Fresh), or with argument(Term, Environment) for one not yet reduced.
reduce(Term, Environment, Arguments, Steps, Normal) :-
    var(Term), !,
    value(Environment, Term, Value), reduce_value(Value, Arguments, Steps, Normal).
reduce(app(Function, Argument), Environment, Arguments, Steps, Normal) :- !,
    ( var(Argument) -> value(Environment, Argument, Value) ; Value = argument(Argument, Environment) ),
    reduce(Function, Environment, [Value|Arguments], Steps, Normal).
reduce(lam(X, Body), Environment, Arguments, Steps, Normal) :-
    var(X), !,
    (   Arguments = [Value|Rest]
    ->  count_step(Steps, Next), reduce_value(argument(Body, [X-Value|Environment]), Rest, Next, Normal)
    ;   Normal = lam(Y, Reduced), reduce_value(argument(Body, [X-variable(Y)|Environment]), [], Steps, Reduced)
    ).
reduce(Term, Environment, Arguments, Steps, Normal) :-
    parts(Term, Parts, Head, Reduced),
    reduce_all(Parts, Environment, Steps, Reduced),
    applied(Arguments, Head, Steps, Normal).

reduce_value(variable(X), Arguments, Steps, Normal) :- applied(Arguments, X, Steps, Normal).
reduce_value(argument(Scope, Outer), Arguments, Steps, Normal) :-
    introduced(Scope, Variables, []), renamed(Variables, Outer, Environment),
    reduce(Scope, Environment, Arguments, Steps, Normal).

reduce_all([], _, _, []).
reduce_all([Term|Terms], Environment, Steps, [Normal|Normals]) :-
    reduce(Term, Environment, [], Steps, Normal), reduce_all(Terms, Environment, Steps, Normals).

applied([], Term, _, Term).
applied([Value|Values], Function, Steps, Term) :-
    reduce_value(Value, [], Steps, Argument), applied(Values, app(Function, Argument), Steps, Term).

count_step(Steps, Next) :-
    Next is Steps + 1,
    ( Next =< 10000 -> true ; throw(error(domain_error(term_with_a_normal_form, 'one that took over 10000 steps'), beta_reduce/2)) ).

value([Key-Known|Environment], X, Value) :- ( Key == X -> Value = Known ; value(Environment, X, Value) ).

renamed([], Environment, Environment).
renamed([X|Xs], Outer, Environment) :-
    ( value(Outer, X, _) -> renamed(Xs, Outer, Environment) ; renamed(Xs, [X-variable(_)|Outer], Environment) ).

%  parts(+Term, -Parts, -Like, -Others): Like is Term with the fresh variables Others in place of its Parts.
parts(Term, Parts, Like, Others) :-
    (   compound(Term) -> Term =.. [Name|Parts], fresh(Parts, Others), Like =.. [Name|Others]
    ;   is_bundle(Term) -> bundle_features(Term, Pairs), values(Pairs, Parts, Fresh, Others), bundle_features(Like, Fresh)
    ;   Parts = [], Like = Term, Others = []
    ).

parts(Term, Parts) :- ( compound(Term) -> Term =.. [_|Parts] ; parts(Term, Parts, _, _) ).

fresh([], []).
fresh([_|Terms], [_|Variables]) :- fresh(Terms, Variables).

values([], [], [], []).
values([Name:Value|Pairs], [Value|Values], [Name:Other|Fresh], [Other|Others]) :- values(Pairs, Values, Fresh, Others).

%  introduced(+Scope, -Variables, ?Tail): the variables that the scope introduces.
introduced(Term, Xs, Xs) :- var(Term), !.
introduced(lam(_, _), Xs, Xs) :- !.
introduced(app(Function, _), Xs, Tail) :- !, introduced(Function, Xs, Tail).
introduced(Term, Xs, Tail) :-
    parts(Term, Parts),
    (   compound(Term), Parts = [First, Second|Rest], binds(First, [Second|Rest], Xs, Inner) -> true
    ;   Xs = Inner
    ),
    introduced_all(Parts, Inner, Tail).

introduced_all([], Xs, Xs).
introduced_all([Term|Terms], Xs, Tail) :- introduced(Term, Xs, Rest), introduced_all(Terms, Rest, Tail).

binds(X, Body, [X|Tail], Tail) :- var(X), !, term_variables(Body, Variables), holds(Variables, X).
binds(List, _, Xs, Tail) :- referents(List, Xs, Tail).

referents(List, Xs, Tail) :-
    nonvar(List),
    ( List = [X|Rest] -> var(X), Xs = [X|More], referents(Rest, More, Tail) ; List == [], Xs = Tail ).

holds([Y|Ys], X) :- ( Y == X -> true ; holds(Ys, X) ).

%  free(+Term, +Bound, +Known, -Environment): adds the variables that occur outside every scope that introduces them.
free(X, Bound, Known, Environment) :-
    var(X), !,
    ( ( holds(Bound, X) ; value(Known, X, _) ) -> Environment = Known ; Environment = [X-variable(X)|Known] ).
free(lam(X, Body), Bound, Known, Environment) :-
    var(X), !,
    introduced(Body, Inner, [X|Bound]), free(Body, Inner, Known, Environment).
free(app(Function, Argument), Bound, Known, Environment) :- !,
    free(Function, Bound, Known, More),
    introduced(Argument, Inner, Bound), free(Argument, Inner, More, Environment).
free(Term, Bound, Known, Environment) :- parts(Term, Parts), free_all(Parts, Bound, Known, Environment).

free_all([], _, Environment, Environment).
free_all([Term|Terms], Bound, Known, Environment) :- free(Term, Bound, Known, More), free_all(Terms, Bound, More, Environment).
