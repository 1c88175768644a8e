/*  Instantiates the rules from the lexicon upwards.

    The paper reads its equations from the rules as written. That says almost nothing
    in a lexicalised grammar, and misses the indices that a word such as "will" ties
    together. So the equations are read from each way in which a rule can be used.
    Signs are restricted to finitely many nodes, numbered as they are found.

    The tables are src/grammar/compilation/instantiation.ts: rules/1, node_count/1, daughter/4 and
    add_instance/3, which fails when there are too many at this precision.
*/
:- module(instances, [instantiate/0]).

%   instantiate
%   Semi-naive, like fixed_point/3: each round uses at least one node that is new.
instantiate :- rules(Rules), rounds(Rules, 0, new).

rounds(Rules, Old, Age) :-
    node_count(Known),
    \+ ( instance(Rules, Old, Known, Age, Rule, Mother, Parts), \+ add_instance(Rule, Mother, Parts) ),
    node_count(Now),
    (   Now =:= Known -> true ; rounds(Rules, Known, old) ).

instance(Rules, Old, Known, Age, Rule, Mother, Parts) :-
    member(rule(Rule, Mother, Items), Rules),
    parts(Items, Old, Known, Age, Parts).

parts([], _, _, new, []).
parts([category(Category)|Items], Old, Known, Age0, [node(Id, Classes, Version)|Parts]) :-
    (   Age0 == old, \+ member(category(_), Items) -> From = Old ; From = 0 ),
    daughter(Category, From, Known, node(Id, Classes, Version)),
    (   Id >= Old -> Age = new ; Age = Age0 ),
    parts(Items, Old, Known, Age, Parts).
parts([X = Y|Items], Old, Known, Age, Parts) :-
    unify_with_occurs_check(X, Y),
    parts(Items, Old, Known, Age, Parts).
parts([mark(Part)|Items], Old, Known, Age, [Part|Parts]) :-
    parts(Items, Old, Known, Age, Parts).
