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
