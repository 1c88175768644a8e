// One small grammar in each dialect. They all accept GOOD and reject BAD.
export const GOOD = ['the owl hoots', 'the owls hoot', 'the owls see the owl'];
export const BAD = ['the owl hoot', 'the owls hoots', 'the owls see', 'owl the hoots'];

export const SAMPLES = {
  dcg: `% Agreement.
s --> np(N), vp(N).
np(N) --> [the], n(N).
vp(N) --> v(N, 1) ; v(N, 2), np(_).
n(N) --> [W], { noun(W, N) }.
v(sg, 1) --> [hoots].
v(pl, F) --> [W], { member(W-F, [hoot-1, see-2]) }.
noun(owl, sg).
noun(W, pl) :- name(owl, Cs), append(Cs, "s", Ds), name(W, Ds).
`,
  arrow: `s ---> (np(N), vp(N)).
np(N) ---> (det, n(N)).
vp(N) ---> iv(N).
vp(N) ---> (tv(N), np(_)).
det ---> [the].  n(sg) ---> [owl].  n(pl) ---> [owls].
iv(sg) ---> [hoots].  iv(pl) ---> [hoot].  tv(pl) ---> [see].
word(C, W) :- (C ---> [W]).
`,
  facts: `rule(s, [np(N), vp(N)]).
rule(np(N), [det, n(N)]).
rule(vp(N), [iv(N)]).
rule(vp(N), [tv(N), np(_)]).
word(det, the).  word(n(sg), owl).  word(n(pl), owls).
word(iv(sg), hoots).  word(iv(pl), hoot).  word(tv(pl), see).
parse(C) --> [W], { word(C, W) }.
`,
  patr: `R ule S ---> [NP, VP] :- S:cat === s, NP:cat === np, VP:cat === vp, NP:agr === VP:agr.
R ule NP ---> [D, N] :- NP:cat === np, D:cat === det, N:cat === n, NP:agr === N:agr.
R ule VP ---> [V, X] :- VP:cat === vp, V:cat === v, X:cat === V:object, VP:agr === V:agr.
W ord the :- W:cat === det.
W ord owl :- is(W, n, sg).
W ord owls :- is(W, n, pl).
W ord hoots :- is(W, vp, sg).
W ord hoot :- is(W, vp, pl).
W ord see :- is(W, v, pl), W:object === np.
is(W, Cat, Num) :- W:cat === Cat, W:agr:num === Num.
`,
  gulp: `s --> np(agr:A..case:nom), vp(agr:A).
np(NP) --> [the], n(N), { NP = agr:A, N = agr:A }.
vp(agr:A) --> v(agr:A..frame:1) ; v(agr:A::frame:2), np(case:acc).
n(agr:(num:sg..per:3)) --> [owl].
n(agr:num:pl) --> [owls].
v(frame:1..agr:num:sg) --> [hoots].
v(frame:1..agr:num:pl) --> [hoot].
v(frame:2..agr:num:pl) --> [see].
`,
  'difference-lists': `s(A, C) :- np(N, A, B), vp(N, B, C).
np(N, [the|A], B) :- n(N, A, B).
vp(N, A, C) :- ( v(N, 1, A, C) ; v(N, 2, A, B), np(_, B, C) ).
n(N, [W|R], R) :- noun(W, N).
v(sg, 1, [hoots|R], R).
v(pl, 1, A, B) :- A = [hoot|B].
v(pl, 2, A, B) :- 'C'(A, see, B).
noun(owl, sg).  noun(owls, pl).
`,
  xg: `s --> np(N), vp(N).
np(N) --> [the], n(N), relative(N).
relative(_) --> [].
relative(N) --> open, pronoun(N), s, close.
open ... close --> [].
pronoun(N) ... np(N) --> [that].
vp(N) --> v(N, 1) ; v(N, 2), np(_).
n(sg) --> [owl].  n(pl) --> [owls].
v(sg, 1) --> [hoots].  v(pl, 1) --> [hoot].  v(pl, 2) --> [see].
`,
  regulus: `feature_value_space(agreement, [[1, 3], [sg, pl]]).
feature(agr, agreement).
top_level_category(s).
category(s, [gsem]).  category(np, [sem, agr]).  category(n, [sem, agr]).  category(vp, [sem, agr]).
s:[gsem=[value=concat(A, B)]] --> np:[sem=A, agr=N], vp:[sem=B, agr=N].
np:[sem=concat(Size, S), agr=N] --> the, ?adj:[sem=Size], n:[sem=S, agr=N].
vp:[sem=[[act, hoot]], agr=3/\\sg] --> hoots.
vp:[sem=[[act, hoot]], agr=1\\/pl] --> hoot.
vp:[sem=concat([[act, see]], Object), agr=(\\(3/\\sg))] --> see, np:[sem=Object].
macro(noun(One, _), (n:[sem=[[kind, One]], agr=3/\\sg] --> One)).
macro(noun(One, Many), (n:[sem=[[kinds, One]], agr=3/\\pl] --> Many)).
@noun(owl, owls).
adj:[sem=[[size, big]]] --> big.
`,
  ale: `bot sub [sign, agr, list].
agr sub [sg, pl].
list sub [e_list, ne_list].
ne_list sub [] intro [hd:bot, tl:list].
sign sub [s, det, agreeing].
agreeing sub [np, n, v, vp] intro [agr:agr].
v sub [] intro [comps:list].
ext([sg, pl]).
verb(Comps) macro v, agr:pl, comps:Comps.
the ---> det.
owl ---> n, agr:sg.
hoot ---> @verb([]).
see ---> @verb([np]).
plural lex_rule (n, agr:sg) **> (n, agr:(=\\= sg)) morphs X becomes (X, s).
third lex_rule (v, agr:pl, comps:C) **> (v, agr:sg, comps:C) morphs X becomes (X, s).
clause rule s ===> cat> (Subject, np), cat> (Predicate, vp), goal> agree(Subject, Predicate).
nominal rule (np, agr:A) ===> cat> det, sem_head> (n, agr:A).
verbal rule (vp, agr:A) ===> cat> (v, agr:A, comps:Comps), cats> Comps.
agree(agr:A, agr:A) if true.
`,
  nltk: `% start S
# Agreement.
S -> NP[AGR=?a] VP[AGR=?a]
NP[AGR=?a] -> 'the' N[AGR=?a]
VP[AGR=?a] -> V[AGR=?a, -TR] | V[AGR=?a, +TR] NP
N[AGR=[NUM=sg, PER=3]] -> 'owl'
N[AGR=[NUM='pl'], SEM=<\\x.owl(x)>] -> "owls"
V[AGR=[NUM=sg], -TR] -> 'hoots'
V[AGR=[NUM=pl], -TR] -> 'hoot'
V[AGR=[NUM=pl], +TR] -> 'see'
`,
};
