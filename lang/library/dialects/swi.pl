% Predicates of SWI-Prolog that grammars written for it use. grm has no strings, so where SWI-Prolog makes one these make an atom.
:- module(swi, [
    atom_string/2, call_nth/2, compound_name_arguments/3, compound_name_arity/3, context_module/1, distinct/1, distinct/2,
    encoding/1, expects_dialect/1, limit/2, normalize_space/2, number_string/2, numbervars/1, option/2, option/3,
    read_file_to_terms/3, read_line_to_string/2, read_stream_to_codes/2, read_term_from_atom/3, split_string/4, string/1,
    string_chars/2, string_code/3, string_codes/2, string_concat/3, string_length/2, string_lower/2, string_to_atom/2,
    string_to_list/2, string_upper/2, sub_string/5, term_string/2, text_concat/3, text_to_string/2, time/1, writef/1, writef/2
]).
:- meta_predicate call_nth(0, ?), distinct(0), distinct(?, 0), limit(+, 0), time(0).
:- module_transparent(context_module/1).

%! string(@Term): never true. The other predicates take any text: an atom, a number, or a list of codes or characters.
%  ?- string_concat("wal", ked, walked), string_length("owl", 3), string_upper(owl, 'OWL'), sub_string("owl", 1, 2, 0, wl).
string(_) :- fail.
text_to_string(Text, Atom) :- format(atom(Atom), '~s', [Text]).
string_length(Text, Length) :- text_to_string(Text, Atom), atom_length(Atom, Length).
string_concat(Front, Back, Text) :- maplist(as_atom, [Front, Back, Text], [A, B, C]), atom_concat(A, B, C).
text_concat(Front, Back, Text) :- string_concat(Front, Back, Text).
sub_string(Text, Before, Length, After, Part) :- as_atom(Text, Atom), as_atom(Part, Sub), sub_atom(Atom, Before, Length, After, Sub).
string_lower(Text, Lower) :- text_to_string(Text, Atom), downcase_atom(Atom, Lower).
string_upper(Text, Upper) :- text_to_string(Text, Atom), upcase_atom(Atom, Upper).
string_code(Position, Text, Code) :- string_codes(Text, Codes), nth1(Position, Codes, Code).

as_atom(Text, Atom) :- ( var(Text) -> Atom = Text ; text_to_string(Text, Atom) ).

%! atom_string(?Atom, ?Text), string_codes(?Text, ?Codes), number_string(?Number, ?Text), term_string(?Term, ?Text) and their kin.
%  ?- atom_string(Atom, "owl"), Atom == owl, string_chars(Text, [a]), Text == a, number_string(12, "12"), term_string(f(1), "f(1)").
atom_string(Atom, Text) :- ( var(Atom) -> text_to_string(Text, Atom) ; as_atom(Text, Same), atom_concat(Atom, '', Same) ).
string_to_atom(Text, Atom) :- atom_string(Atom, Text).
string_codes(Text, Codes) :- as_atom(Text, Atom), atom_codes(Atom, Codes).
string_to_list(Text, Codes) :- string_codes(Text, Codes).
string_chars(Text, Characters) :- as_atom(Text, Atom), atom_chars(Atom, Characters).
number_string(Number, Text) :- ( var(Text) -> atom_number(Text, Number) ; normalize_space(atom(Atom), Text), atom_number(Atom, Number) ).
term_string(Term, Text) :- as_atom(Text, Atom), term_to_atom(Term, Atom).
read_term_from_atom(Atom, Term, Options) :- read_term_from_codes(Atom, Term, Options).

%! split_string(+Text, +Separators, +Padding, -Parts), normalize_space(+Output, +Text)
%  ?- split_string("a, b", ",", " ", [a, b]), normalize_space(atom('a b'), ' a   b ').
split_string(Text, Separators, Padding, Parts) :-
    maplist(string_codes, [Text, Separators, Padding], [Whole, Marks, Pads]),
    stripped(Pads, Whole, Codes), fields(Codes, Marks, Fields), maplist(field_atom(Pads), Fields, Found), Parts = Found.
normalize_space(Output, Text) :-
    split_string(Text, " \t\n\r", "", Parts), exclude(==(''), Parts, Words), atomic_list_concat(Words, ' ', Atom),
    format(Output, '~a', [Atom]).

fields([], _, [[]]).
fields([Code|Codes], Marks, Fields) :-
    ( memberchk(Code, Marks) -> Fields = [[], Field|Rest] ; Fields = [[Code|Field]|Rest] ), fields(Codes, Marks, [Field|Rest]).

field_atom(Pads, Field, Atom) :- stripped(Pads, Field, Codes), atom_codes(Atom, Codes).

