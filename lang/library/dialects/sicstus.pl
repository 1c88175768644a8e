% Built-in predicates of SICStus that are short enough to write in Prolog, and its library(timeout).
:- module(sicstus, [
    at_end_of_line/0, at_end_of_line/1, call_residue/2, call_with_time_limit/2, copy_term/3, current_stream/3,
    garbage_collect_atoms/0, getrand/1, nozip/0, set_random/1, setrand/1, stream_position/2, stream_position/3,
    stream_position_data/3, term_hash/4, term_variables/3, time_out/3, trimcore/0, version/0, version/1, zip/0
]).
:- meta_predicate call_residue(0, -), call_with_time_limit(+, 0), time_out(0, +, -).

%! time_out(:Goal, +Milliseconds, -Result): success, or time_out if the search for a solution took more processor time.
%  ?- time_out((repeat, fail), 1, time_out).
time_out(Goal, Milliseconds, Result) :-
    flag('$time_out', Call, Call + 1), Limit is ceiling(Milliseconds),
    catch(( '$call_with_deadline'(Limit, Goal, '$time_out'(Call)), Outcome = success ), '$time_out'(Call), Outcome = time_out),
    Result = Outcome.

%! call_with_time_limit(+Seconds, :Goal): SWI-Prolog's form, which finds one solution or throws time_limit_exceeded.
%  ?- call_with_time_limit(1, true).
call_with_time_limit(Seconds, Goal) :-
    Limit is ceiling(Seconds * 1000), '$call_with_deadline'(Limit, Goal, time_limit_exceeded), !.

%! call_residue(:Goal, -Residue): the goals that still wait on the goal's variables, each as Variables-Goal.
%  ?- call_residue(dif(X, a), [[Y]-dif(_, a)]), X == Y.
call_residue(Goal, Residue) :- call(Goal), waiting_goals(Goal, Goals), maplist(with_variables, Goals, Residue).

%! copy_term(+Term, -Copy, -Goals): the goals put back on the copy what waits on the term.
%  ?- freeze(X, fail), copy_term(X, Y, [freeze(Z, fail)]), Y == Z.
copy_term(Term, Copy, Goals) :- waiting_goals(Term, Waiting), copy_term(Term-Waiting, Copy-Goals).

waiting_goals(Term, Goals) :- frozen(Term, Conjunction), ( Conjunction == true -> Goals = [] ; conjuncts(Conjunction, Goals) ).

conjuncts((Goal, Rest), [Goal|Goals]) :- !, conjuncts(Rest, Goals).
conjuncts(Goal, [Goal]).

with_variables(Goal, Variables-Goal) :- term_variables(Goal, Variables).

%! term_variables(@Term, -Variables, ?Tail)
%  ?- term_variables(f(X), [Y, end], [end]), X == Y.
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).

%! term_hash(@Term, +Depth, +Range, -Hash): only the parts down to the depth count, or all if that is -1.
%  ?- term_hash(f(a), 1, 100, Hash), term_hash(f(_), 1, 100, Hash), integer(Hash).
term_hash(Term, Depth, Range, Hash) :-
    top(Depth, Term, Top), term_hash(Top, Whole), ( var(Whole) -> true ; Hash is Whole mod Range ).

top(0, _, []) :- !.
top(Depth, Term, Top) :-
    (   Depth > 0, compound(Term)
    ->  Lower is Depth - 1, Term =.. [Name|Arguments], maplist(top(Lower), Arguments, Tops), Top =.. [Name|Tops]
    ;   Top = Term
    ).

%! at_end_of_line, at_end_of_line(+Stream)
%  ?- open_chars_stream("\n", Stream), at_end_of_line(Stream).
at_end_of_line :- current_input(Stream), at_end_of_line(Stream).
at_end_of_line(Stream) :- ( at_end_of_stream(Stream) -> true ; peek_code(Stream, 0'\n) ).

%! current_stream(?File, ?Mode, ?Stream), stream_position(+Stream, -Position), stream_position(+Stream, -Old, +New)
%  ?- open_chars_stream("ab", S), stream_position(S, Start), get_char(S, a), stream_position(S, _, Start), get_char(S, a).
current_stream(File, Mode, Stream) :- stream_property(Stream, file_name(File)), stream_property(Stream, mode(Mode)).
stream_position(Stream, '$position'(Offset, Lines, Column)) :-
    character_count(Stream, Offset), line_count(Stream, Lines), line_position(Stream, Column).
stream_position(Stream, Old, New) :- stream_position(Stream, Old), set_stream_position(Stream, New).

%! stream_position_data(?Field, +Position, -Value)
%  ?- open_chars_stream("a\nb", S), skip_line(S), stream_position(S, Position), stream_position_data(line_count, Position, 1).
stream_position_data(Field, '$position'(Offset, Lines, Column), Value) :-
    member(Field-Value, [character_count-Offset, byte_count-Offset, line_count-Lines, line_position-Column]).

%! getrand(-State), setrand(+State), set_random(+Option): any ground term serves as a state, and the option is seed(Seed).
%  ?- getrand(State), random(X), setrand(State), random(X).
getrand(state(State)) :- '$random_state'(State).
setrand(State) :- must_be(ground, State), ( State = state(Seed) -> true ; term_hash(State, Seed) ), '$random_state'(Seed).
set_random(seed(Seed)) :- ( Seed == random -> true ; setrand(Seed) ).

%! version, version(+Message): the first says which Prolog this is, and then the messages that the second has added.
%! garbage_collect_atoms, trimcore, zip and nozip are accepted, and without effect.
%  ?- trimcore.
:- dynamic banner/1.
version :- forall(( current_prolog_flag(version, Line) ; banner(Line) ), format(user_error, '~w~n', [Line])).
version(Message) :- assertz(banner(Message)).
garbage_collect_atoms.
trimcore.
zip.
nozip.
