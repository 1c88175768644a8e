% Directed graphs. A graph is a list of Vertex-Neighbours, in which the vertices and each list of neighbours are sorted.
:- module(ugraphs, [
    add_edges/3, add_vertices/3, clique/3, coloring/3, colouring/3, complement/2, compose/3, del_edges/3, del_vertices/3,
    edges/2, independent_set/3, max_path/5, min_path/5, min_paths/3, min_tree/3, neighbors/3, neighbours/3, path/3,
    random_ugraph/3, reachable/3, reduce/2, symmetric_closure/2, top_sort/2, transitive_closure/2, transpose/2,
    transpose_ugraph/2, ugraph_union/3, vertices/2, vertices_edges_to_ugraph/3
]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph): an edge is From-To, and its ends need not be among the vertices.
%  ?- vertices_edges_to_ugraph([c], [a-b], [a-[b], b-[], c-[]]).
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted), ends(Sorted, All, Vertices), sort(All, Set), gather(Set, Sorted, Graph).

ends([], Rest, Rest).
ends([From-To|Edges], [From, To|Ends], Rest) :- ends(Edges, Ends, Rest).

gather([], _, []).
gather([V|Vs], Edges0, [V-Neighbours|Graph]) :- leaving(Edges0, V, Neighbours, Edges), gather(Vs, Edges, Graph).

leaving([From-To|Edges0], V, [To|Tos], Edges) :- From == V, !, leaving(Edges0, V, Tos, Edges).
leaving(Edges, _, [], Edges).

%! vertices(+Graph, -Vertices), edges(+Graph, -Edges)
%  ?- vertices([a-[b], b-[]], [a, b]), edges([a-[b], b-[]], [a-b]).
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges([], []).
edges([V-Neighbours|Graph], Edges) :- edges_from(Neighbours, V, Edges, Rest), edges(Graph, Rest).

edges_from([], _, Rest, Rest).
edges_from([To|Tos], V, [V-To|Edges], Rest) :- edges_from(Tos, V, Edges, Rest).

%! neighbours(+Vertex, +Graph, -Neighbours), neighbors(+Vertex, +Graph, -Neighbours)
%  ?- neighbours(a, [a-[b], b-[]], [b]).
neighbours(Vertex, [V-Ns|Graph], Neighbours) :- ( V == Vertex -> Neighbours = Ns ; neighbours(Vertex, Graph, Neighbours) ).
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%! add_vertices(+Graph0, +Vertices, -Graph), add_edges(+Graph0, +Edges, -Graph), ugraph_union(+Graph1, +Graph2, -Graph)
%  ?- add_edges([a-[]], [a-b], [a-[b], b-[]]).
add_vertices(Graph0, Vertices, Graph) :- vertices_edges_to_ugraph(Vertices, [], New), ugraph_union(Graph0, New, Graph).
add_edges(Graph0, Edges, Graph) :- vertices_edges_to_ugraph([], Edges, New), ugraph_union(Graph0, New, Graph).

ugraph_union([], Graph, Graph) :- !.
ugraph_union(Graph, [], Graph) :- !.
ugraph_union([V-Ns|Vs], [W-Ms|Ws], [First|Graph]) :-
    compare(Order, V, W),
    (   Order == (<) -> First = V-Ns, ugraph_union(Vs, [W-Ms|Ws], Graph)
    ;   Order == (>) -> First = W-Ms, ugraph_union([V-Ns|Vs], Ws, Graph)
    ;   ord_union(Ns, Ms, Both), First = V-Both, ugraph_union(Vs, Ws, Graph)
    ).

%! del_vertices(+Graph0, +Vertices, -Graph), del_edges(+Graph0, +Edges, -Graph)
%  ?- del_vertices([a-[b], b-[]], [b], [a-[]]), del_edges([a-[b], b-[]], [a-b], [a-[], b-[]]).
del_vertices(Graph0, Vertices, Graph) :- sort(Vertices, Set), convlist(without(Set), Graph0, Graph).
del_edges(Graph0, Edges, Graph) :-
    edges(Graph0, All), sort(Edges, Set), ord_subtract(All, Set, Kept), with_edges(Graph0, Kept, Graph).

without(Set, V-Ns0, V-Ns) :- \+ ord_memberchk(V, Set), ord_subtract(Ns0, Set, Ns).

with_edges(Graph0, Edges, Graph) :- vertices(Graph0, Vertices), vertices_edges_to_ugraph(Vertices, Edges, Graph).

%! transpose(+Graph, -Reversed), transpose_ugraph(+Graph, -Reversed), symmetric_closure(+Graph, -Closure)
%  ?- transpose([a-[b], b-[]], [a-[], b-[a]]), symmetric_closure([a-[b], b-[]], [a-[b], b-[a]]).
transpose(Graph, Reversed) :- edges(Graph, Edges), transpose_pairs(Edges, Turned), with_edges(Graph, Turned, Reversed).
transpose_ugraph(Graph, Reversed) :- transpose(Graph, Reversed).
symmetric_closure(Graph, Closure) :- transpose(Graph, Reversed), ugraph_union(Graph, Reversed, Closure).