stripped(Pads, Codes0, Codes) :- dropped(Codes0, Pads, A), reverse(A, B), dropped(B, Pads, C), reverse(C, Codes).

dropped([Code|Codes0], Pads, Codes) :- memberchk(Code, Pads), !, dropped(Codes0, Pads, Codes).
dropped(Codes, _, Codes).

%! read_line_to_string(+Stream, -Line), read_stream_to_codes(+Stream, -Codes), read_file_to_terms(+File, -Terms, +Options)
%  ?- open_string("a\nb", Stream), read_line_to_string(Stream, a), read_stream_to_codes(Stream, "b").
read_line_to_string(Stream, Line) :- read_line(Stream, Codes), text_to_string(Codes, Line).
read_stream_to_codes(Stream, Codes) :- read_all(get_code, -1, Stream, Codes).
read_file_to_terms(File, Terms, _) :-
    setup_call_cleanup(open(File, read, Stream), read_all(read, end_of_file, Stream, Terms), close(Stream)).

read_all(Read, End, Stream, Items) :-
    call(Read, Stream, Item), ( Item == End -> Items = [] ; Items = [Item|Rest], read_all(Read, End, Stream, Rest) ).

%! writef(+Format), writef(+Format, +Arguments): %w, %d, %p and %s take an argument, and \n and \l end a line.
%  ?- with_output_to(atom('a-1\n'), writef('%w-%d\\n', [a, 1])).
writef(Format) :- writef(Format, []).
writef(Format, Arguments) :- string_chars(Format, Characters), write_formatted(Characters, Arguments).

write_formatted([], _).
write_formatted(['%', Letter|Rest], [Argument|Arguments]) :- memberchk(Letter-Format, [w-'~w', d-'~w', p-'~p', s-'~s']), !,
    format(Format, [Argument]), write_formatted(Rest, Arguments).
write_formatted([\, Letter|Rest], Arguments) :- memberchk(Letter, [n, l]), !, nl, write_formatted(Rest, Arguments).
write_formatted([Character|Rest], Arguments) :- put_char(Character), write_formatted(Rest, Arguments).

%! compound_name_arity(?Term, ?Name, ?Arity), compound_name_arguments(?Term, ?Name, ?Arguments), numbervars(?Term)
%  ?- compound_name_arguments(Term, f, [_]), numbervars(Term), compound_name_arity(Term, f, 1).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity).
compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments].
numbervars(Term) :- numbervars(Term, 0, _).

%! option(?Option, +Options), option(?Option, +Options, +Default)
%  ?- option(depth(3), [depth = 3]), option(width(80), [], 80).
option(Option, Options) :- Option =.. [Name, Value], given(Name, Options, Found), Value = Found.
option(Option, Options, Default) :- Option =.. [Name, Value], ( given(Name, Options, Found) -> Value = Found ; Value = Default ).

given(Name, Options, Value) :- Option =.. [Name, Value], ( memberchk(Option, Options) -> true ; memberchk(Name = Value, Options) ).

%! call_nth(:Goal, ?N), limit(+Count, :Goal), distinct(:Goal), distinct(?Witness, :Goal)
%  ?- findall(X, limit(2, distinct(X, member(X, [a, a, b, c]))), [a, b]), call_nth(member(Y, [a, b]), 2), Y == b.
call_nth(Goal, N) :-
    with_scratch_key(Key, ( call(Goal), ( bb_get(Key, Last) -> Count is Last + 1 ; Count = 1 ), bb_put(Key, Count) )),
    ( nonvar(N) -> Count =:= N, ! ; N = Count ).
limit(Count, Goal) :- Count > 0, call_nth(Goal, N), ( N =:= Count -> ! ; true ).
distinct(Goal) :- distinct(Goal, Goal).
distinct(Witness, Goal) :-
    with_scratch_key(Key, ( call(Goal), variant_key(Witness, Form), \+ found(Key, Form), assertz(found(Key, Form)) )).

:- dynamic found/2.
with_scratch_key('$scratch'(N), Goal) :-
    flag('$scratch', N, N + 1), call_cleanup(Goal, ( nb_delete('$scratch'(N)), retractall(found('$scratch'(N), _)) )).

%! time(:Goal): reports the processor time that the first solution took.
%  ?- time(true).
time(Goal) :-
    Start is cputime, ( call(Goal) *-> Found = true ; Found = false ),
    Seconds is cputime - Start, format(user_error, '% ~3f seconds~n', [Seconds]), Found == true.

%! context_module(-Module). The directives encoding/1 and expects_dialect/1 are accepted, and without effect.
%  ?- context_module(user).
context_module(Module) :- strip_module(here, Module, _).
encoding(_).
expects_dialect(_).
