import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load, run } from '../../chart/sample.js';

const frames = (count) =>
  Array.from(
    { length: count },
    (_, n) => `vp(E, X) ---> v${n}(E, X, Y), np(Y).\nlex(w${n}, v${n}(E, X, Y), [w${n}(E, X, Y)]).\n`,
  ).join('');

test('a grammar with thousands of rules generates without its domains, and says so', () => {
  const { results, omittedTables } = run(load(KIM + frames(2100)).generate('e : kim(k), w7(e,k,m), kim(m)'));
  assert.equal(results, ['kim w7 kim']);
  assert.match(omittedTables.join(), 'the outer domains were not used');
});

test('the parser takes up its lookahead once that pays, even within a sentence, and the count is the same', () => {
  const grammar = load(`${KIM}np(X) ---> np(X), np(_).\n${frames(40)}`);
  assert.match(run(grammar.parse('kim ran')).omittedTables.join(), 'FIRST and FOLLOW');
  const long = grammar.parse(`${'kim '.repeat(40)}ran`);
  assert.is(long.count(), 680425371729975800390n);
  assert.not(long.stats.omittedTables?.length);
});

test.run();
