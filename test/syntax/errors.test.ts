import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatDiagnostic, printable } from '../../lang/diagnostics/format.js';
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { mutations } from './mutations.js';
import { readAll } from './notation.js';

test('one run reports every error, and keeps the clauses between', () => {
  const { clauses, errors } = readAll('a.\nnp(X) ---> det(X) n(X).\nb.\nlex(b, [b(X)).\nc.\nf(a, .\nd');
  assert.equal(
    clauses.map(({ term }) => term),
    ['a', 'b', 'c'],
  );
  assert.equal(errors, [
    '2:19 a comma, an operator or a full stop is missing before n',
    '4:13 ] is missing before this )',
    '6:6 a term is missing after ,',
    '7:2 the last clause has no full stop',
  ]);
});

test('an unclosed quote or comment is reported where it opens, and hides nothing', () => {
  for (const signs of [true, false]) {
    const { clauses, errors } = readAll("lex('kim, np).\na.\nb c.\nlex(don't, v).\n/* note\nd.\ne f.\ng.", { signs });
    assert.equal(
      clauses.map(({ term }) => term),
      ['a', 'g'],
    );
    assert.equal(
      errors.map((error) => error.split(' ', 3).join(' ')),
      ['1:5 the quote', '3:3 a comma,', '4:8 the quote', '5:1 the comment', '7:3 a comma,'],
    );
  }
});

test('each common slip has its own message', () => {
  const slips = [
    ['f(a.', '1:2 this ( is not closed'],
    ['a).', '1:2 this ) closes nothing'],
    ['f (a).', '1:3 no space may stand between f and its ('],
    ['F(a).', '1:2 the variable F cannot take arguments'],
    ['f().', '1:3 ( ) must hold a term'],
    ['[a|b, c].', '1:5 a list ends with the one term'],
    ['a = b = c.', '1:7 the priorities of = and = clash'],
    ['a :- b\nc :- d.', '2:1 a comma, an operator or a full stop is missing before c'],
    ['a.b.', '1:2 a full stop needs a space'],
    ["'\\q'.", '1:2 unknown escape \\q'],
    ['np [a:b].', '1:4 a comma is missing before this ['],
    ['a ==> b.', '1:3 ==> is not an infix operator'],
    ['1.0e999.', '1:1 this number is too large'],
    ['a \x1b b.', '1:3 the character U+001B'],
  ];
  for (const [text, start] of slips) assert.is(readAll(text).errors[0].slice(0, start.length), start);
});

test('a character pasted from a paper is named', () => {
  assert.equal(readAll('lex(‘a’, b).\ns → np.\nf(“a”).\nX is 3 − 1.\nf(a，b).').errors, [
    "1:5 ‘ (U+2018) is a curly quote: write ' instead",
    '2:3 → (U+2192) is an arrow: write ---> in a rule, or -> in a goal instead',
    "3:3 “ (U+201C) is a curly quote: write ' round an atom instead",
    '4:8 − (U+2212) is a dash: write plain hyphens instead',
    '5:4 ， (U+FF0C) is full-width punctuation: write its ASCII form instead',
  ]);
});

test('the caret stands under the place, past tabs and wide characters', () => {
  const at = (text, column) =>
    formatDiagnostic({
      severity: 'error',
      message: 'no',
      location: { source: { name: 'g.grm', text }, line: 2, column },
    });
  assert.is(at('a.\n\t犬 b.\n', 4), 'g.grm:2:4: error: no\n      犬 b.\n         ^');
  const [, line, caret] = at(`a.\n${'x'.repeat(5000)}!${'x'.repeat(5000)}`, 5001).split('\n');
  assert.equal([line[caret.length - 1], line.length < 160], ['!', true]);
  assert.is(formatDiagnostic({ severity: 'warning', message: 'no place' }), 'warning: no place');
});

test('control characters do not reach the terminal', () => {
  assert.is(printable('a\x1b[2J\x07\x9b\r\u202e\n\tb'), 'a\\x1B\\[2J\\x7\\\\x9B\\\\xD\\\\x202E\\\n\tb');
});

test('near names are slips of the fingers, nearest first', () => {
  assert.equal(nearNames('dgo', ['cat', 'dog', 'go', 'Dgo', 'dgo']), ['Dgo', 'dog', 'go']);
  assert.equal(nearNames('a', ['b', 'c']), []);
});

test('a damaged grammar gives clauses and located errors, and nothing else', () => {
  const text = readFileSync(new URL('../../grammars/paper.grm', import.meta.url), 'utf8');
  let errors = 0;
  fc.assert(
    fc.property(mutations(text), fc.boolean(), (damaged, signs) => {
      errors += readAll(damaged, { signs }).errors.length;
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
  assert.ok(errors > 100);
});

test.run();
