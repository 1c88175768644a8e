import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load, MODES, run } from '../sample.js';

const NAPS = `:- start(s(E), E).
  s(E) ---> v(E, X), np(X), {cost(2)}.
  s(E) ---> np(X), v(E, X).
  lex(hound, np(X), [dog(X)]) :- cost(1).
  lex(dog, np(X), [dog(X)]).
  lex(naps, v(E, X), [nap(E, X)]).`;

/** A noun with so many adjectives, each of which has a plain word and a dearer one. */
function adjectives(count) {
  const grammar = load(`${KIM}np(X) ---> adj(X), np(X).
    s(E) ---> [so], np(X), vp(E, X), {cost(0.5)}.
    lex(W, adj(X), [quality(X, N)]) :- between(1, ${count}, N), member(Stem-Cost, [rare-3, a-1]), atom_concat(Stem, N, W), cost(Cost).`);
  const qualities = Array.from({ length: count }, (_, n) => `quality(k,${n + 1})`);
  return [grammar, `e : ${qualities}, kim(k), run(e,k)`];
}

test('sentences and their trees come cheapest first, whatever the order of the input', () => {
  const grammar = load(NAPS);
  const wanted = ['dog naps', 'hound naps', 'naps dog', 'naps hound'];
  for (const prune of MODES) assert.equal([...grammar.generate('e : nap(e,d), dog(d)', { prune })], wanted);
  assert.equal(
    [...grammar.generate('e : nap(e,d), dog(d)').derivations()].map(({ text }) => text),
    wanted,
  );
});

test('costs only sort the sentences, and ties keep the order that they have without costs', () => {
  const text = (costs) => `:- start(s(E), E).
    s(E) ---> np(X), vp(E, X), {cost(${costs[0]})}.
    s(E) ---> [so], np(X), vp(E, X), {cost(${costs[1]})}.
    ${['a', 'b', 'c'].map((word, at) => `lex(${word}, np(X), [kim(X)]) :- cost(${costs[2 + at]}).`).join('\n')}
    ${['x', 'y', 'z'].map((word, at) => `lex(${word}, vp(E, X), [run(E, X)]) :- cost(${costs[5 + at]}).`).join('\n')}`;
  const plain = [...load(text(Array(8).fill(0))).generate('e : run(e,k), kim(k)')];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 0.1, 0.2, 0.3), { minLength: 8, maxLength: 8 }), (costs) => {
      const tenths = (sentence) =>
        sentence
          .split(' ')
          .reduce(
            (sum, word) => sum + Math.round(10 * costs[['', 'so', ...'abcxyz'].indexOf(word)]),
            sentence.startsWith('so') ? 0 : Math.round(10 * costs[0]),
          );
      assert.equal(
        [...load(text(costs)).generate('e : run(e,k), kim(k)')],
        plain.toSorted((a, b) => tenths(a) - tenths(b)),
      );
    }),
    { seed: 15, numRuns: 25 },
  );
});

test('the cheapest of very many sentences is found without filling the chart', () => {
  const [grammar, input] = adjectives(20);
  const { results, filled } = run(grammar.generate(input, { max: 1 }));
  assert.equal([results, filled], [[`${Array.from({ length: 20 }, (_, n) => `a${n + 1}`).join(' ')} kim ran`], false]);
});

test('a long listing stays in order of cost', () => {
  const [grammar, input] = adjectives(4);
  const costs = [...grammar.generate(input)].map(
    (sentence) => 2 * (sentence.split('rare').length - 1) + (sentence.startsWith('so') ? 0.5 : 0),
  );
  assert.is(costs.length, 24 * 16 * 2);
  assert.equal(
    costs,
    costs.toSorted((a, b) => a - b),
  );
});

test("a rule's word may use up a word of the bag, and results with fewer free words come first", () => {
  const grammar = load(`:- start(u).
    u ---> step, [then], step, late ; step, [then], step ; step, step, [W], {member(W, [too, also])}.
    lex(then, late, []).  lex(dive, step, []).  lex(float, step, []).`);
  for (const prune of MODES) {
    const from = (bag) =>
      [...grammar.generate(bag, { bag: true, prune })].filter((sentence) => sentence.startsWith('dive'));
    assert.equal(from('dive, then, float'), ['dive then float', 'dive then float then']);
    assert.equal(from('dive, float, also'), ['dive float also']);
    assert.equal(from('dive, then, then, then, float'), []);
  }
});

test.run();
