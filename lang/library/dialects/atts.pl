% SICStus's attributed variables. A module declares its attributes, and its verify_attributes/3 hears of each binding.
:- module(atts, [attribute/1, get_atts/2, put_atts/2, op(1150, fx, attribute)]).
:- meta_predicate get_atts(?, :), put_atts(?, :).

% Code that is compiled from here on must stop after each binding, to let the hooks run. The first attribute brings that about.
:- put_attr(_, 'library(atts)', []).

%! attribute(+Indicators): an attribute is known by its name and arity, so the declaration has nothing to do.
%  ?- attribute(domain/1).
attribute(_).

%! put_atts(-Variable, :Changes), get_atts(-Variable, :Tests): each is Attribute, +Attribute, -Attribute or a list of these.
%  ?- put_atts(X, [n(1), m]), put_atts(X, [n(2), -m]), get_atts(X, [n(2), -m]), get_atts(X, All), All == [n(2)].
put_atts(Variable, Qualified) :-
    strip_module(Qualified, Module, Changes), attributes(Variable, Module, Old, Others), change(Changes, Old, New),
    ( New == [] -> All = Others ; All = [Module-New|Others] ),
    ( All == [] -> del_attr(Variable, 'library(atts)') ; put_attr(Variable, 'library(atts)', All) ).
get_atts(Variable, Qualified) :-
    strip_module(Qualified, Module, Tests), attributes(Variable, Module, Own, _), ( var(Tests) -> Tests = Own ; test(Tests, Own) ).

% The variable's attribute is a list of Module-Attributes.
attributes(Variable, Module, Own, Others) :-
    must_be(var, Variable),
    ( get_attr(Variable, 'library(atts)', All) -> true ; All = [] ),
    ( selectchk(Module-Found, All, Rest) -> Own = Found, Others = Rest ; Own = [], Others = All ).

change([], Own, Own) :- !.
change([Change|Changes], Old, New) :- !, change(Change, Old, Between), change(Changes, Between, New).
change(-Attribute, Old, New) :- !, exclude(same_kind(Attribute), Old, New).
change(+Attribute, Old, New) :- !, change(Attribute, Old, New).
change(Attribute, Old, New) :- change(-Attribute, Old, Rest), append(Rest, [Attribute], New).

test([], _) :- !.
test([Test|Tests], Own) :- !, test(Test, Own), test(Tests, Own).
test(-Attribute, Own) :- !, \+ ( member(Other, Own), same_kind(Attribute, Other) ).
test(+Attribute, Own) :- !, memberchk(Attribute, Own).
test(Attribute, Own) :- memberchk(Attribute, Own).

same_kind(Attribute, Other) :- functor(Attribute, Name, Arity), functor(Other, Name, Arity).

% SICStus asks before it binds. Here the variable is bound already, so a fresh one with its attributes stands in for it.
attr_unify_hook(All, Value) :-
    put_attr(StandIn, 'library(atts)', All), maplist(verify(StandIn, Value), All, Pending), maplist(run, Pending).

verify(StandIn, Value, Module-_, Module-Goals) :-
    ( current_predicate(Module:verify_attributes/3) -> Module:verify_attributes(StandIn, Value, Goals) ; Goals = [] ).

run(Module-Goals) :- maplist(call_in(Module), Goals).

call_in(Module, Goal) :- call(Module:Goal).
