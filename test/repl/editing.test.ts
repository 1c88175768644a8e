import fc from 'fast-check';
import stringWidth from 'string-width';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hasColour, paletteFor } from '../../src/repl/colours.js';
import { highlight } from '../../src/repl/highlight.js';
import { Keyboard } from '../../src/repl/terminal/editing/keyboard.js';
import { layOutBuffer } from '../../src/repl/terminal/layout.js';
import { Prompt } from '../../src/repl/terminal/editing/prompt.js';

const [UP, DOWN, RIGHT, LEFT, HOME, DELETE, BACKSPACE] = [
  '\x1b[A',
  '\x1b[B',
  '\x1b[C',
  '\x1b[D',
  '\x1b[H',
  '\x1b[3~',
  '\x7f',
];

/** The draft after these keys, with ^ at the cursor. */
function after(keys, history = []) {
  const keyboard = new Keyboard();
  const prompt = new Prompt(history);
  keyboard.feed(keys);
  for (let key = keyboard.peek(); key; key = keyboard.peek()) {
    keyboard.drop();
    if (prompt.press(key, keyboard.peek()) === 'submit') return `ran ${prompt.buffer.text}`;
  }
  return `${prompt.buffer.before}^${prompt.buffer.text.slice(prompt.buffer.cursor)}`;
}

test('keys that arrive in one burst are all obeyed', () => {
  assert.is(after(`abd${LEFT}c${HOME}${DELETE}${RIGHT}x${BACKSPACE}`), 'b^cd');
  assert.is(after('one two(three)\x17\x01\x19'), 'two(three)^one ');
  assert.is(after('one two(three)\x1bb\x1bb\x1bd\x0b'), 'one ^');
});

test('a character is what the user sees as one', () => {
  assert.is(after(`犬e\u0301👩‍👩‍👧${BACKSPACE}${LEFT}`), '犬^e\u0301');
});

test('Up and Down move through lines, then history, and keep what was being typed', () => {
  assert.is(after(`a(bb,\x1b\rc${UP}`), 'a^(bb,\nc');
  assert.is(after(`new${UP}${UP}${UP}`, ['one', 'two']), 'one^');
  assert.is(after(`new${UP}${DOWN}`, ['one', 'two']), 'new^');
});

test('Ctrl-R finds older and older entries', () => {
  const history = ['dog(a)', 'cat', 'dog(b)'];
  assert.is(after('\x12dog', history), 'dog^(b)');
  assert.is(after('\x12dog\x12\r', history), 'ran dog(a)');
  assert.is(after('mine\x12cat\x07', history), 'mine^');
});

test('a marked paste is text, and an unmarked one keeps its clause whole', () => {
  assert.is(after('\x1b[200~a.\r\n\tb.\r\n\x1b[201~'), 'a.\n\tb.^');
  assert.is(after('a(X)\r\n\t:- b,\r\n\r\nc.\r\n'), 'ran a(X)\n\t:- b,\n\nc.');
});

test('the draft fits the screen, and the cursor stays inside it', () => {
  const text = fc.array(fc.constantFrom('a', '犬', 'e\u0301', '\n', '\t', '\x1b', '🙂', ' '), {
    maxLength: 200,
    size: 'max',
  });
  fc.assert(
    fc.property(
      text,
      text,
      fc.integer({ min: 12, max: 80 }),
      fc.integer({ min: 1, max: 20 }),
      (before, rest, width, height) => {
        const typing = { text: [...before, ...rest].join(''), cursor: before.join('').length, roles: [], lead: '?- ' };
        const { rows, cursor } = layOutBuffer(typing, { width, height }, paletteFor(false));
        return (
          rows.length <= height &&
          rows.every((row) => stringWidth(row) < width && !row.includes('\x1b')) &&
          cursor.x <= stringWidth(rows[cursor.y])
        );
      },
    ),
    { seed: 6, numRuns: 60 },
  );
});

test('wide characters move the cursor two columns', () => {
  const { rows, cursor } = layOutBuffer(
    { text: 'a犬犬犬犬b', cursor: 5, roles: [], lead: '?- ' },
    { width: 12, height: 5 },
    paletteFor(false),
  );
  assert.equal([rows, cursor], [['?- a犬犬犬', '   犬b'], { x: 5, y: 1 }]);
});

test('highlighting names the parts of an entry', () => {
  const named = new Proxy({}, { get: (_, role) => (text) => `<${role} ${text}>` });
  assert.is(
    highlight("np[num:N] ---> 'a'). % b", named),
    "<category np>[<feature num>:<variable N>] <operator --->> <quoted 'a'><error )>. <quiet % b>",
  );
  assert.is(highlight(':parse John --max 2', named), '<command :parse> John <feature --max> 2');
  assert.is(highlight(':prase', named), '<error :prase>');
  assert.equal([{}, { NO_COLOR: '' }, { NO_COLOR: '1' }].map(hasColour), [true, true, false]);
});

test.run();
