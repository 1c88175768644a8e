import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { portGrammar } from '../../src/port/port.js';

let folder;
const path = (name) => join(folder, name);
function write(name, contents) {
  mkdirSync(dirname(path(name)), { recursive: true });
  writeFileSync(path(name), contents);
  return path(name);
}

test.before.each(() => {
  folder = mkdtempSync(join(tmpdir(), 'grm-port-'));
});
test.after.each(() => rmSync(folder, { recursive: true }));

test('consulted files are read once, under any case, extension and encoding', () => {
  const words = write('parts/WORDS.PL', Buffer.from(":- consult('../main').\rn ---> [größe].\r", 'latin1'));
  const main = write(
    'main.pl',
    ':- op(255, xfx, --->).\ns ---> (n, n).\n?- [parts/words].\n:- use_module(library(lists)).',
  );
  const { files, text, notes } = portGrammar([main, words]);
  assert.equal([files, notes], [[main, words], []]);
  assert.match(text, 's ---> n, n.\n\n% From WORDS.PL\n\nlex(größe, n, []).\n');
});

test('no directive runs, not even when verifying', () => {
  const old = write(
    'old.pl',
    `s --> [a].\n:- tell(${JSON.stringify(path('ran')).replaceAll('"', "'")}), write(x), told.`,
  );
  assert.is(portGrammar(old, { verify: { text: 'a' } }).verified[0].original, 'accepted');
  assert.not(existsSync(path('ran')));
});

test('an existing output is replaced only by force, and an input never', () => {
  const old = write('old.pl', 's --> [a].');
  const output = write('new.grm', 'mine');
  assert.throws(() => portGrammar(old, { output }), /exists already\. --force/);
  assert.throws(() => portGrammar(write('bad.pl', 's --> .'), { output, force: true }), /bad\.pl:1:\d+: syntax error/);
  assert.is(readFileSync(output, 'utf8'), 'mine');
  assert.throws(() => portGrammar(old, { output: old, force: true }), /one of the files to read/);
  assert.throws(() => portGrammar(old, { output: path('no/new.grm') }), /there is no folder/);
  assert.throws(() => portGrammar(old, { output: folder, force: true }), /not a plain file/);
  assert.is(portGrammar(old, { output, force: true }).text, readFileSync(output, 'utf8'));
  assert.equal(readdirSync(folder).sort(), ['bad.pl', 'new.grm', 'old.pl']);
});

test("a file's name and text cannot leave the comments that cite them", () => {
  const { text } = portGrammar({ name: 'a\n:- halt.\n.pl', text: "s --> [a].\ns, ['\\n:- halt.'] -->\n[b]." });
  assert.equal(
    text.split('\n').filter((line) => /^[^%]/.test(line)),
    [':- start(s).', 'lex(a, s, []).'],
  );
});

test('two modules may each have a predicate of one name', () => {
  write('nouns.pl', ':- module(nouns, [noun/1]).\nnoun(W) :- listed(W).\nlisted(owl).');
  write('verbs.pl', ':- module(verbs, [verb/1, listed/1]).\nverb(W) :- listed(W).\nlisted(hoots).');
  const main = write(
    'main.pl',
    ':- use_module(nouns).\n:- use_module(verbs).\ns --> [N], { noun(N) }, [V], { listed(V) }.',
  );
  const { text, verified } = portGrammar(main, { trial: false, verify: { text: 'owl hoots\nhoots owl\nowl owl' } });
  assert.equal(
    verified.map(({ ported }) => ported),
    ['accepted', 'rejected', 'rejected'],
  );
  assert.match(text, 'noun(W) :- nouns_listed(W).');
});

test.run();
