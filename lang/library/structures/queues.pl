% Queues, as q(Length, Front, Back): the difference list Front - Back, with its length in the form s(s(0)).
:- module(queues, [
    empty_queue/1, is_queue/1, list_queue/2, queue/2, queue_cons/3, queue_head/2, queue_head/3, queue_head_list/3,
    queue_last/3, queue_last_list/3, queue_length/2, queue_list/2, queue_member/2, queue_tail/2, singleton_queue/2
]).

%! empty_queue(?Queue), queue(?X, ?Queue), singleton_queue(?X, ?Queue), is_queue(@Term)
%  ?- queue(a, Queue), is_queue(Queue), \+ empty_queue(Queue).
empty_queue(q(0, Back, Back)).
queue(X, q(s(0), [X|Back], Back)).
singleton_queue(X, Queue) :- queue(X, Queue).
is_queue(Term) :- nonvar(Term), Term = q(Length, _, _), ground(Length).

%! queue_head(?X, ?Shorter, ?Longer), queue_last(?X, ?Shorter, ?Longer): the longer queue has X at that end.
%  ?- empty_queue(Q0), queue_last(a, Q0, Q1), queue_last(b, Q1, Q2), queue_head(a, Q, Q2), queue_list(Q, [b]).
queue_head(X, q(N, Front, Back), q(s(N), [X|Front], Back)).
queue_last(X, Shorter, q(s(N), Front, Back)) :-
    ( var(Shorter), nonvar(N) -> skip(N, Front, [X|Back]) ; true ), Shorter = q(N, Front, [X|Back]).

skip(0, List, List).
skip(s(N), [_|List], Rest) :- skip(N, List, Rest).

%! queue_cons(?X, ?Shorter, ?Longer), queue_head(+Queue, ?X), queue_tail(+Queue, ?Rest): the names of SICStus 4.
%  ?- list_queue([a, b], Queue), queue_head(Queue, a), queue_tail(Queue, Rest), queue(b, Rest).
queue_cons(X, Shorter, Longer) :- queue_head(X, Shorter, Longer).
queue_head(Queue, X) :- queue_head(X, _, Queue).
queue_tail(Queue, Rest) :- queue_head(_, Rest, Queue).

%! queue_head_list(+List, ?Shorter, ?Longer), queue_last_list(+List, ?Shorter, ?Longer)
%  ?- queue(b, Q0), queue_head_list([a], Q0, Q1), queue_last_list([c, d], Q1, Q), queue_list(Q, [a, b, c, d]).
queue_head_list([], Queue, Queue).
queue_head_list([X|Xs], Shorter, Longer) :- queue_head(X, Between, Longer), queue_head_list(Xs, Shorter, Between).
queue_last_list(List, Shorter, Longer) :- foldl(queue_last, List, Shorter, Longer).

%! list_queue(?List, ?Queue), queue_list(?Queue, ?List), queue_length(+Queue, -Length), queue_member(?X, +Queue)
%  ?- list_queue([a, b], Queue), queue_length(Queue, 2), queue_member(b, Queue).
list_queue(List, q(N, Front, Back)) :- once(items(N, Front, Back, List)).
queue_list(Queue, List) :- list_queue(List, Queue).
queue_length(Queue, Length) :- list_queue(List, Queue), length(List, Length).
queue_member(X, Queue) :- list_queue(List, Queue), member(X, List).

items(0, Back, Back, []).
items(s(N), [X|Front], Back, [X|Xs]) :- items(N, Front, Back, Xs).
