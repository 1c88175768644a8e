import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorOf, load } from '../../chart/sample.js';

const say = (words, directives = '') =>
  load(`${directives}\n:- start(s(E, _), E).\nlex([${words}], s(E, q), [p(E)]).\n`).say('e : p(e)');

for (const [words, text, directives] of [
  ["well, ',', he, said, ':', '\"', go, '(', now, ')', '!', '\"'", 'Well, he said: "go (now)!"'],
  ["'¿', él, viene, '?'", '¿Él viene?'],
  ['él, viene', '¿Él viene?', ":- final_mark(s(_, r), '!').\n:- final_mark(s(_, q), '¿?')."],
  ["er, sagt, '„', ja, '“'", 'Er sagt „ja“.'],
  ["it, rains, '.', stay, in", 'It rains. Stay in.'],
  ["at, '10:30', ',', 5, '%', left, 'Acme', 'Inc.'", 'At 10:30, 5% left Acme Inc.'],
  ["is, it, 'Acme', 'Inc.'", 'Is it Acme Inc.?', ":- final_mark(s, '?')."],
  ['iPhones, sell', 'iPhones sell.'],
  ['3, dogs, ran', '3 dogs ran.'],
  ['insan, ışık, suffix(lar)', 'İnsan ışıklar.'],
  ["prefix('l'''), âne, a, prefix(suffix('-t-')), il", "L'âne a-t-il", ":- final_mark(s, '')."],
  ["犬, が, '、', '「', はい, '」', と", '犬が、「はい」と。', ':- spacing(none).'],
]) {
  test(`finishes "${text}"`, () => assert.is(say(words, directives), text));
}

test('a faulty directive is a located error', () => {
  for (const directive of [':- spacing(wide).', ':- final_mark(s, "?").']) {
    const { diagnostics } = errorOf(() => say('hello', directive));
    assert.is(diagnostics[0].location.line, 1, directive);
  }
});

test.run();
