import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bracketed } from '../../../src/index.js';
import { errorOf, KIM, load, LONGEST, MODES, run } from '../sample.js';

const paper = load('paper');
const ADJECTIVES =
  'big brown fancy little white old young tall happy quiet clever hungry wet lazy noisy gentle shaggy proud tired friendly'.split(
    ' ',
  );
const modifiers = (count, index) =>
  ADJECTIVES.slice(0, count)
    .map((adjective) => `${adjective}(${index})`)
    .join(', ');

test('generates the sentence of the paper', () => {
  assert.equal(
    [...paper.generate('s : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)')],
    ['the dog saw the white cat'],
  );
});

test('takes the input with or without its index, brackets and full stop, and variables as constants', () => {
  const grammar = load(KIM);
  for (const input of [
    'kim(k), run(e,k)',
    'e : [kim(k), run(e,k)].',
    '[run(e,k), kim(k)]',
    'E : kim(K), run(E,K)',
    'e : (kim(k), run(e,k))',
  ]) {
    assert.equal([...grammar.generate(input)], ['kim ran'], input);
  }
  assert.equal([...grammar.generate('k : kim(k), run(e,k)')], []);
});

test('an input means the same with a comment after it, which takes the full reader', () => {
  const grammar = load(':- start(s(E), E).\nlex([A, B], s(A), [p(A, B)]). lex([A, B, C], s(A), [p(A, B), mod(C)]).');
  const outcome = (input) => {
    try {
      return [...grammar.generate(input)];
    } catch {
      return 'refused';
    }
  };
  const name = fc.constantFrom('a', 'Rex', 'x_1', 'mod', 'is', '_', '_b', '2', "'a'", 'é', '');
  const gap = fc.constantFrom('', '', '', ' ');
  const pieces = fc.tuple(
    fc.constantFrom('', 'a:', ' Rex : ', 'a::'),
    fc.constant('p'),
    gap,
    fc.constant('('),
    gap,
    name,
    gap,
    fc.constant(','),
    name,
    fc.constantFrom(')', ') , mod(a)', '),mod(Rex)', '), Mod(a)', '),', '))'),
    gap,
    fc.constantFrom('', '.', '..'),
    gap,
  );
  let generated = 0;
  fc.assert(
    fc.property(pieces, (parts) => {
      const result = outcome(parts.join(''));
      if (result !== 'refused' && result.length > 0) generated++;
      assert.equal(result, outcome(`${parts.join('')} % the same`));
    }),
    { seed: 1997, numRuns: 2000 },
  );
  assert.ok(generated > 50);
});

test('refuses input that it could only misread', () => {
  assert.match(errorOf(() => paper.generate(' ')).message, 'empty');
  assert.match(errorOf(() => paper.generate('e : dog(_)')).message, '_ names no index');
  assert.match(errorOf(() => paper.generate('e : [dog(d)], def(d)')).message, 'whole list');
  assert.match(errorOf(() => paper.generate('e : dog(d')).message, 'input:1:');
});

test('the result in the order of the input comes first, in every mode', () => {
  for (const prune of MODES) {
    const [first, ...others] = paper.generate(LONGEST, { prune });
    assert.is(first, 'the big brown dog with the fancy collar chased a little cat in the middle of the afternoon');
    assert.is(others.length, 5);
  }
  const [repeated] = paper.generate('e : def(d), old(d), big(d), wet(d), big(d), old(d), dog(d), sleep(e,d), past(e)');
  assert.is(repeated, 'the old big wet big old dog slept');
});

test('identical predicates count, but swapping them makes no new derivation', () => {
  const input = `e : def(d), ${'big(d), '.repeat(40)}old(d), dog(d), sleep(e,d), past(e)`;
  assert.is(paper.generate(input).count(), 41n);
  assert.is([...paper.generate(input)].length, 41);
});

test('counts without listing', () => {
  assert.is(paper.generate(`e : def(d), ${modifiers(11, 'd')}, dog(d), sleep(e,d), past(e)`).count(), 39916800n);
});

test('reaches the first sentences of two nouns with twenty adjectives each, out of order, without filling the chart', () => {
  const search = paper.generate(
    `e : dog(d), cat(c), see(e,d,c), past(e), ${modifiers(20, 'd')}, ${modifiers(20, 'c')}, def(d), def(c)`,
    { max: 100 },
  );
  const { results, filled, edges } = run(search);
  assert.is(new Set(results).size, 100);
  assert.ok(results.every((sentence) => sentence.split(' ').length === 45));
  assert.ok(search.more && !filled && edges < 50_000, `${edges} edges`);
});

test('finds quickly that twenty adjectives without a determiner make no sentence', () => {
  const { results, edges, filled } = run(paper.generate(`e : ${modifiers(20, 'd')}, dog(d), sleep(e,d), past(e)`));
  assert.equal([results, edges, filled], [[], 0, true]);
});

test('a long listing has each sentence once, and --max is a prefix of it', () => {
  const input = `e : dog(d), def(d), ${modifiers(7, 'd')}, sleep(e,d), past(e)`;
  const all = [...paper.generate(input)];
  assert.is(all.length, 5040);
  assert.is(new Set(all).size, 5040);
  assert.equal([...paper.generate(input, { max: 700 })], all.slice(0, 700));
});

test('a chain of phrases takes edges linear in its length, past any one word of coverage', () => {
  const chain = (length) => {
    const links = Array.from(
      { length },
      (_, i) => `def(x${i}), big(x${i}), dog(x${i})${i + 1 < length ? `, near(x${i},x${i + 1})` : ''}`,
    );
    return run(paper.generate(`e : name(j,John), see(e,j,x0), past(e), ${links.join(', ')}`));
  };
  const [short, middle, long] = [10, 20, 30].map(chain);
  assert.is(long.results.length, 1);
  assert.is(long.edges - middle.edges, middle.edges - short.edges);
});

