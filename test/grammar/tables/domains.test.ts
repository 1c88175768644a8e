import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../../chart/sample.js';

const paper = load('paper');
const answers = (goal, grammar = paper) => [...grammar.query(goal)].map(({ text }) => text);
const holds = (goal, grammar = paper) => answers(goal, grammar).length > 0;

test('shared_indices gives the paths that are token identical, prefixes too', () => {
  assert.equal(answers('shared_indices(np[sem:arg1:_X], det[sem:arg1:_X], [sem:arg1, sem:arg2], B)'), [
    'B = [sem:arg1=sem:arg1]',
  ]);
  assert.equal(answers('shared_indices(np[sem:_S], n[sem:_S], [sem:arg1], B)'), ['B = [sem=sem]']);
  assert.equal(answers('shared_indices(vp(_E, _X), np(_X), [1, 2], B)'), ['B = [2=1]']);
});

test('cross joins triples whose signs unify, and carries a longer path through a prefix', () => {
  assert.equal(
    answers(
      'cross([triple(a, b[n:sg], [sem = sem])], [triple(b[], c, [sem:arg1 = i]), triple(b[n:pl], d, [sem = i])], C)',
    ),
    ['C = [triple(a,c,[sem:arg1=i])]'],
  );
  assert.equal(answers('cross([triple(a, b, [i = sem:arg2])], [triple(_, c, [sem = head])], C)'), [
    'C = [triple(a,c,[i=head:arg2])]',
  ]);
});

test('subsume_union merges into the more general triple, and keeps others apart', () => {
  assert.equal(answers('subsume_union([triple(a[n:sg], b, [i = i])], [triple(a[], b, [j = i])], C)'), [
    'C = [triple(a[],b,[i=i,j=i])]',
  ]);
  assert.ok(
    holds(
      'subsume_union([triple(a[n:sg], b, [i = i])], [triple(a[n:pl], b, [j = i])], [triple(_, _, [i = i]), triple(_, _, [j = i])])',
    ),
  );
  assert.equal(
    answers(
      'subsume_union([triple(a, b, [sem = sem])], [triple(a, b, [sem:x = sem:x, sem:x = sem:y])], [triple(_, _, B)])',
    ),
    ['B = [sem=sem,sem:x=sem:y]'],
  );
});

test('fixed_point keeps its argument, and ends on a path that grows', () => {
  assert.ok(
    holds(
      '_E = [triple(a, b, [i = i]), triple(b, c, [i = j])], fixed_point(_E, _E, R), length(R, 3), member(triple(a, c, [i = j]), R)',
    ),
  );
  assert.ok(holds('_E = [triple(a, a, [gap:rest = gap])], fixed_point(_E, _E, [_])'));
});

test('the domains are those of the paper', () => {
  assert.equal(answers('inner(np[], det[], B)'), ['B = [sem:arg1=sem:arg1]']);
  assert.equal(answers('outer(vp[], p[], B)'), ['B = [sem:arg1=sem:arg1,sem:arg2=sem:arg1]']);
  assert.not(holds('outer(np[], adj[], _)'));
  assert.not(holds('outer(vp[], _, B), member(sem:arg3 = _, B)'));
});

test('the fixed point of the inner equations is the inner domains', () => {
  assert.ok(
    holds(
      'inner_equations(E), fixed_point(E, E, R), forall(inner(L, I, B), (member(triple(L, I, C), R), sort(B, S), sort(C, S)))',
    ),
  );
});

test('index paths are inferred, for signs and for plain terms', () => {
  assert.ok(holds('inner(s[], tv[], B), member(gap:index = sem:arg3, B)', load('relatives')));
  assert.equal(
    load('kay')
      .domains('outer', { left: 'np', right: 'vp' })
      .map(({ bindings }) => bindings),
    [[{ left: '1', right: '2' }]],
  );
});

test('rules have domains before there is a lexicon', () => {
  assert.ok(holds('outer(det(_), n(_), [1 = 1])', load('np(X) ---> det(X), n(X).\n')));
});

test('FIRST and FOLLOW pass over empty phrases and keep features', () => {
  assert.equal(answers('first(s[], _C[]), true, X = _C'), ['X = det', 'X = pn']);
  assert.ok(holds('follow(det[], adj[]), follow(n[], vtra[]), \\+ follow(det[], p[])'));
  const grammar = load(
    ':- start(s).\ns ---> opt, n(N), v(N).\nopt ---> [] ; [so].\nlex(dog, n(sg), []).\nlex(runs, v(sg), []).\nlex(run, v(pl), []).',
  );
  assert.ok(holds('first(s, n(_)), first(s, [so]), follow(n(sg), v(sg)), \\+ follow(n(sg), v(pl))', grammar));
});

test("a program's own predicate of the same name wins, and the chart keeps the library's", () => {
  const grammar = load('kay');
  grammar.add('cross(mine, _, _).\nfirst([X|_], X).');
  assert.equal(answers('cross(X, _, _), first([a], Y)', grammar), ['X = mine, Y = a']);
  assert.equal([...grammar.generate('r : run(r), past(r), arg1(r,j), name(j,John)')], ['John ran']);
});

test('listing shows the source of the method', () => {
  let output = '';
  Array.from(load('kay', { write: (text) => (output += text) }).query('listing(fixed_point/3)'));
  assert.match(output, /fixed_point\(.*:-[^]*subsume_union/);
});

test.run();
