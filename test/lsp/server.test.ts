import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratch } from '../cli/command.js';
import { places, save, startEditor } from './editor.js';

const MAIN = `:- start(s[index:E], E).
:- include(parts/words).
s[index:E] ---> np[index:X, num:N], v[index:E, subj:X, num:N].
np[index:X, num:N] ---> det[index:X], n[index:X, num:N].
`;
const WORDS = `lex(the, det[index:X], [def(X)]).
lex(W, n[index:X, num:sg], [P]) :- noun(W), P =.. [W, X].
lex(hoots, v[index:E, subj:X, num:sg], [hoot(E, X)]).
% The nouns, in the singular.
noun(owl).
noun(lark).
`;
const [main, words] = ['birds/main.grm', 'birds/parts/words.grm'];
save(main, MAIN);
save(words, WORDS);
const editor = await startEditor('--max-time', '4');
const labels = async (...place) => (await editor.ask('completion', ...place)).map(({ label }) => label);
const hover = async (...place) => (await editor.ask('hover', ...place)).contents.value;

test('a part of a grammar is checked within the grammar that includes it', async () => {
  editor.edit(words);
  assert.equal(await editor.diagnostics(words), []);
});

test('errors and findings follow unsaved text, also into another file, and are cleared', async () => {
  editor.edit(main);
  editor.edit(words, WORDS.replace('[def(X)])', '[def(X)]'));
  assert.match((await editor.diagnostics(words))[0], /^1: syntax error/);
  editor.edit(words, WORDS.replace('lex(the, det', 'lex(the, article'));
  assert.match((await editor.diagnostics(main)).join('\n'), /^4: .*det/m);
  editor.edit(words, WORDS);
  assert.equal([await editor.diagnostics(main), await editor.diagnostics(words)], [[], []]);
});

test('definitions and references cross files', async () => {
  assert.equal(places(await editor.ask('definition', main, '> d^et[')), ['words.grm:1']);
  assert.equal(places(await editor.ask('definition', main, '> n^p[')), ['main.grm:4']);
  assert.equal(places(await editor.ask('definition', words, ':- no^un(W)')), ['words.grm:5', 'words.grm:6']);
  assert.equal(places(await editor.ask('definition', main, 'parts/wo^rds')), ['words.grm:1']);
  const references = async (place, includeDeclaration) =>
    places(await editor.ask('references', main, place, { context: { includeDeclaration } }));
  assert.equal(await references('su^bj', true), ['main.grm:3', 'words.grm:3']);
  assert.equal(await references('> n^p[', false), ['main.grm:3']);
});

test("hover shows a category's features and outer domain, a word's entries, and a predicate's comment", async () => {
  assert.match(await hover(main, '> n^p['), /features: index, num[^]*Outer domain[^]*index shared with: .*\bv\[subj\]/);
  assert.match(await hover(words, 'noun(o^wl)'), /lex\(owl, n\[index:(\w), ?num:sg\], \[owl\(\1\)\]\)/);
  assert.match(await hover(words, ':- no^un(W)'), /% The nouns.*\nnoun\/1, 2 clauses/);
});

test('the outline groups the clauses of one name', async () => {
  const names = async (name) => (await editor.ask('documentSymbol', name)).map((symbol) => symbol.name);
  assert.equal(
    [await names(main), await names(words)],
    [
      ['s', 'np'],
      ['the', 'n', 'hoots', 'noun/1'],
    ],
  );
});

test('completion knows its place in a clause that is half typed', async () => {
  const after = (typed) => (editor.edit(main, MAIN + typed), labels(main, `\n${typed}^`));
  assert.equal(await after('s ---> v['), ['index', 'subj', 'num']);
  assert.equal(await after('s ---> v[num:'), ['sg']);
  assert.equal((await after('s ---> np, d')).sort(), ['det', 'n', 'np', 's', 'v']);
  assert.ok((await after('s ---> np, {no')).includes('noun'));
  await editor.close(main);
  await editor.close(words);
});

test('types are found and completed from their declarations', async () => {
  editor.edit(
    'typed.grm',
    ':- type(case, [nom, obl]).\n:- type(obl, [acc, dat]).\n:- type(nominal, [np]).\n:- features(nominal, [case:case]).\nlex(him, np[case:(acc;dat)], []).\nlex(x, np[case:',
  );
  assert.equal(places(await editor.ask('definition', 'typed.grm', '(acc;d^at)')), ['typed.grm:2']);
  assert.equal(places(await editor.ask('definition', 'typed.grm', 'np[ca^se:(')), ['typed.grm:4']);
  assert.equal(await labels('typed.grm', 'lex(x, np[case:^'), ['case', 'nom', 'obl', 'acc', 'dat']);
  await editor.close('typed.grm');
});

test('an error in an included file that is not open shows at the include', async () => {
  save('broken/part.grm', 'a b.\n');
  editor.edit('broken/main.grm', ':- start(s).\n:- include(part).\n');
  assert.match((await editor.diagnostics('broken/main.grm'))[0], /^2: part\.grm:1: syntax error/);
  await editor.close('broken/main.grm');
});

test('a grammar that writes, halts or never ends harms nothing', async () => {
  const name = 'wild/wild.grm';
  save(name, '');
  editor.edit(name, `:- write(noise), open('${join(scratch, 'written')}', write, _).\n`);
  assert.match((await editor.diagnostics(name)).join(), /permission/);
  assert.not(existsSync(join(scratch, 'written')));
  editor.edit(name, ':- halt.\n');
  assert.match((await editor.diagnostics(name)).join(), 'halt');
  editor.edit(name, 'p.\n:- repeat, fail.\n');
  assert.is((await editor.ask('documentSymbol', name)).length, 1);
  assert.match((await editor.diagnostics(name)).join(), '--max-time 4');
});

test('it exits when asked', async () => {
  assert.is(await editor.stop(), 0);
});

test.run();
