import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { indexText } from '../../src/lsp/names/occurrences.js';

const occurrencesIn = (text) => indexText(text).flatMap(({ occurrences }) => occurrences);
const roles = (text) =>
  occurrencesIn(text)
    .map(({ role, name, defines }) => `${name} ${role}${defines ? '!' : ''}`)
    .join(', ');

test('a name takes its role from its place', () => {
  assert.is(
    roles('s[agr:num:sg] ---> [so], np(x)?, {ok}.'),
    's category!, agr feature, num feature, sg value, so word, np category, x atom, ok predicate',
  );
  assert.is(
    roles('(s ---> any_order([a, b*]), means([p(X)])) :- flag(X).'),
    's category!, a category, b category, p semantic!, flag predicate',
  );
  assert.is(roles("lex(prefix('l'''), det, [def(_)])."), "l' word!, det category!, def semantic!, lex predicate!");
  assert.is(roles('s ---> a*.\nb ---> c.'), 's category!, a category, b category!, c category');
});

test('any text is indexed, and each name lies where it is said to', () => {
  const sample = readFileSync('grammars/relatives.grm', 'utf8');
  const edit = fc.tuple(
    fc.nat(sample.length),
    fc.nat(20),
    fc.constantFrom(...'()[]{}\'",.:|%', ':-', '--->', 'type(', 'features(', 'lex(', ''),
  );
  const property = fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
    const text = edits.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), sample);
    return occurrencesIn(text).every(
      ({ role, name, start, end }) => role === 'file' || text[start] === "'" || text.slice(start, end) === name,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  assert.is(occurrencesIn(`p(${'f('.repeat(20_000)}`)[0].name, 'p');
});

test.run();
