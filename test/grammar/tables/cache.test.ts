import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load } from '../../chart/sample.js';

const cacheFolder = mkdtempSync(join(tmpdir(), 'grm-cache-'));
const LARGE = `${KIM}lex(N, np(X, N), [number(X, N)]) :- between(1, 70, N).\n`;
const files = () => readdirSync(cacheFolder).map((name) => join(cacheFolder, name));

function outcome(text, options = { cacheFolder }) {
  const grammar = load(text, options);
  return [
    [...grammar.generate('e : kim(k), run(e,k), fast(e)')],
    [...grammar.parse('kim ran')],
    grammar.domains('outer'),
  ];
}

test.after(() => rmSync(cacheFolder, { recursive: true }));

test('a small grammar is not cached, and a large one gives the same from the cache', () => {
  outcome(KIM);
  assert.equal(files(), []);
  assert.equal(outcome(LARGE), outcome(LARGE, {}));
  const written = files();
  assert.ok(written.length > 0);
  assert.equal(outcome(LARGE), outcome(LARGE, {}));
  assert.equal(files(), written);
});

test('a changed grammar never meets the old tables', () => {
  const [sentences] = outcome(`${LARGE}vp(E, X) ---> vp(E, X), adv(E).\nlex(fast, adv(E), [fast(E)]).`);
  assert.equal(sentences, ['kim ran fast']);
});

test('damaged, cut and swapped files change nothing', () => {
  const expected = outcome(LARGE, {});
  const other = readFileSync(files()[0], 'utf8');
  for (const damage of [(text) => text.replaceAll('0', '1'), (text) => text.slice(0, -9), () => other, () => '']) {
    for (const file of files()) writeFileSync(file, damage(readFileSync(file, 'utf8')));
    assert.equal(outcome(LARGE), expected);
  }
});

test('a word of a known kind needs no new tables, in whatever order it brings the kinds', () => {
  const folder = join(cacheFolder, 'carried');
  const grammar = load(LARGE, { cacheFolder: folder });
  Array.from(grammar.generate('e : kim(k), run(e,k)'));
  const written = readdirSync(folder);
  const reordered = load(`lex(zed, np(X, 70), [zed(X)]).\n${LARGE}`, { cacheFolder: folder });
  assert.equal([...reordered.generate('e : kim(k), run(e,k)')], ['kim ran']);
  assert.equal(readdirSync(folder), written);
  rmSync(folder, { recursive: true });
  grammar.add('lex(lee, np(X), [lee(X)]).');
  assert.equal([...grammar.generate('e : lee(k), run(e,k)')], ['lee ran']);
  assert.not(existsSync(folder), 'the tables should have carried over in memory');
});

test('a change to a clause that a goal reaches gives new tables', () => {
  const withLink = (clause) =>
    `${LARGE}vp(E, X) ---> vp(E, X), adv(F), {link(E, F)}.\nlex(fast, adv(E), [fast(E)]).\n${clause}`;
  assert.equal(outcome(withLink('link(_, _) :- fail.'))[0], []);
  assert.equal(outcome(withLink('link(E, E).'))[0], ['kim ran fast']);
});

test('a folder that cannot be written changes nothing', () => {
  assert.equal(outcome(LARGE, { cacheFolder: join(files()[0], 'below a file') }), outcome(LARGE, {}));
});

test.run();
