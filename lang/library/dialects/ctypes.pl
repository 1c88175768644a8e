% Quintus's classes of character codes. Letters of any script count, and an unbound code ranges over the class.
:- module(ctypes, [
    is_alnum/1, is_alpha/1, is_ascii/1, is_char/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1, is_digit/2, is_digit/3,
    is_endfile/1, is_endline/1, is_graph/1, is_layout/1, is_lower/1, is_newline/1, is_newpage/1, is_paren/2, is_period/1,
    is_print/1, is_punct/1, is_quote/1, is_space/1, is_upper/1, is_white/1, to_lower/2, to_upper/2, upper_lower/2
]).

%! is_alpha(?Code) and its kin. A letter is alpha, and csym also takes digits and the underscore.
%  ?- is_alpha(0'a), \+ is_alpha(0'_), \+ is_alpha(0'1), \+ is_alpha(-1), is_punct(0',), is_print(0' ).
is_alnum(Code) :- in_class(Code, alnum).
is_alpha(Code) :- in_class(Code, csymf), Code =\= 0'_.
is_ascii(Code) :- between(0, 127, Code).
is_char(Code) :- between(0, 0x10ffff, Code).
is_cntrl(Code) :- in_class(Code, cntrl).
is_csym(Code) :- in_class(Code, csym).
is_csymf(Code) :- in_class(Code, csymf).
is_digit(Code) :- between(0'0, 0'9, Code).
is_graph(Code) :- in_class(Code, graph).
is_layout(Code) :- in_class(Code, space).
is_lower(Code) :- in_class(Code, lower).
is_print(Code) :- ( Code = 32 ; is_graph(Code) ).
is_punct(Code) :- in_class(Code, punct).
is_space(Code) :- in_class(Code, space).
is_upper(Code) :- in_class(Code, upper).
is_white(Code) :- in_class(Code, white).

% The end of a file is in no class.
in_class(Code, Class) :- Code \== -1, code_type(Code, Class).

%! is_endfile(?Code), is_endline(?Code), is_newline(?Code), is_newpage(?Code), is_period(?Code), is_quote(?Code), is_paren(?Left, ?Right)
%  ?- is_endline(10), is_endline(-1), is_period(0'?), is_paren(0'[, 0']).
is_endfile(-1).
is_endline(Code) :- between(-1, 31, Code), Code =\= 9.
is_newline(10).
is_newpage(12).
is_period(Code) :- member(Code, ".!?").
is_quote(Code) :- member(Code, "'\"`").
is_paren(Left, Right) :- member([Left, Right], ["()", "[]", "{}"]).

%! is_digit(?Code, ?Weight), is_digit(?Code, ?Base, ?Weight)
%  ?- is_digit(0'7, 7), is_digit(0'f, 16, 15), \+ is_digit(0'8, 8, _).
is_digit(Code, Weight) :- is_digit(Code), Weight is Code - 0'0.
is_digit(Code, Base, Weight) :-
    ( is_digit(Code, Weight) ; between(0'a, 0'z, Code), Weight is Code - 87 ; between(0'A, 0'Z, Code), Weight is Code - 55 ),
    between(2, 36, Base), Weight < Base.

%! to_lower(?Code, ?Lower), to_upper(?Code, ?Upper), upper_lower(?Upper, ?Lower): the first two leave other codes as they are.
%  ?- to_lower(0'A, 0'a), to_upper(0'1, 0'1), upper_lower(0'A, 0'a).
to_lower(Code, Lower) :- ( Code == -1 -> Lower = Code ; code_type(Code, to_lower(Lower)) ).
to_upper(Code, Upper) :- ( Code == -1 -> Upper = Code ; code_type(Code, to_upper(Upper)) ).
upper_lower(Upper, Lower) :- in_class(Upper, upper(Lower)).
