import { readFileSync } from 'node:fs';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { App } from '../../src/repl/terminal/app.js';
import { History } from '../../src/repl/terminal/editing/history.js';
import { Terminal } from '../../src/repl/terminal/terminal.js';
import { file, folder, PAPER, setupFor, until, WHITE_CAT } from './sessions.js';

const [CTRL_C, CTRL_D, CTRL_U, UP] = ['\x03', '\x04', '\x15', '\x1b[A'];
const IDLE = /\?- *\n +:help/;
const source = readFileSync(PAPER, 'utf8');
const terminal = new Terminal(setupFor([file('mine.grm', source)]), new History(), false);
const { stdin, frames, unmount } = render(
  createElement(App, { liveArea: terminal.liveArea, keyboard: terminal.keyboard }),
);
const finished = terminal.run();

/** Types, and waits until the frames since then have shown each pattern. Returns those frames. */
async function type(keys, ...patterns) {
  const from = frames.length;
  const shown = () => frames.slice(from).join('\n');
  stdin.write(keys);
  await until(
    () =>
      patterns.every((pattern) => (typeof pattern === 'string' ? shown().includes(pattern) : pattern.test(shown()))),
    () => shown().slice(-2000),
  );
  return shown();
}

/** Lines of the transcript arrive as frames of their own, which end in a newline. */
const live = () => frames.findLast((rendering) => !rendering.endsWith('\n'));
const idle = () => until(() => IDLE.test(live()), live);

test.before.each(idle);
// After a failure the worker may still be running.
test.after(() => {
  terminal.link.close();
  unmount();
});

test("the first screen has the grammar's example, and Tab types it", async () => {
  assert.match(frames.join('\n'), `:generate ${WHITE_CAT}`);
  await type('\t', `?- :generate ${WHITE_CAT}`);
  await type('\r', ' 1 the dog saw the white cat');
});

test('a semicolon gives the next answer, and other typing starts the next entry', async () => {
  await type('member(X, [a,b,c,d])\r', /X = a\n; next answer/);
  await type(';', 'X = a ;', /X = b\n; next answer/);
  assert.not.match(await type('Y = 1.\r', /^Y = 1$/m), 'X = c');
});

test('a clause may take several lines, and comes back whole from the history', async () => {
  await type('twice(X, Y) :-\r', /\?- twice\(X, Y\) :-\n\|/);
  await type('Y is 2 * X.\r', 'Added a clause of twice/2');
  await idle();
  await type(UP, '?- twice(X, Y) :-\n|  Y is 2 * X.');
  await type(CTRL_C, '^C');
});

test('Ctrl-C stops a query that shows its progress, and keeps the program', async () => {
  await type('catch((repeat, fail), _, true).\r', /\d s · Ctrl-C stops it/);
  await type(CTRL_C, 'Interrupted.');
  await type('twice(2, Y).\r', 'Y = 4');
});

test('lines that are typed ahead all run, in order', async () => {
  const lines = Array.from({ length: 30 }, (_, number) => `X is ${number} + 100.\r`);
  const answers = (await type(lines.join(''), 'X = 129')).match(/(?<=^X = 1)\d+/gm).map(Number);
  assert.equal(answers, [...lines.keys()]);
});

test('pasted facts run as queries, and one :add adds them all', async () => {
  await type(
    '\x1b[200~lex(wolf, n[sem:arg1:X], [wolf(X)]).\nlex(犬, n[sem:arg1:X], [dog(X)]).\n\x1b[201~',
    '|  lex(犬',
  );
  assert.match(await type('\r', '2 facts were run as queries'), /To add the facts that you pasted, type :add[^]*^no$/m);
  await type(':add\r:parse the wolf saw the 犬\r', /wolf\(x1\).*dog\(x2\)/);
});

test('the program reads from the terminal, under its own prompt', async () => {
  await type("write('Name? '), read(X).\r", /Name\?\s*\nThe program is reading/);
  await type('kim.\r', 'Name? kim.\n', 'X = kim');
  await type('read(X).\r', '|:');
  await type(CTRL_D, 'X = end_of_file');
  await type('get0(X).\r', '|:');
  await type(CTRL_C, 'Interrupted.');
});

test('the tracer stops at each port, and takes one key', async () => {
  await type('trace, twice(1, Y).\r', /Call: \(1\) twice.* \?\s*\nEnter creep/);
  await type('\r', /Call: \(2\) .* is .* \?/);
  await type('f', /Fail: \(2\)/);
  await type('a', 'Interrupted.');
  await type('notrace.\r', /^yes$/m);
});

test('a flood waits at the pager, and can be stopped there or later', async () => {
  const flood = 'between(1, 100000000, N), write(line(N)), nl, fail.\r';
  assert.not.match(await type(flood, 'line(21)', '-- more --'), 'line(22)');
  assert.not.match(await type('\r', 'line(22)'), 'line(23)');
  await type(' ', 'line(43)');
  assert.not.match(await type('q', 'Interrupted.'), 'line(44)');
  await type(flood, '-- more --');
  await type('*', 'line(9000)');
  await type(CTRL_C, 'Interrupted.');
});

test('Tab completes commands, options, files, predicates, categories and words', async () => {
  const completions = [
    [':gen', ':generate'],
    [':tree --si', ':tree --signs'],
    [':prune ex', ':prune external'],
    [`:load ${folder}/mi`, 'mine.grm'],
    ['twi', 'twice('],
    ['X = np[se', 'np[sem:'],
    [':generate e : yest', 'yesterday('],
    [':outer vtr', ':outer vtra'],
    [':parse the gar', ':parse the garden'],
  ];
  for (const [typed, completed] of completions) {
    await type(`${typed}\t`, completed);
    await type(CTRL_U, IDLE);
  }
  await type(':co\t', /:compare +:count/);
  await type('\t\t', '?- :count');
  await type(CTRL_U, IDLE);
});

test('a save reloads the grammar under the half-typed line', async () => {
  await type(':parse the fox', '?- :parse the fox');
  file('mine.grm', `${source}\nlex(fox, n[sem:arg1:X], [fox(X)]).\n`);
  await type('', /Reloaded.*\s.*3\s+typed\s+clauses/);
  await type(' ran\r', 'fox(x1)');
});

test('control characters in a word or an output do not reach the terminal', async () => {
  const shown = await type('atom_codes(A, [27,91,50,74]), write(A).\r', /A = /);
  assert.not.match(shown, '\x1b');
});

test('a worker that is lost is replaced, with the program and its settings', async () => {
  await type(':prune none\r', 'prune none');
  await type('repeat, fail.\r', 'Ctrl-C stops it');
  terminal.link.abandon();
  await type(
    ':prune\rtwice(4, Y).\r:parse the wolf ran\r',
    'Loading the program again',
    /^prune none/m,
    'Y = 8',
    'wolf(x1)',
  );
});

test('Ctrl-D leaves', async () => {
  stdin.write(CTRL_D);
  assert.is(await finished, 0);
});

test.run();
