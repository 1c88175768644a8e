% Reading and writing lists of codes. As in SICStus 3, "chars" in these names means codes.
:- module(charsio, [
    atom_to_chars/2, format_to_chars/3, format_to_codes/3, number_to_chars/2, read_from_chars/2, read_from_codes/2,
    read_line/1, read_line/2, read_line_to_codes/2, term_to_atom/2, with_output_to_chars/2, write_to_chars/2, write_to_codes/2
]).
:- meta_predicate with_output_to_chars(0, -).

%! format_to_codes(+Format, +Arguments, -Codes), format_to_chars(+Format, +Arguments, -Codes)
%  ?- format_to_codes('~a!', [hi], Codes).
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_chars(Format, Arguments, Codes) :- format_to_codes(Format, Arguments, Codes).

%! write_to_codes(@Term, -Codes), write_to_chars(@Term, -Codes), atom_to_chars(+Atom, -Codes), number_to_chars(+Number, -Codes)
%  ?- write_to_codes(1 + 2, Codes).
write_to_codes(Term, Codes) :- format_to_codes('~w', [Term], Codes).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Atom, Codes) :- write_to_codes(Atom, Codes).
number_to_chars(Number, Codes) :- number_codes(Number, Codes).

%! with_output_to_chars(:Goal, -Codes)
%  ?- with_output_to_chars(write(hi), Codes).
with_output_to_chars(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%! read_from_codes(+Codes, -Term), read_from_chars(+Codes, -Term)
%  ?- read_from_codes("f(X).", Term).
read_from_codes(Codes, Term) :- atom_to_term(Codes, Term, _).
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).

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