%! complement(+Graph, -Complement): the edges between different vertices that the graph lacks.
%  ?- complement([a-[b], b-[]], [a-[], b-[a]]).
complement(Graph, Complement) :- vertices(Graph, Vertices), maplist(missing(Vertices), Graph, Complement).

missing(Vertices, V-Ns, V-Others) :- ord_add_element(Ns, V, Taken), ord_subtract(Vertices, Taken, Others).

%! compose(+Graph1, +Graph2, -Graph): an edge of the first followed by one of the second.
%  ?- compose([a-[b], b-[]], [b-[c], c-[]], [a-[c], b-[], c-[]]).
compose(Graph1, Graph2, Graph) :-
    vertices(Graph2, Vertices), add_vertices(Graph1, Vertices, Whole), maplist(onward(Graph2), Whole, Graph).

onward(Graph, V-Ns, V-Ends) :- convlist(neighbours_in(Graph), Ns, Sets), ord_union(Sets, Ends).

neighbours_in(Graph, V, Ns) :- neighbours(V, Graph, Ns).

%! reachable(+Vertex, +Graph, -Vertices): the vertex itself is among them.
%  ?- reachable(b, [a-[b], b-[c], c-[]], [b, c]).
reachable(Vertex, Graph, Vertices) :- list_to_assoc(Graph, Table), reached([Vertex], Table, Vertices).

reached(Starts, Table, Vertices) :- empty_assoc(None), visit(Starts, Table, None, Seen), assoc_to_keys(Seen, Vertices).

visit([], _, Seen, Seen).
visit([V|Vs], Table, Seen0, Seen) :-
    (   get_assoc(V, Seen0, _) -> visit(Vs, Table, Seen0, Seen)
    ;   get_assoc(V, Table, Ns), put_assoc(V, Seen0, true, Seen1), append(Ns, Vs, Next), visit(Next, Table, Seen1, Seen)
    ).

%! transitive_closure(+Graph, -Closure)
%  ?- transitive_closure([a-[b], b-[c], c-[]], [a-[b, c], b-[c], c-[]]).
transitive_closure(Graph, Closure) :- list_to_assoc(Graph, Table), maplist(closed(Table), Graph, Closure).

closed(Table, V-Ns, V-All) :- reached(Ns, Table, All).

%! reduce(+Graph, -Reduced): the graph whose vertices are the strongly connected components.
%  ?- reduce([a-[b], b-[a, c], c-[]], [[a, b]-[[c]], [c]-[]]).
reduce(Graph, Reduced) :-
    transitive_closure(Graph, Forward), transpose(Forward, Backward), maplist(component, Forward, Backward, Pairs),
    list_to_assoc(Pairs, Table), pairs_values(Pairs, Components), edges(Graph, Edges),
    convlist(between_components(Table), Edges, Links), vertices_edges_to_ugraph(Components, Links, Reduced).

component(V-After, _-Before, V-Component) :- ord_intersection(After, Before, Both), ord_add_element(Both, V, Component).

between_components(Table, From-To, A-B) :- get_assoc(From, Table, A), get_assoc(To, Table, B), A \== B.

%! top_sort(+Graph, -Vertices): each edge leads from a vertex to a later one. It fails if there is a cycle.
%  ?- top_sort([a-[], b-[a]], [b, a]), \+ top_sort([a-[a]], _).
top_sort(Graph, Sorted) :-
    transpose(Graph, Reversed), maplist(counted, Graph, Reversed, Nodes), list_to_assoc(Nodes, Table),
    convlist(source, Nodes, Sources), release(Sources, Table, Found), same_length(Graph, Found), Sorted = Found.

counted(V-Ns, _-Entering, V-node(Count, Ns)) :- length(Entering, Count).

source(V-node(0, _), V).

release([], _, []).
release([V|Free0], Table0, [V|Sorted]) :-
    get_assoc(V, Table0, node(_, Ns)), foldl(count_down, Ns, Table0-Free0, Table-Free), release(Free, Table, Sorted).

count_down(V, Table0-Free0, Table-Free) :-
    get_assoc(V, Table0, node(Count0, Ns), Table, node(Count, Ns)), Count is Count0 - 1,
    ( Count =:= 0 -> Free = [V|Free0] ; Free = Free0 ).

%! path(+Vertex, +Graph, -Path): each path from the vertex that visits no vertex twice.
%  ?- findall(Path, path(a, [a-[b], b-[a]], Path), [[a], [a, b]]).
path(Vertex, Graph, [Vertex|Path]) :- path(Vertex, Graph, [Vertex], Path).

