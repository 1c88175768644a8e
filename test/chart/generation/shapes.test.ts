// What is learnt from one input is kept for the next, so each test here gives one grammar several inputs that look alike.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../sample.js';

/** For each constant in turn, whether the grammar has a sentence with it as the subject. */
function accepted(rules, constants) {
  const grammar = load(`:- start(s(E), E).\nlex(kim, np(X), [kim(X)]).\nlex(ran, vp(E, X), [run(E, X)]).\n${rules}`);
  return constants.filter((x) => [...grammar.generate(`e : kim(${x}), run(e,${x})`)].length > 0);
}

test('a constant that the grammar writes anywhere is not taken for any other', () => {
  const constants = ['a', 'me', 'b', 'me'];
  for (const rules of [
    's(E) ---> np(me), vp(E, me).',
    's(E) ---> np(X), vp(E, X), { speaker(X) }.\nspeaker(X) :- member(X, [me]).',
    's(E) ---> np(X), vp(E, X), mark(X).\nlex([], mark(me), []).',
    's(E) ---> { freeze(X, speaker(X)) }, np(X), vp(E, X).\nspeaker(me).',
    's(E) ---> np(X), mark(X), vp(E, X).\nlex([], mark(X), []) :- freeze(X, speaker(X)).\nspeaker(me).',
    ':- type(person, [me, you]).\n:- features(mark, [who:person]).\ns(E) ---> np(X), mark[who:X], vp(E, X).\nlex([], mark[], []).',
  ])
    assert.equal(accepted(rules, constants), ['me', 'me'], rules);
  assert.equal(accepted('s(E) ---> { dif(X, me) }, np(X), vp(E, X).', constants), ['a', 'b']);
});

test('a goal that looks at the spelling or the order of constants runs for each input', () => {
  const constants = ['a', 'long', 'b', 'wide'];
  assert.equal(accepted('s(E) ---> np(X), vp(E, X), { atom_length(X, 4) }.', constants), ['long', 'wide']);
  assert.equal(accepted('s(E) ---> np(X), vp(E, X), { X @< E }.', constants), ['a', 'b']);
  assert.equal(accepted('s(E) ---> { freeze(X, atom_length(X, 1)) }, np(X), vp(E, X).', constants), ['a', 'b']);
});

test('a goal with an effect has it for each input, and one that reads the database sees its changes', () => {
  const rules = ':- dynamic seen/1.\ns(E) ---> np(X), vp(E, X), { \\+ seen(X), assertz(seen(X)) }.';
  assert.equal(accepted(rules, ['a', 'b', 'a', 'c']), ['a', 'b', 'c']);
});

test('equal constants are told from different ones, and a constant can be spelt as a word', () => {
  const grammar = load(`:- start(s(E), E).
    s(E) ---> v(E, X, Y), np(X), [W], { X == Y -> W = self ; W = Y }.
    lex(kim, np(X), [kim(X)]).  lex(sees, v(E, X, Y), [see(E, X, Y)]).`);
  const sentences = ['a,b', 'a,a', 'a,c'].flatMap((pair) => [...grammar.generate(`e : kim(a), see(e,${pair})`)]);
  assert.equal(sentences, ['sees kim b', 'sees kim self', 'sees kim c']);
});

test.run();
