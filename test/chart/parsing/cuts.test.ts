import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load } from '../sample.js';

const readings = (grammar, sentence) => [...grammar.parse(sentence)].map(({ semantics }) => semantics);

test('each way to cut a text into stems and affixes is one derivation', () => {
  const words = ['a', 'ab', 'b', 'prefix(a)', 'prefix(ba)', 'suffix(b)', 'suffix(ab)', 'prefix(suffix(a))'];
  const spelt = words.map((word) => ({
    text: word.match(/[ab]+(?=\)|$)/)[0],
    joinsLeft: word.includes('suffix'),
    joinsRight: word.includes('prefix'),
  }));
  const rules = `:- start(s).\ns ---> w ; s, w.\n${words.map((word) => `lex(${word}, w, []).`).join('\n')}\n`;
  for (const isSpaced of [true, false]) {
    const grammar = load(isSpaced ? rules : `:- spacing(none).\n${rules}`);
    const cuts = (text, before) =>
      text === ''
        ? 1
        : spelt.reduce((sum, word) => {
            const written = (before && isSpaced && !before.joinsRight && !word.joinsLeft ? ' ' : '') + word.text;
            return text.startsWith(written) ? sum + cuts(text.slice(written.length), word) : sum;
          }, 0);
    const texts = fc
      .array(fc.stringMatching(/^[ab]{1,5}$/), { minLength: 1, maxLength: 2 })
      .map((chunks) => chunks.join(isSpaced ? ' ' : ''));
    fc.assert(
      fc.property(texts, (text) => grammar.parse(text).count() === BigInt(cuts(text))),
      { seed: 15, numRuns: 60 },
    );
  }
});

test('a variable word of a rule takes the affix that a sign gives it', () => {
  const grammar = load(":- start(s).\ns ---> v(P), [P, eau].\nlex(manque, v(prefix('d''')), []).\n");
  assert.equal(readings(grammar, 'Manque d’eau.'), ["[s [v manque] d' eau]"]);
});

const NAMES = `${KIM}np(X) ---> np(Y), [suffix('''s')], n(Y, X).
lex(dog, n(Y, X), [dog(X), of(X, Y)]).  lex(dogs, np(X), [dogs(X)]).  lex('Ann', np(X), [name(X, ['Ann'])]).
capital(W) :- atom(W), sub_atom(W, 0, 1, _, C), C @>= 'A', C @=< 'Z', \\+ sub_atom(W, _, _, 0, '''s').
open_lex(Ws, np(X), [name(X, Ws)]) :- \\+ ( member(W, Ws), \\+ capital(W) ).
open_lex([N], np(X), [number(X, N)]) :- number(N) ; atom(N), sub_atom(N, _, _, _, ','), N \\== ','.
`;

test('open entries take runs of up to five words, whole words with marks in them, and stems', () => {
  const grammar = load(NAMES);
  const first = (sentence) => [...grammar.parse(sentence)].map(({ predicates }) => predicates[0]);
  assert.equal(first('Ann Marie O’Neil ran.'), ["name(x1,['Ann','Marie','O\\'Neil'])"]);
  assert.equal(first("Ivo's dog ran"), ["name(x1,['Ivo'])"]);
  assert.equal([first('-3.5 ran'), first('1,234 ran')], [['number(x1,-3.5)'], ["number(x1,'1,234')"]]);
  assert.equal([first('A B C D E ran').length, first('A B C D E F ran').length], [1, 0]);
});

test('an entry that is both listed and open counts once, and a listed word wins at the start', () => {
  const grammar = load(NAMES);
  assert.is(grammar.parse('Ann ran').count(), 1n);
  assert.equal(readings(grammar, 'Dogs ran'), ['e1 : dogs(x1), run(e1,x1)']);
  assert.equal(readings(grammar, "KIM'S DOG RAN"), ['e1 : kim(x1), dog(x2), of(x2,x1), run(e1,x2)']);
});

test('without spaces, open entries are offered whole numbers and any stretch of text', () => {
  const grammar = load(`:- spacing(none).\n:- start(s(X), X).\ns(X) ---> name(X), [は], age(X).
    open_lex([W], name(X), [name(X, W)]) :- atom(W).\nopen_lex([N, 歳], age(X), [age(X, N)]) :- number(N).\n`);
  assert.equal(readings(grammar, '山田はなは42歳。'), ['e1 : name(e1,山田はな), age(e1,42)']);
});

test('readings come cheapest first', () => {
  const grammar = load(
    `${KIM}lex(bank, np(X), [shore(X)]) :- cost(2).\nlex(bank, np(X), [firm(X)]).\nopen_lex([bank], np(X), [tilt(X)]) :- cost(1).\n`,
  );
  assert.equal(
    [...grammar.parse('bank ran')].map(({ predicates }) => predicates[0]),
    ['firm(x1)', 'tilt(x1)', 'shore(x1)'],
  );
});

test('a goal that waits on a word or on the start sign is decided', () => {
  const grammar = load(
    ':- start(s(ok)).\ns(V) ---> w(V).\nlex(W, w(_), []) :- dif(W, no).\nlex(no, w(V), []) :- dif(V, ok).\n',
  );
  assert.equal([grammar.parse('yes').count(), grammar.parse('no').count()], [1n, 0n]);
});

test.run();
