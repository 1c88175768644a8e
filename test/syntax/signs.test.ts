import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeClause } from '../../lang/syntax/writer/clause-writer.js';
import { Bundle, deref, SIGN } from '../../lang/terms/terms.js';
import { canonical, read, readAll, rewritten } from './notation.js';

const isSign = (text) => read(text).term.name === SIGN;
const feature = (sign, name) => {
  const bundle = deref(sign.args[1]);
  return deref(bundle.values[bundle.layout.slot(name)]);
};

test('a bracket that touches a name or a variable makes a sign', () => {
  assert.equal(
    ['np[num:sg]', 'np[]', 'C[index:I]', 'mod[case:acc]', "'NP'[a:b]", 'table[num:sg]'].map(isSign),
    Array(6).fill(true),
  );
});

test('after an operator it is a list', () => {
  assert.equal(
    ['\\+[a]', 'X=[a]', 'a mod[b]', 'dynamic[a/1]', '-[a:b]'].map((text) => canonical(text)),
    ['\\+([a])', '=(X,[a])', 'mod(a,[b])', 'dynamic([/(a,1)])', '-([:(a,b)])'],
  );
});

test('plain Prolog has no signs', () => {
  assert.throws(() => read('np[num:sg]', { signs: false }), /only in \.grm files/);
});

test('a path and a list of pairs are the same bundle', () => {
  assert.is(rewritten('v[sem:arg1:E, sem:arg2:X]'), 'v[sem:[arg1:E,arg2:X]]');
  assert.is(rewritten('v[sem:[arg1:E]]'), 'v[sem:arg1:E]');
});

test('any other list is a list', () => {
  const { term } = read('v[a:[], b:[np, x:y], c:[x:y|T], d:[np[x:y]]]');
  assert.equal(
    ['a', 'b', 'c', 'd'].map((name) => feature(term, name) instanceof Bundle),
    [false, false, false, false],
  );
});

test('a repeated path binds a variable to a bundle that the whole clause shares', () => {
  const { term, variables } = read('s[sem:S] ---> vp[sem:S, sem:arg2:X], np[sem:S, sem:arg1:E]');
  const bundle = deref(variables.get('S'));
  assert.equal(bundle.layout.names, ['arg2', 'arg1']);
  assert.ok([term.args[0], ...term.args[1].args].every((sign) => feature(sign, 'sem') === bundle));
});

test('repeated values unify', () => {
  assert.is(rewritten('x[a:f(X, 1), a:f(b, Y)] - X - Y'), 'x[a:f(b,1)]-b-1');
  assert.is(rewritten('x[a:np[n:sg], a:C[p:3]] - C'), 'x[a:np[n:sg,p:3]]-np');
});

test('a clash is an error at the second value, and names the path', () => {
  assert.equal(readAll('x[agr:num:sg,\n  agr:[per:3, num:pl]].').errors, [
    '2:3 the feature agr:num cannot be both sg and pl',
  ]);
  assert.equal(readAll('x[a:S, a:b:S].').errors, ['1:8 the value of the feature a would contain itself']);
  assert.match(readAll('x[a:f(X, Y, X), a:f(g(X), g(Y), Y)].').errors[0], 'would contain itself');
});

test('what is not a feature is an error', () => {
  assert.equal(readAll('x[a:b, sg].\nx[a:b|T].\nx[num=sg].\nx[aux:+].').errors, [
    '1:1 a feature of a sign is written name:value, and sg is not',
    '2:1 a sign takes no | tail: its features are open already',
    '3:3 a feature of a sign is written name:value, and num = sg is not',
    '4:6 :+ is not an infix operator. Is a space missing after the :?',
  ]);
});

test('a shared bundle is written once, and named elsewhere', () => {
  assert.is(
    writeClause(read('s[sem:S] ---> vp[sem:S, sem:arg2:X], np[i:X]').term, { width: 80 }),
    's[sem:A, sem:arg2:B] ---> vp[sem:A], np[i:B].',
  );
  assert.is(rewritten('f(S, x[a:S, a:np[n:sg]])'), 'f(_,x[a:_,a:np[n:sg]])');
});

test('names of JavaScript are ordinary features', () => {
  assert.is(rewritten("x[constructor:a, '__proto__':b, constructor:a]"), "x[constructor:a,'__proto__':b]");
});

test.run();
