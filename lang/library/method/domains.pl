/*  The compiled tables of the loaded grammar, as queries.

    They are read from the rules as the lexicon instantiates them (src/grammar/backbone), and
    solved by least_sets.pl. paper.pl computes the domains from the rules as they are written.
*/
:- module(domains, [inner/3, outer/3, inner_equations/1, outer_equations/1, first/2, follow/2]).

%   inner(?Sign, ?Inside, -Bindings)
%   A phrase Sign can contain Inside, and share indices with it at these paths.
%   ?- inner(np[], det[], Bindings).
inner(Sign, Inside, Bindings) :- compiled(inner_domains, Sign, Inside, Bindings).

%   outer(?Sign, ?Outside, -Bindings)
%   A sentence can hold Outside beside Sign, sharing indices with it at these paths.
%   ?- outer(np[], vtra[], Bindings).
outer(Sign, Outside, Bindings) :- compiled(outer_domains, Sign, Outside, Bindings).

%   inner_equations(-Triples), outer_equations(-Triples)
%   A triple for each mother with each of its daughters, or each daughter with its mother.
%   ?- inner_equations(Eq), fixed_point(Eq, Eq, Inner).
inner_equations(Triples) :- findall(triple(L, R, Bs), compiled(inner_equations, L, R, Bs), Triples).
outer_equations(Triples) :- findall(triple(L, R, Bs), compiled(outer_equations, L, R, Bs), Triples).

%   first(?Sign, ?Lexical)
%   A phrase Sign can begin with a word whose sign is Lexical. A word written in a rule is [Word].
%   ?- first(s[], Lexical).
first(Sign, Lexical) :- compiled(first, Sign, Lexical, _).

%   follow(?Sign, ?Lexical)
%   In some sentence, a word whose sign is Lexical comes straight after Sign.
%   ?- follow(det[], Lexical).
follow(Sign, Lexical) :- compiled(follow, Sign, Lexical, _).
