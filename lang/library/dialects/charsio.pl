% Reading and writing lists of codes: SICStus's libraries charsio and codesio. As in SICStus 3, "chars" in these names means codes.
% Where a predicate has one more argument than its comment shows, that is the tail of the list.
:- module(charsio, [
    atom_to_chars/2, atom_to_chars/3, format_to_chars/3, format_to_chars/4, format_to_codes/3, format_to_codes/4,
    number_to_chars/2, number_to_chars/3, read_from_chars/2, read_from_codes/2, read_line/1, read_line/2, read_line_to_codes/2,
    read_term_from_chars/3, read_term_from_codes/3, term_to_atom/2, with_output_to_chars/2, with_output_to_chars/3,
    with_output_to_chars/4, with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4, write_term_to_chars/3,
    write_term_to_chars/4, write_term_to_codes/3, write_term_to_codes/4, write_to_chars/2, write_to_chars/3, write_to_codes/2,
    write_to_codes/3
]).
:- meta_predicate with_output_to_chars(0, -), with_output_to_chars(0, -, ?), with_output_to_chars(0, -, -, ?),
    with_output_to_codes(0, -), with_output_to_codes(0, -, ?), with_output_to_codes(0, -, -, ?).

%! format_to_codes(+Format, +Arguments, -Codes), format_to_chars(+Format, +Arguments, -Codes)
%  ?- format_to_codes('~a!', [hi], "hi!"), format_to_chars('~a', [h], "hi", "i").
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Front), Format, Arguments), append(Front, Tail, Codes).
format_to_chars(Format, Arguments, Codes) :- format_to_codes(Format, Arguments, Codes).
format_to_chars(Format, Arguments, Codes, Tail) :- format_to_codes(Format, Arguments, Codes, Tail).

%! write_to_codes(@Term, -Codes), write_to_chars(@Term, -Codes), atom_to_chars(+Atom, -Codes), number_to_chars(+Number, -Codes)
%  ?- write_to_codes(1 + 2, "1+2").
write_to_codes(Term, Codes) :- format_to_codes('~w', [Term], Codes).
write_to_codes(Term, Codes, Tail) :- format_to_codes('~w', [Term], Codes, Tail).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
write_to_chars(Term, Codes, Tail) :- write_to_codes(Term, Codes, Tail).
atom_to_chars(Atom, Codes) :- write_to_codes(Atom, Codes).
atom_to_chars(Atom, Codes, Tail) :- write_to_codes(Atom, Codes, Tail).
number_to_chars(Number, Codes) :- number_codes(Number, Codes).
number_to_chars(Number, Codes, Tail) :- write_to_codes(Number, Codes, Tail).

%! write_term_to_codes(@Term, -Codes, +Options), write_term_to_chars(@Term, -Codes, +Options): a tail stands before the options.
%  ?- write_term_to_codes('A', "'A'", [quoted(true)]).
write_term_to_codes(Term, Codes, Options) :- write_term_to_codes(Term, Codes, [], Options).
write_term_to_codes(Term, Codes, Tail, Options) :- format_to_codes('~W', [Term, Options], Codes, Tail).
write_term_to_chars(Term, Codes, Options) :- write_term_to_codes(Term, Codes, [], Options).
write_term_to_chars(Term, Codes, Tail, Options) :- write_term_to_codes(Term, Codes, Tail, Options).

%! with_output_to_codes(:Goal, -Codes), with_output_to_chars(:Goal, -Codes). With four arguments, the second is the stream.
%  ?- with_output_to_chars(write(hi), "hi"), with_output_to_codes(write(S, a), S, "a", []).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Front), Goal), append(Front, Tail, Codes).
with_output_to_codes(Goal, Stream, Codes, Tail) :- with_output_to_codes(( current_output(Stream), Goal ), Codes, Tail).
with_output_to_chars(Goal, Codes) :- with_output_to_codes(Goal, Codes).
with_output_to_chars(Goal, Codes, Tail) :- with_output_to_codes(Goal, Codes, Tail).
with_output_to_chars(Goal, Stream, Codes, Tail) :- with_output_to_codes(Goal, Stream, Codes, Tail).

%! read_from_codes(+Codes, -Term), read_term_from_codes(+Codes, -Term, +Options), and the same with "chars".
%  ?- read_from_codes("f(X).", f(_)), read_term_from_chars("f(X).", _, [variable_names(['X' = _])]).
read_from_codes(Codes, Term) :- atom_to_term(Codes, Term, _).
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
read_term_from_codes(Codes, Term, Options) :-
    format(atom(Closed), '~s~n.', [Codes]),
    setup_call_cleanup(open_codes_stream(Closed, Stream), read_term(Stream, Term, Options), close(Stream)).
read_term_from_chars(Codes, Term, Options) :- read_term_from_codes(Codes, Term, Options).

%! term_to_atom(?Term, ?Atom)
%  ?- term_to_atom(Term, 'f(X)').
term_to_atom(Term, Atom) :- ( var(Atom) -> format(atom(Atom), '~q', [Term]) ; atom_to_term(Atom, Term, _) ).

%! read_line(-Codes), read_line(+Stream, -Codes), read_line_to_codes(+Stream, -Codes): a line without its end, or end_of_file.
%  ?- read_line(Codes).
read_line(Codes) :- current_input(Stream), read_line(Stream, Codes).
read_line(Stream, Codes) :-
    get_code(Stream, Code), ( Code < 0 -> Codes = end_of_file ; rest_of_line(Code, Stream, Line), Codes = Line ).
read_line_to_codes(Stream, Codes) :- read_line(Stream, Codes).

rest_of_line(0'\n, _, []) :- !.
rest_of_line(Code, Stream, [Code|Codes]) :-
    ( at_end_of_stream(Stream) -> Codes = [] ; get_code(Stream, Next), rest_of_line(Next, Stream, Codes) ).
