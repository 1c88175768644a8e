import { renameSync, rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { file, KAY, openPipe, PAPER, WHITE_CAT } from './sessions.js';

const RAN = ':generate r : run(r), past(r), arg1(r,j), name(j,John)';
const main = file('main.grm', `${KAY}\n:- include(words).\n`);
file('words.grm', 'colour(red).\n');
const repl = openPipe([main]);
const out = async (lines) => (await repl.ask(lines)).out;

test('a saved file is loaded again, with what was typed and declared', async () => {
  await repl.ask('mine(X) :- colour(X).\nop(700, xfx, likes).\nassert(kim likes lee).\n:- write(once).');
  file('main.grm', `${KAY.replace('lex(ran, ', 'lex(sprinted, ')}\n:- include(words).\n`);
  assert.equal(await repl.ask(`${RAN}\nmine(X), kim likes Y.`), { out: 'John sprinted\nX = red, Y = lee\n', err: '' });
});

test('so is an included file, and one that is saved by renaming', async () => {
  renameSync(file('words.new', 'colour(tan).\n'), file('words.grm', ''));
  assert.is(await out('mine(X).'), 'X = tan\n');
});

test('a broken save keeps the last good grammar, says so once, and the next good one loads', async () => {
  file('words.grm', 'colour(blue green).\n');
  const broken = await repl.ask('mine(X).');
  assert.is(broken.out, 'X = tan\n');
  assert.match(broken.err, /words\.grm:1:13: error[^]*last good program stays/);
  assert.equal(await repl.ask('mine(X).'), { out: 'X = tan\n', err: '' });
  file('words.grm', 'colour(blue).\n');
  assert.is(await out('mine(X).'), 'X = blue\n');
});

test('a :load that fails or halts changes nothing', async () => {
  for (const path of [
    file('bad.grm', ':- start(s).\ns ---> .\n'),
    file('halts.pl', 'colour(no).\n:- halt.\n'),
    'nowhere.grm',
  ]) {
    const { out: results, err } = await repl.ask(`:load ${path}\n${RAN}\nfindall(X, mine(X), L).`);
    assert.is(results, 'John sprinted\nL = [blue]\n');
    assert.match(err, 'error');
  }
});

test('what a running query asserted is not lost without a word', async () => {
  assert.match((await repl.ask('forall(colour(X), assert(seen(X))).\n:reload')).err, 'not carried over');
});

test(':undo takes back typed clauses, and :typed lists them', async () => {
  assert.is(await out(':undo\n:typed'), 'mine(X) :- colour(X).\n:- op(700, xfx, likes).\n');
  assert.match((await repl.ask(':undo --all\nmine(X).')).err, 'unknown predicate mine/1');
});

test('a whole grammar replaces the grammar, and other files join it', async () => {
  const extra = [file('my program.pl', 'extra(1).\n'), file('wolf.grm', 'lex(wolf, n[sem:arg1:X], [wolf(X)]).\n')];
  const lines = `:load "${extra[0]}"\n:load ${PAPER}\n:load ${extra[1]}\n:generate ${WHITE_CAT.replace('dog', 'wolf')}\nextra(X).\n${RAN}`;
  assert.is(await out(lines), 'the wolf saw the white cat\nX = 1\n');
  assert.match((await repl.ask(':unload "my program"\nextra(X).')).err, 'unknown predicate extra/1');
});

test('a file that is deleted stays loaded', async () => {
  await repl.ask(`:load ${main}`);
  rmSync(main);
  const { out: results, err } = await repl.ask(RAN);
  assert.is(results, 'John sprinted\n');
  assert.match(err, 'no longer there');
});

test('limits can be set, and a larger memory keeps the program', async () => {
  assert.match((await repl.ask(`:load ${PAPER}\n:limit edges 5\n:generate ${WHITE_CAT}`)).err, '--max-edges 5');
  const lines = `:limit edges 500\nkept :- true.\n:limit memory 9000\nkept.\n:generate ${WHITE_CAT}`;
  assert.is(await out(lines), 'edges  500\nmemory  9000\nyes\nthe dog saw the white cat\n');
});

test.after(() => repl.end());
test.run();
