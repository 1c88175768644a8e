% Transfer between english.grm and spanish.grm, for the meanings that they put differently.
%
% It reads one reading a line and writes each one out again, rewritten:
%
%     grm parse english 'I like the dog' | grm query grammars/transfer.pl --goal to_spanish | grm generate spanish --batch -

% equivalent(?English, ?Spanish): two bags of predicates that say the same.
equivalent([like(E, Experiencer, Theme)], [gustar(E, Theme, Experiencer)]).
equivalent([be(E, X, P), hungry(P)],      [have(E, X, P), bare(P), hunger(P)]).

to_spanish :- rewrite_lines(english_spanish).
to_english :- rewrite_lines(spanish_english).

rule(english_spanish, From, To) :- equivalent(From, To).
rule(spanish_english, From, To) :- equivalent(To, From).

% transfer(+Direction, +Source, -Target): applies rules while any fits. What is left is shared by both languages.
% ?- transfer(english_spanish, [like(e, x, y), present(e)], Target).
transfer(Direction, Source, Target) :-
    rule(Direction, From, To),
    without(From, Source, Rest),
    !,
    transfer(Direction, Rest, Others),
    append(To, Others, Target).
transfer(_, Predicates, Predicates).

without([], Rest, Rest).
without([P|Ps], Predicates, Rest) :- select(P, Predicates, Others), without(Ps, Others, Rest).

% ---- Readings, as `grm parse` writes them: Index : Predicate, Predicate, ...

% It halts at the end, so that the query's own answer stays out of the pipe.
rewrite_lines(Direction) :-
    repeat,
    (   peek_char(end_of_file) -> !, halt
    ;   line(Characters), Characters \== [], rewrite(Direction, Characters), fail
    ).

rewrite(Direction, Characters) :-
    atom_chars(Text, Characters),
    term_to_atom(Reading, Text),
    conjuncts(Reading, [Index:First|Rest]),
    transfer(Direction, [First|Rest], Target),
    format('~q : ~q~n', [Index, Target]).

line(Characters) :-
    get_char(C),
    ( ( C == '\n' ; C == end_of_file ) -> Characters = [] ; Characters = [C|Rest], line(Rest) ).

conjuncts((A, B), [A|Rest]) :- !, conjuncts(B, Rest).
conjuncts(A, [A]).
