import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { file, openPipe, PAPER, runScript, WHITE_CAT } from './sessions.js';

const repl = openPipe();
const out = async (lines) => (await repl.ask(lines)).out;

test('a query gives one answer, and one more for each semicolon', async () => {
  assert.is(await out('member(X, [a,b,c]).'), 'X = a\n');
  assert.is(await out('member(X,\n  [a,b,c])\n;\n; ;\n;'), 'X = a\nX = b\nX = c\nno\nno\n');
  assert.is(await out('?- between(1, 3, X).\n*\nfail'), 'X = 1\nX = 2\nX = 3\nno\n');
});

test('an answer that nobody asks for is never computed', async () => {
  assert.is(await out('member(X, [a,b]), write(X).'), 'a\nX = a\n');
});

test('a clause with a neck or an arrow is added', async () => {
  assert.equal(
    await repl.ask('double(X, Y) :-\n  Y is 2 * X.\ngreeting --> [hello]\ndouble(2, Y). phrase(greeting, L).'),
    { out: 'Y = 4\nL = [hello]\n', err: '' },
  );
});

test('a fact is a query, and the way to add it is offered', async () => {
  const { out: none, err } = await repl.ask('parent(tom, bob).\n:add\nparent(tom, X).');
  assert.is(none, 'X = bob\n');
  assert.match(err, 'To add it as a fact, type :add');
  assert.is(
    await out(
      ':add parent(bob, ann). parent(ann, joe).\n[user].\nparent(joe, sue).\nend_of_file.\nfindall(X, parent(X, _), L).',
    ),
    'L = [tom,bob,ann,joe]\n',
  );
  assert.not.match((await repl.ask('parnet(tom, X).')).err, ':add');
});

test('consult(user) keeps its clauses as typed ones', async () => {
  assert.is(await out('consult(user).\ntone(low).\nend_of_file.\n:reload\ntone(X).'), 'X = low\n');
});

test('the program reads the lines that follow its query', async () => {
  assert.is(await out('read(X), get0(C).\nf(\n  a).\nZ'), 'X = f(a), C = 90\n');
});

test('a slip is answered with what was probably meant', async () => {
  const advice = [
    ['the dog ran', ':parse'],
    ['e : dog(d), run(e,d)', ':generate'],
    ['help', ':help'],
    [':prase x', ':parse'],
    [':c', ':count or :chart'],
  ];
  for (const [line, wanted] of advice) assert.match((await repl.ask(line)).err, wanted);
});

test('errors cite their line and do not end the script', async () => {
  const { status, out: results, err } = await runScript('X = 1.\n\nf(a,\n  b c).\nthrow(oops).\n:nonsense\nX = 2');
  assert.equal([status, results], [0, 'X = 1\nX = 2\n']);
  assert.match(
    err,
    /^<stdin>:4:5: error: syntax error.*\n {4}b c\)\.\n {6}\^\n<stdin>:5:1: error: .*oops.*\n<stdin>:6:1: error: there is no command/,
  );
});

test('a reading without predicates is not taken as an input', async () => {
  const { err } = await runScript(':parse a b\n:generate\n', [file('bare.grm', ':- start(s).\ns ---> [a], [b].\n')]);
  assert.match(err, 'has no predicates');
  assert.not.match(err, 'syntax');
});

test('halt and :quit end it at once, and a grammar that does not load never starts it', async () => {
  assert.equal(await runScript('write(a), halt(3).\nwrite(b).\n'), { status: 3, out: 'a\n', err: '' });
  assert.equal(await runScript(':quit\nwrite(b).\n'), { status: 0, out: '', err: '' });
  const { status, out: results, err } = await runScript('write(b).\n', [file('broken.grm', 's ---> np vp.\n')]);
  assert.equal([status, results], [2, '']);
  assert.match(err, 'broken.grm:1:11: error');
});

test('a script may be saved as any file may', async () => {
  const script = Buffer.from(`\ufeff:generate ${WHITE_CAT}\r\nX = größe.\r\n`, 'utf16le');
  assert.equal(await runScript(script, [PAPER]), { status: 0, out: 'the dog saw the white cat\nX = größe\n', err: '' });
});

test('rules and entries typed into an empty session make a grammar', async () => {
  const grammar = ':- start(s[e:E], E).\ns[e:E] ---> [it], v[e:E].\n:add lex(rains, v[e:E], [rain(E)]).';
  assert.is(await out(`${grammar}\n:generate e : rain(e)`), 'it rains\n');
});

test.after(() => repl.end());
test.run();
