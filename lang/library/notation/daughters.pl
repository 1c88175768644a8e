% Takes daughters from a list that is known only when a rule is used. src/grammar/rules/expansion.ts writes the calls.
:- module(daughters, [as_daughters/2, next_daughter/4, all_optional/1]).

%! as_daughters(@Value, -Daughters): a list is those daughters, and anything else is one daughter.
as_daughters(Value, Daughters) :- ( is_list(Value) -> Daughters = Value ; Daughters = [Value] ).

%! next_daughter(+Members, @Shared, -Daughter, -Rest): a daughter that may come next in any_order(Members).
%  Each repetition of a starred member has fresh variables, apart from those of Shared and of the other members.
next_daughter(Members, Shared, Daughter, Rest) :-
    must_be_list(Members),
    append(Before, [Member|After], Members),
    \+ ( member(Earlier, Before), Earlier == Member ),
    (   repeated(Member, Part)
    ->  Others = Shared-Before-After,
        copy_term(Others-Part, Others-Daughter),
        append(Before, [*(Part)|After], Rest)
    ;   ( nonvar(Member), Member = ?(Part) -> Daughter = Part ; Daughter = Member ),
        append(Before, After, Rest)
    ).

%! all_optional(+Members): any_order may end with these members unused.
all_optional(Members) :- must_be_list(Members), each_optional(Members).

each_optional([]).
each_optional([Member|Members]) :- nonvar(Member), ( Member = *(_) -> true ; Member = ?(_) ), each_optional(Members).

repeated(Member, Part) :- nonvar(Member), ( Member = *(Part) -> true ; Member = +(Part) ).

must_be_list(Members) :-
    (   is_list(Members) -> true
    ;   \+ \+ length(Members, _) -> throw(error(instantiation_error, any_order/1))
    ;   throw(error(type_error(list, Members), any_order/1))
    ).
