% SWI-Prolog's library(dcg/basics): grammar rules over lists of codes, for cutting text into tokens.
:- module(dcg_basics, [
    alpha_to_lower//1, atom//1, blank//0, blanks//0, blanks_to_nl//0, digit//1, digits//1, eol//0, eos//0, float//1,
    integer//1, nonblank//1, nonblanks//1, number//1, remainder//1, string//1, string_without//2, white//0, whites//0
]).

%! string(-Codes)//, string_without(+Ends, -Codes)//, remainder(-Codes)//, eos//, eol//: the first takes as little as it can.
%  ?- phrase((string(Key), "=", string_without(";", "b"), remainder(_)), "a=b;"), Key == "a".
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).
string_without(Ends, Codes) --> { string_codes(Ends, Stops) }, run(other_than(Stops), Codes).
remainder(Rest, Rest, []).
eos([], []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

other_than(Stops, Code) :- \+ memberchk(Code, Stops).

run(Test, Codes) --> ( [Code], { call(Test, Code) } -> { Codes = [Code|Rest] }, run(Test, Rest) ; { Codes = [] } ).

of_type(Type, Code) :- nonvar(Code), code_type(Code, Type).

%! blank//, blanks//, white//, whites//, blanks_to_nl//, nonblank(-Code)//, nonblanks(-Codes)//, alpha_to_lower(-Code)//
%  ?- phrase((blanks, nonblanks("ab"), whites, alpha_to_lower(0'c), blanks_to_nl), " ab C \n").
blank --> [Code], { of_type(space, Code) }.
blanks --> run(of_type(space), _).
white --> [Code], { of_type(white, Code) }.
whites --> run(of_type(white), _).
blanks_to_nl --> whites, eol.
nonblank(Code) --> [Code], { of_type(graph, Code) }.
nonblanks(Codes) --> run(of_type(graph), Codes).
alpha_to_lower(Lower) --> [Code], { of_type(alpha, Code), code_type(Code, to_lower(Lower)) }.

%! digit(?Code)//, digits(?Codes)//, integer(?N)//, float(?X)//, number(?X)//, atom(+Atom)//: with a value, the last four write it.
%  ?- phrase((integer(N), blank, number(X)), "-12 1.5e3"), N == -12, X =:= 1500, phrase(atom(a), "a").
digit(Code) --> [Code], { of_type(digit, Code) }.
digits(Codes) --> run(of_type(digit), Codes).
integer(N, Codes, Rest) :- nonvar(N), var(Codes), !, atom(N, Codes, Rest).
integer(N) --> signed(Codes), { number_codes(N, Codes) }.
float(X, Codes, Rest) :- nonvar(X), var(Codes), !, atom(X, Codes, Rest).
float(X) --> number(Number), { X is float(Number) }.
number(X, Codes, Rest) :- nonvar(X), var(Codes), !, atom(X, Codes, Rest).
number(X) -->
    signed(Whole),
    ( ".", digits([Digit|Digits]) -> { Fraction = [0'., Digit|Digits] } ; { Fraction = [] } ),
    ( ( "e" ; "E" ), signed(Power) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { append([Whole, Fraction, Exponent], Codes), number_codes(X, Codes) }.
atom(Atom, Codes, Rest) :- nonvar(Atom), name(Atom, Own), append(Own, Rest, Codes).

signed(Codes) -->
    ( "-" -> { Codes = [0'-, Digit|Digits] } ; ( "+" -> [] ; [] ), { Codes = [Digit|Digits] } ), digits([Digit|Digits]).
