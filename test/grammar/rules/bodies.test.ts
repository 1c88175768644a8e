import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { answersOf, counts, generates, grammarOf, refuses } from '../grammars.js';

const LETTERS = ':- start(s).\nlex(W, W, []) :- member(W, [a, b, c]).\n';
const withRule = (body) => grammarOf(`${LETTERS}s ---> ${body}.`);

test('a random body accepts what its regular expression matches', () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(['a', 'a'], ['b', 'b'], ['[c]', 'c']),
      fc.tuple(tie('part'), tie('part')).map(([x, y]) => [`(${x[0]}, ${y[0]})`, x[1] + y[1]]),
      fc.tuple(tie('part'), tie('part')).map(([x, y]) => [`(${x[0]} ; ${y[0]})`, `(?:${x[1]}|${y[1]})`]),
      fc
        .tuple(tie('part'), fc.constantFrom('?', '*', '+'))
        .map(([x, mark]) => [`(${x[0]})${mark}`, `(?:${x[1]})${mark}`]),
    ),
  }));
  const strings = [...'abc'].flatMap((x) => [x, ...[...'abc'].flatMap((y) => [x + y, `${x + y}a`, `${x + y}bb`])]);
  const property = fc.property(part, ([body, pattern]) => {
    const grammar = withRule(body);
    const accepted = strings.filter((letters) => grammar.parse([...letters].join(' ')).count() > 0n);
    assert.equal(
      accepted,
      strings.filter((letters) => new RegExp(`^${pattern}$`).test(letters)),
      body,
    );
  });
  fc.assert(property, { seed: 13, numRuns: 40 });
});

test('no mark makes a derivation count twice', () => {
  for (const body of ['c, a*', 'c, (a?)*', 'c, (a*)?', 'c, (a+)*', 'c, (a ; [])+', 'c, any_order([a*])'])
    counts(withRule(body), { c: 1, 'c a': 1, 'c a a a': 1 });
  counts(withRule('any_order([a, a, b?])'), { 'a a': 1, 'a b a': 1, a: 0, 'a a b b': 0 });
  counts(withRule('any_order([a+, (b, c), {true}])'), { 'a b c a': 1, 'b c': 0, 'b a c': 0 });
});

test('a variable is fresh in each repetition only if nothing else has it', () => {
  const lexicon = ':- start(s).\nlex(W, w(W), []) :- member(W, [a, b]).\n';
  counts(grammarOf(`${lexicon}s ---> (w(X), w(X))+.`), { 'a a b b': 1, 'a b': 0 });
  counts(grammarOf(`${lexicon}s ---> w(X)*, w(X).`), { 'a a a': 1, 'a b b': 0 });
});

test('a goal after a repetition sees the values from before it', () => {
  const grammar = grammarOf(`${LETTERS}s ---> n(N), a*, {N > 1}.\nlex(N, n(N), []) :- member(N, [1, 2]).`);
  counts(grammar, { '2 a a': 1, '1 a': 0 });
});

test('a list of daughters may come from a sign or from a goal, and a variable may still be one daughter', () => {
  const verbs = 'lex(two, v([a, b]), []). lex(none, v([]), []).';
  counts(grammarOf(`${LETTERS}${verbs} s ---> v(Cs), Cs.`), { 'two a b': 1, 'two b a': 0, none: 1, 'none a': 0 });
  counts(grammarOf(`${LETTERS}${verbs} s ---> v(Cs), {reverse(Cs, Rs)}, Rs.`), { 'two b a': 1, 'two a b': 0 });
  counts(grammarOf(`${LETTERS}${verbs} lex(one, v(c), []). s ---> v(Cs), Cs.`), { 'one c': 1, 'two a b': 1 });
});

test("any_order takes an entry's list, with its optional and starred members", () => {
  const grammar = grammarOf(`${LETTERS}s ---> v(Cs), any_order(Cs). lex(v, v([a, a, b?, c*]), []).`);
  counts(grammar, { 'v a a': 1, 'v c a b c a': 1, 'v a b': 0, 'v a a b b': 0 });
  refuses(() => [...grammarOf(`${LETTERS}s ---> a, any_order(_).`).parse('a')], 'test.grm:3', 'any_order');
});

test('means adds predicates in both directions', () => {
  const grammar = grammarOf(`:- start(np(X), X).
    np(X) ---> (n(Y), means([compound(X, Y)]))*, n(X).
    lex(W, n(X), [P]) :- member(W, [barn, owl]), P =.. [W, X].`);
  generates(grammar, 'x : owl(x), barn(b), compound(x,b)', ['barn owl']);
  assert.equal(
    [...grammar.parse('barn owl')].map(({ semantics }) => semantics),
    ['e1 : barn(x1), compound(e1,x1), owl(e1)'],
  );
  refuses(() => [...withRule('a, means(P), {P = []}').parse('a')], 'test.grm:3:11', 'means takes a list');
});

test("a grammar's own category wins over the notation", () => {
  counts(grammarOf(`${LETTERS}s ---> means(x), +(y). lex(m, means(x), []). +(y) ---> b.`), { 'm b': 1 });
});

test('rules can be asserted, retracted and given conditions', () => {
  const grammar = grammarOf(`${LETTERS}s ---> a.\n(s ---> X, X) :- member(X, [b, c]).`);
  counts(grammar, { a: 1, 'b b': 1, 'b c': 0 });
  answersOf(grammar, 'assertz((s ---> b, c+)), retract((s ---> a))');
  counts(grammar, { a: 0, 'b c c': 1 });
});

test('the rules and directives of a source that was emptied are gone', () => {
  const grammar = withRule('a');
  grammar.add(':- start(c). s ---> b.', 'extra');
  counts(grammar, { b: 1, c: 1 });
  grammar.add('% nothing', 'extra');
  counts(grammar, { a: 1, b: 0, c: 0 });
});

test("a rule's goals see a change to the blackboard or the records", () => {
  const grammar = grammarOf(`${LETTERS}s ---> {bb_get(k, yes)}, a.\ns ---> {recorded(k, yes)}, b.`);
  counts(grammar, { a: 0, b: 0 });
  answersOf(grammar, 'bb_put(k, yes)');
  counts(grammar, { a: 1, b: 0 });
  answersOf(grammar, 'recordz(k, yes)');
  counts(grammar, { a: 1, b: 1 });
});

test('a word in double quotes is refused, but a word may be a number', () => {
  refuses(() => withRule('a, "up"'), 'test.grm:3:', '"up" in double quotes');
  refuses(() => [...grammarOf(':- start(s).\nlex("John", s, []).').parse('John')], 'test.grm:2:', "write 'John'");
  counts(withRule('[65, 66]'), { '65 66': 1 });
});

test.run();
