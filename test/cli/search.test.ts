import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { file, grm } from './command.js';

const WHITE_CAT = 's : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)';
const THREE_ADJECTIVES = 'e : def(d), big(d), old(d), wet(d), dog(d), sleep(e,d), past(e)';

test('generate prints sentences on standard output and statistics on standard error', () => {
  const { status, out, err } = grm('generate', 'paper', WHITE_CAT, '--stats');
  assert.equal([status, out], [0, 'the dog saw the white cat\n']);
  assert.match(err, /^\d+ edges .* ms\n$/);
});

test('--max notes that there are more, and --all and --count do not stop', () => {
  const some = grm('generate', 'paper', THREE_ADJECTIVES, '--max', '2');
  assert.equal([some.lines.length, some.lines[0]], [2, 'the big old wet dog slept']);
  assert.match(some.err, 'more than 2');
  const all = grm('generate', 'paper', THREE_ADJECTIVES, '--all');
  assert.equal([new Set(all.lines).size, all.err], [6, '']);
  assert.is(grm('generate', 'paper', THREE_ADJECTIVES, '--count').out, '6\n');
});

test('--json gives the results and every statistic, and --prune changes the edges only', () => {
  const [pruned, unpruned] = ['both', 'none'].map((mode) =>
    JSON.parse(grm('generate', 'paper', WHITE_CAT, '--json', '--prune', mode).out),
  );
  assert.equal(
    [pruned.sentences, unpruned.sentences, pruned.more],
    [['the dog saw the white cat'], ['the dog saw the white cat'], false],
  );
  for (const name of ['edges', 'active', 'prunedInternal', 'prunedExternal', 'useful', 'ms'])
    assert.type(pruned.stats[name], 'number', name);
  assert.ok(pruned.stats.edges < unpruned.stats.edges);
  assert.is(JSON.parse(grm('generate', 'paper', THREE_ADJECTIVES, '--json', '--count').out).count, 6);
});

test('with no result the status is 1 and standard error says why', () => {
  const generated = grm('generate', 'paper', WHITE_CAT.replace('white', 'whte'));
  assert.equal([generated.status, generated.out], [1, '']);
  assert.match(generated.err, /whte.*white/s);
  const parsed = grm('parse', 'paper', 'the dgo ran', '--json');
  assert.equal([parsed.status, JSON.parse(parsed.out).readings], [1, []]);
  assert.match(parsed.err, 'dgo');
});

test('bad input is located, has status 2 and prints no result', () => {
  const { status, out, err } = grm('generate', 'paper', 's : dog(d', '--json');
  assert.equal([status, out], [2, '']);
  assert.match(err, /:1:\d+: error: /);
});

test('parse takes its words in quotes or not, and --bag takes words', () => {
  assert.is(grm('parse', 'paper', 'John', 'saw', 'the cat in the garden').lines.length, 3);
  assert.is(grm('generate', 'paper', '--bag', 'slept, dog, the').out, 'the dog slept\n');
});

test('trees come as drawings, brackets, dot, LaTeX and JSON', () => {
  const trees = (...flags) => grm('parse', 'paper', 'John ran', ...flags).out;
  assert.match(trees('--trees'), /┴.*John +ran/s);
  assert.match(trees('--format', 'brackets'), /^.s .np .pn .*John.*ran.*\n$/);
  assert.match(trees('--format', 'dot'), /^digraph .*label="John"/s);
  assert.match(trees('--format', 'latex'), /\\begin\{forest\}.*John.*\\end\{forest\}/s);
  const [{ tree }] = JSON.parse(trees('--trees', '--json')).trees;
  assert.equal(tree.children[0], { category: 'np', children: [{ category: 'pn', children: ['John'] }] });
});

test('--chart shows what was discarded', () => {
  assert.match(grm('generate', 'paper', WHITE_CAT, '--chart').out, /the cat .*external/);
  assert.match(
    grm('generate', 'paper', WHITE_CAT, '--chart', '--format', 'dot').out,
    /^digraph .*the cat\\ndiscarded/s,
  );
});

test("control characters in a user's words are spelled out, and JSON keeps them exactly", () => {
  const grammar = file('controls.grm', ":- start(s).\ns ---> w.\nlex('a\\x1b\\[2Jb\\x9b\\', w, [p]).\n");
  for (const flags of [[], ['--json']])
    assert.not.match(grm('generate', grammar, 'p', ...flags).out.trimEnd(), /\p{Cc}/u);
  assert.equal(JSON.parse(grm('generate', grammar, 'p', '--json').out).sentences, ['a\x1b[2Jb\x9b']);
  assert.not.match(grm('parse', grammar, '\x1b[2J').err, '\x1b');
});

test('what a grammar writes stays out of the results', () => {
  const { out, err } = grm(
    'generate',
    file('talks.grm', ':- write(hello), nl.\n:- start(s).\ns ---> w.\nlex(a, w, [p]).\n'),
    'p',
  );
  assert.equal([out, err], ['a\n', 'hello\n']);
});

test('a limit is named, with status 2', () => {
  const { status, err } = grm('generate', 'paper', THREE_ADJECTIVES, '--all', '--max-edges', '5');
  assert.is(status, 2);
  assert.match(err, '--max-edges 5');
});

test.run();
