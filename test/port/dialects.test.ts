import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { port } from './porting.js';
import { BAD, GOOD, SAMPLES } from './samples.js';

const CANNOT_BE_RUN = ['ale', 'regulus'];

for (const [dialect, text] of Object.entries(SAMPLES)) {
  test(`${dialect} is detected, and keeps its sentences`, () => {
    const ported = port(text, { verify: { text: [...GOOD, ...BAD].join('\n') } });
    assert.is(ported.dialect, dialect);
    assert.equal(ported.accepted(...GOOD, ...BAD), GOOD);
    assert.equal(
      ported.verified.map(({ original }) => original),
      [...GOOD.map(() => 'accepted'), ...BAD.map(() => 'rejected')].map((verdict) =>
        CANNOT_BE_RUN.includes(dialect) ? 'undecided' : verdict,
      ),
    );
  });
}

test('arrow rules may list their daughters, and have conditions', () => {
  const { clauses } = port(
    's ==> [np, v].\nnp ==> [np, and, np].\nand2 ==> [and2].\nnp ==> [W] :- pn(W).\nv ==> [ran].\npn(kim).',
  );
  assert.equal(clauses.slice(1), [
    's ---> np, v.',
    'np ---> np, [and], np.',
    'lex(and2, and2, []).',
    'lex(W, np, []) :- pn(W).',
    'lex(ran, v, []).',
    'pn(kim).',
  ]);
});

test('where daughters come as conjunctions, a list is words', () => {
  assert.equal(port(':- op(255, xfx, --->).\ns ---> (n, v).\nn ---> [v].\nv ---> [s].').accepted('v s'), ['v s']);
});

test('an arrow of the oldest priority may have bare daughters, and bare words if no word has brackets', () => {
  assert.equal(port(':- op(255, xfx, --->).\ns ---> np, ran.\nnp ---> kim.').clauses.slice(1), [
    's ---> np, [ran].',
    'lex(kim, np, []).',
  ]);
});

test('a PATR structure may be written as an open list', () => {
  assert.is(
    port('W ord it :- W:cat === np, W:agr === [num:sg, per:3|_], W:agr:gen === n.').clauses[1],
    'lex(it, np[agr:[num:sg, per:3, gen:n]], []).',
  );
});

test('facts may have their arguments the other way round, and may declare the start', () => {
  const { clauses } = port(
    'rule([det, n], np).\nrule([np, v], s).\nlex(the, det).\nlex([sea, dog], n).\nlex(ran, v).\ninitial(s).',
  );
  assert.equal(clauses, [
    ':- start(s).',
    'np ---> det, n.',
    's ---> np, v.',
    'lex(the, det, []).',
    'lex([sea, dog], n, []).',
    'lex(ran, v, []).',
  ]);
});

test('PATR equations fold into signs, and macros are written out', () => {
  const { clauses, unfolded } = port(SAMPLES.patr);
  assert.equal(
    [clauses[1], clauses[3], clauses[5]],
    [
      's[] ---> np[agr:Agr], vp[agr:Agr].',
      'vp[agr:Agr] ---> v[object:Cat, agr:Agr], Cat[].',
      'lex(owl, n[agr:num:sg], []).',
    ],
  );
  assert.equal(unfolded, ['is/3']);
});

test('a PATR daughter may be a value as a whole', () => {
  const ported = port(`R ule S ---> [X, V] :- S:cat === s, V:cat === v, V:subject === X.
W ord Name :- pn(Name), W:cat === np, W:num === sg.
W ord they :- W:cat === np, W:num === pl.
W ord runs :- W:cat === v, W:subject:cat === np, W:subject:num === sg.
W ord ran :- W:cat === v, (W:subject:num === sg ; W:subject:num === pl), W:subject:cat === np.
W ord odd :- W:cat === v, W:cat === np.
pn(kim).`);
  assert.equal(ported.accepted('kim runs', 'they runs', 'they ran', 'ran ran'), ['kim runs', 'they ran']);
  assert.match(ported.text, '% PORT: left out: it can never apply, since cat cannot be both v and np');
});

