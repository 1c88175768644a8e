import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatExplanation } from '../../src/index.js';
import { AGREEMENT, flat, inline, unhurried } from './grammars.js';

const small = inline(AGREEMENT);

function explains(grammar, sentence, kind, mentions) {
  const explanation = grammar.explainParse(sentence, { brief: true });
  const text = flat(explanation);
  assert.is(explanation.causes[0].kind, kind, text);
  for (const part of mentions) assert.ok(text.includes(part), `${part} in ${text}`);
}

test('unknown words are named, whatever the punctuation round them', () => {
  explains(small, 'The dgo sleeps.', 'unknown-word', ['"dgo"', '"dog"']);
  explains(small, 'York sleeps', 'unknown-word', ['only as part of "New York"']);
  assert.is(small.explainParse('foo bar foo').causes.length, 2);
});

test('control characters in a word do not reach the terminal', () => {
  assert.not.match(formatExplanation(small.explainParse('the \x1b[2Jdog sleeps')), '\x1b');
});

test('agreement, case and goals', () => {
  explains(small, 'the dogs sleeps', 'clash', ['pl in "the dogs"', 'sg in "sleeps"', 'my.grm:2:1']);
  explains(small, 'him sleeps', 'clash', ['acc in "him"', 'wants nom']);
  explains(small, 'the red big dog sleeps', 'goal', ['Rank<Next', '2<1', 'my.grm:7:1']);
});

test('of two daughters that disagree, either may be the wrong one', () => {
  const relatives = unhurried('relatives');
  for (const sentence of ['a dogs sleep', 'a dogs sleeps']) {
    assert.equal(
      relatives
        .explainParse(sentence)
        .causes.filter(({ kind }) => kind === 'clash')
        .map(({ location }) => location.line),
      [8],
    );
  }
});

test('two faults are both given', () => {
  const text = flat(small.explainParse('him sees a dogs'));
  assert.match(text, 'acc in "him"');
  assert.match(text, 'pl in "dogs"');
});

test('words out of order, missing, wrong or too many', () => {
  explains(small, 'dog the sleeps', 'word-order', ['"dog" (n) must come after "the" (det)', 'my.grm:6:1']);
  explains(small, 'sleeps the big dog', 'word-order', ['"sleeps" (vp) must come after "the big dog" (np)']);
  explains(small, 'dog sleeps', 'missing-phrase', ['det is missing before "dog"']);
  explains(small, 'the dog sees', 'missing-phrase', ['np is missing after "sees"']);
  explains(small, 'the dog relies him', 'missing-phrase', ['"on" is missing']);
  explains(small, 'the dog relies at him', 'missing-phrase', ['"on"', '"at"']);
  explains(small, 'the the dog sleeps', 'extra-word', ['"the" is doubled']);
});

test('lexicalised grammars', () => {
  explains(unhurried('subcat'), 'the dog may saw the cat', 'clash', [
    'comps:1:form = base in "may"',
    'fin in "saw the cat"',
  ]);
  explains(unhurried('subcat'), 'the dog see the cat', 'clash', ['the start sign wants fin']);
  explains(unhurried('categorial'), 'John saw dog', 'missing-phrase', ['np/n is missing', '"the"']);
});

test('the English grammar', () => {
  const english = unhurried('english');
  explains(english, 'the old dog said that Mary gave a red books to the teacher', 'clash', [
    'sg in "a"',
    'pl in "red books"',
  ]);
  explains(english, 'she sees he', 'clash', ['case = nom in "he"', 'acc']);
  explains(english, 'a owl sleeps', 'clash', ['"a"', '"owl"']);
  explains(english, 'dog sleeps', 'missing-phrase', ['det is missing', '"the"']);
});

test('a sound grammar is not blamed for a bad sentence, however many rules it has and whatever its categories are', () => {
  explains(unhurried('spanish'), 'los niños duerme', 'clash', ['pl in "los niños"']);
  explains(unhurried('hpsg'), 'Kim sees', 'missing-phrase', ['np is missing after "sees"']);
});

test('any string of words gets an explanation that is true to the parser', () => {
  const words = fc.array(fc.constantFrom(...'a the dog dogs big red him sleeps sees relies on New York'.split(' ')), {
    maxLength: 7,
  });
  fc.assert(
    fc.property(words, (chosen) => {
      const sentence = chosen.join(' ');
      assert.is(small.explainParse(sentence).causes[0].kind === 'parses', small.parse(sentence).count() > 0n);
    }),
    { seed: 6, numRuns: 120 },
  );
});

test('a sentence that stops short lacks a noun, and a gap inside it a small word', () => {
  const grammar = inline(`:- start(s).
    s ---> np, v, np ; np, [wants], [to], v, np.
    np ---> det, nom ; det, numeral.
    nom ---> n.
    lex(W, n, []) :- between(1, 100, N), atom_concat(otter, N, W).
    lex(the, det, []).  lex(two, numeral, []).  lex(see, v, []).`);
  explains(grammar, 'the two see the', 'missing-phrase', ['nom is missing after "the"', '"otter1"']);
  explains(grammar, 'the two wants see the two', 'missing-phrase', ['"to" is missing']);
});

test.run();