test('a loop of meaningless words is left out, with a warning', () => {
  const grammar = load(`${KIM}vp(E, X) ---> really, vp(E, X).\nlex(really, really, []).`);
  assert.equal([...grammar.generate('e : kim(k), run(e,k)')], ['kim ran']);
  assert.match(grammar.warnings[0], /^5: .*contain itself/);
  assert.is(grammar.generate('e : kim(k), run(e,k)').count(), 1n);
});

test('many loops at once still give their first sentences', () => {
  const grammar = load(`${KIM}vp(E, X) ---> c(E, X, _).
    c(E, X, N) ---> v(E, X), { between(1, 30, N) }.
    c(E, X, N) ---> [so], c(E, X, _), { between(1, 30, N) }.
    lex(fell, v(E, X), [fall(E, X)]).`);
  assert.is(grammar.generate('e : kim(k), fall(e,k)', { max: 1 })[Symbol.iterator]().next().value, 'kim fell');
});

test('each solution of a goal counts, and a word may be a variable', () => {
  const grammar = load(
    `${KIM}vp(E, X) ---> [W], v(E, X), { member(W, [did, would]) }.\nlex(go, v(E, X), [go(E, X)]).\nlex(N, np(X), [named(X, N)]).`,
  );
  assert.equal([...grammar.generate('e : named(k,Lee), go(e,k)')], ['Lee did go', 'Lee would go']);
  assert.equal(
    [...grammar.parse('Lee would go')].map(({ semantics }) => semantics),
    ["e1 : named(x1,'Lee'), go(e1,x1)"],
  );
});

test('a name that is a sign somewhere is that sign everywhere', () => {
  const grammar = load(
    ':- start(s).\ns ---> v[comps:[C]], C.\nlex(saw, v[comps:[np]], [see]).\nlex(kim, np[case:acc], [kim]).\nlex(lee, np, [lee]).\nlex(a, s[], [a]).',
  );
  assert.equal(
    ['see, kim', 'see, lee'].flatMap((input) => [...grammar.generate(input)]),
    ['saw kim', 'saw lee'],
  );
});

test('constructor and __proto__ are ordinary names', () => {
  const grammar = load(
    ":- start(constructor['__proto__':E], E).\nlex('__proto__', constructor['__proto__':X, toString:valueOf], [constructor(X)]).",
  );
  assert.equal([...grammar.generate("'__proto__' : constructor('__proto__')")], ['__proto__']);
  assert.is([...grammar.parse('__proto__')].length, 1);
});

test('generates from a bag of words, indexed or bare', () => {
  for (const prune of MODES) {
    assert.equal(
      [...paper.generate('s : dog(d), the(d), saw(s,d,c), white(c), cat(c), the(c)', { bag: true, prune })],
      ['the dog saw the white cat'],
    );
    assert.equal([...paper.generate('dog, the, saw, cat, the', { bag: true, prune })].sort(), [
      'the cat saw the dog',
      'the dog saw the cat',
    ]);
  }
});

test('gives each derivation as a tree, with what the whole sentence says of its signs', () => {
  const grammar = load('relatives');
  const [{ text, tree }, ...others] = grammar.generate('e : def(d), dog(d), num(d,pl), sleep(e,d)').derivations();
  assert.is(text, 'the dogs sleep');
  assert.is(bracketed(tree), '[s [np [det the] [n dogs]] [vp [iv sleep]]]');
  assert.match(grammar.show(tree.children[0].children[0].sign), 'num:pl');
  assert.equal(others, []);
});

test('a runaway names its limit and its rule', () => {
  const growing = load(`${KIM}vp(E, X) ---> g(E, X, _).\ng(E, X, z) ---> vp(E, X).\ng(E, X, s(N)) ---> g(E, X, N).`);
  assert.match(
    errorOf(() => [...growing.generate('e : kim(k), run(e,k)')]).message,
    /^text:7:1: .*signs: g\(e,k,s\(z\)\), g\(e,k,s\(s\(z\)\)\), .*--max-sign-depth/,
  );
  const counting = load(
    `${KIM}vp(E, X) ---> g(E, X, _).\ng(E, X, 0) ---> vp(E, X).\ng(E, X, M) ---> g(E, X, N), { M is N + 1 }.`,
    { limits: { edges: 3000 } },
  );
  assert.match(errorOf(() => [...counting.generate('e : kim(k), run(e,k)')]).message, /^text:7:1: .*--max-edges 3000/);
  const endless = load(`${KIM}lex(N, num, [card(N)]) :- between(1, 1000000000, N).`, { limits: { entries: 500 } });
  assert.match(
    errorOf(() => [...endless.generate('e : kim(k), run(e,k)')]).message,
    /^text:5:1: lex\/3 .*--max-entries 500/,
  );
});

test('a fault in a rule, a goal or an entry is located', () => {
  assert.match(errorOf(() => load(`${KIM}vp(E, X) ---> v(E, X), !.`)).message, /^text:5:\d+: a cut/);
  assert.match(
    errorOf(() => [...load(`${KIM}vp(E, X) ---> np(X), { absent(E) }.`).generate('kim(k)')]).message,
    /^text:5:1: .*absent\/1/,
  );
  assert.match(
    errorOf(() => [...load(`${KIM}lex(a, det, indef).`).generate('kim(k)')]).message,
    /^text:5:1: .*list of predicates/,
  );
  assert.match(errorOf(() => load('s ---> [a].\n').generate('a')).message, 'no start directive');
});

test.run();
