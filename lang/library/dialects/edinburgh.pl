% The older names and habits of DEC-10 Prolog, C-Prolog, Quintus and SICStus.
:- module(edinburgh, [
    abort/0, apply/2, current_key/2, current_predicate/2, fileerrors/0, flag/3, gc/0, get/1, get/2, incore/1, no_style_check/1,
    nofileerrors/0, nogc/0, on_exception/3, otherwise/0, plus/3, prolog_flag/2, prolog_flag/3, prompt/2,
    raise_exception/1, simple/1, skip/1, skip/2, skip_line/0, skip_line/1, style_check/1, ttyget/1, ttyget0/1, ttynl/0,
    ttyput/1, ttyskip/1, ttytab/1, unknown/2
]).
:- meta_predicate apply(:, +), current_predicate(?, :), incore(0), on_exception(?, 0, 0).

%! on_exception(?Ball, :Goal, :Recovery), raise_exception(+Ball)
%  ?- on_exception(Ball, raise_exception(oops), true).
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).
raise_exception(Ball) :- throw(Ball).

%! abort: ends the query.
%  ?- catch(abort, aborted, true).
abort :- throw(aborted).

%! incore(:Goal), apply(:Goal, +Arguments), otherwise
%  ?- apply(atom_length, [owl, Length]).
incore(Goal) :- call(Goal).
apply(Qualified, Extra) :-
    strip_module(Qualified, Module, Closure), Closure =.. Parts, append(Parts, Extra, All), Goal =.. All, call(Module:Goal).
otherwise.

%! simple(@Term): it is not compound.
%  ?- simple(a).
simple(Term) :- \+ compound(Term).

%! plus(?X, ?Y, ?Sum): two of them are known.
%  ?- plus(1, Y, 3).
plus(X, Y, Sum) :- ( var(X) -> X is Sum - Y ; var(Y) -> Y is Sum - X ; Sum is X + Y ).

%! flag(+Key, ?Old, +New): a global value, which starts as 0. New is an atom or an expression.
%  ?- flag(count, N, N + 1).
flag(Key, Old, New) :-
    ( bb_get('$flag'(Key), Value) -> Old = Value ; Old = 0 ),
    ( atom(New) -> Next = New ; Next is New ),
    bb_put('$flag'(Key), Next).

%! current_predicate(?Name, :Head)
%  ?- \+ current_predicate(nothing, _).
current_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).

%! current_key(?Name, ?Key): some term is recorded under the key.
%  ?- recordz(words, owl), current_key(Name, Key).
current_key(Name, Key) :-
    findall(N/A, (recorded(Key, _), functor(Key, N, A)), All), sort(All, Keys), member(Name/Arity, Keys), functor(Key, Name, Arity).

%! prolog_flag(?Flag, ?Value), prolog_flag(+Flag, ?Old, ?New), unknown(?Old, ?New), fileerrors, nofileerrors
%  ?- unknown(Old, Old).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
prolog_flag(Flag, Old, New) :- current_prolog_flag(Flag, Old), ( New == Old -> true ; set_prolog_flag(Flag, New) ).
unknown(Old, New) :- ( New == trace -> prolog_flag(unknown, Old, error) ; prolog_flag(unknown, Old, New) ).
fileerrors :- set_prolog_flag(fileerrors, on).
nofileerrors :- set_prolog_flag(fileerrors, off).

%! gc, nogc, style_check(+Check), no_style_check(+Check), prompt(-Old, +New): accepted, and without effect.
%  ?- no_style_check(all).
gc.
nogc.
style_check(_).
no_style_check(_).
prompt('', _).

%! get(?Code), get(+Stream, ?Code): the next character that is not layout.
%  ?- get(Code).
get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :- get0(Stream, Next), ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

%! skip(+Code), skip(+Stream, +Code), skip_line, skip_line(+Stream): reads just past that character.
%  ?- skip(0'.).
skip(Code) :- current_input(Stream), skip(Stream, Code).
skip(Stream, Code) :- get0(Stream, Next), ( ( Next =:= Code ; Next < 0 ) -> true ; skip(Stream, Code) ).
skip_line :- skip(0'\n).
skip_line(Stream) :- skip(Stream, 0'\n).

%! ttyget(?Code), ttyget0(?Code), ttyskip(+Code), ttyput(+Code), ttytab(+Count), ttynl: on the terminal, whatever the current streams.
%  ?- ttyput(0'a), ttynl.
ttyget(Code) :- get(user_input, Code).
ttyget0(Code) :- get0(user_input, Code).
ttyskip(Code) :- skip(user_input, Code).
ttyput(Code) :- put(user_output, Code).
ttytab(Count) :- tab(user_output, Count).
ttynl :- nl(user_output).
