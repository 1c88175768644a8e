import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { counts, grammarOf, refuses } from '../grammars.js';

const BASE = `:- start(w(_, _)).
:- dynamic odd/2, banned/1, extra/1.
noun(owl). noun(W) :- extra(W).
lex(W, w(n, sg), [n(W)]) :- noun(W), holds(\\+ banned(W)).
lex(W, w(n, pl), [n(N)]) :- noun(N), ( odd(N, W) -> true ; atom_concat(N, s, W) ).
lex(W, w(pair, sg), [n(A), n(B)]) :- noun(A), noun(B), A @< B, atom_concat(A, B, W).
lex(W, w(v, K), [v(W)]) :- verb(W, K), cost(1).
verb(run, sg).
holds(Goal) :- call(Goal).
`;

const ADDITIONS = [
  'noun(ox).',
  'noun(elk).',
  'noun(owl).',
  'odd(ox, oxen).',
  'odd(owl, owlen).',
  'banned(owl).',
  'extra(emu).',
  'verb(sit, pl).',
  'verb(W, sg) :- noun(W).',
  'verb(fly, sg) :- !.',
  'lex(run, w(v, sg), [v(run)]).',
  'lex(the, det[], []).',
];

const entriesOf = (grammar) => grammar.names().words.flatMap((word) => grammar.entries(word).map(({ text }) => text));

test('adding clauses one by one gives the entries that loading them all at once gives', () => {
  const property = fc.property(fc.shuffledSubarray(ADDITIONS, { maxLength: 5 }), (added) => {
    const grammar = grammarOf(BASE);
    for (const clause of added) {
      entriesOf(grammar);
      grammar.add(clause);
    }
    assert.equal(entriesOf(grammar), entriesOf(grammarOf(BASE + added.join('\n'))));
  });
  fc.assert(property, { seed: 15, numRuns: 60 });
});

test('adding a word derives the entries of that word alone', () => {
  let output = '';
  const text = ':- start(n). lex(W, n, []) :- noun(W), write(W). noun(owl). noun(elk).';
  const grammar = grammarOf(text, { write: (written) => (output += written) });
  counts(grammar, { owl: 1, ox: 0 });
  grammar.add('noun(ox).');
  counts(grammar, { owl: 1, ox: 1 });
  assert.is(output, 'owlelkox');
});

test('a cut in lex/3 keeps its meaning', () => {
  counts(grammarOf(':- start(n). lex(W, n, []) :- member(W, [a, b]), !. lex(c, n, []).'), { a: 1, b: 0, c: 0 });
});

test('a faulty entry is reported at its own clause', () => {
  const grammar = grammarOf(':- start(n(_)).\nlex(a, n(_), []).\nlex(b, n(X), []) :- X = f(X).');
  refuses(() => [...grammar.parse('a')], 'test.grm:3:', 'contains itself');
});

test.run();
