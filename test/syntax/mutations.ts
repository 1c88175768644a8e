import fc from 'fast-check';

const PIECES = [
  ...'()[]{}|,.\'"`\\%:;!_-+<>=?/#\n\t 0aZ', '. ', '/*', '*/', "0'", '--->', '-->', ':-', '->', '..', '===', '\\+', '\\x', '[]', '1.0e', 'X', '→', '‘', '犬', '\ud83d', '\0', '\x1b',
  'constructor', '__proto__',
];

/** The text after a few cuts, copies, and insertions of characters that mean something. */
export function mutations(text) {
  const place = fc.noBias(fc.nat(text.length));
  const edit = fc.tuple(place, fc.nat(6), fc.oneof(fc.constantFrom('', ...PIECES), fc.tuple(place, fc.nat(30)).map(([from, length]) => text.slice(from, from + length))));
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce((done, [at, cut, piece]) => done.slice(0, at) + piece + done.slice(at + cut), text));
}
