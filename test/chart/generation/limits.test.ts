import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorOf, KIM, load, MODES } from '../sample.js';

// Each sign records the particles below it, so no phrase ever contains itself.
const PARTICLES = `${KIM}vp(E, X) ---> v(E, X, _).
v(E, X, then(P, Before)) ---> v(E, X, Before), particle(P).
lex(fell, v(E, X, none), [fall(E, X)]).
lex(P, particle(P), []) :- member(P, [oh, ah, eh]).`;

test('meaningless words that can be added without end give the plainest sentences first, and then a limit that shows them', () => {
  for (const prune of MODES) {
    const sentences = [];
    const { message } = errorOf(() => {
      for (const sentence of load(PARTICLES).generate('e : kim(k), fall(e,k)', { prune })) sentences.push(sentence);
    });
    assert.equal(sentences.slice(0, 4), ['kim fell', 'kim fell oh', 'kim fell ah', 'kim fell eh']);
    assert.match(message, /^text:6:1: .*without adding any meaning, as in "fell( [oae]h)+".*--max-edges/);
  }
});

test('if they do have an end, all the sentences come out', () => {
  const grammar = load(
    PARTICLES.replace('particle(P).', 'particle(P), { Before \\= then(_, then(_, then(_, then(_, _)))) }.'),
  );
  for (const prune of MODES)
    assert.is(grammar.generate('e : kim(k), fall(e,k)', { prune }).count(), 1n + 3n + 9n + 27n + 81n);
});

test('a long input is answered, and an enormous one is refused by a named limit', () => {
  const input = (count) => `e : def(d), ${'big(d), '.repeat(count)}dog(d), sleep(e,d), past(e)`;
  assert.is([...load('paper').generate(input(500))][0].split(' ').length, 503);
  assert.match(errorOf(() => [...load('paper').generate(input(10_000))]).message, /10004 predicates .*--max-edges/);
});

test.run();
