import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differs, formatPortReport } from '../../src/port/port.js';
import { port } from './porting.js';

const CARETS = `s(M, Gap) --> np(X), vp(Gap, X^M).
vp(none, X^M) --> tv(X^Y^M), np(Y).
vp(gap(Y), X^M) --> tv(X^Y^M).
tv(X^Y^see(X, Y)) --> [sees].
np(kim) --> [kim].  np(pip) --> [pip].
parse(Words, M) :- s(M, none, Words, []).`;

test("a nested term keeps the author's arguments, and the start has the values that the driver gives", () => {
  const ported = port(CARETS, { semantics: '1' });
  assert.is(ported.clauses[0], ':- meaning(s(M, none), M).');
  assert.equal([ported.generate('see(pip,kim)'), ported.accepted('kim sees')], [['pip sees kim'], []]);
});

test('a driver that tries several categories gives several starts', () => {
  const text = `${CARETS}\nq(ask(X, M)) --> [who], vp(none, X^M).\nparse(Words, M) :- q(M, Words, []).`;
  assert.equal(port(text, { semantics: '1' }).generate('ask(X,see(X,kim))'), ['who sees kim']);
});

const NOT_FLAT = {
  'a list whose order matters': [
    's(S) --> n(A), [sees], n(B), { append(A, B, S) }.\nn([np(kim)]) --> [kim].\nn([np(pip)]) --> [pip].',
    '[np(pip),np(kim)]',
  ],
  'predicates inside predicates': [
    's([see(A, B)]) --> n(A), [sees], n(B).\nn(name(kim)) --> [kim].\nn(name(pip)) --> [pip].',
    '[see(name(pip),name(kim))]',
  ],
  'a conjunction over constants': [
    's(and(A, B)) --> n(X), v(X, A), n(Y), { B = seen(Y) }.\nv(X, see(X)) --> [sees].\nn(kim) --> [kim].\nn(pip) --> [pip].',
    'and(see(pip),seen(kim))',
  ],
};
for (const [kind, [text, meaning]] of Object.entries(NOT_FLAT)) {
  test(`${kind} stays a term`, () => {
    const ported = port(text, { semantics: 'last' });
    assert.equal([ported.semantics, ported.generate(meaning)], ['term', ['pip sees kim']]);
  });
}

test('flat predicates are followed to another argument in each category', () => {
  const text =
    's(S, E) --> np(X, A), vp(E, B, X), { append(A, B, S) }.\nnp(X, [kim(X)]) --> [kim].\nvp(E, [run(E, X)], X) --> [ran].';
  const ported = port(text, { semantics: '1', verify: { text: 'kim ran' } });
  assert.equal([ported.semantics, ported.generate('e : run(e,k), kim(k)')], ['flat', ['kim ran']]);
  assert.equal(ported.verified[0].meanings, { lost: [], gained: [] });
});

const PAIRS = `s([mood:decl, sem:ap(V, N)]) --> np([sem:N]), vp([sem:V]).
np([sem:kim]) --> [kim].
vp([sem:X^run(X)]) --> [ran].
reduce(ap(X^M, X), M).`;

test("a list of pairs is named by a path, and --finish carries the author's reducer over", () => {
  for (const [semantics, finish] of [
    ['sem', 'reduce(T, M)'],
    ['1:sem', 'reduce'],
  ]) {
    const ported = port(PAIRS, { semantics, finish });
    assert.equal([ported.meanings('kim ran'), ported.generate('run(kim)')], [['run(kim)'], ['kim ran']]);
  }
  assert.throws(() => port(PAIRS, { semantics: 'sem', finish: 'reduse(T, M)' }), /reduse\/2 is not defined/);
  assert.throws(() => port(PAIRS, { semantics: 'sem', finish: 'reduce(T, T)' }), /--finish takes a goal/);
  assert.throws(() => port(PAIRS, { finish: 'reduce' }), /--finish needs --semantics/);
});

test('without the option the report suggests the likely place', () => {
  assert.equal(
    [CARETS, PAIRS, 's --> [a].'].map((text) => port(text).likelySemantics),
    ['1', 'sem', undefined],
  );
});

const DISCOURSE = `s(In, Out) --> np(X, In, Mid), [sees], np(Y, [see(X, Y)|Mid], Out).
np(X, In, [kim(X)|In]) --> [kim].
np(X, In, In) --> [her], { member(kim(X), In), ! }.
parse(Words, Facts) :- s([], Facts, Words, []).`;

test("goals that need a value from above run at the end, in the original's order", () => {
  const ported = port(DISCOURSE, { semantics: 'last', verify: { text: 'kim sees her\nher sees kim' } });
  assert.equal([ported.deferred, ported.meanings('kim sees her')], [['member/2'], ['[see(A,A),kim(A)]']]);
  assert.equal(ported.verified.filter(differs), []);
  assert.equal(port(DISCOURSE).accepted('kim sees her', 'her sees kim'), ['kim sees her']);
});

