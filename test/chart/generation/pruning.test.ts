import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load, LONGEST, MODES, run } from '../sample.js';

function assertSameInEveryMode(grammar, input, sentences) {
  for (const prune of MODES)
    assert.equal([...grammar.generate(input, { prune })].sort(), sentences, `--prune ${prune}`);
  return run(grammar.generate(input));
}

test('takes the longest sentence of the paper from 151 edges to 48', () => {
  const paper = load('paper');
  const [none, internal, both] = ['none', 'internal', 'both'].map((prune) => run(paper.generate(LONGEST, { prune })));
  assert.is(none.edges, 151);
  assert.ok(both.edges <= 48 && both.edges < internal.edges && internal.edges < none.edges);
});

test('each validation discards the phrase that the paper says it does', () => {
  const fate = (prune, words) =>
    load('paper')
      .chart('s : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)', { prune })
      .find((edge) => edge.words === words)?.status;
  assert.equal([fate('internal', 'the cat'), fate('internal', 'saw the cat')], ['kept', 'internal']);
  assert.equal(
    [fate('both', 'the cat'), fate('both', 'saw the cat'), fate('both', 'the white cat')],
    ['external', undefined, 'useful'],
  );
});

for (const [name, input, sentences] of [
  [
    'control',
    'e : def(d), big(d), dog(d), seem(e,f), past(e), chase(f,d,c), def(c), white(c), cat(c)',
    ['the big dog seemed to chase the white cat'],
  ],
  [
    'control',
    'e : name(j,John), persuade(e,j,d,f), past(e), def(d), big(d), dog(d), run(f,d)',
    ['John persuaded the big dog to run'],
  ],
  [
    'relatives',
    'e : def(c), cat(c), num(c,sg), white(c), chase(f,d,c), def(d), dog(d), num(d,pl), sleep(e,c)',
    ['the white cat that the dogs chased sleeps', 'the white cat the dogs chased sleeps'],
  ],
  [
    'reference',
    'e : def(d), card(d,2), dogs(d), see(e,d,c), def(c), card(c,2), cats(c)',
    ['the 2 dogs saw the 2 cats'],
  ],
  [
    'reference',
    'e : name(j,John), see(e,j,c), poss(j,c), collar(c), compound(c,d), dog(d)',
    ['John saw his dog collar'],
  ],
  [
    'subcat',
    'e : def(d), big(d), dog(d), may(e,f), see(f,d,c), def(c), white(c), cat(c), in(f,g), def(g), garden(g)',
    ['the big dog may see the white cat in the garden'],
  ],
  [
    'categorial',
    'e : def(d), big(d), dog(d), see(e,d,c), def(c), white(c), cat(c), run(f,c), fast(f)',
    ['the big dog saw the white cat that ran fast'],
  ],
]) {
  test(`prunes ${name}.grm and keeps "${sentences[0]}"`, () => {
    const grammar = load(name);
    const { edges, useful } = assertSameInEveryMode(grammar, input, sentences);
    assert.ok(edges < run(grammar.generate(input, { prune: 'none' })).edges);
    assert.ok(useful >= 0.6 * edges, `${useful} of ${edges}`);
    assert.equal(grammar.warnings, []);
  });
}

test('an index that the input uses twice loses nothing', () => {
  assertSameInEveryMode(load('reference'), 'e : name(j,John), see(e,j,j), refl(j)', ['John saw himself']);
  assertSameInEveryMode(load('reference'), 'e : name(j,John), say(e,j,f), pron(j), run(f,j)', [
    'John said he ran',
    'John said that he ran',
    'he said John ran',
    'he said that John ran',
  ]);
});

test('an index may pass through a goal, or through a tie that only the context makes', () => {
  const grammar = load(`:- start(s(E), E).
    s(E) ---> vp(E, X, X).
    vp(E, X, Y) ---> np(Z), { unwrap(Z, X) }, v(E, Y).
    np(box(X)) ---> adj(X), n(X).
    np(box(X)) ---> n(X).
    unwrap(box(X), X).
    lex(big, adj(X), [big(X)]).  lex(dogs, n(X), [dogs(X)]).  lex(ran, v(E, X), [run(E, X)]).`);
  assertSameInEveryMode(grammar, 'e : big(d), dogs(d), run(e,d)', ['big dogs ran']);
  assert.equal(grammar.warnings, []);
});

test('features, and not only category names, decide what is discarded', () => {
  const grammar = load(`:- start(x[cat:s, i:E], E).
    x[cat:s, i:E] ---> x[cat:np, i:X], x[cat:v, i:E, j:X].
    x[cat:np, i:X] ---> x[cat:det, i:X], x[cat:n, i:X].
    x[cat:n, i:X] ---> x[cat:adj, i:X], x[cat:n, i:X].
    lex(the, x[cat:det, i:X], [def(X)]).  lex(big, x[cat:adj, i:X], [big(X)]).
    lex(dog, x[cat:n, i:X], [dog(X)]).  lex(ran, x[cat:v, i:E, j:X], [run(E, X)]).`);
  assert.is(
    grammar.chart('e : def(d), big(d), dog(d), run(e,d)').find(({ words }) => words === 'the dog').status,
    'external',
  );
});

test('an incoherent grammar loses nothing', () => {
  const loose = load('test/fixtures/loose.grm');
  assertSameInEveryMode(loose, 'e : def(d), dog(d), pron(d), run(e,d)', ['he , the dog ran', 'the dog , he ran']);
  assert.equal(loose.warnings, []);
  assertSameInEveryMode(load('test/fixtures/unlinked.grm'), 'e : john(j), run(e,j), pron(j), sleep(f,j)', [
    'John ran and he slept',
    'he ran and John slept',
  ]);
});

test('nor does one whose incoherence is behind a goal, even where other sentences come out', () => {
  const grammar = load(`:- start(s(E), E).
    s(E) ---> np(X), vp(E, X).
    s(E) ---> s(E), { apart(E, F) }, [and], s(F).
    vp(E, X) ---> vp(E, X), [and], vp(_, X).
    apart(_, _).
    lex(kim, np(X), [kim(X)]).  lex(he, np(_), []).  lex(ran, vp(E, X), [run(E, X)]).  lex(fell, vp(E, X), [fall(E, X)]).`);
  assertSameInEveryMode(grammar, 'e : kim(k), run(e,k), fall(f,k)', [
    'he ran and kim fell',
    'kim ran and fell',
    'kim ran and he fell',
  ]);
});

test('built counts the edges that were discarded, in whichever phase', () => {
  for (const [grammar, input] of [
    [load('paper'), LONGEST],
    [load('test/fixtures/unlinked.grm'), 'g : john(j), run(e,j), pron(k), sleep(f,k)'],
  ]) {
    const { built, edges } = run(grammar.generate(input));
    assert.is(built, grammar.chart(input).length);
    assert.ok(edges < built && built <= run(grammar.generate(input, { prune: 'none' })).built);
  }
});

test.run();
