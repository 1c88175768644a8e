import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatExplanation } from '../../src/index.js';
import { AGREEMENT, flat, inline, unhurried } from './grammars.js';

const grammars = new Map();
const bundled = (name) => grammars.get(name) ?? grammars.set(name, unhurried(name)).get(name);

function explains(grammar, input, kind, mentions, options = {}) {
  assert.equal([...grammar.generate(input, options)], [], input);
  for (const brief of [false, true]) {
    const { causes } = grammar.explain(input, { ...options, brief });
    const text = flat({ causes: causes.slice(0, 1).map((cause) => ({ ...cause, details: [] })) });
    assert.is(causes[0].kind, kind, text);
    for (const part of mentions) assert.ok(text.includes(part), `${part} in ${text}`);
  }
}

test('a predicate that no entry covers is named, with what may have been meant', () => {
  const paper = bundled('paper');
  explains(paper, 'e : def(d), dgo(d), sleep(e,d), past(e)', 'unknown-predicate', ['dgo(d)', 'dog/1']);
  explains(paper, 'e : name(j,John), slept(e,j)', 'unknown-predicate', ['"slept" is a word', 'sleep(A,B) and past(A)']);
  explains(paper, 'e : name(j,John), see(e,j), past(e)', 'arguments', ['see/3', 'see/2']);
  explains(paper, 'e : name(j,Jon), sleep(e,j), past(e)', 'arguments', ["name(j,'John')"]);
  explains(paper, 'e : name(John,j), sleep(e,j), past(e)', 'arguments', ["did you mean name(j,'John')"]);
});

test('a tense is not blamed for its misspelt verb', () => {
  assert.is(bundled('paper').explain('e : name(j,John), slep(e,j), past(e)').causes.length, 1);
});

test('an entry says what else it needs', () => {
  explains(bundled('paper'), 'e : name(j,John), sleep(e,j)', 'missing-predicate', ['"slept"', 'past(e)', 'paper.grm:']);
  explains(bundled('paper'), 'e : name(j,John), sleep(e,j), past(f)', 'missing-predicate', ['past(e)', 'past(f)']);
});

test('a missing determiner is supplied, in any kind of grammar', () => {
  explains(bundled('paper'), 'e : dog(d), sleep(e,d), past(e)', 'missing-predicate', ['def(d) or indef(d)']);
  explains(bundled('subcat'), 'e : dog(d), sleep(e,d)', 'missing-predicate', ['def(d)']);
  explains(bundled('categorial'), 'e : dog(d), run(e,d)', 'missing-predicate', ['def(d)']);
});

test('an argument that nothing describes is named', () => {
  explains(bundled('paper'), 'e : def(d), dog(d), see(e,d,c), past(e)', 'missing-phrase', ['np for c', '"saw"']);
});

test('predicates too many', () => {
  const paper = bundled('paper');
  explains(paper, 'e : def(d), indef(d), dog(d), sleep(e,d), past(e)', 'extra-predicate', ['both def(d) and indef(d)']);
  explains(paper, 'e : def(d), dog(d), dog(d), sleep(e,d), past(e)', 'extra-predicate', ['dog(d)', '2 times']);
  explains(paper, 'e : def(d), dog(d), sleep(e,d), past(e), white(e)', 'extra-predicate', [
    'white(e)',
    'did you mean white(d)',
  ]);
  explains(inline(`${AGREEMENT}lex(fast, adv(E), [fast(E)]).`), 'e : def(d), dog(d), sleep(e,d), fast(e)', 'grammar', [
    'no rule',
    '"fast" (adv)',
  ]);
});

test('indices that do not hang together', () => {
  const paper = bundled('paper');
  explains(paper, 'e : def(d), dog(d), sleep(e,x), past(e)', 'disconnected', ['did you mean sleep(e,d)']);
  explains(paper, 'e : def(d), dog(d), sleep(e,d), past(e), def(c), cat(c)', 'disconnected', ['def(c) and cat(c)']);
  explains(paper, 'e : def(d), dog(d), sleep(d,e), past(e)', 'arguments', ['swapped', 'sleep(e,d)']);
  explains(paper, 'd : def(d), dog(d), sleep(e,d), past(e)', 'index', ['d fits no start sign', 'did you mean e']);
  explains(paper, 'z : def(d), dog(d), sleep(e,d), past(e)', 'index', ['z occurs in no predicate', 'did you mean e']);
});

test('a clash gives the rule, the path and both values', () => {
  explains(bundled('relatives'), 'e : indef(d), dog(d), num(d,pl), sleep(e,d)', 'clash', [
    'num = sg in "a"',
    'pl in "dogs"',
    'relatives.grm:8:1',
  ]);
  explains(inline(AGREEMENT), 'e : def(d), dogs(d), sleep(e,d)', 'clash', [
    'argument 2 = pl in "the dogs"',
    'argument 3 = sg',
    'my.grm:2:1',
  ]);
  explains(inline(AGREEMENT), 'e : he(x), sleep(e,x)', 'clash', ['acc in "him"', 'the rule wants nom']);
  explains(bundled('control'), 'e : name(j,John), try(e,j,f), past(e), run(f,k), def(k), dog(k)', 'clash', [
    'j in "tried"',
    'k in "to run"',
  ]);
});

