import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GrmError, loadGrammar } from '../../../src/index.js';

const grammars = [
  ':- meaning(s(M), M). s(f(X, Y)) ---> s(X), [and], s(Y). s(a) ---> [a]. s([W]) ---> [say, W].',
  ':- meaning(s[sem:M], M). s[sem:[a:X, b:X]] ---> [twice], s[sem:X]. lex(a, s[sem:a:a], []).',
  ':- type(t, [a, f]). :- features(f, [b:t]). :- meaning(s(M), M). s(f[b:X]) ---> [f], s(X). s(a[]) ---> [a].',
  ':- meaning(s(T), M, beta_reduce(T, M)). s(app(lam(X, f(X, X)), A)) ---> [f], s(A). s(a) ---> [a].',
].map((text) => loadGrammar({ text }));

/** An input gives sentences or none, and then an explanation, or it is refused in our own words. */
function survives(input: string): boolean {
  let isRead = false;
  for (const grammar of grammars) {
    try {
      if ([...grammar.generate(input, { max: 3 })].length === 0) assert.ok(grammar.explain(input).causes.length > 0);
      isRead = true;
    } catch (error) {
      if (!(error instanceof GrmError)) throw error;
    }
  }
  return isRead;
}

const runs = { seed: Number(process.env.SEED ?? 14), numRuns: Number(process.env.INPUTS ?? 60) };

test('a jumble of tokens is read or refused', () => {
  const tokens = [
    ...'af()[],:|.X_\'"{}\\%\n',
    'f(',
    's[',
    'a:',
    '1.5',
    '-1',
    "0'",
    '\u0000',
    '\ufeff',
    '犬',
    '/*',
    ' ',
  ];
  const jumbles = fc.array(fc.constantFrom(...tokens), { maxLength: 12 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(jumbles, (input) => void survives(input)),
    runs,
  );
});

test('any term is searched or refused', () => {
  const { term } = fc.letrec<{ term: string }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        'a',
        'X',
        'Y',
        '_',
        '[]',
        '1',
        '2.0',
        '99999999999999999999',
        "''",
        "'a b'",
        '"ab"',
        "'$sign'(a, b)",
        'f[]',
      ),
      fc
        .tuple(
          fc.constantFrom(
            'f(@, @)',
            '[@, @]',
            '[@|@]',
            '[a:@, b:@]',
            '[a:@, a:@]',
            'f[b:@, b:@]',
            'lam(@, @)',
            '(@:@)',
            "'$sign'(@, @)",
          ),
          tie('term'),
          tie('term'),
        )
        .map(([shape, left, right]) => shape.replace('@', () => left).replace(/@(?!.*@)/, () => right)),
    ),
  }));
  let read = 0;
  fc.assert(
    fc.property(term, (input) => void (read += Number(survives(input)))),
    runs,
  );
  assert.ok(read > runs.numRuns / 2);
});

test('an empty, endless or oversized input is refused with the reason', () => {
  const [plain, featured] = grammars;
  assert.throws(() => plain.generate('  '), /input is empty/);
  assert.throws(() => plain.generate(`${'f(a, '.repeat(500)}a${')'.repeat(500)}`), /input:1:1.*--max-sign-depth/);
  assert.throws(() => plain.generate(`[${Array(100_000).fill('a')}]`), /--max-sign-depth/);
  assert.throws(() => featured.generate('s[a:X, a:b:X]'), /contain itself/);
  assert.equal([...featured.generate('[a:X, a:b:X]')], []);
});

test.run();