path(_, _, _, []).
path(V, Graph, Seen0, [Next|Path]) :-
    neighbours(V, Graph, Ns), ord_subtract(Ns, Seen0, New), member(Next, New), ord_add_element(Seen0, Next, Seen),
    path(Next, Graph, Seen, Path).

%! max_path(+From, +To, +Graph, -Path, -Length), min_path(+From, +To, +Graph, -Path, -Length): the first needs an acyclic graph.
%  ?- G = [a-[b, c], b-[c], c-[]], max_path(a, c, G, [a, b, c], 2), min_path(a, c, G, [a, c], 1).
max_path(From, To, Graph, Path, Length) :-
    top_sort(Graph, Order), list_to_assoc([From-(0-[From])], Best0), foldl(lengthen(Graph), Order, Best0, Best),
    get_assoc(To, Best, Length-Reversed), reverse(Reversed, Path).
min_path(From, To, Graph, Path, Length) :-
    min_paths(From, Graph, Tree), transpose(Tree, Parents), up(To, Parents, [], Path), length(Path, Count), Length is Count - 1.

lengthen(Graph, V, Best0, Best) :-
    ( get_assoc(V, Best0, Way) -> neighbours(V, Graph, Ns), foldl(longer(Way), Ns, Best0, Best) ; Best = Best0 ).

longer(Length0-Path, V, Best0, Best) :-
    Length is Length0 + 1,
    ( get_assoc(V, Best0, Known-_), Known >= Length -> Best = Best0 ; put_assoc(V, Best0, Length-[V|Path], Best) ).

up(V, Parents, Below, Path) :- neighbours(V, Parents, Ns), ( Ns = [Up] -> up(Up, Parents, [V|Below], Path) ; Path = [V|Below] ).

%! min_paths(+Vertex, +Graph, -Tree), min_tree(+Graph, -Tree, -Size): the shortest paths, and a spanning tree of a symmetric graph.
%  ?- min_paths(a, [a-[b, c], b-[c], c-[]], [a-[b, c], b-[], c-[]]), min_tree([a-[b], b-[a]], _, 1).
min_paths(Vertex, Graph, Tree) :- breadth_first([Vertex], Graph, [Vertex], Unsorted), keysort(Unsorted, Tree).
min_tree([], [], 0).
min_tree([V-Ns|Graph], Tree, Size) :-
    min_paths(V, [V-Ns|Graph], Directed), length(Graph, Size), Directed = [_|Rest], length(Rest, Size),
    symmetric_closure(Directed, Tree).

breadth_first([], _, _, []).
breadth_first([V|Queue0], Graph, Seen0, [V-New|Tree]) :-
    neighbours(V, Graph, Ns), ord_union(Seen0, Ns, Seen, New), append(Queue0, New, Queue),
    breadth_first(Queue, Graph, Seen, Tree).

%! clique(+Graph, +Size, -Vertices), independent_set(+Graph, +Size, -Vertices): each maximal one of at least that size.
%  ?- G = [a-[b], b-[a], c-[]], clique(G, 2, [a, b]), independent_set(G, 2, [a, c]).
clique(Graph, Size, Vertices) :-
    vertices(Graph, All), grow(All, [], Graph, Vertices), length(Vertices, Count), Count >= Size.
independent_set(Graph, Size, Vertices) :- complement(Graph, Complement), clique(Complement, Size, Vertices).

% Candidates could still join. Passed are those that could but were left out, so the clique is maximal only if none remains.
grow([], [], _, []).
grow([V|Candidates0], Passed0, Graph, [V|Clique]) :-
    neighbours(V, Graph, Ns), ord_intersection(Candidates0, Ns, Candidates), ord_intersection(Passed0, Ns, Passed),
    grow(Candidates, Passed, Graph, Clique).
grow([V|Candidates], Passed0, Graph, Clique) :- ord_add_element(Passed0, V, Passed), grow(Candidates, Passed, Graph, Clique).

%! colouring(+Graph, +Colours, -Pairs), coloring(+Graph, +Colours, -Pairs): neighbours get different numbers from 1 to Colours.
%  ?- colouring([a-[b], b-[a]], 2, [a-1, b-2]).
colouring(Graph, Colours, Pairs) :- foldl(colour(Colours), Graph, [], Reversed), reverse(Reversed, Pairs).
coloring(Graph, Colours, Pairs) :- colouring(Graph, Colours, Pairs).

colour(Colours, V-Ns, Done, [V-Colour|Done]) :- between(1, Colours, Colour), \+ ( member(W-Colour, Done), ord_memberchk(W, Ns) ).

%! random_ugraph(+Probability, +Size, -Graph)
%  ?- random_ugraph(1.0, 2, [1-[2], 2-[1]]).
random_ugraph(Probability, Size, Graph) :-
    findall(V, between(1, Size, V), Vertices),
    findall(V-W, ( member(V, Vertices), member(W, Vertices), V =\= W, random < Probability ), Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Graph).