test('of two forms that both clash, the one with a stray value is blamed', () => {
  explains(
    inline(`${AGREEMENT}lex(sleep, iv(E, X, plural), [sleep(E, X)]).\nlex(these, det(X, pl), [this(X)]).`),
    'e : def(d), dogs(d), sleep(e,d)',
    'clash',
    ['plural in "sleep"'],
  );
});

test('each value is traced to its entry', () => {
  assert.match(
    flat(inline(AGREEMENT).explain('e : def(d), big(d), dogs(d), sleep(e,d)')),
    'pl comes from the entry for "dogs" (my.grm:11:1)',
  );
});

test('a goal that fails is shown as written and as called', () => {
  const text = flat(inline(AGREEMENT).explain('e : def(d), big(d), tiny(d), dog(d), sleep(e,d)'));
  assert.match(text, /the goal \{Rank<Next\} fails for "\w+ \w+ dog", as 1<1 at my.grm:7:1/);
});

test('slips in the rules are found from the input that they stop', () => {
  const input = 'e : def(d), dog(d), sleep(e,d)';
  explains(inline(AGREEMENT.replace('det(X, N), n(', 'dett(X, N), n(')), input, 'grammar', [
    'changing dett(X,N) to det(X,N)',
    'my.grm:6:',
  ]);
  explains(inline(AGREEMENT.replace('---> iv(E, X, N)', '---> iv(E, X), {N = sg}')), input, 'clash', [
    'number of arguments',
    'my.grm:3:1',
  ]);
  assert.match(flat(inline(AGREEMENT.replace('nom), vp(E, X, N)', 'nom), vp(X, E, N)')).explain(input)), 'my.grm:2:1');
});

test('a bag', () => {
  const bag = { bag: true };
  explains(bundled('paper'), 's : teh(d), dog(d), slept(s,d)', 'unknown-word', ['"teh"', '"the"'], bag);
  explains(bundled('paper'), 's : the(d), dog(d), slept(s)', 'arguments', ['takes 2 indices'], bag);
  explains(bundled('paper'), 's : dog(d), slept(s,d)', 'missing-predicate', ['the(d)'], bag);
  explains(inline(AGREEMENT), 'a, dogs, sleeps', 'clash', ['sg', 'pl'], bag);
});

test('the English grammar: one failure among thousands', () => {
  const english = bundled('english');
  const long =
    "def(d), big(d), dog(d), say(e,d,f), past(e), name(m,'Mary'), give(f,m,b,j), red(b), book(b), def(j), teacher(j)";
  explains(english, `e : ${long}, indef(b)`, 'missing-predicate', ['past(f)']);
  explains(english, `e : ${long}, past(f), every(b), plural(b)`, 'clash', ['"every"', 'sg', 'pl']);
  explains(english, `e : ${long}, past(f)`, 'missing-predicate', ['def(b)']);
  explains(english, 'e : def(d), dog(d), see(e,d,c), past(e)', 'missing-phrase', ['np for c']);
});

test('an input that generates is not explained away', () => {
  assert.equal(
    bundled('kay')
      .explain('r : run(r), past(r), arg1(r,j), name(j,John)')
      .causes.map(({ kind }) => kind),
    ['generates'],
  );
});

test('a search that would never end says that it stopped', () => {
  const adjectives = Array.from({ length: 18 }, (_, at) => `a${at}`);
  const grammar =
    inline(`:- start(s(X), X). s(X) ---> n(X), v(X), v(X), v(X), v(X), v(X). n(X) ---> a(X), n(X). lex(dog, n(X), [dog(X)]).
    lex(ran, v(X), [run(X)]). lex(W, a(X), [P]) :- member(W, [${adjectives}]), P =.. [W, X].`);
  const { causes } = grammar.explain(`dog(d), ${adjectives.map((name) => `${name}(d)`)}`);
  assert.is(causes.at(-1).kind, 'stopped-early');
});

test('whatever is done to an input, the explanation is true to the generator and fits the screen', () => {
  const pool =
    'def(d) dog(d) num(d,sg) num(d,pl) indef(d) sleep(e,d) see(e,d,c) see(e,c,d) def(c) cat(c) num(c,sg) big(c) big(e) say(e,d,f) sleep(f,c)';
  const grammar = bundled('relatives');
  fc.assert(
    fc.property(
      fc.constantFrom('e : ', 'd : ', ''),
      fc.subarray(pool.split(' '), { minLength: 1, maxLength: 7 }),
      (index, predicates) => {
        const input = index + predicates.join(', ');
        const explanation = grammar.explain(input);
        assert.is(explanation.causes[0].kind === 'generates', grammar.generate(input).count() > 0n);
        assert.is(grammar.explain(input, { brief: true }).causes.length, 1);
        for (const line of formatExplanation(explanation).split('\n'))
          assert.ok(line.length <= 80 || line.includes('relatives.grm'), line);
      },
    ),
    { seed: 6, numRuns: 80 },
  );
});

test.run();
