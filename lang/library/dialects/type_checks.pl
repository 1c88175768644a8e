% SWI-Prolog's library(error): checking arguments, and throwing the errors of the standard.
:- module(type_checks, [
    domain_error/2, existence_error/2, instantiation_error/1, is_of_type/2, must_be/2, permission_error/3,
    representation_error/1, type_error/2, uninstantiation_error/1
]).

%! type_error(+Type, +Culprit) and its kin throw the error of that name.
%  ?- catch(type_error(atom, 1), error(type_error(atom, 1), _), true).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! must_be(+Type, @Term), is_of_type(+Type, @Term)
%  ?- must_be(list(positive_integer), [1, 2]), \+ is_of_type(oneof([a, b]), c).
must_be(Type, Term) :- ( is_of_type(Type, Term) -> true ; refuse(Type, Term) ).
is_of_type(Type, Term) :- ( nonvar(Type), test(Type, Term, Test) -> \+ \+ Test ; existence_error(type, Type) ).

refuse(var, Term) :- !, uninstantiation_error(Term).
refuse(Type, Term) :- ( var(Term) ; Type == ground ; is_list_type(Type), is_partial_list(Term) ), !, instantiation_error(Term).
refuse(list(Type), Term) :- is_list(Term), !, maplist(must_be(Type), Term).
refuse(list(_), Term) :- !, type_error(list, Term).
refuse(oneof(Values), Term) :- !, domain_error(oneof(Values), Term).
refuse(between(Low, High), Term) :- number(Term), !, domain_error(between(Low, High), Term).
refuse(Type, Term) :- memberchk(Type, [nonneg, positive_integer, negative_integer]), \+ integer(Term), !, type_error(integer, Term).
refuse(Type, Term) :- type_error(Type, Term).

is_list_type(Type) :- memberchk(Type, [list, list(_), proper_list, chars, codes]).

is_partial_list(Term) :- ( var(Term) -> true ; Term = [_|Tail], is_partial_list(Tail) ).

test(Type, Term, call(Type, Term)) :-
    memberchk(Type, [atom, atomic, callable, compound, float, ground, integer, nonvar, number, var]).
test(any, _, true).
test(acyclic, Term, acyclic_term(Term)).
test(boolean, Term, is_of_type(oneof([true, false]), Term)).
test(bool, Term, is_of_type(boolean, Term)).
test(char, Term, ( atom(Term), atom_length(Term, 1) )).
test(code, Term, is_of_type(between(0, 0x10ffff), Term)).
test(chars, Term, is_of_type(list(char), Term)).
test(codes, Term, is_of_type(list(code), Term)).
test(text, Term, ( atom(Term) ; is_of_type(chars, Term) ; is_of_type(codes, Term) )).
test(string, Term, is_of_type(text, Term)).
test(symbol, Term, atom(Term)).
test(constant, Term, atomic(Term)).
test(nonneg, Term, ( integer(Term), Term >= 0 )).
test(positive_integer, Term, ( integer(Term), Term > 0 )).
test(negative_integer, Term, ( integer(Term), Term < 0 )).
test(between(Low, High), Term, ( ( integer(Low) -> integer(Term) ; number(Term) ), Term >= Low, Term =< High )).
test(oneof(Values), Term, ( nonvar(Term), memberchk(Term, Values) )).
test(pair, Term, subsumes_term(_-_, Term)).
test(list, Term, is_list(Term)).
test(proper_list, Term, is_list(Term)).
test(list(Type), Term, ( is_list(Term), maplist(is_of_type(Type), Term) )).
test(list_or_partial_list, Term, ( is_list(Term) ; is_partial_list(Term) )).
test(stream, Term, is_stream(Term)).
