import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../../src/index.js';
import { allStrings, randomGrammar, STYLES } from '../meanings/random-grammars.js';

const sample = (text: string, options = {}) => [...loadGrammar({ text }).sample(options)];
const lengthOf = (sentence: string) => sentence.split(' ').length;

const AGREEING = `
  :- start(s).
  s ---> np(N), vp(N).
  s ---> s, [and], s.
  np(pl) ---> np(_), [with], np(_).
  np(N) ---> [W], {member(W-N, [pip-sg, zed-sg, otters-pl])}.
  vp(N) ---> v(N), np(_).
  lex(sees, v(sg), []).  lex(see, v(pl), []).`;

test('random sentences are distinct, parse, and keep to the length', () => {
  const grammar = loadGrammar({ text: AGREEING });
  const found = [...grammar.sample({ max: 60, seed: 1, length: 9 })];
  assert.is(new Set(found).size, 60);
  for (const sentence of found) assert.ok(lengthOf(sentence) <= 9 && grammar.parse(sentence).count() > 0n, sentence);
  assert.ok(new Set(found.map(lengthOf)).size >= 3);
});

test('the seed decides the sentences', () => {
  assert.equal(sample(AGREEING, { max: 10, seed: 3 }), sample(AGREEING, { max: 10, seed: 3 }));
  assert.not.equal(sample(AGREEING, { max: 10, seed: 3 }), sample(AGREEING, { max: 10, seed: 4 }));
});

test('a grammar with few sentences gives them all, and ends', () => {
  assert.is(sample(AGREEING, { max: 100, length: 3 }).length, 9);
  assert.equal(sample(':- start(s). s ---> s, s. s ---> t. t ---> t, [a].', { max: 5 }), []);
  assert.equal(sample(':- start(s). s ---> x(z). x(z) ---> [a]. x(s(N)) ---> x(N), [a].', { max: 5 }), ['a']);
  assert.equal(sample(':- start(s). s ---> x(z). x(z) ---> [a]. x(s(N)) ---> x(N).', { max: 5 }), ['a']);
});

test('a grammar whose sentences are all long still gives some', () => {
  const text = ':- start(s). s ---> t, t, t. t ---> u, u, u. u ---> w, w, w. w ---> [a] ; [b].';
  assert.equal(sample(text, { max: 3 }).map(lengthOf), [27, 27, 27]);
});

test('another start category gives its phrases, and open entries are not used', () => {
  const text = `${AGREEING} open_lex([W], np(sg), []) :- number(W).`;
  assert.equal(sample(text, { start: 'np', all: true, length: 1 }).sort(), ['otters', 'pip', 'zed']);
});

test('all sentences come shortest first, and are just those that parse', () => {
  let sentences = 0;
  for (const style of Object.keys(STYLES) as (keyof typeof STYLES)[]) {
    for (let seed = 0; seed < 3; seed++) {
      const grammar = loadGrammar({ text: randomGrammar(style, seed) });
      const found = [...grammar.sample({ all: true, length: 3 })];
      assert.equal(found.map(lengthOf), found.map(lengthOf).sort());
      assert.equal(
        found.toSorted(),
        allStrings(3)
          .filter((text) => grammar.parse(text).count() > 0n)
          .sort(),
      );
      sentences += found.length;
    }
  }
  assert.ok(sentences > 50);
});

test.run();
