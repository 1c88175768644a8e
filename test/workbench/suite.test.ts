import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { appendToSuite, formatSuiteReport, GrmError, loadGrammar } from '../../src/index.js';

const paper = loadGrammar('paper');
const folder = mkdtempSync(join(tmpdir(), 'grm-suite-'));
let count = 0;
const fresh = () => join(folder, `${count++}.suite`);
const file = (contents, path = fresh()) => (writeFileSync(path, contents), path);
const SLEPT = 'e : def(d), dog(d), sleep(e,d), past(e)';

test.after(() => rmSync(folder, { recursive: true }));

test('each kind of item can pass', () => {
  const report = paper.test(
    file(`% a comment\n\n+ The dog slept.\n  * dog the slept\n> ${SLEPT}\n% between\n= the  dog slept\n> dog(d)
& the(d), dog(d), % a bag\n| slept(e,d)\n= The dog slept.`),
  );
  assert.is(formatSuiteReport(report), '5 passed, 0 failed');
});

test('each kind of item can fail, and shows how', () => {
  const { failures, passed } = paper.test(
    file(
      `+ the dgo slept\n* the dog slept\n> ${SLEPT}\n= a dog slept\n> ${SLEPT}\n& dog(d), slept(e,d)\n= dog slept\n`,
    ),
  );
  assert.is(passed, 0);
  assert.equal(
    failures.map(({ location, missing, unexpected }) => [location.line, missing, unexpected.length]),
    [
      [1, [], 0],
      [2, [], 1],
      [3, ['a dog slept'], 1],
      [5, [], 1],
      [6, ['dog slept'], 0],
    ],
  );
  assert.match(failures[0].problem, 'unknown word "dgo"');
  assert.match(failures[4].problem, 'the(d)');
});

test('a sentence that parses must generate again', () => {
  const text = ':- start(s(E), E).\ns(E) ---> v(E), {var(E)}.\nlex(go, v(E), [go(E)]).';
  const [failure] = loadGrammar({ text }).test(file('+ go')).failures;
  assert.match(failure.problem, 'does not generate again from the reading e1 : go(e1)');
});

test('malformed lines are all reported, each at its place', () => {
  const places = (text) => {
    try {
      return paper.test(file(text));
    } catch (error) {
      return error.diagnostics.map(({ location }) => `${location.line}:${location.column}`);
    }
  };
  assert.equal(places('the dog slept\n+ a\n = b\n+\n| c'), ['1:1', '3:2', '4:1', '5:1']);
  assert.equal(places('+ a\n> dog(d), ,\n> dog(d),\n| cat c'), ['2:11', '4:7']);
});

test('what is saved passes', () => {
  const path = fresh();
  appendToSuite(path, { sentence: 'the dog\nslept', parses: true });
  appendToSuite(path, { sentence: '% = dog', parses: false });
  appendToSuite(path, {
    input: 'e : def(d), dog(d), % the subject\n\n  sleep(e,d), past(e)',
    sentences: ['the dog slept'],
  });
  appendToSuite(path, { input: 'the(d), dog(d), slept(e,d)', sentences: ['the dog slept'], bag: true });
  assert.is(formatSuiteReport(paper.test(path)), '4 passed, 0 failed');
});

test('an addition keeps to the encoding and the line ends of the file', () => {
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(text, 'latin1'),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  for (const encode of encodings) {
    for (const end of ['\n', '\r\n', '\r']) {
      for (const [last, after] of [
        [end, ''],
        ['', ''],
        [end, '\x1a'],
      ]) {
        const path = file(encode(`% café${end}* a${last}${after}`));
        appendToSuite(path, { sentence: 'niño', parses: false });
        assert.ok(
          readFileSync(path).equals(encode(`% café${end}* a${end}* niño${end}${after}`)),
          JSON.stringify([String(encode), end, last, after]),
        );
      }
    }
  }
});

test('a word that the encoding lacks still reads back', () => {
  const path = file(Buffer.from('+ café\n', 'latin1'));
  appendToSuite(path, { sentence: '犬', parses: true });
  assert.equal(
    paper.test(path).failures.map(({ item }) => item),
    ['café', '犬'],
  );
});

test('a file that is no suite is left alone, as is a suite when the text cannot be saved', () => {
  for (const [contents, sentence] of [
    ['s ---> np, vp.\n', 'a'],
    ['+ a\n', 'a\0b'],
    ['+ a\n', ' '],
  ]) {
    const path = file(contents);
    assert.throws(
      () => appendToSuite(path, { sentence, parses: true }),
      (error) => error instanceof GrmError,
    );
    assert.is(readFileSync(path, 'utf8'), contents);
  }
  assert.throws(
    () => appendToSuite(join(folder, 'none', 'a.suite'), { sentence: 'a', parses: true }),
    /folder does not exist/,
  );
});

test.run();
