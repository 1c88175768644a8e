import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Float, GrmError, loadGrammar, sem } from '../../src/index.js';

const program = loadGrammar([]);
const valuesOf = (text) => [...program.query(`X = f(${text})`)][0].bindings.get('X').args;

test('any text is one atom, and stays as it is', () => {
  const awkward = fc.constantFrom(...'\'\\"%(),.\n\r\t\0\xa0\u200b\ufeff\x1a😀', '/*', 'X', '[]');
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward }));
  fc.assert(
    fc.property(text, (value) => assert.equal(valuesOf(sem`${value}, end`), [value.normalize('NFC'), 'end'])),
    { seed: 1, numRuns: 300 },
  );
});

test('a number stays a number', () => {
  assert.equal(valuesOf(sem`${-3}, ${1e21}, ${2n ** 70n}, ${0.5}, ${1e-7}`), [
    -3,
    10n ** 21n,
    2n ** 70n,
    new Float(0.5),
    new Float(1e-7),
  ]);
});

test('a value that is no constant, or does not stand alone, is refused', () => {
  const mistakes = [
    () => sem`p(${undefined})`,
    () => sem`p(${NaN})`,
    () => sem`p(${['a']})`,
    () => sem`p('${'a'}')`,
    () => sem`p(x${1})`,
    () => sem`p(${'a'}${'b'})`,
  ];
  for (const mistake of mistakes) assert.throws(mistake, (error) => error instanceof GrmError);
});

test.run();
