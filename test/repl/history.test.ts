import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { History, historyPath } from '../../src/repl/terminal/editing/history.js';
import { file, folder } from './sessions.js';

test('two REPLs that are open together both keep their entries', () => {
  const path = join(folder, 'state', 'grm', 'history');
  const [one, two] = [new History(path), new History(path)];
  one.add('a :-\n  b.');
  two.add(':parse 犬');
  one.add('c.');
  one.add('c.');
  assert.is(readFileSync(path, 'utf8'), '"a :-\\n  b."\n":parse 犬"\n"c."\n');
  assert.equal(new History(path).entries, ['a :-\n  b.', ':parse 犬', 'c.']);
});

test('damaged lines and lines of a later form cost no other entry', () => {
  const path = file('damaged', '"a."\n{"later":1}\n\xff\n"b."\r\n"cut sho');
  new History(path).add('c.');
  assert.equal(new History(path).entries, ['a.', 'b.', 'c.']);
});

test('a file that cannot be written is reported once, and the session keeps its history', () => {
  const history = new History(join(file('plain', ''), 'history'));
  assert.match(history.add('a.'), 'this session only');
  assert.is(history.add('b.'), undefined);
  assert.equal(history.entries, ['a.', 'b.']);
});

test('the file is where the conventions put it', () => {
  assert.is(historyPath({ HOME: '/h' }, 'linux'), join('/h', '.local', 'state', 'grm', 'history'));
  assert.is(
    historyPath({ HOME: '/h', XDG_STATE_HOME: 'relative' }, 'linux'),
    join('/h', '.local', 'state', 'grm', 'history'),
  );
  assert.is(historyPath({ HOME: '/h', XDG_STATE_HOME: '/s' }, 'linux'), join('/s', 'grm', 'history'));
  assert.is(historyPath({ LOCALAPPDATA: '/l' }, 'win32'), join('/l', 'grm', 'history'));
  assert.is(historyPath({ GRM_HISTORY: '/mine' }), '/mine');
  assert.is(historyPath({ GRM_HISTORY: '' }), undefined);
});

test.run();
