import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { COMMAND_NAMES } from '../../src/repl/commands/table.js';
import { file, folder, openPipe, PAPER, WHITE_CAT } from './sessions.js';

const AMBIGUOUS = 'John saw the cat in the garden';
const repl = openPipe([PAPER]);
const out = async (lines) => (await repl.ask(lines)).out;
const err = async (lines) => (await repl.ask(lines)).err;

test('a command that needs an earlier result says so', async () => {
  for (const command of [':tree', ':stats', ':save x', ':phrase the cat', ':chart', ':generate'])
    assert.match(await err(command), /there is no (result|input) yet/);
});

test("generation and parsing take each other's results by number", async () => {
  assert.is((await out(`:parse ${AMBIGUOUS}.`)).match(/^e1 : /gm).length, 3);
  assert.match(await err(':generate 4'), 'the last search listed 3 readings');
  assert.is(await out(':generate 3'), `${AMBIGUOUS}\n`);
  assert.is(await out(':count 1'), '3\n');
});

test('options stand anywhere, and an input may keep its shell quotes', async () => {
  const input = 'e : def(d), big(d), old(d), wet(d), dog(d), run(e,d), past(e)';
  const { out: two, err: note } = await repl.ask(`:g --max 2 '${input}' --prune=none`);
  assert.is(two.split('\n').length - 1, 2);
  assert.match(note, 'more than 2');
  assert.is(await out(':count'), '6\n');
  assert.is(JSON.parse(await out(':generate --json')).sentences.length, 6);
  assert.is(await out(':bag cat, the, slept'), 'the cat slept\n');
  for (const [line, fault] of [
    [':g --mx 2', '--max?'],
    [':g --max', 'needs its N'],
    [':g --max 0', '1 or more'],
    [':prune all', 'external or both'],
    [':check it', 'no argument'],
  ]) {
    assert.match(await err(line), fault);
  }
});

test('a batch goes on after a bad line, which it cites', async () => {
  const batch = file(
    'inputs.txt',
    `% two good lines\n${WHITE_CAT}\n\ne : def(d) dog(d)\ne : name(j,John), run(e,j), past(e)\n`,
  );
  const { out: sentences, err: faults } = await repl.ask(`:generate --batch ${batch}`);
  assert.is(sentences, 'the dog saw the white cat\nJohn ran\n');
  assert.match(faults, 'inputs.txt:4:12: error');
});

test('an empty result comes with its reason, and :explain gives the whole', async () => {
  const { out: nothing, err: reason } = await repl.ask(`:generate ${WHITE_CAT.replace('white', 'whte')}`);
  assert.is(nothing, '');
  assert.match(reason, /no sentences.*whte.*white/);
  assert.match(await out(':explain'), 'whte');
  assert.match(await out(':explain the dgo ran'), /dgo.*dog/);
  assert.match(await out(`:explain ${WHITE_CAT} --phrase 'the cat'`), /external[^]*white\(c\)/i);
  assert.match(await out(':phrase saw the cat --prune internal'), /internal/i);
});

test(':chart, :stats and :compare follow the pruning mode', async () => {
  assert.match(await out(`:chart ${WHITE_CAT}`), /the cat +····██· +✗ external/);
  assert.not.match(await out(':prune none\n:chart'), '✗');
  assert.match(await out(':generate\n:stats\n:prune both'), /^16 edges/m);
  assert.match(await out(':compare'), /^none +16 +16 +█+[^]*^both +13 +\d+ +█+/m);
  assert.match(await err(':stats on\n:generate\n:stats off'), '13 edges');
});

test('trees and signs are drawn, and written to files that are not overwritten', async () => {
  assert.match(await out(':parse John ran\n:tree'), /np +vp[^]*John +ran/);
  assert.match(await out(':sign vp'), /vp: ran\nvp.*arg1/);
  assert.match(await out('X = np[a:Y, b:Y].\n:sign X'), /a +#1[^]*b +#1/);
  const picture = join(folder, 'tree.tex');
  await repl.ask(`:tree --output ${picture}`);
  assert.match(await err(`:tree --format dot --output ${picture}`), '--force');
  assert.match(readFileSync(picture, 'utf8'), '\\begin{forest}');
  const trees = await out(`:parse ${AMBIGUOUS}\n:tree 1 --format brackets\n:tree 3 --format brackets`);
  assert.is(new Set(trees.match(/^\[s .*/gm)).size, 2);
});

test('the grammar can be looked into', async () => {
  assert.equal((await out(':rules pn')).split('\n').slice(1), ['8  np[sem:S] ---> pn[sem:S].', '']);
  assert.match(await out(':lex saw'), /lex\(saw, vtra[^]*arg3/);
  assert.match(await err(':lex gardn'), 'garden?');
  assert.match(await out(':inner np'), /^np\S* +adj\S* +sem:arg1 = sem:arg1$/m);
  assert.match(await out(':outer np --right vtra'), 'sem:arg1 = sem:arg3');
  assert.match(await out(':outer --format dot'), /^digraph/);
});

test(':save makes a suite that :test holds the grammar to', async () => {
  const suite = join(folder, 'paper.suite');
  await repl.ask(`:generate ${WHITE_CAT}\n:save ${suite}\n:parse dog the ran\n:save\n:parse John ran\n:save`);
  assert.match(await out(':test'), '3 passed');
  assert.match(await out(':add lex(hound, n[sem:arg1:X], [dog(X)]).\n:test\n:undo'), 'the hound saw the white cat');
});

test(':check looks at typed rules too', async () => {
  assert.equal(await repl.ask(':check'), { out: '', err: 'No findings.\n' });
  assert.match(await out('np[sem:S] ---> dett[sem:S].\n:check\n:undo'), /<typed 1>:1:\d+: .*dett/);
});

test(':port writes a grammar and loads it', async () => {
  const old = file('old.pl', 's --> np, [sleeps].\nnp --> [kim].\n');
  assert.match(
    await out(`:port ${old} --output ${join(folder, 'new.grm')}\n:parse kim sleeps`),
    /Ported[^]*\[s \[np kim\] sleeps\]/,
  );
});

test(':help and the manual know every command', async () => {
  const [help, manual] = [await out(':help'), readFileSync('docs/repl.md', 'utf8')];
  for (const name of COMMAND_NAMES) {
    assert.match(help, `  :${name} `);
    assert.match(manual, new RegExp(`^\\|.*\`:${name}[ \`]`, 'm'));
    assert.match(await out(`:help ${name}`), new RegExp(`^:${name}\\b.*\\n[A-Z]`));
  }
  assert.ok(help.split('\n').every((line) => line.length < 80));
});

test.after(() => repl.end());
test.run();
