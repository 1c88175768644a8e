import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load } from '../sample.js';

const readings = (grammar, sentence) => [...grammar.parse(sentence)].map(({ semantics }) => semantics);

test('writes a reading as input for generation', () => {
  assert.equal(readings(load('paper'), 'the dog slept'), ['e1 : def(x1), dog(x1), sleep(e1,x1), past(e1)']);
});

for (const [name, sentence, count] of [
  ['paper', 'John saw the cat in the garden', 3],
  ['relatives', 'the cat the dogs chased sleeps', 1],
  ['subcat', 'the dog may see the cat in the garden', 3],
  ['categorial', 'the dog saw the cat that ran fast', 2],
  ['reference', 'John said he saw New York', 1],
  ['relatives', 'a dogs sleep', 0],
]) {
  test(`"${sentence}" has ${count} readings, and each generates it again`, () => {
    const grammar = load(name);
    const found = readings(grammar, sentence);
    assert.is(found.length, count);
    for (const reading of found) assert.ok([...grammar.generate(reading)].includes(sentence), reading);
  });
}

test('counts the Catalan many derivations, and finds their one reading without listing them', () => {
  const grammar = load(':- start(s(X), X).\ns(X) ---> s(X), s(X).\nlex(a, s(X), [a(X)]).');
  assert.is(grammar.parse('a '.repeat(40)).count(), 680425371729975800390n);
  assert.is(readings(grammar, 'a '.repeat(16)).length, 1);
});

test('takes left recursion and empty rules, and writes a reading with no predicates as its tree', () => {
  const grammar = load(':- start(s).\ns ---> s, [and], item ; item.\nitem ---> det, [x].\ndet ---> [] ; [the].');
  assert.equal(readings(grammar, 'x and the x'), ['[s [s [item [det] x]] and [item [det the] x]]']);
});

test('splits typed text as people expect', () => {
  const grammar = load(`${KIM}s(E) ---> adv(E), [','], s(E).
    np(X) ---> np(Y), poss(Y, X), n(X).
    lex(today, adv(E), [today(E)]).  lex('''s', poss(Y, X), [poss(Y, X)]).  lex('sister-in-law', n(X), [in_law(X)]).  lex('Dr.', np(X), [doctor(X)]).`);
  for (const sentence of [
    'Kim ran.',
    ' kim   ran ',
    'Today, kim ran!',
    "kim's sister-in-law ran",
    'Kim’s sister-in-law ran?',
    'Dr. ran.',
  ]) {
    assert.ok(readings(grammar, sentence).length > 0, sentence);
  }
  for (const sentence of ['kim Ran', 'kim, ran', 'kim. ran', ''])
    assert.equal(readings(grammar, sentence), [], sentence);
});

test('a goal that ties indices ties them in the reading', () => {
  const grammar = load(
    `:- start(s(E), E).\ns(E) ---> np(X), vp(E, Y), { member(Y, [X, other]) }.\nlex(kim, np(X), [kim(X)]).\nlex(ran, vp(E, X), [run(E, X)]).`,
  );
  assert.equal(readings(grammar, 'kim ran'), ['e1 : kim(x1), run(e1,x1)', 'e1 : kim(x1), run(e1,other)']);
});

test('a reading reads back, whatever its predicates are called', () => {
  const grammar = load(":- start(s(E), E).\nlex(a, s(E), [table(E), E = x1, dynamic, l:'A b'(Y), -(Y)]).");
  const [reading] = readings(grammar, 'a');
  assert.match(reading, 'table(e1)');
  assert.equal([...grammar.generate(reading)], ['a'], reading);
});

test('parse/2 and generate/2 reach the chart from a query', () => {
  const answers = [...load('paper').query('parse([the, big, old, dog, ran], _Meaning), generate(_Meaning, Words)')];
  assert.equal(
    answers.map(({ text }) => text),
    ['Words = [the,big,old,dog,ran]', 'Words = [the,old,big,dog,ran]'],
  );
});

test.run();
