% Lists whose items, called labels, can be read and replaced by position in logarithmic time. Positions count from 1.
:- module(trees, [gen_label/3, get_label/3, list_to_tree/2, map_tree/3, put_label/4, put_label/5, tree_size/2, tree_to_list/2]).
:- meta_predicate map_tree(2, +, -).

%! list_to_tree(+List, -Tree), tree_to_list(+Tree, -List), tree_size(+Tree, -Size)
%  ?- list_to_tree([a, b], Tree), tree_to_list(Tree, [a, b]), tree_size(Tree, 2).
list_to_tree(List, Tree) :- foldl(numbered, List, Pairs, 1, _), ord_list_to_assoc(Pairs, Tree).
tree_to_list(Tree, List) :- assoc_to_values(Tree, List).
tree_size(Tree, Size) :- ( max_assoc(Tree, Last, _) -> Size = Last ; Size = 0 ).

numbered(Label, Position-Label, Position, Next) :- Next is Position + 1.

%! get_label(+Position, +Tree, ?Label), gen_label(?Position, +Tree, ?Label)
%  ?- list_to_tree([a, b], Tree), get_label(2, Tree, b), gen_label(Position, Tree, a), Position == 1.
get_label(Position, Tree, Label) :- get_assoc(Position, Tree, Label).
gen_label(Position, Tree, Label) :- gen_assoc(Position, Tree, Label).

%! put_label(+Position, +Tree0, ?Label, -Tree), put_label(+Position, +Tree0, ?Old, -Tree, ?New), map_tree(:Goal, +Tree0, -Tree)
%  ?- list_to_tree([1, 2], Tree0), put_label(1, Tree0, 5, Tree1), map_tree(succ, Tree1, Tree), tree_to_list(Tree, [6, 3]).
put_label(Position, Tree0, Label, Tree) :- get_assoc(Position, Tree0, _, Tree, Label).
put_label(Position, Tree0, Old, Tree, New) :- get_assoc(Position, Tree0, Old, Tree, New).
map_tree(Goal, Tree0, Tree) :- map_assoc(Goal, Tree0, Tree).
