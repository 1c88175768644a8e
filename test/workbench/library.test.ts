import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundledGrammars, GrmError, Interrupted, LimitError, loadGrammar, sem } from '../../src/index.js';
import { errorOf, KIM } from '../chart/sample.js';
import { file, scratch } from '../cli/command.js';

test('loads text, and later clauses change what it generates', () => {
  const grammar = loadGrammar({ text: KIM });
  assert.equal([...grammar.generate('e : lee(k), run(e,k)')], []);
  grammar.add('lex(lee, np(X), [lee(X)]).');
  Array.from(grammar.query('assertz(lex(jogged, vp(E, X), [run(E, X)]))'));
  assert.equal([...grammar.generate('e : lee(k), run(e,k)')], ['lee ran', 'lee jogged']);
});

test('loading a file again doubles nothing', () => {
  const grammar = loadGrammar('kay');
  grammar.load('grammars/kay.grm');
  assert.is(grammar.rules().length, 2);
  assert.is(grammar.parse('John ran').count(), 1n);
});

test('text that is added again drops the predicates that it no longer defines', () => {
  const program = loadGrammar({ text: 'old(1). kept(1).', name: 'p.pl' });
  program.add('kept(2).', 'p.pl');
  assert.equal(
    [...program.query('findall(X, kept(X), L), \\+ catch(old(_), _, fail)')].map(({ text }) => text),
    ['L = [2]'],
  );
});

test('so does a file that is loaded again, though consult/1 keeps them', () => {
  const path = join(scratch, file('again.pl', 'old(1). kept(1).'));
  const program = loadGrammar(path);
  const hasOld = () => [...program.query('catch(old(_), _, fail)')].length > 0;
  file('again.pl', 'kept(2).');
  program.load(path);
  assert.not(hasOld());
  file('again.pl', 'old(1).');
  program.load(path);
  file('again.pl', 'kept(3).');
  Array.from(program.query(sem`consult(${path})`));
  assert.ok(hasOld());
});

test('finds bundled grammars by name, and suggests one that is near', () => {
  assert.ok(bundledGrammars().includes('paper'));
  assert.match(errorOf(() => loadGrammar('papr')).message, 'bundled grammar paper');
});

test('every syntax error comes in one GrmError, under the name given', () => {
  const error = errorOf(() => loadGrammar({ text: 'a(.\nb.\nc d.\n', name: 'mine.grm' }));
  assert.instance(error, GrmError);
  assert.equal(
    error.diagnostics.map(({ location }) => [location.source.name, location.line]),
    [
      ['mine.grm', 1],
      ['mine.grm', 3],
    ],
  );
});

test('queries are lazy, and several can be open at once', () => {
  const grammar = loadGrammar({ text: 'from(N, N).\nfrom(I, N) :- J is I + 1, from(J, N).' });
  const [low, high] = ['from(0, X)', 'from(100, X)'].map((goal) => grammar.query(goal)[Symbol.iterator]());
  assert.equal(
    [low, high, low, high].map((answers) => answers.next().value.bindings.get('X')),
    [0, 100, 1, 101],
  );
  const limited = grammar.query('from(0, X), Y = Z', { max: 2 });
  assert.equal(
    [...limited].map(({ text }) => text),
    ['X = 0, Y = Z', 'X = 1, Y = Z'],
  );
  assert.ok(limited.more);
});

test('a signal stops endless work under for await, and the grammar lives on', async () => {
  const grammar = loadGrammar({ text: `${KIM}loop :- loop.` });
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 20);
  const outcome = await (async () => {
    for await (const answer of grammar.query('loop', { signal: controller.signal })) return answer;
  })().catch((error) => error);
  assert.instance(outcome, Interrupted);
  assert.instance(
    errorOf(() => [...grammar.generate('kim(k), run(e,k)', { signal: controller.signal })]),
    Interrupted,
  );
  assert.equal([...grammar.generate('kim(k), run(e,k)')], ['kim ran']);
});

test('the time limit ends a goal in a rule that never returns', () => {
  const grammar = loadGrammar(
    { text: `${KIM}vp(E, X) ---> np(X), { loop(E) }.\nloop(E) :- loop(E).` },
    { limits: { time: 0.5 } },
  );
  const error = errorOf(() => [...grammar.generate('kim(k)', { prune: 'none' })]);
  assert.instance(error, LimitError);
  assert.match(error.message, /loop\/1.*--max-time/);
});

test('lists entries with the clause that gave them', () => {
  const [entry, ...others] = loadGrammar('paper').entries('slept');
  assert.match(entry.text, /^lex\(slept, vintr\[/);
  assert.match(entry.location.source.text.split('\n')[entry.location.line - 1], 'intransitive(V, W)');
  assert.equal(others, []);
});

test.run();
