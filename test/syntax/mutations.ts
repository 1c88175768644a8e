import fc from 'fast-check';

const PIECES = [
  ...'()[]{}|,.\'"`\\%:;!_-+<>=?/#\n\t 0aZ',
  '. ',
  '/*',
  '*/',
  "0'",
  '--->',
  '-->',
  ':-',
  '->',
  '..',
  '===',
  '\\+',
  '\\x',
  '\\c',
  '*',
  '*. ',
  '?,',
  ':\\+',
  '()',
  '[]',
  '1.0e',
  'X',
  '→',
  '‘',
  '犬',
  '\ud83d',
  '\0',
  '\x1b',
  'constructor',
  '__proto__',
];

const TOKEN = /\w+|[-+*/\\^<>=~:.?@#$&]+|[^]/g;
const TERMS = [
  'X',
  '_',
  '[]',
  '[X|Y]',
  '"a"',
  '1',
  '2.5',
  '{}',
  '{!}',
  '!',
  '(a, b)',
  '(a ; X)',
  '(a -> b)',
  '(\\+ a)',
  'f(X)',
  'a:X',
  'call(X, a)',
  'lex',
  'true',
  "''",
  '(:-)',
  '__proto__',
];

/** The text after a few edits. Most swap one name for another or for a term, and so pass the reader. The rest cut and insert anywhere. */
export function mutations(text) {
  const tokens = text.match(TOKEN);
  const names = [...tokens.keys()].filter((i) => /^\w/.test(tokens[i]));
  const name = fc.noBias(fc.constantFrom(...names));
  const swap = fc.tuple(
    name,
    fc.oneof(
      name.map((i) => tokens[i]),
      fc.constantFrom(...TERMS),
    ),
  );
  const damage = fc.tuple(fc.noBias(fc.nat(tokens.length - 1)), fc.constantFrom('', ...PIECES));
  return fc
    .array(fc.oneof(swap, swap, swap, damage), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((done, [at, piece]) => done.with(at, piece), tokens).join(''));
}
