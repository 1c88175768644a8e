import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';
import { flat } from './grammars.js';

const paper = loadGrammar('paper');
const WHITE_CAT = 's : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)';

function fate(phrase, prune, kind, mentions, input = WHITE_CAT) {
  const explanation = paper.explain(input, { phrase, prune });
  const text = flat(explanation);
  assert.is(explanation.causes[0].kind, kind, text);
  for (const part of mentions) assert.ok(text.includes(part), `${part} in ${text}`);
}

test('a phrase that was used, in any of its orders', () => {
  fate('The white cat', 'both', 'used', ['np']);
  for (const phrase of ['big white cat', 'white big cat']) fate(phrase, 'both', 'used', [], `${WHITE_CAT}, big(c)`);
});

test('a discarded phrase: the validation, the index, the predicate and the triple', () => {
  fate('the cat', 'both', 'discarded', ['external', 'index c', 'white(c)', 'triple(np, adj, [sem:arg1 = sem:arg1])']);
  fate('saw the cat', 'internal', 'discarded', ['internal', 'white(c)']);
});

test('a phrase that was kept for nothing', () => {
  fate('the cat', 'none', 'unused', ['"the dog saw the cat"', 'leaves out white(c)']);
});

test('a phrase that was never built', () => {
  fate('saw the cat', 'both', 'never-built', ['its part "the cat"', 'external']);
  fate('white dog', 'both', 'never-built', ['sem:arg1 = c in "white"', 'd in "dog"']);
  fate('cat white', 'both', 'never-built', ['must come after']);
  fate('big cat', 'both', 'never-built', ['big(A)']);
  fate('the caat', 'both', 'never-built', ['"caat"', '"cat"']);
});

test.run();
