/*  FIRST and FOLLOW: the iteration of triples.pl on other equations.

    Where the domains pass an index from sign to sign, these pass a word, so each
    triple has the one binding word = word. A word written in a rule is [Word].
*/
:- module(first_follow, [first/2, follow/2]).
:- use_module(library(triples)).

%   first(?Sign, ?Lexical)
%   A phrase Sign can begin with a word whose sign is Lexical.
%   ?- first(s[], Lexical).
first(Sign, Lexical) :- solved(first, Sign, Lexical, _).

%   follow(?Sign, ?Lexical)
%   In some sentence, a word whose sign is Lexical comes straight after Sign.
%   ?- follow(det[], Lexical).
follow(Sign, Lexical) :- solved(follow, Sign, Lexical, _).

table(first, _, First) :- productions(Productions), first_sets(Productions, First).
table(follow, _, Follow) :- productions(Productions), follow_sets(Productions, Follow).

first_sets(Productions, First) :-
    triples(( member(A-Bs, Productions), leading(Bs, B) ), A, B, Equations),
    triples(spoken(Word), Word, Word, Words),
    fixed_point(Equations, Words, First).

follow_sets(Productions, Follow) :-
    triples(( member(A-Bs, Productions), followed(Bs, B, After), all_nullable(After) ), B, A, Equations),
    triples(( member(_-Ds, Productions), followed(Ds, D, Later), leading(Later, Next) ), D, Next, Neighbours),
    first_sets(Productions, First),
    cross(Neighbours, First, Initial),
    fixed_point(Equations, Initial, Follow).

triples(Pairs, Left, Right, Triples) :-
    findall(triple(Left, Right, [word = word]), Pairs, All),
    sort(All, Triples).

leading([B|_], B).
leading([B|Bs], Later) :- nullable(B), leading(Bs, Later).

followed([B|After], B, After).
followed([_|Bs], B, After) :- followed(Bs, B, After).

all_nullable([]).
all_nullable([B|Bs]) :- nullable(B), all_nullable(Bs).
