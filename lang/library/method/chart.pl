/*  The chart, from a query. The chart itself is src/chart. */
:- module(chart, [generate/2, parse/2]).

%   generate(+Input, -Words)
%   Input is Index : Predicates, a list of predicates, or an atom that holds the text of either.
%   ?- generate(e : [name(j, 'John'), sleep(e, j), past(e)], Words).
generate(Input, Words) :- bound(Input, generate/2), sentence_for(Input, Words).

%   parse(+Words, -Semantics)
%   Words is a list, or an atom that holds a typed sentence. Semantics is input for generate/2.
%   ?- parse(['John', slept], Index : Predicates).
parse(Words, Semantics) :- bound(Words, parse/2), reading_of(Words, Semantics).

bound(Term, Caller) :- ( var(Term) -> throw(error(instantiation_error, Caller)) ; true ).
