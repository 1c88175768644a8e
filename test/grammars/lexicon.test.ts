import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';

const english = loadGrammar('grammars/english.grm');
const spanish = loadGrammar('grammars/spanish.grm');

const values = (grammar, goal) => [...grammar.query(goal)].map((answer) => grammar.show(answer.bindings.get('W')));
const extended = (name, lines) => loadGrammar({ text: `:- include(${name}).\n${lines}` });

test('English has over 1,000 lemmas and Spanish over 200', () => {
  assert.ok(new Set(values(english, 'noun(W, _) ; verb(W, _) ; adjective(W, _) ; adverb(W, _)')).size > 1000);
  assert.ok(
    new Set(values(spanish, 'noun(W, _, _, _) ; verb(W, _, _) ; adjective(W, _, _) ; adverb(W, _, _)')).size > 200,
  );
});

test('Spanish words mean what English words do, but for a few of their own', () => {
  const predicates = (grammar) =>
    values(grammar, 'setof(N/A, Ws^S^Ps^P^(lex(Ws, S, Ps), member(P, Ps), functor(P, N, A)), All), member(W, All)');
  const shared = new Set(predicates(english));
  assert.equal(
    predicates(spanish).filter((predicate) => !shared.has(predicate)),
    // English has purpose/2 too, but a rule adds it.
    ['distant/1', 'gustar/3', 'hunger/1', 'preposed/1', 'purpose/2', 'subjunctive/1'],
  );
});

test('no English noun shares its predicate with an adjective', () => {
  assert.equal(values(english, 'noun(N, _), sense(noun, N, W), adjective(A, _), sense(adjective, A, W)'), []);
});

test('one line of a file of your own adds an English word, with all its forms', () => {
  const grammar = extended('english', 'noun(aardvark, animal).\nverb(zap, [transitive]).\nadjective(fluffy, quality).');
  const input = 'e : indef(a), aardvark(a), zap(e,a,d), past(e), def(d), fluffy(d,g), most(g), dog(d)';
  assert.equal([...grammar.generate(input)], ['an aardvark zapped the fluffiest dog']);
});

test('a file of your own may have its own features, values, categories and cost/1', () => {
  const grammar = extended(
    'english',
    `cost(_) :- fail.
     lex(yon, det[index:X, register:archaic], [yon(X)]).
     lex(using, p[index:E, prep:using, use:instrument, object:index:Y], [using(E, Y)]).
     adjunct_rank(instrument, 3).
     gerund[index:E] ---> vp[index:E, form:ing].`,
  );
  const [reading] = grammar.parse('yon boy did not open the door using a key');
  assert.is([...grammar.generate(reading.semantics)][0], 'yon boy did not open the door using a key');
});

test('a misspelt class is an error that names it', () => {
  assert.throws(
    () => [...extended('english', 'noun(aardvark, aminal).').parse('the dog sleeps')],
    /noun kind, found aminal/,
  );
  assert.throws(() => [...extended('spanish', 'verb(cavar, dig, [transitiv]).').parse('duermo')], /frame.*transitiv/);
});

test('one line adds a Spanish word', () => {
  const grammar = extended('spanish', 'noun(lombriz, worm, feminine, animal).\nverb(cavar, dig, [intransitive]).');
  assert.equal([...grammar.generate('e : def(w), worm(w), plural(w), dig(e,w), future(e)')], ['las lombrices cavarán']);
});

test.run();
