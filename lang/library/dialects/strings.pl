% Quintus's operations on text. A text is an atom or a number, and positions count from 0 unless a comment says otherwise.
:- module(strings, [
    atom_chars1/2, cgensym/2, char_atom/2, compare_strings/3, concat/3, concat_chars/2, concat_chars/3, gensym/1, midstring/3,
    midstring/4, midstring/5, midstring/6, name1/2, nth_char/3, number_chars1/2, span_left/3, span_left/4, span_left/5,
    span_right/3, span_right/4, span_right/5, span_trim/2, span_trim/3, span_trim/5, string_append/3, string_char/3,
    string_search/3, string_size/2, subchars/4, subchars/5, substring/4, substring/5
]).

%! concat(?Front, ?Back, ?Text), string_append(?Front, ?Back, ?Text), concat_chars(+Texts, +Separator, -Codes)
%  ?- concat(walk, Ending, walked), Ending == ed, concat_chars([a, 1], "a1").
concat(Front, Back, Text) :- atom_concat(Front, Back, Text).
string_append(Front, Back, Text) :- atom_concat(Front, Back, Text).
concat_chars(Texts, Codes) :- concat_chars(Texts, '', Codes).
concat_chars(Texts, Separator, Codes) :- atomic_list_concat(Texts, Separator, Atom), atom_codes(Atom, Codes).

%! name1(?Text, ?Codes), atom_chars1(?Atom, ?Codes), number_chars1(?Number, ?Codes), char_atom(?Code, ?Atom)
%  ?- name1(12, "12"), char_atom(0'a, a).
name1(Text, Codes) :- name(Text, Codes).
atom_chars1(Atom, Codes) :- atom_codes(Atom, Codes).
number_chars1(Number, Codes) :- number_codes(Number, Codes).
char_atom(Code, Atom) :- char_code(Atom, Code).

%! gensym(-Atom), cgensym(+Prefix, ?Atom): the second leaves an atom that is there already.
%  ?- gensym(_), cgensym(x, kept).
gensym(Atom) :- gensym('%', Atom).
cgensym(Prefix, Atom) :- ( nonvar(Atom) -> true ; gensym(Prefix, Atom) ).

%! string_size(+Text, -Length), nth_char(?Position, +Text, ?Code), string_char(?Position, +Text, ?Code): the last counts from 1.
%  ?- string_size(owl, 3), nth_char(0, owl, 0'o), string_char(1, owl, 0'o).
string_size(Text, Length) :- string_length(Text, Length).
nth_char(Position, Text, Code) :- name(Text, Codes), nth0(Position, Codes, Code).
string_char(Position, Text, Code) :- name(Text, Codes), nth1(Position, Codes, Code).

%! compare_strings(?Order, +Text1, +Text2), string_search(+Part, +Text, ?Position)
%  ?- compare_strings(<, 10, 9), string_search(w, owl, 1).
compare_strings(Order, Text1, Text2) :- name(Text1, Codes1), name(Text2, Codes2), compare(Order, Codes1, Codes2).
string_search(Part, Text, Position) :- sub_atom(Text, Position, _, _, Part).

%! substring(+Text, ?Part, ?Before, ?Length, ?After), subchars(+Text, ?Codes, ?Before, ?Length, ?After), and each without After.
%  ?- substring(walked, ed, 4, 2), subchars(walked, "al", 1, 2, 3).
substring(Text, Part, Before, Length) :- sub_atom(Text, Before, Length, _, Part).
substring(Text, Part, Before, Length, After) :- sub_atom(Text, Before, Length, After, Part).
subchars(Text, Codes, Before, Length) :- subchars(Text, Codes, Before, Length, _).
subchars(Text, Codes, Before, Length, After) :- sub_atom(Text, Before, Length, After, Part), atom_codes(Part, Codes).

%! midstring(?Text, ?Part, ?Fringes, ?Before, ?Length, ?After): Fringes is the text without the part. Lengths may be left out.
%  ?- midstring(walked, lk, waed), midstring(Text, lk, waed, 2), Text == walked.
midstring(Text, Part, Fringes) :- midstring(Text, Part, Fringes, _, _, _).
midstring(Text, Part, Fringes, Before) :- midstring(Text, Part, Fringes, Before, _, _).
midstring(Text, Part, Fringes, Before, Length) :- midstring(Text, Part, Fringes, Before, Length, _).
midstring(Text, Part, Fringes, Before, Length, After) :-
    (   nonvar(Text)
    ->  sub_atom(Text, Before, Length, After, Part), ends(Text, Before, After, Front, Back), atom_concat(Front, Back, Fringes)
    ;   sub_atom(Fringes, Before, 0, After, _), ends(Fringes, Before, After, Front, Back), string_length(Part, Length),
        atomic_list_concat([Front, Part, Back], Text)
    ).

ends(Text, Before, After, Front, Back) :- sub_atom(Text, 0, Before, _, Front), sub_atom(Text, _, After, 0, Back).

%! span_left(+Text, +Set, -Before, -Length, -After): the first run of characters that are in the set, which is an atom, a list
%! of codes or not(Set). span_right/5 finds the last run, and span_trim/5 what is left when such runs are taken off both ends.
%  ?- span_left('a, b', ", ", 1, 2, 1), span_right(a1b22, not(ab), 0, 2), span_trim('  owl ', owl).
span_left(Text, Set, Before) :- span_left(Text, Set, Before, _, _).
span_left(Text, Set, Before, Length) :- span_left(Text, Set, Before, Length, _).
span_left(Text, Set, Before, Length, After) :- name(Text, Codes), first_run(Codes, Set, Before, Length, After).
span_right(Text, Set, After) :- span_right(Text, Set, _, _, After).
span_right(Text, Set, After, Length) :- span_right(Text, Set, _, Length, After).
span_right(Text, Set, Before, Length, After) :-
    name(Text, Codes), reverse(Codes, Reversed), first_run(Reversed, Set, After, Length, Before).
span_trim(Text, Trimmed) :- span_trim(Text, " \t\n\r", Trimmed).
span_trim(Text, Set, Trimmed) :- span_trim(Text, Set, Before, Length, _), sub_atom(Text, Before, Length, _, Trimmed).
span_trim(Text, Set, Before, Length, After) :-
    name(Text, Codes), run(Codes, Set, Before, Rest), reverse(Rest, Reversed), run(Reversed, Set, After, Kept), length(Kept, Length).

first_run(Codes, Set, Before, Length, After) :-
    run(Codes, not(Set), Before, Rest), run(Rest, Set, Length, End), Length > 0, length(End, After).

run([Code|Codes], Set, Length, Rest) :- in_set(Set, Code), !, run(Codes, Set, Shorter, Rest), Length is Shorter + 1.
run(Rest, _, 0, Rest).

in_set(not(Set), Code) :- !, \+ in_set(Set, Code).
in_set(Set, Code) :- ( is_list(Set) -> Codes = Set ; name(Set, Codes) ), memberchk(Code, Codes).
