import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { endsClause } from '../../lang/syntax/reader.js';
import { writeClause } from '../../lang/syntax/writer/clause-writer.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { canonical, operatorsWith, read, readAll, rewritten } from './notation.js';

test('a mark follows any part of a rule', () => {
  const bodies = [
    ['a?, b*, c+', '?(a), *(b), +(c)'],
    ['np[f:X]*, (p, n)+, [w]?, X*', '*(np[f:X]), +((p, n)), ?([w]), *(X)'],
    ['(a* ; b+ | c?), mod*', '(*(a) ; +(b) ; ?(c)), *(mod)'],
    ['s/np*, f(x) ?', '*(s/np), ?(f(x))'],
    ['any_order([adv*, np?|Cs]), (a?, b)*', 'any_order([*(adv), ?(np)|Cs]), *((?(a), b))'],
  ];
  for (const [marked, plain] of bodies) assert.is(canonical(`s ---> ${marked}`), canonical(`s ---> ${plain}`));
  assert.is(canonical('lex(v[comps:[np, pp*]])'), 'lex(v[comps:[np,*(pp)]])');
});

test('a rule may end in a mark', () => {
  const { clauses, errors } = readAll('s ---> a*.\nt ---> b[f:x]+. % note\nu ---> (a, b)?.\n:- v.\nw ---> c*.');
  assert.equal(errors, []);
  assert.equal(
    clauses.map(({ term }) => writeClause(term, { width: 80 })),
    ['s ---> a*.', 't ---> b[f:x]+.', 'u ---> (a, b)?.', ':- v.', 'w ---> c*.'],
  );
  assert.ok(endsClause('s ---> a*.'));
  assert.not(endsClause('X = a*.'));
});

test('text that is Prolog already keeps its reading', () => {
  const texts = [
    ['a*b', '*(a,b)'],
    ['a+[b]', '+(a,[b])'],
    ['a*(b)', '*(a,b)'],
    ['f(*, +, ?)', 'f(*,+,?)'],
    ['a = *', '=(a,*)'],
    ['- ?', '-(?)'],
    ['a mod *', 'mod(a,*)'],
    ['f(*. , b)', 'f(*.,b)'],
  ];
  for (const [text, term] of texts) assert.is(canonical(`s ---> ${text}`), `--->(s,${term})`);
  assert.is(readAll('s ---> a *. b.', { operators: operatorsWith([400, 'yfx', '*.']) }).clauses.length, 1);
});

test('elsewhere a mark is still an error', () => {
  for (const text of ['p :- q*, r', 's ---> a, {X is Y*}', 'X = [1+]', 's* ---> a'])
    assert.throws(() => read(text), /syntax/);
  assert.throws(() => read('s ---> a*, b', { signs: false }), /syntax/);
});

test('marks are written in rules alone', () => {
  assert.is(rewritten('f(*(a), (s ---> *(a), {*(b)}, g(+c)))'), 'f(*(a),(s--->a*,{*(b)},g(+c)))');
  assert.is(writeTerm(read('*(adj)').term, { isRulePart: true }), 'adj*');
});

test('a negated value needs no brackets', () => {
  for (const text of ['v[agr: \\+ sg3, f:x]', 'v[agr:\\+sg3, f:x]', 'v[agr:(\\+ sg3), f:x]'])
    assert.is(rewritten(text), 'v[agr: \\+ sg3,f:x]');
  assert.is(rewritten('v[agr: \\+ (a;b)]'), 'v[agr: \\+ (a;b)]');
});

test('any body reads back as it was written', () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'mod', '(table)', '(*)', '?', '(+)', 'np[f:x]', '[w]', '[]', '{g}', 's/np', "'A b'", 'a=b'),
      fc.tuple(fc.constantFrom('?', '*', '+'), tie('part')).map(([mark, inner]) => `${mark}((${inner}))`),
      fc.tuple(tie('part'), fc.constantFrom(' , ', ' ; '), tie('part')).map((pieces) => `(${pieces.join('')})`),
      fc.tuple(tie('part'), tie('part')).map((members) => `any_order([${members}])`),
    ),
  }));
  fc.assert(
    fc.property(part, fc.nat(100), (body, width) => {
      const text = writeClause(read(`s ---> ${body}`).term, { width });
      const { clauses, errors } = readAll(`${text}\nnext.`);
      assert.equal([errors, clauses.length], [[], 2], text);
      assert.is(writeTerm(clauses[0].term, { ignoreOps: true, quoted: true }), canonical(`s ---> ${body}`), text);
    }),
    { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});

test.run();
