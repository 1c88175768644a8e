import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { file, grm, grmWithInput, startGrm } from './command.js';

const DOG = 'e : def(d), dog(d), sleep(e,d), past(e)';
const MIXED = `% a comment\n${DOG}\n\n  e : dog(d\ne : dog(d)\n${DOG}`;
const ADJECTIVES = 'big brown fancy little white old young tall happy quiet clever hungry'
  .split(' ')
  .map((word) => `${word}(d)`)
  .join(', ');

test('a bad line is cited at its place and does not stop the batch', () => {
  const { status, lines, err } = grm('generate', 'paper', '--batch', file('mixed.txt', MIXED));
  assert.equal([status, lines], [2, ['the dog slept', 'the dog slept']]);
  assert.match(err, /^mixed\.txt:4:\d+: error: /m);
  assert.match(err, /^mixed\.txt:5:1: /m);
});

test('--count and --json print one line for each input', () => {
  assert.equal(grmWithInput(MIXED, 'generate', 'paper', '--batch', '-', '--count').lines, ['1', 'error', '0', '1']);
  const answers = grmWithInput(MIXED, 'generate', 'paper', '--batch', '-', '--json').lines.map((line) =>
    JSON.parse(line),
  );
  assert.equal(
    answers.map(({ line, sentences, error }) => [line, sentences.length, error !== undefined]),
    [
      [2, 1, false],
      [4, 0, true],
      [5, 0, false],
      [6, 1, false],
    ],
  );
});

test('a line that is only counted gets no explanation', () => {
  const { status, out, err } = grmWithInput('e : dog(d)\n', 'generate', 'paper', '--batch', '-', '--count');
  assert.equal([status, out, err], [1, '0\n', '']);
});

test('an endless lexicon ends a batch at its first line', () => {
  const grammar = file('endless.grm', ':- start(s).\ns ---> n.\nlex(N, n, [card(N)]) :- length(_, N).\n');
  const { status, err } = grmWithInput('a\nb\n', 'generate', grammar, '--batch', '-', '--max-entries', '50');
  assert.equal([status, err.match(/--max-entries 50/g).length], [2, 1]);
});

test('an empty batch has no result', () => {
  assert.is(grmWithInput('% nothing\n', 'generate', 'paper', '--batch', '-').status, 1);
});

test('standard input is decoded as a file is', () => {
  const grammar = file('accents.grm', ':- start(s).\ns ---> w.\nlex(café, w, [p]).\n');
  const forms = [
    Buffer.from('\ufeffcafé\r\ncafé\r\n', 'utf16le'),
    Buffer.from('café\rcafé\r\x1a', 'latin1'),
    Buffer.from('\ufeffcafe\u0301\n\u00a0\ncafé'),
  ];
  for (const bytes of forms) assert.is(grmWithInput(bytes, 'parse', grammar, '--batch', '-', '--count').out, '1\n1\n');
});

test('lines longer than one read, and characters cut by one, arrive whole', () => {
  const grammar = file('wide.grm', ':- start(s).\ns ---> w.\nlex(犬犬犬犬犬, w, [p]).\n');
  const { lines } = grmWithInput(
    `%${'x'.repeat(200_000)}\r\n${'犬犬犬犬犬\r\n'.repeat(9000)}`,
    'parse',
    grammar,
    '--batch',
    '-',
    '--count',
  );
  assert.equal([lines.length, new Set(lines)], [9000, new Set(['1'])]);
});

test('a very long sentence parses, and in a batch it meets a limit that can be raised', () => {
  const grammar = file('long.grm', ':- start(s).\ns ---> [a], s.\ns ---> [end].\n');
  const sentence = `${'a '.repeat(2999)}end`;
  const { status, out } = grm('parse', grammar, sentence);
  assert.equal([status, out.match(/\[s /g).length], [0, 3000]);
  const batch = (...flags) => grmWithInput(sentence, 'parse', grammar, '--batch', '-', ...flags);
  const usual = batch();
  assert.ok(usual.out === out || usual.err.includes('--max-nesting'), usual.err);
  assert.is(batch('--max-nesting', '2000').out, out);
});

test('what parse prints, generate reads', () => {
  const { out } = grm('parse', 'paper', 'Mary saw the cat');
  assert.is(grmWithInput(out, 'generate', 'paper', '--batch', '-').out, 'Mary saw the cat\n');
});

test('a line is answered before the next arrives', async () => {
  const child = startGrm('generate', 'paper', '--batch', '-');
  child.stdin.write(`${DOG}\n`);
  const [answer] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  child.stdin.end();
  assert.is(String(answer), 'the dog slept\n');
});

for (const args of [
  ['generate', 'paper', `${DOG}, ${ADJECTIVES}`, '--all', '--json'],
  ['query', '--goal', 'repeat'],
]) {
  test(`${args[0]} streams endless results, and ends quietly when the pipe closes`, async () => {
    const child = startGrm(...args);
    let err = '';
    child.stderr.on('data', (text) => (err += text));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.equal([await once(child, 'close'), err], [[0, null], '']);
  });
}

test.run();
