import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeClause } from '../../lang/syntax/writer/clause-writer.js';
import { LimitError } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { struct } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { read, readAll, rewritten } from './notation.js';

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

test('every kind of bracket nests up to the limit', () => {
  for (const [open, close] of [
    ['f(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['x[a:', ']'],
    ['a-(b-', ')'],
    ['[a|g(', ')]'],
    ['f(-(', ',X))'],
    ['mod(1,2,', ')'],
  ]) {
    const text = nested(open, 'z', close, 1000 / close.replace(/[^\])}]/g, '').length);
    assert.is(rewritten(text).replace(/[()]/g, '').length > 999, true);
    assert.is(rewritten(text, { ignoreOps: true }), rewritten(rewritten(text), { ignoreOps: true }), open);
  }
  assert.is(rewritten(nested('a-(b-', 'z', ')', 300)), nested('a-(b-', 'z', ')', 300));
  assert.is(rewritten(nested('(', 'z', ')', 1000)), 'z');
});

test('the variables of a deep term stay in order', () => {
  const { variables, singletons } = read(`f(A, ${nested('g(', 'B, C', ')', 200)}, C)`);
  assert.equal(
    [[...variables.keys()], singletons.sort()],
    [
      ['A', 'B', 'C'],
      ['A', 'B'],
    ],
  );
});

test('past the limit the refusal names it, and reading goes on', () => {
  assert.throws(
    () => read(nested('[', 'a', ']', 1001)),
    (error) => error instanceof LimitError && /1:1001: .*--max-nesting 1000/.test(error.message),
  );
  const { clauses, errors } = readAll(`${'('.repeat(100_000)}.\n${'('.repeat(900)}a.\nb.`);
  assert.equal([clauses.length, errors.length], [1, 2]);
});

test('a raised limit does not overflow the stack', () => {
  const text = nested('f(', 'a', ')', 30_000);
  assert.is(rewritten(text, {}, { limits: { ...DEFAULT_LIMITS, nesting: 30_000 } }), text);
});

test('lists, paths and runs of operators may be of any length', () => {
  const many = (piece, separator) => Array(50_000).fill(piece).join(separator);
  for (const text of [
    `[${many('a', ',')}]`,
    `f(${many('a', ',')})`,
    many('a', ','),
    many('1', '-'),
    `${many('-', ' ')}a`,
    `x[${many('a', ':')}]`,
  ])
    assert.is(rewritten(text), text);
  assert.is(writeClause(read(`a :- ${many('b', ', ')}`).term).split('\n').length, 50_001);
  assert.is(read(`'${'a\\n'.repeat(500_000)}'`).term.length, 1_000_000);
});

test('a shared term whose text would never end is refused', () => {
  let term = 'leaf';
  for (let level = 0; level < 60; level++) term = struct('f', term, term);
  assert.throws(() => writeTerm(term, {}), /too large to write/);
});

test.run();
