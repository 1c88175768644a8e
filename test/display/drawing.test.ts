import stringWidth from 'string-width';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Operators } from '../../lang/syntax/operators.js';
import { readTerm } from '../../lang/syntax/reader.js';
import { struct, Var } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import {
  chartDot,
  chartTable,
  domainsDot,
  domainTable,
  drawSign,
  drawTree,
  formatStats,
  table,
  treeDot,
  treeLatex,
} from '../../src/display/index.js';

const node = (category, ...children) => ({ category, sign: category, children });
const term = (text) => readTerm({ name: 'test', text }, { operators: new Operators(), signs: true }).term;
const matrix = (text) => drawSign(term(text), writeTerm).split('\n');
const TREE = node('s', node('np', node('det', 'the'), node('n', '犬')), node('vp', 'ran'));
const TRIPLE = {
  left: 'np[]',
  right: 'p[]',
  leftCategory: 'np',
  rightCategory: 'p',
  bindings: [
    { left: 'a', right: 'b' },
    { left: 'c', right: 'd' },
  ],
};
const EDGES = [
  { id: 1, sign: term('n[i:c]'), words: 'cat', covers: [2], daughters: [], status: 'useful' },
  { id: 2, sign: term('np[i:c]'), words: 'the cat', covers: [0, 2], daughters: [1], status: 'external' },
];

test('a tree stands over its words', () => {
  assert.equal(drawTree(TREE, { width: 80 }).split('\n'), [
    '     s',
    '  ┌──┴──┐',
    '  np    │',
    ' ┌┴─┐   │',
    'det n   vp',
    ' │  │   │',
    'the 犬 ran',
  ]);
});

test('a tree too wide for the terminal becomes an outline', () => {
  assert.equal(drawTree(TREE, { width: 9 }).split('\n'), ['s', '├ np', '│ ├ det ─ the', '│ └ n ─ 犬', '└ vp ─ ran']);
});

test('a very deep tree is drawn in every format', () => {
  let deep = node('x', 'bottom');
  for (let i = 0; i < 20_000; i++) deep = node('x', deep);
  for (const text of [drawTree(deep, { width: Infinity }), treeDot(deep), treeLatex(deep)])
    assert.match(text, 'bottom');
});

test('a matrix tags shared values and draws each once', () => {
  assert.equal(matrix('v[sem:S, sem:[arg1:_, arg2:X], subj:np[i:X], mod:S]'), [
    'v ┌ sem   #1 ┌ arg1  _  ┐ ┐',
    '  │          └ arg2  #2 ┘ │',
    '  │ subj  np [ i  #2 ]    │',
    '  └ mod   #1              ┘',
  ]);
});

test('a matrix shows lists of signs and terms that hold shared variables', () => {
  assert.equal(matrix('v[comps:[np[i:X], pp[]], gap:f(X)]'), [
    'v ┌ comps  < np [ i  #1 ], pp [] > ┐',
    '  └ gap    f(#1)                   ┘',
  ]);
});

test('plain and cyclic terms are written as they are', () => {
  assert.equal(matrix('vp(e,x)'), ['vp(e,x)']);
  const cycle = new Var();
  cycle.ref = struct('f', cycle, term('a[b:c]'));
  assert.match(drawSign(cycle, writeTerm), /^f\(\.\.\./);
});

test('a table keeps to its width and loses nothing, with wide characters too', () => {
  const lines = table(
    [
      ['犬が猫を見た 犬が猫を見た', 'a'],
      ['b', 'unbreakablelongword and more'],
    ],
    { width: 24 },
  ).split('\n');
  assert.ok(lines.every((line) => stringWidth(line) <= 24));
  assert.is(
    [...lines.join('').replaceAll(' ', '')].sort().join(''),
    [...'犬が猫を見た犬が猫を見たabunbreakablelongwordandmore'].sort().join(''),
  );
  assert.is(table([['np[a:b,c:d]']], { width: 8 }), 'np[a:b,\nc:d]');
  assert.is(
    table(
      [
        ['犬', 'x'],
        ['abc', 'y'],
      ],
      { width: 80 },
    ),
    '犬   x\nabc  y',
  );
});

test('a triple takes one line in a pipe, and one for each binding on a terminal', () => {
  assert.is(domainTable([TRIPLE], { width: Infinity }).split('\n')[2], 'np[]  p[]    a = b, c = d');
  assert.equal(domainTable([TRIPLE], { width: 80 }).split('\n').slice(2), ['np[]  p[]    a = b', '             c = d']);
});

test('a chart shows coverage and marks discarded edges', () => {
  assert.equal(chartTable(EDGES, { width: 80 }).split('\n').slice(2), [
    '1  n[i:c]   cat      ··█     useful',
    '2  np[i:c]  the cat  █·█     ✗ external',
  ]);
  assert.match(chartTable([{ ...EDGES[0], covers: [0, 1, 2, 40] }], { width: 80 }), '1-3, 41');
  assert.match(chartDot(EDGES), /e2 -> e1 .*dashed/);
});

test('the domains are one arrow for each pair of categories', () => {
  assert.equal(domainsDot([TRIPLE, TRIPLE]).match(/.*->.*/g), ['  n0 -> n1 [label="a = b\\nc = d"];']);
});

test("a user's words stay text in dot, in LaTeX and on a terminal", () => {
  assert.match(treeDot(node('s\\np', '"];x[&lt;')), 'label="s\\\\np"');
  assert.match(treeDot(node('s', '"];x[&lt;')), 'label="\\"];x[&amp;lt;"');
  assert.match(treeLatex(node('s\\np', '}],a=_%$')), '[{s\\textbackslash{}np} [{\\textit{\\}],a=\\_\\%\\$}}]]');
  const hostile = node('a\x1b[2J', 'b\nc\x9b');
  for (const text of [
    drawTree(hostile, { width: 80 }),
    treeDot(hostile),
    treeLatex(hostile),
    table([['\x1b[2J\t']], { width: 80 }),
  ]) {
    assert.not.match(text.replaceAll('\n', ''), /\p{Cc}/u);
    assert.not.match(text, 'b\nc');
  }
});

test('statistics name pruning only when it happened', () => {
  const stats = { edges: 13, active: 20, prunedInternal: 0, prunedExternal: 1, useful: 12, ms: 0.24 };
  assert.is(formatStats(stats), '13 edges (12 useful), 20 active, pruned 0 internal and 1 external, 0.2 ms');
  assert.is(formatStats({ ...stats, prunedExternal: 0 }), '13 edges (12 useful), 20 active, 0.2 ms');
});

test.run();
