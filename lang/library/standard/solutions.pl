% Collecting the solutions of a goal. findall/3 is built in.
:- module(solutions, [(^)/2, aggregate_all/3, bagof/3, setof/3]).
:- meta_predicate ^(?, 0), aggregate_all(?, 0, -), bagof(?, ^, -), setof(?, ^, -).

%! ^(?Variables, :Goal): outside bagof/3 and setof/3 it only calls the goal.
%  ?- X^member(X, [a]).
_^Goal :- call(Goal).

%! bagof(?Template, :Goal, -Bag): one bag for each binding of the goal's free variables.
%  ?- bagof(X, member(X-Y, [1-a, 2-b, 3-a]), Bag).
bagof(Template, Quantified, Bag) :-
    '$free_variables'(Template, Quantified, Bag, Goal, Free),
    bag(Free, Template, Goal, Bag).

%! setof(?Template, :Goal, -Set)
%  ?- setof(X, Y^member(X-Y, [b-1, a-2]), Set).
setof(Template, Quantified, Set) :-
    '$free_variables'(Template, Quantified, Set, Goal, Free),
    bag(Free, Template, Goal, Bag),
    sort(Bag, Set).

bag([], Template, Goal, Bag) :- findall(Template, Goal, Found), Found \== [], Bag = Found.
bag([V|Vs], Template, Goal, Bag) :-
    findall([V|Vs]-Template, Goal, Pairs), keysort(Pairs, Sorted), bags(Sorted, Bags), member([V|Vs]-Bag, Bags).

% Witnesses that are variants share a bag. Ground ones stand together once sorted, and the others may not.
bags([], []).
bags([Witness-X|Pairs], [Witness-[X|Xs]|Bags]) :-
    ( ground(Witness) -> leading(Pairs, Witness, Xs, Rest) ; variants(Pairs, Witness, Xs, Rest) ),
    bags(Rest, Bags).

leading([Other-X|Pairs], Witness, Xs, Rest) :- Other == Witness, !, Xs = [X|More], leading(Pairs, Witness, More, Rest).
leading(Rest, _, [], Rest).

variants([], _, [], []).
variants([Other-X|Pairs], Witness, Xs, Rest) :-
    ( Other =@= Witness -> Other = Witness, Xs = [X|More], Rest = Others ; Xs = More, Rest = [Other-X|Others] ),
    variants(Pairs, Witness, More, Others).

%! aggregate_all(+What, :Goal, -Result): What is count, sum(E), max(E), min(E), bag(X) or set(X).
%  ?- aggregate_all(count, member(_, [a, b]), Count).
aggregate_all(What, _, _) :- var(What), !, throw(error(instantiation_error, aggregate_all/3)).
aggregate_all(count, Goal, Count) :- !, findall(x, Goal, Xs), length(Xs, Count).
aggregate_all(sum(E), Goal, Sum) :- !, findall(E, Goal, Es), sum_list(Es, Sum).
aggregate_all(max(E), Goal, Max) :- !, findall(N, (Goal, N is E), Ns), max_list(Ns, Max).
aggregate_all(min(E), Goal, Min) :- !, findall(N, (Goal, N is E), Ns), min_list(Ns, Min).
aggregate_all(bag(X), Goal, Bag) :- !, findall(X, Goal, Bag).
aggregate_all(set(X), Goal, Set) :- !, findall(X, Goal, Bag), sort(Bag, Set).
aggregate_all(What, _, _) :- throw(error(domain_error(aggregate, What), aggregate_all/3)).