test('a PATR macro that never ends is reported', () => {
  assert.equal(port('W ord a :- W:cat === a.\nW ord b :- m(W).\nm(W) :- W:f === V, m(V).').warnings, [
    '2:1 untranslated',
  ]);
});

test('a GULP structure may be passed whole, to a daughter or to a dictionary', () => {
  const ported = port(`s --> np(case:nom..num:N), vp(num:N).
vp(V) --> v(V).
np(F) --> [W], { pronoun(W, F) }.
v(num:sg) --> [runs].
pronoun(she, case:nom..num:sg).  pronoun(her, case:acc..num:sg).  pronoun(they, num:pl).`);
  assert.equal(ported.accepted('she runs', 'her runs', 'they runs'), ['she runs']);
  assert.ok(ported.clauses.includes('vp[num:Num] ---> v[num:Num].'));
});

test('GULP 4 writes a tilde for the colon, and a grammar may end with its sentence rule', () => {
  const ported = port(`n(F) --> [kim], {F = sem~kim..kind~human}.
n(F) --> [rain], {F = sem~rain..kind~weather}.
np(F) --> n(F).
s(F) --> np(N), [sleeps], {N = sem~X..kind~human, F = sem~sleep..arg~X}.`);
  assert.equal(ported.accepted('kim sleeps', 'rain sleeps', 'kim'), ['kim sleeps']);
});

test('an NLTK category without a slash does not match one that has one', () => {
  const ported = port(
    "S -> NP VP | NP S/NP\nS/?x -> NP VP/?x\nVP -> V NP\nVP/?x -> V NP/?x\nNP/NP ->\nNP -> 'cats' | 'who'\nV -> 'see'",
    {},
    'old.fcfg',
  );
  assert.equal(['cats see cats', 'who cats see', 'cats see', 'who cats see cats'].map(ported.trees), [1, 1, 0, 0]);
});

test('NLTK values: nested categories, shared structures, lists, and names that differ only in case', () => {
  const ported = port(
    `S -> A[F=X[G=1], L=[1, ?y]] a[P=(1)[Q=?y], R->(1)]
A[F=[G=1], L=[1, 2]] -> 'u' | 'u'
A[F=Y[G=1]] -> 'v'
a[P=[Q=2], R=[Z=3]] -> 'w' \\
  | 'x' 'y'
a[R=[Q=3]] -> 'z'`,
    {},
    'old.fcfg',
  );
  assert.equal(['u w', 'u x y', 'v w', 'u z', 'w u'].map(ported.trees), [1, 1, 0, 0, 0]);
});

test('a plain CFG may have slashes in names, and probabilities', () => {
  const ported = port("S -> A/B [0.6] | 'x' [0.4]  # why\nA/B -> \"it's\" S [1.0]", { start: 'a/b' }, 'old.pcfg');
  assert.equal(ported.accepted("it's x", 'x'), ["it's x"]);
  assert.equal(ported.warnings, ['1:1 probability', '2:1 probability']);
  assert.match(ported.text, 'lex(x, s, []).  % why');
});

test('every faulty NLTK line is reported', () => {
  assert.throws(
    () => port("S -> NP[A=b\nS NP\nN -> 'a\n", {}, 'old.fcfg'),
    /old\.fcfg:1:8: .*not closed.*\nold\.fcfg:2:3: .*->.*\nold\.fcfg:3:6: .*quote/,
  );
});

test('an unknown dialect is refused by saying what was found', () => {
  assert.throws(() => port('sign > [phrasal, lexical] intro [phon].'), /ProFIT/);
  assert.throws(() => port('noun := sign & [ HEAD n ].'), /TDL/);
  assert.throws(() => port('likes(a, b).'), /no grammar .* old\.pl: found only clauses for likes\/2/);
  assert.throws(() => port(SAMPLES.dcg, { dialect: 'patr' }), /no grammar in the dialect patr/);
  assert.throws(() => port(SAMPLES.dcg, { dialect: 'lfg' }), /no dialect lfg/);
});

test.run();
