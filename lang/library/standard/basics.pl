% The list predicates that nearly every program calls. They stand apart from lists.pl so that they load at once.
:- module(basics, [append/3, member/2, select/3]).

%! append(?Front, ?Back, ?List)
%  ?- append(Front, [c], [a, b, c]).
append([], List, List).
append([X|Xs], Back, [X|Ys]) :- append(Xs, Back, Ys).

%! member(?X, ?List)
%  ?- member(X, [a, b]).
member(X, [Y|Ys]) :- member(Ys, Y, X).

% Looking one item ahead leaves no choice after the last.
member(_, X, X).
member([Y|Ys], _, X) :- member(Ys, Y, X).

%! select(?X, ?List, ?Rest)
%  ?- select(b, [a, b, c], Rest).
select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Zs]) :- select(X, Ys, Zs).

% The built-in reverse/2 comes here with a partial list. The last argument bounds its length.
reverse([], Reversed, Reversed, []).
reverse([X|Xs], SoFar, Reversed, [_|Bound]) :- reverse(Xs, [X|SoFar], Reversed, Bound).
