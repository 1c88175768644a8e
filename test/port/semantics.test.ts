import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatPortReport } from '../../src/port/port.js';
import { port } from './porting.js';

const INPUT = 'e : run(e,k), kim(k)';
const APPENDED = `s(E, Sem) --> np(X, A), vp(E, X, B), { append(A, B, Sem) }.
np(X, [kim(X)]) --> [kim].
vp(E, X, [run(E, X)]) --> [ran].`;

test('appended lists move into the entries', () => {
  const { clauses, generate } = port(APPENDED, { semantics: 'last' });
  assert.equal(clauses, [
    ':- start(s(Index), Index).',
    's(E) ---> np(X), vp(E, X).',
    'lex(kim, np(X), [kim(X)]).',
    'lex(ran, vp(E, X), [run(E, X)]).',
  ]);
  assert.equal([generate(INPUT), generate('k : run(e,k), kim(k)')], [['kim ran'], []]);
});

test('without the option the grammar generates from a bag, and the report suggests it', () => {
  const ported = port(APPENDED);
  assert.equal(ported.generate('ran, kim', { bag: true }), ['kim ran']);
  assert.match(formatPortReport(ported), '--semantics last');
});

const STYLES = {
  'difference lists': [
    'last',
    's(E, A-C) --> np(X, A-B), vp(E, X, B-C).\nnp(X, [kim(X)|S]-S) --> [kim].\nvp(E, X, [run(E, X)|S]-S) --> [ran].',
  ],
  'conjunctions of single predicates': [
    'last',
    's(E, (A, B)) --> np(X, A), vp(E, X, B).\nnp(X, kim(X)) --> [kim].\nvp(E, X, P) --> [ran], { P =.. [run, E, X] }.',
  ],
  "a numbered argument, the author's own append and a dictionary": [
    '1',
    `s(S, E) --> np(A, X), ( vp(B, E, X) ; vp(B, X, X), [too] ), { conc(A, B, S) }.
np(S, X) --> [W], { pn(W, X, S) }.\nvp(P, E, X) --> [W], { iv(W, E, X, P) }.\npn(kim, X, [kim(X)]).\niv(ran, E, X, run(E, X)).
conc([], L, L).\nconc([H|T], L, [H|R]) :- conc(T, L, R).`,
  ],
  'a category whose last argument is something else': [
    'last',
    `s(E, [P|S]) --> np(X, P), gap(sg), vp(E, X, S).\ngap(_) --> [].\nnp(X, kim(X)) --> [kim].\nvp(E, X, [run(E, X)]) --> [ran].`,
  ],
  'a path in GULP': [
    'sem:preds',
    `s(sem:(i:E..preds:S)) --> np(sem:(i:X..preds:A)), vp(agent:X..sem:(i:E..preds:B)), { append(A, B, S) }.
np(sem:(i:X..preds:[kim(X)])) --> [kim].\nvp(agent:X..sem:(i:E..preds:[run(E, X)])) --> [ran].`,
  ],
  'a feature in NLTK': [
    'SEM',
    "S[I=?e, SEM=(?a + ?b)] -> NP[I=?x, SEM=?a] VP[I=?e, A=?x, SEM=?b]\nNP[I=?x, SEM=<kim(?x)>] -> 'kim'\nVP[I=?e, A=?x, SEM=<run(?e, ?x)>] -> 'ran'",
  ],
};

for (const [style, [semantics, text]] of Object.entries(STYLES)) {
  test(`semantics as ${style}`, () => {
    const ported = port(text, { semantics });
    assert.equal([ported.generate(INPUT), ported.warnings], [['kim ran'], []], ported.text);
    assert.match(ported.clauses[0], /, Index\)\.$/);
  });
}

test('a predicate that a rule adds becomes an entry without words', () => {
  const ported = port(`${APPENDED}\nvp(E, X, [not(E)|S]) --> [never], vp(E, X, S).`, { semantics: 'last' });
  assert.equal(ported.clauses.slice(-2), [
    'vp(E, X) ---> not_meaning(E), [never], vp(E, X).',
    'lex([], not_meaning(E), [not(E)]).',
  ]);
  assert.equal(ported.generate(`${INPUT}, not(e)`), ['kim never ran']);
});

test('semantics that a rule drops is reported', () => {
  assert.equal(port(`${APPENDED}\nnp(X, A) --> np(X, A), np(_, _B).`, { semantics: 'last' }).warnings, [
    '4:1 semantics',
  ]);
});

test('a place that is not there is refused', () => {
  assert.throws(
    () => port(APPENDED, { semantics: 'sem' }),
    /s\(_, _\) has no such place\. Its meaning seems to be at last/,
  );
  assert.throws(() => port(APPENDED, { semantics: '0' }), /--semantics takes/);
});

test.run();
