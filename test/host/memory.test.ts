import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';

const text = `grow(List) :- grow([f(List)|List]), never.
  churn(0) :- !.
  churn(N) :- numlist(1, 20000, _), M is N - 1, churn(M).`;

test("neither the host's data nor garbage counts towards the limit", () => {
  const program = loadGrammar({ text, name: 'program.pl' }, { limits: { memory: 20 } });
  const held = [];
  for (const answer of program.query('between(1, 3, _), churn(15)')) held.push(answer, new Array(3e6).fill(0.5));
  assert.is(held.length, 6);
});

test('a runaway is refused by name, and the program can be used afterwards', () => {
  const program = loadGrammar({ text, name: 'program.pl' }, { limits: { memory: 10 } });
  assert.throws(() => [...program.query('grow([])')], /--max-memory 10\)/);
  assert.is([...program.query('churn(1)')].length, 1);
});

test('a term that would not fit is refused before it is read', () =>
  assert.throws(
    () => loadGrammar({ text: `w("${'a'.repeat(1e6)}").`, name: 'long.pl' }, { limits: { memory: 20 } }),
    /reading a very long term \(the limit is --max-memory 20\)/,
  ));

test.run();
