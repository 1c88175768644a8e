% Arrays that grow as needed, with logarithmic access. Setting an element gives a new array, and leaves the old one as it was.
:- module(arrays, [aref/3, arefa/3, arefl/3, array_to_list/2, aset/4, is_array/1, new_array/1]).

%! new_array(-Array), is_array(@Term), aset(+Index, +Array0, ?Element, -Array), array_to_list(+Array, -Pairs)
%  ?- new_array(Array0), aset(3, Array0, c, Array), is_array(Array), array_to_list(Array, [3-c]).
new_array(array(Elements)) :- empty_assoc(Elements).
is_array(Term) :- nonvar(Term), Term = array(Elements), is_assoc(Elements).
aset(Index, array(Elements0), Element, array(Elements)) :- must_be(nonneg, Index), put_assoc(Index, Elements0, Element, Elements).
array_to_list(array(Elements), Pairs) :- assoc_to_list(Elements, Pairs).

%! aref(+Index, +Array, ?Element): it fails if the element is not set. Then arefa/3 gives a new array, and arefl/3 an empty list.
%  ?- new_array(Array), \+ aref(0, Array, _), arefl(0, Array, []), arefa(0, Array, Array).
aref(Index, array(Elements), Element) :- get_assoc(Index, Elements, Element).
arefa(Index, Array, Element) :- ( aref(Index, Array, Found) -> Element = Found ; new_array(Element) ).
arefl(Index, Array, Element) :- ( aref(Index, Array, Found) -> Element = Found ; Element = [] ).