test('a goal waits for a value from above if its cut would choose by that value', () => {
  const ported = port(
    `s(f(N, V)) --> np(N, Agr), rest(V, Agr).
rest(V, Agr) --> v(V, Own), { agree(Own, Agr) }.
np(kim, [sg]) --> [kim].
v(run, [sg]) --> [runs].
v(run, [pl]) --> [run].
agree(_, []) :- !.
agree(Agr, Agr).`,
    { semantics: '1' },
  );
  assert.equal(ported.accepted('kim runs', 'kim run'), ['kim runs']);
});

test('a place is suggested where the meaning is taken out of a daughter', () => {
  assert.is(port('s(M) --> np(X), vp(X^M).\nnp(kim) --> [kim].\nvp(X^run(X)) --> [runs].').likelySemantics, 'last');
});

test('a rule that only the value from above keeps from growing is bounded', () => {
  const ported = port(
    's --> v(T), args(T).\nv(aux+np) --> [has].\nargs(_+T) --> adverbs, args(T).\nargs(np) --> [kim].\nadverbs --> [] ; [now].',
  );
  assert.equal(
    [ported.accepted('has kim', 'has now kim', 'has'), ported.warnings],
    [['has kim', 'has now kim'], ['3:1 growth']],
  );
});

test('words that a look-up cannot list are guessed, so that they are generated', () => {
  const text =
    'n(P) --> [W], { plural(W, S), P =.. [S, many] }.\nplural(W, S) :- atom_concat(S, s, W), noun(S).\nnoun(owl).  noun(eel).';
  assert.equal(port(text, { semantics: '1' }).generate('eel(many)'), ['eels']);
});

const NLTK = String.raw`S[SEM=<?np(?vp)>] -> NP[SEM=?np] VP[SEM=?vp]
NP[SEM=<app(?det, ?n)>] -> Det[SEM=?det] N[SEM=?n]
Det[SEM=<\P Q.all x.(P(x) -> -Q(x))>] -> 'no'
Det[SEM=<\P Q.(DRS([x], [P(x)]) + DRS([], [Q(x), x != kim]))>] -> 'a'
N[SEM=<owl>] -> 'owl'
VP[SEM=<\x.hoot(x) >] -> 'hoots'`;

test("NLTK's lambda terms are reduced, and its DRSs merged", () => {
  const ported = port(NLTK, { semantics: 'SEM' }, 'old.fcfg');
  assert.equal(['no owl hoots', 'a owl hoots'].flatMap(ported.meanings), [
    'all(A,imp(owl(A),not(hoot(A))))',
    'drs([A],[owl(A),hoot(A),not(eq(A,kim))])',
  ]);
  assert.equal(ported.generate('all(X,imp(owl(X),not(hoot(X))))'), ['no owl hoots']);
});

test('a logical term that does not read becomes an atom, and so stands for no other meaning', () => {
  const ported = port("S[SEM=<f(x>] -> 'a'", { semantics: 'SEM' }, 'old.fcfg');
  assert.equal([ported.warnings, ported.meanings('a')], [['1:7 logic'], ["'<f(x>'"]]);
});

test("NLTK's concatenations become one flat list", () => {
  const text =
    "S[Q=(?a + AND + ?b)] -> A[Q=?a] B[Q=?b]\nB[Q=(?a + ?c)] -> A[Q=?a] C[Q=?c]\nA[Q='p'] -> 'p'\nA[Q=(q, r)] -> 'q'\nC -> 'c'";
  const ported = port(text, { semantics: 'q' }, 'old.fcfg');
  assert.equal([ported.meanings('p q c'), ported.warnings], [["[p,'AND',q,r]"], []]);
});

test('the report says that the port generates only after sentences have come back', () => {
  const good = port(CARETS, { semantics: '1', trial: true });
  assert.equal([good.generates, good.trial.returned.length], [true, 4]);
  assert.match(formatPortReport(good), 'each parses, and is generated again from its meaning');
  assert.not(port(CARETS, { semantics: '1' }).generates);

  const unbound = port('s(_) --> [a] ; [b].', { semantics: '1', trial: true });
  const broken = port('s(M) --> [a], { missing(M) }.', { semantics: '1', trial: true });
  assert.equal([unbound.generates, broken.generates], [false, false]);
  assert.match(formatPortReport(unbound), 'the place may be the wrong one');
  assert.match(formatPortReport(broken), /not known to work: .*missing\/1/);
});

test('verifying compares meanings', () => {
  const ported = port('s(first) --> [a], !.\ns(second) --> [a].', { semantics: '1', verify: { text: 'a' } });
  assert.ok(differs(ported.verified[0]));
  assert.match(formatPortReport(ported), 'the meanings differ\n  only in the port: second');
});

test.run();
