import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { checkAnswers, Prolog } from '../prolog.js';
import { closeTrial, openTrial } from '../../../lang/terms/trail.js';
import { variantKey } from '../../../lang/terms/variants.js';

const GRM = { kind: 'grm' };

test('signs unify as open sets of features', () =>
  checkAnswers(
    String.raw`
  _S = np[num:sg], _S = np[case:acc], _S = np[num:N, case:C]         ==> N = sg, C = acc
  np[sem:arg1:X] = np[sem:[arg1:d, arg2:e], num:sg]                  ==> X = d
  np[num:sg] = np[num:pl]                                            ==> no
  _S = np[], ( _S = np[num:sg], fail ; _S = np[num:pl] )             ==> yes
  _A = a[x:1], _B = a[y:2], _A = _B, _A = a[z:3], _B = a[z:Z]        ==> Z = 3
  _S = a[self:_S], _T = a[self:_T], _S = _T, copy_term(_S, _C), _C == _S ==> yes
`,
    '',
    GRM,
  ));

test('a bundle that a clause shares stays shared, and each use has its own', () =>
  checkAnswers(
    String.raw`
  tied(a[f:g:1], b[f:g:X])                                           ==> X = 1
  tied(a[f:g:1], _), tied(a[f:g:2], _)                               ==> yes
  _S = s[], assertz(pair(_S, _S)), pair(s[n:1], s[n:N]), pair(s[n:2], _) ==> N = 1
  _S = s[], findall(_S-_S, true, [s[n:1]-s[n:N]]), _S = s[n:2]       ==> N = 1
  branch(s[n:N])                                                     ==> N = 1 ; N = 2
`,
    `tied(a[f:F, f:h:_], b[f:F]).
    branch(S) :- T = s[], ( T = s[n:1] ; T = s[n:2] ), S = T.`,
    GRM,
  ));

test('a feature that is absent is unconstrained', () =>
  checkAnswers(
    String.raw`
  subsumes_term(np[], np[num:sg]), \+ subsumes_term(np[num:sg], np[]) ==> yes
  subsumes_term(np[num:_], np[]), np[num:_] =@= np[]                 ==> yes
  subsumes_term(np[a:X, b:X], np[])                                  ==> no
  subsumes_term(f(np[a:X], X), f(np[], _))                           ==> no
  _S = s[], subsumes_term(s[]-s[], _S-_S), \+ subsumes_term(_S-_S, s[]-s[]) ==> yes
  np[a:1, b:2] == np[b:2, a:1], np[a:1] \== np[a:2]                  ==> yes
  sort([s[b:1, a:2], s[a:2, b:1], s[a:1, b:1]], _L), length(_L, N)   ==> N = 2
  s[f:_B] = s[f:[x:1, y:2]], is_bundle(_B), bundle_features(_B, F)   ==> F = [x:1,y:2]
  bundle_features(_B, [x:1]), s[f:_B] = s[f:x:X]                     ==> X = 1
`,
    '',
    GRM,
  ));

test('a stored bundle without variables is not changed by its uses', () =>
  checkAnswers(
    String.raw`
  ( entry(s[b:1]), fail ; entry(s[b:2]) )                            ==> yes
  numlist(1, 2000, _L), assertz(big(s[a:1], _L)), big(s[b:1], _), big(s[b:2], _) ==> yes
  entry(_S), _S = s[b:1], entry(_T), _T = s[b:2]                     ==> yes
`,
    ':- table entry/1. entry(s[a:1]).',
    GRM,
  ));

test('in a grammar, a number serves as text', () =>
  checkAnswers(
    String.raw`
  atom_concat(pad, 1, A), atom_concat(X, 2, 12), atom_length(123, N), sub_atom(123, B, _, _, 3) ==> A = pad1, X = '1', N = 3, B = 2
`,
    '',
    GRM,
  ));

const pair = (text) => new Prolog('', GRM).read(text).term.args;

test('variants, and only they, share a key', () => {
  for (const text of ['s[a:X, b:_] - s[a:Y]', 's[a:1, b:X, c:X] - s[c:Y, b:Y, a:1]'])
    assert.is(...pair(text).map(variantKey), text);
  for (const text of ['s[a:X, b:X] - s[]', 'f(s[a:X], X) - f(s[], _)', "f(1) - f('1')", 'f(1) - f(1.0)'])
    assert.is.not(...pair(text).map(variantKey), text);
});

test('finite unification refuses a cycle, also one through bundles', () => {
  for (const text of [
    'X - f(X)',
    'f(X, Y) - f(g(Y), g(X))',
    's[a:X, b:X] - s[a:[p:1], b:[q:X]]',
    's[a:X, b:f:X] - s[a:[g:1, h:Y], b:Y]',
    's[a:X, b:f:X, c:X] - s[a:g:1, b:Y, c:Y]',
  ]) {
    assert.not(unifyFinite(...pair(text)), text);
  }
  assert.ok(unifyFinite(...pair('s[a:X, b:X] - s[a:p:1, b:q:2]')));
});

test('trials nest, and undo even what was made inside them', () => {
  const [left, right] = pair('s[a:X] - s[a:1, b:2]');
  const show = (term) => writeTerm(term, { variableName: () => '_' });
  const outer = openTrial();
  const copy = copyTerm(left);
  const inner = openTrial();
  assert.ok(unifyFinite(left, right));
  closeTrial(inner);
  assert.is(show(left), 's[a:_]');
  assert.ok(unifyFinite(copy, right));
  closeTrial(outer);
  assert.is(show(copy), 's[a:_]');
});

test.run();
