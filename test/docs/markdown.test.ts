import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { anchors, commands, links, matches, readPage } from './markdown.js';

test('output must match line for line', () => {
  assert.ok(matches('a(b)\nc\n', 'a(b)\nc\n'));
  assert.not(matches('a\nb\n', 'a\n'));
  assert.not(matches('a\n', 'a\nb\n'));
  assert.not(matches('a\n', ''));
  assert.not(matches('axb\n', 'a.b\n'));
});

test('a line of dots stands for any lines, and a time for any time', () => {
  assert.ok(matches('a\nb\nc\nd\n', 'a\n...\nd\n'));
  assert.not(matches('a\nb\nc\n', 'a\n...\nd\n'));
  assert.ok(matches('3 edges, 12.5 ms\n', '3 edges, 0.2 ms\n'));
  assert.not(matches('4 edges, 0.2 ms\n', '3 edges, 0.2 ms\n'));
});

test('blocks, commands, links and anchors are found', () => {
  const { blocks, prose } = readPage(
    '# The `lex/3` table\n[a](b.md#c)\n\n  ```console\n  $ one \\\n    two\n  out\n  $ three\n  ```\n',
  );
  assert.equal(commands(blocks[0].text), [
    { command: 'one \\\n  two', output: 'out\n' },
    { command: 'three', output: '' },
  ]);
  assert.equal(links(prose), ['b.md#c']);
  assert.equal(anchors(prose), ['the-lex3-table']);
});

test.run();
