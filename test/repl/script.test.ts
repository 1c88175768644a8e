import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { needsMore, Script } from '../../src/repl/script.js';

function entries(text) {
  const script = new Script();
  script.push(text.split('\n'));
  const found = [];
  for (let entry = script.takeEntry(); entry; entry = script.takeEntry()) found.push(entry.text.trim());
  return found;
}

test('a full stop ends an entry, wherever it stands in the line', () => {
  assert.equal(entries("a :- b. c :-\nd,\n\ne. % note\nX = 'a. b', Y = 1.5."), [
    'a :- b.',
    'c :-\nd,\n\ne. % note',
    "X = 'a. b', Y = 1.5.",
  ]);
});

test('without a full stop, an entry ends where the next cannot belong to it', () => {
  assert.equal(entries('a(X)\nb(X)\n  :- c\n, d\n:help\nf(a,\nb)\n\\+ g\nh(\n?- i'), [
    'a(X)',
    'b(X)\n  :- c\n, d',
    ':help',
    'f(a,\nb)',
    '\\+ g',
    'h(',
    '?- i',
  ]);
});

test('a semicolon alone asks for an answer, except inside a clause or brackets', () => {
  assert.equal(entries('a(X)\n;\n; ;\nb :- c\n;\nd.\n( e\n;\nf ). ;'), [
    'a(X)',
    ';',
    '; ;',
    'b :- c\n;\nd.',
    '( e\n;\nf ).',
    ';',
  ]);
});

test('a command takes one line, unless its input is plainly unfinished', () => {
  assert.equal(entries(":generate e : a(e),\n b(e)\n:parse well, it's (so,\n  x.\n:add\ny."), [
    ':generate e : a(e),\n b(e)',
    ":parse well, it's (so,",
    'x.',
    ':add',
    'y.',
  ]);
});

test('comments, blank lines and a #! line are no entries', () => {
  assert.equal(entries('#!/usr/bin/env grm\n% one\n\n/* two.\n:three */\n\n:help\n/* four */ a.'), [
    ':help',
    '/* four */ a.',
  ]);
});

test('an entry knows its line, and waits for lines that may still come', () => {
  const script = new Script();
  script.push(['', 'a.', 'b(']);
  assert.equal(script.takeEntry({ mayGrow: true }), { text: 'a.', line: 2 });
  assert.is(script.takeEntry({ mayGrow: true }), undefined);
  script.push(['c).']);
  assert.equal(script.takeEntry({ mayGrow: true }), { text: 'b(\nc).', line: 3 });
});

test('Enter runs a query without its full stop, and waits for the rest of anything unfinished', () => {
  for (const text of ['member(X, [a])', 'a :- b.', ':parse the dog,', 'a(b.', "a('b", 'a :- b\n', ';', ':generate', ''])
    assert.not(needsMore(text), text);
  for (const text of [
    'member(X,',
    'X is',
    'a :- b',
    's --->',
    'a, /* b',
    ':generate e : a(e),',
    'a.\nb :- c',
    ':add a(',
  ])
    assert.ok(needsMore(text), text);
});

test.run();
