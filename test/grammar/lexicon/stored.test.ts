import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../../src/index.js';

const cacheFolder = mkdtempSync(join(tmpdir(), 'grm-lexicon-'));
const entriesOf = (grammar) =>
  grammar.loaded.lexicon.entries.map(
    ({ solution, cost, lexicalClass }) => `${grammar.show(solution)} ${cost} ${grammar.show(lexicalClass.sign)}`,
  );
const wordsOf = (text, word) => loadGrammar({ text }, { cacheFolder }).entries(word).length;

test.after(() => rmSync(cacheFolder, { recursive: true }));

test('the stored entries of a bundled grammar are those that it derives', () => {
  const derived = entriesOf(loadGrammar('spanish', { cacheFolder }));
  assert.is(readdirSync(cacheFolder).length, 1);
  assert.equal(entriesOf(loadGrammar('spanish', { cacheFolder })), derived);
});

test("a user's words are added to the stored entries, however they are added", () => {
  assert.ok(wordsOf(":- include(spanish).\nproper_name('Zoila', woman).", 'Zoila') > 0);
  assert.ok(wordsOf(":- include(spanish).\n:- assertz(proper_name('Zoila', woman)).", 'Zoila') > 0);
  assert.is(wordsOf(':- include(spanish).', 'Zoila'), 0);
});

test.run();
