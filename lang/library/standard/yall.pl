% Lambda terms: Parameters>>Goal, or Shared/Parameters>>Goal. Each call copies the term, all but the variables in Shared.
:- module(yall, [(>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6]).
:- meta_predicate >>(?, 0), >>(?, 1, ?), >>(?, 2, ?, ?), >>(?, 3, ?, ?, ?), >>(?, 4, ?, ?, ?, ?).

%! >>(+Parameters, :Goal, ?Argument, ...): with up to four arguments. Those beyond the parameters are added to the goal.
%  ?- maplist([X, Y]>>atom_concat(X, s, Y), [dog, cat], Plurals).
>>(Parameters, Goal) :- reduce(Parameters, Goal, []).
>>(Parameters, Goal, A) :- reduce(Parameters, Goal, [A]).
>>(Parameters, Goal, A, B) :- reduce(Parameters, Goal, [A, B]).
>>(Parameters, Goal, A, B, C) :- reduce(Parameters, Goal, [A, B, C]).
>>(Parameters, Goal, A, B, C, D) :- reduce(Parameters, Goal, [A, B, C, D]).

reduce(Head, Goal, Arguments) :-
    ( Head = Shared/Parameters -> true ; Parameters = Head ),
    copy_term(Shared-Parameters-Goal, Shared-Fresh-Body),
    bind(Fresh, Arguments, Extra),
    Call =.. [call, Body|Extra],
    call(Call).

bind([X|Parameters], [Y|Arguments], Extra) :- !, X = Y, bind(Parameters, Arguments, Extra).
bind(_, Extra, Extra).
