import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { answersOf, counts, generates, grammarOf } from '../grammar/grammars.js';

const CLAUSE = `:- start(s(E), E).
s(E) ---> np(X, A), vp(E, X, A).
lex(she, np(X, sg3), [she(X)]).
lex(we, np(X, pl), [we(X)]).
`;

test('a waiting goal stays with an entry, and with the phrases that it heads', () => {
  const grammar = grammarOf(`${CLAUSE}vp(E, X, A) ---> v(E, X, A).\nlex(row, v(E, X, A), [row(E, X)]) :- dif(A, sg3).`);
  generates(grammar, 'e : she(x), row(e,x)', []);
  generates(grammar, 'e : we(x), row(e,x)', ['we row']);
  counts(grammar, { 'she row': 0, 'we row': 1 });
});

test('phrases with different waiting goals do not pack', () => {
  const grammar = grammarOf(`${CLAUSE}lex(row, vp(E, X, A), [row(E, X)]) :- dif(A, sg3).
    lex(rows, vp(E, X, A), [row(E, X)]) :- dif(A, pl).`);
  generates(grammar, 'e : she(x), row(e,x)', ['she rows']);
  generates(grammar, 'e : we(x), row(e,x)', ['we row']);
});

test('a woken goal can bind, and each of its solutions counts', () => {
  const grammar = grammarOf(`:- start(s). s ---> {freeze(A, member(A-B, [x-y, x-z]))}, w(A), w(B).
    lex(W, w(W), []) :- member(W, [x, y, z]).`);
  counts(grammar, { 'x y': 1, 'x z': 1, 'x x': 0, 'y z': 0 });
});

test('a goal may wait for a value of the input', () => {
  const grammar = grammarOf(':- start(n(X), X). lex(many, n(X), [card(X, N)]) :- freeze(N, N > 5).');
  generates(grammar, 'x : card(x,9)', ['many']);
  generates(grammar, 'x : card(x,2)', []);
});

test('a rule that repeats a dif/2 does not make new phrases for ever', () => {
  const grammar = grammarOf(':- start(a(_)). a(X) ---> a(X), {dif(X, b)}. lex(w, a(_), []).');
  // The rule changes the sign once, by adding the goal. After that it only repeats it.
  assert.equal(
    [...grammar.parse('w')].map(({ semantics }) => semantics),
    ['[a w]', '[a [a w]]'],
  );
});

test('a list of pairs unifies with a bundle, and is otherwise a list', () => {
  const grammar = grammarOf('third([num:sg, per:3]). number([num:N], N).');
  assert.equal(
    answersOf(grammar, '_S = np[agr:A, agr:per:3], third(A), number(A, N)').map((text) => text.slice(-6)),
    ['N = sg'],
  );
  assert.equal(answersOf(grammar, 'third(A), np[agr:A] = np[agr:num:pl]'), []);
  assert.equal(answersOf(grammar, 'third(_A), length(_A, N)'), ['N = 2']);
});

test('a path that is repeated in an included file keeps its value', () => {
  const folder = mkdtempSync(join(tmpdir(), 'grm-terms-'));
  writeFileSync(join(folder, 'rules.grm'), 's ---> n[ref:_R, ref:human:yes].');
  const grammar = grammarOf(
    `:- start(s). :- include('${folder}/rules.grm'). lex(dog, n[ref:human:no], []). lex(kim, n[], []).`,
  );
  rmSync(folder, { recursive: true });
  counts(grammar, { dog: 0, kim: 1 });
});

test.run();
