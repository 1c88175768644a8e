import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bracketed } from '../../../src/index.js';
import { KIM, load, MODES } from '../sample.js';

const TENSES = `:- start(s(E), E).
  :- default(present(_)).  :- default(past(_)).  :- default(bare(_)).  :- default(perfect(_)).
  s(E) ---> np(X), vp(E, X).
  s(E) ---> s(E), because(E, F), s(F).
  np(X) ---> det(X), n(X).
  vp(E, X) ---> has(E), done(E, X).
  lex([], det(X), [bare(X)]).  lex(the, det(X), [def(X)]).  lex(owls, n(X), [owl(X)]).  lex(because, because(E, F), [cause(E, F)]).
  lex(rowed, vp(E, X), [row(E, X), past(E)]).  lex(row, vp(E, X), [row(E, X), present(E)]).
  lex(have, has(E), [present(E), perfect(E)]).  lex(gone, done(E, X), [go(E, X)]).  lex(went, vp(E, X), [go(E, X), past(E)]).`;

function completed(grammar, input, prune) {
  const search = grammar.generate(input, { defaults: true, prune });
  return [[...search], [...search.added].sort()];
}

test('defaults are added only on request and only if needed, as few as will do, and the earlier ones first', () => {
  const grammar = load(TENSES);
  assert.equal([...grammar.generate('e : def(x), owl(x), row(e,x)')], []);
  for (const prune of MODES) {
    assert.equal(completed(grammar, 'e : def(x), owl(x), row(e,x), past(e)', prune), [['the owls rowed'], []]);
    assert.equal(completed(grammar, 'e : def(x), owl(x), row(e,x)', prune), [['the owls row'], ['present(e)']]);
    assert.equal(completed(grammar, 'e : def(x), owl(x), go(e,x)', prune), [['the owls went'], ['past(e)']]);
    assert.equal(completed(grammar, 'e : owl(x), row(e,x), cause(e,f), owl(y), go(f,y), perfect(f)', prune), [
      ['owls row because owls have gone'],
      ['bare(x)', 'bare(y)', 'present(e)', 'present(f)'],
    ]);
    assert.equal(completed(grammar, 'e : def(x), owl(x), row(e,y)', prune), [[], []]);
  }
});

test('a default is found for a phrase with twenty modifiers, without trying all their subsets', () => {
  const grammar = load(`${TENSES}\nn(X) ---> adj(X), n(X).\nlex(N, adj(X), [quality(X, N)]).`);
  const qualities = Array.from({ length: 20 }, (_, n) => `quality(x,${n})`);
  const search = grammar.generate(`e : def(x), ${qualities}, owl(x), row(e,x)`, { defaults: true, max: 1 });
  assert.match([...search][0], /^the 0 1 2 .* 19 owls row$/);
  assert.ok(search.stats.built < 50_000 && search.stats.built > search.stats.edges);
});

test('open entries and affixes generate in every mode, and as text', () => {
  const grammar = load(`${KIM}np(X) ---> pn(X), case.
    lex(suffix(ler), case, []).
    open_lex([W], pn(X), [name(X, W)]) :- atom(W).`);
  for (const prune of MODES)
    assert.equal([...grammar.generate('e : name(x,ivo), run(e,x)', { prune })], ['ivoler ran']);
  assert.equal([...grammar.generate('e : name(x,ivo), run(e,x)', { text: true })], ['Ivoler ran.']);
  assert.equal([...grammar.generate('ran, ler, noor', { bag: true })], ['noorler ran']);
});

test('trees have labels, and no node for a repetition or a meaning', () => {
  const grammar = load(`:- start(x[cat:s, i:E], E).
    :- label(x[cat:s], sentence).
    x[cat:s, i:E] ---> adj(X)*, n(X), v(E, X), means([past(E)]).
    lex(big, adj(X), [big(X)]).  lex(owls, n(X), [owl(X)]).  lex(ran, v(E, X), [run(E, X)]).`);
  const trees = [...grammar.generate('e : big(x), big(x), owl(x), run(e,x), past(e)').derivations()];
  assert.equal(
    trees.map(({ tree }) => bracketed(tree)),
    ['[sentence [adj big] [adj big] [n owls] [v ran]]'],
  );
});

test.run();
