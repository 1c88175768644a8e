% Messages, with the hooks of SICStus, and SWI-Prolog's library(debug).
:- module(message_hooks, [assertion/1, debug/1, debug/3, debugging/1, nodebug/1, print_message/2, print_message_lines/3]).
:- meta_predicate assertion(0).

%! print_message(+Severity, +Message): the program's portray_message/2 or message_hook/3 may take it. Otherwise errors, warnings
%! and help go to the error stream, and the rest nowhere. generate_message_hook//1 gives the words for the program's own messages.
%  ?- print_message(informational, format('~w', [done])).
print_message(force(Severity), Message) :- !, lines(Message, Lines), show(Severity, Lines).
print_message(Severity, Message) :- hook(portray_message(Severity, Message)), !.
print_message(Severity, Message) :-
    ( memberchk(Severity, [error, warning, help]) -> Shown = true ; Shown = false ),
    (   Shown == false, \+ current_predicate(user:message_hook/3) -> true
    ;   lines(Message, Lines),
        ( hook(message_hook(Severity, Message, Lines)) -> true ; Shown == true -> show(Severity, Lines) ; true )
    ).

hook(Goal) :- functor(Goal, Name, Arity), current_predicate(user:Name/Arity), call(user:Goal).

lines(Message, Lines) :- hook(generate_message_hook(Message, Lines, [])), !.
lines(Message, [Format-Arguments, nl]) :- subsumes_term(format(_, _), Message), !, Message = format(Format, Arguments).
lines(Message, ['~w'-[Text], nl]) :- subsumes_term(error(_, _), Message), !, message_to_atom(Message, Text).
lines(Message, ['~q'-[Message], nl]).

show(Severity, Lines) :- print_message_lines(user_error, Severity, Lines).

%! print_message_lines(+Stream, +Severity, +Lines): the parts are Format-Arguments, write_term(Term, Options) and nl.
%  ?- print_message_lines(user_output, help, ['~w'-[hello], nl]).
print_message_lines(Stream, Severity, Lines) :-
    ( memberchk(Severity, [error, warning]) -> format(Stream, '~w: ', [Severity]) ; true ),
    print_parts(Lines, Stream), format(Stream, '~N', []).

print_parts([], _).
print_parts([Part|Parts], Stream) :- print_part(Part, Stream), print_parts(Parts, Stream).

print_part(nl, Stream) :- !, nl(Stream).
print_part(flush, _) :- !.
print_part(Format-Arguments, Stream) :- !, format(Stream, Format, Arguments).
print_part(write_term(Term, Options), Stream) :- !, write_term(Stream, Term, Options).
print_part(Line, Stream) :- is_list(Line), !, print_parts(Line, Stream), nl(Stream).
print_part(Format, Stream) :- format(Stream, Format, []).

%! debug(+Topic), nodebug(+Topic), debugging(?Topic), debug(+Topic, +Format, +Arguments): the last prints if the topic is on.
%  ?- debug(parser), debugging(parser), nodebug(parser), debug(parser, '~w', [silent]).
:- dynamic debugging/1.
debug(Topic) :- nodebug(Topic), assertz(debugging(Topic)).
nodebug(Topic) :- retractall(debugging(Topic)).
debug(Topic, Format, Arguments) :- ( \+ debugging(Topic) -> true ; format(user_error, '% ~@~n', [format(Format, Arguments)]) ).

%! assertion(:Goal): an error unless the goal succeeds. It binds nothing.
%  ?- assertion(1 < 2).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).
