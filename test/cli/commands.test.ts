import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cacheFolder } from '../../src/cli/cache-folder.js';
import { file, grm, grmWithInput, scratch, startGrm } from './command.js';

const SMALL =
  ':- start(s(E), E).\ns(E) ---> np(X), vp(E, X).\nlex(kim, np(X), [kim(X)]).\nlex(ran, vp(E, X), [run(E, X)]).\n';

test('every command has help with an example and the limits', () => {
  const commands = [
    ...grm('--help')
      .out.split('Commands:')[1]
      .split('Example')[0]
      .matchAll(/^ {2}(\w+)/gm),
  ].map(([, name]) => name);
  assert.equal(commands, [
    'generate',
    'say',
    'parse',
    'sample',
    'explain',
    'check',
    'test',
    'domains',
    'query',
    'port',
    'repl',
    'lsp',
    'help',
  ]);
  for (const command of commands.slice(0, -1)) {
    const { status, out } = grm(command, '--help');
    assert.is(status, 0);
    assert.match(out, new RegExp(`--max-sign-depth.*Examples?:\\n  grm ${command} `, 's'));
  }
});

test('a wrong command line has status 2 and says what is wrong', () => {
  const mistakes = [
    [['genrate'], 'generate'],
    [['generate', 'paper'], '--batch'],
    [['generate', 'paper', 'a', '--prune', 'some'], 'external'],
    [['generate', 'paper', 'a', '--max', '-1'], 'whole number'],
    [['parse', 'paper', '--batch', 'absent.txt'], 'absent.txt'],
    [['query'], '--goal'],
  ];
  for (const [args, mention] of mistakes) {
    const { status, out, err } = grm(...args);
    assert.equal([status, out], [2, ''], args.join(' '));
    assert.match(err, mention);
  }
});

test('query prints one answer a line, after what the program writes', () => {
  assert.is(grm('query', '--goal', 'member(X, [a,b]), write(X)').out, 'a\nX = a\nb\nX = b\n');
  assert.is(grm('query', '--goal', 'between(1, 9, X)', '--max', '2').out, 'X = 1\nX = 2\n');
  const failed = grm('query', '--goal', 'fail');
  assert.equal([failed.status, failed.out], [1, 'no\n']);
});

test('halt ends a query at once with its status, also while loading', () => {
  const halted = grm('query', '--goal', 'write(a), halt(3)');
  assert.equal([halted.status, halted.out], [3, 'a']);
  const loading = grm('query', file('halts.pl', ':- write(b), nl, halt.\n'), '--goal', 'fail');
  assert.equal([loading.status, loading.out], [0, 'b\n']);
});

test('a query reads standard input', () => {
  assert.is(
    grmWithInput('f(\nx). g.\n', 'query', '--goal', 'read(A), read(B), read(C)').out,
    'A = f(x), B = g, C = end_of_file\n',
  );
});

test('an uncaught error and a time limit have status 2 and no stack trace', () => {
  for (const [goal, mention] of [
    ['X is foo + 1', 'foo'],
    ['repeat, fail', '--max-time'],
  ]) {
    const { status, err } = grm('query', '--goal', goal, '--max-time', '0.5');
    assert.is(status, 2);
    assert.match(err, mention);
    assert.not.match(err, /\n\s+at /);
  }
});

test('a memory limit beyond the heap of Node still runs the command, with its input and status', () => {
  const { status, out } = grmWithInput(
    'a.\n',
    'query',
    '--goal',
    'read(X), write(X), halt(5)',
    '--max-memory',
    '20000',
  );
  assert.equal([status, out], [5, 'a']);
});

test('a signal to a command that has moved to a larger heap ends both processes', async () => {
  const child = startGrm(
    'query',
    '--goal',
    'write(ready), nl, repeat, fail',
    '--max-memory',
    '20000',
    '--max-time',
    '60',
  );
  await once(child.stdout, 'data');
  child.kill('SIGTERM');
  // The pipes close only when the second process, which shares them, has gone too.
  let err = '';
  child.stderr.on('data', (text) => (err += text));
  assert.equal([await once(child, 'close'), err], [[null, 'SIGTERM'], '']);
});

test('--safe keeps a grammar from writing', () => {
  const { status, err } = grm('check', '--safe', file('writes.grm', ":- open('note.txt', write, _).\n"));
  assert.not.equal(status, 0);
  assert.equal([/permission/.test(err), existsSync(join(scratch, 'note.txt'))], [true, false]);
});

test('domains filters its triples, and prints a table, JSON or dot', () => {
  const domains = (...flags) => grm('domains', 'paper', '--left', 'np', '--right', 'vtra', ...flags);
  assert.match(domains('--outer').out, /^Outer domains\n.*np\[.*vtra\[.*sem:arg1 = sem:arg2/s);
  const { inner, outer } = JSON.parse(domains('--json').out);
  assert.equal(
    [inner, new Set(outer.map((triple) => `${triple.leftCategory} ${triple.rightCategory}`))],
    [[], new Set(['np vtra'])],
  );
  assert.match(domains('--format', 'dot').out, /^digraph /);
  const misspelt = grm('domains', 'paper', '--right', 'vtar');
  assert.is(misspelt.status, 1);
  assert.match(misspelt.err, 'vtra');
});

test('explain tells a sentence from semantics, and an explanation is a result', () => {
  for (const [input, mention] of [
    ['e : kin(k), run(e,k)', 'kim'],
    ['kim rna', 'ran'],
  ]) {
    const { status, out } = grm('explain', file('small.grm', SMALL), input);
    assert.is(status, 0);
    assert.match(out, mention);
  }
});

test('check prints one finding a line', () => {
  assert.equal(grm('check', file('sound.grm', SMALL)).lines, []);
  const { status, lines } = grm('check', file('faulty.grm', `${SMALL}np(X) ---> dett(X), nn(X).\n`));
  assert.is(status, 1);
  assert.ok(
    lines.length > 1 && lines.every((line) => /^faulty\.grm:5:\d+: (warning|error): /.test(line)),
    lines.join('\n'),
  );
});

test('test has status 1 when an item of the suite fails, and cites it', () => {
  const grammar = file('small.grm', SMALL);
  assert.is(grm('test', grammar, file('good.suite', '+ kim ran\n* ran kim\n')).status, 0);
  const { status, out } = grm('test', grammar, file('bad.suite', '+ kim ran\n+ ran kim\n'));
  assert.is(status, 1);
  assert.match(out, 'bad.suite:2:');
  assert.is(grm('test', grammar, file('empty.suite', '% nothing yet\n')).status, 1);
});

test('with no command, the REPL opens', () => {
  assert.match(grmWithInput('X = 1.\n').out, 'X = 1');
});

test('the cache lies where each system keeps caches', () => {
  assert.is(cacheFolder({ HOME: '/h' }, 'linux'), '/h/.cache/grm');
  assert.is(cacheFolder({ HOME: '/h' }, 'darwin'), '/h/Library/Caches/grm');
  assert.is(cacheFolder({ HOME: '/h', XDG_CACHE_HOME: '/x' }, 'linux'), '/x/grm');
  assert.is(cacheFolder({ HOME: '/h', GRM_CACHE: '/g' }, 'linux'), '/g');
  assert.is(cacheFolder({ HOME: '/h', GRM_CACHE: '' }, 'linux'), undefined);
});

test.run();
