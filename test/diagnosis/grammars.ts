import { formatExplanation, loadGrammar } from '../../src/index.js';

/** With this much time only work bounds an explanation, so it is the same on every machine. */
export const unhurried = (from) => loadGrammar(from, { limits: { explaining: 30 } });

export const inline = (text) => unhurried({ text, name: 'my.grm' });

/** An explanation on one line, so that a test need not know where it is folded. */
export const flat = (explanation) => formatExplanation(explanation).replace(/\s+/g, ' ');

export const AGREEMENT = `:- start(s(E), E).
s(E) ---> np(X, N, nom), vp(E, X, N).
vp(E, X, N) ---> iv(E, X, N).
vp(E, X, N) ---> tv(E, X, Y, N), np(Y, _, acc).
vp(E, X, N) ---> pv(E, X, Y, P, N), [P], np(Y, _, acc).
np(X, N, _) ---> det(X, N), n(X, N, _).
n(X, N, Rank) ---> adj(X, Rank), n(X, N, Next), { Rank < Next }.
lex(a, det(X, sg), [indef(X)]).
lex(the, det(X, _), [def(X)]).
lex(dog, n(X, sg, 9), [dog(X)]).
lex(dogs, n(X, pl, 9), [dogs(X)]).
lex(big, adj(X, 1), [big(X)]).
lex(tiny, adj(X, 1), [tiny(X)]).
lex(red, adj(X, 2), [red(X)]).
lex(him, np(X, sg, acc), [he(X)]).
lex(['New', 'York'], np(X, sg, _), [city(X)]).
lex(sleeps, iv(E, X, sg), [sleep(E, X)]).
lex(sees, tv(E, X, Y, sg), [see(E, X, Y)]).
lex(relies, pv(E, X, Y, on, sg), [rely(E, X, Y)]).
lex(looks, pv(E, X, Y, at, sg), [look(E, X, Y)]).
`;
