import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { answersOf, counts, generates, grammarOf, refuses } from '../grammars.js';

const TYPES = `:- type(case, [nom, acc, dat]).
:- type(agr, [sg3, non3sg]).
:- type(non3sg, [sg1, pl]).
:- type(nominal, [np, name]).
:- features(nominal, [index, case:case, agr:agr]).
`;

const HEADS = `:- type(head, [noun, verb]).
:- type(case, [nom, acc]).
:- type(sign, [word, phrase]).
:- features(noun, [case:case]).
:- features(sign, [head:head, index, inner]).
`;

const holds = (grammar, goal) => answersOf(grammar, goal).length > 0;

test('values unify to what they have in common, and print as they would be written', () => {
  const grammar = grammarOf(TYPES);
  const meet = (one, other) => answersOf(grammar, `np[agr:A] = np[agr:${one}], np[agr:A] = np[agr:${other}]`);
  assert.equal(meet('non3sg', '(sg3;pl)'), ['A = pl']);
  assert.equal(meet('agr', ' \\+ sg3'), ['A = non3sg']);
  assert.equal(meet('agr', ' \\+ sg1'), ['A = (sg3;pl)']);
  assert.equal(meet('(non3sg, \\+ pl)', 'agr'), ['A = sg1']);
  assert.equal(meet('non3sg', 'sg3'), []);
});

test('random expressions over a hierarchy with several parents unify as their sets of leaves intersect', () => {
  const sets = { a: 'a', b: 'b', c: 'c', d: 'd', ab: 'ab', bc: 'bc', abc: 'abc', top: 'abcd' };
  const grammar = grammarOf(`:- type(top, [abc, d]). :- type(abc, [ab, bc]). :- type(ab, [a, b]). :- type(bc, [b, c]).
    :- features(x, [f:top]).`);
  const leaves = (keep) => [...'abcd'].filter(keep).join('');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...Object.entries(sets)),
      fc
        .tuple(tie('expression'), tie('expression'))
        .map(([[a, as], [b, bs]]) => [`(${a};${b})`, leaves((x) => (as + bs).includes(x))]),
      tie('expression').map(([a, as]) => [`(\\+ ${a})`, leaves((x) => !as.includes(x))]),
    ),
  }));
  const property = fc.property(expression, expression, ([one, ones], [other, others]) => {
    fc.pre(ones !== '' && others !== '');
    const found = answersOf(grammar, `x[f:${one}] = _S, _S = x[f:${other}], member(L, [a,b,c,d]), _S = x[f:L]`);
    assert.is(
      found.map((text) => text.at(-1)).join(''),
      leaves((x) => ones.includes(x) && others.includes(x)),
    );
  });
  fc.assert(property, { seed: 13, numRuns: 150 });
});

test('a disjunction is one derivation, and stays shared', () => {
  const grammar = grammarOf(`${TYPES}:- start(s[]).
    s ---> np[case:C, case:(nom;acc)], np[case:C].
    lex(sie, np[case:(nom;acc)], []). lex(er, np[case:nom], []). lex(ihn, np[case:acc], []). lex(ihm, np[case:dat], []).`);
  counts(grammar, { 'sie sie': 1, 'sie er': 1, 'er ihn': 0, 'ihm ihm': 0 });
});

test('a table supplies sets of values, before or after its variable is bound', () => {
  for (const body of ['{object(C)}, np[case:C]', 'np[case:C], {object(C)}', 'np[case:C], {C = (acc;dat)}']) {
    const grammar = grammarOf(`${TYPES}:- start(s[]).
      s ---> ${body}.
      object(\\+ nom).
      lex(W, np[case:C], []) :- form(W, C).
      form(er, nom). form(ihn, acc). form(sie, (nom;acc)).`);
    counts(grammar, { er: 0, ihn: 1, sie: 1 });
  }
});

test('an expression may be completed by a goal', () => {
  const grammar = grammarOf(`${TYPES}:- start(np[agr:pl]).
    lex(W, np[agr: \\+ A], []) :- member(W-A, [row-sg3, rows-non3sg]).`);
  counts(grammar, { row: 1, rows: 0 });
});

test('declarations may follow their use, and a copy keeps a type', () => {
  const grammar = grammarOf(`sie(np[case:(nom;acc)]).\n${TYPES}`);
  assert.ok(holds(grammar, 'findall(S, sie(S), [np[case:acc]])'));
  assert.not.ok(holds(grammar, 'findall(S, sie(S), [np[case:dat]])'));
  assert.ok(holds(grammar, 'clause(sie(_), true)'));
});

test('a category that is a type takes its subtypes, also as a bare name in a list', () => {
  const grammar = grammarOf(`${TYPES}:- start(s).
    s ---> v[comps:Cs], Cs.
    lex(sees, v[comps:[nominal]], []). lex(her, np, []). lex(pat, name, []). lex(up, prt, []).`);
  counts(grammar, { 'sees her': 1, 'sees pat': 1, 'sees up': 0 });
});

test('a type, a sign and a list of pairs are all signs where the type has features', () => {
  const grammar = grammarOf(`${HEADS}nominative([case:nom]). nominal(noun).`);
  assert.equal(answersOf(grammar, 'word[head:H] = word[head:[case:nom]]'), ['H = noun[case:nom]']);
  assert.equal(answersOf(grammar, '_S = word[head:H], nominative(H), nominal(H)'), ['H = noun[case:nom]']);
  assert.not.ok(holds(grammar, 'word[head:verb] = word[head:[case:nom]]'));
});

test('a constraint holds of a sign that comes to be of its type', () => {
  const grammar = grammarOf(`${HEADS}:- constraint(phrase[index:I, inner:word[index:I]]).`);
  assert.equal(answersOf(grammar, '_S = sign[index:a], _S = phrase[], _S = sign[inner:word[index:I]]'), ['I = a']);
  assert.ok(holds(grammar, 'sign[index:a, inner:word[index:b]] = word[]'));
  assert.not.ok(holds(grammar, 'sign[index:a, inner:word[index:b]] = phrase[]'));
  assert.not.ok(holds(grammar, '_S = C[index:a, inner:word[index:b]], C = phrase'));
});

test('a constraint holds where two types meet', () => {
  const grammar = grammarOf(`:- type(t, [headed, filled]). :- type(headed, [a, both]). :- type(filled, [b, both]).
    :- features(t, [f]). :- constraint(both[f:met]).`);
  assert.equal(answersOf(grammar, 'headed[f:F] = filled[]'), ['F = met']);
});

test("a subtype narrows a feature's type", () => {
  const grammar = grammarOf(`${HEADS}:- features(phrase, [head:verb]).`);
  assert.not.ok(holds(grammar, 'sign[head:noun] = phrase[]'));
  assert.ok(holds(grammar, 'sign[head:noun] = word[]'));
});

test("a constraint's goal runs when the entry or the rule has its values", () => {
  const grammar = grammarOf(`:- features(p, [left, right, all]). :- features(w, [text, size]).
    :- constraint(p[left:A, right:B, all:C], append(A, B, C)).
    :- constraint(w[text:T, size:N], atom_length(T, N)).
    :- start(p[all:[2, 3]]).
    p[left:[A], right:[B]] ---> w[size:A], w[size:B].
    lex(W, w[text:W], []) :- member(W, [an, owl]).`);
  counts(grammar, { 'an owl': 1, 'owl an': 0 });
});

test('an entry that breaks a constraint is left out, with a warning', () => {
  const grammar = grammarOf(`${HEADS}:- constraint(word[head:noun]).\n:- start(word[]).
lex(dog, word[], []).\nlex(ran, word[head:verb], []).`);
  counts(grammar, { dog: 1, ran: 0 });
  assert.match(grammar.warnings.join(), /^9: .*breaks the constraint at test.grm:6/);
});

test('a slip is a located error, with near names', () => {
  const load = (text) => () => grammarOf(TYPES + text);
  refuses(load('lex(her, np[cas:acc], []).'), 'test.grm:6:10', 'np has no feature cas; did you mean case?');
  refuses(load('s ---> np[case:(nom;akk)].'), 'test.grm:6:8', 'akk is not a value of the feature case');
  refuses(load('s ---> np[case:pl].'), 'it takes nom, acc or dat');
  refuses(load('s ---> np[case:(nom,acc)].'), 'leaves no value');
  refuses(load('lex(W, np[case:C], []) :- form(W, C).\nform(ihn, ac).'), 'test.grm:7:', 'did you mean acc?');
  refuses(load(':- features(v, [agr:agrr]).'), 'test.grm:6:', 'agrr is not declared; did you mean agr?');
  refuses(load(':- type(pl, [agr]).'), 'is its own subtype');
  refuses(load(':- constraint(np[index:np[]]).'), 'test.grm:6:', 'no end');
  refuses(() => answersOf(grammarOf(TYPES), 'X = np[case:voc]'), 'voc is not a value');
});

test('a grammar can be used after a slip has been mended', () => {
  const grammar = grammarOf(`${TYPES}:- start(np[case:acc]).`);
  refuses(() => grammar.add('lex(her, np[case:akk], []).', 'more'), 'akk');
  grammar.add('lex(her, np[case:(acc;dat)], []).', 'more');
  counts(grammar, { her: 1 });
});

test('a category without a declaration stays open, and so does a feature without a type', () => {
  const grammar = grammarOf(`${TYPES}lex(w, pp[case:(p;q), any:thing], []). lex(x, np[index:(p;q)], []).`);
  assert.equal(answersOf(grammar, 'lex(_, _[case:C], _), C = (_;_)'), ['C = (p;q)']);
  assert.equal(answersOf(grammar, 'lex(x, np[index:(A;_)], _)'), ['A = p']);
});

test("a bundled grammar's categories and values stay open in a file that includes it", () => {
  const grammar = grammarOf(`:- include(german).
    np[index:X, case:C, agr:A] ---> pronoun[index:X, case:C, agr:A], {true}.
    s[index:E] ---> [o], np[index:E, case:vocative, register:high].
    lex(herr, pronoun[index:X, case:vocative], [lord(X)]).`);
  generates(grammar, 'x : lord(x)', ['o herr']);
});

test('a category named like a value does not turn the values into signs', () => {
  const grammar = grammarOf(
    `${TYPES}:- start(s). s ---> nom[], np[case:C], {C == acc}. lex(x, nom[], []). lex(y, np[case:acc], []).`,
  );
  counts(grammar, { 'x y': 1 });
  counts(grammarOf(':- include(german). s ---> case[]. lex(ga, case[], []). lex(no, nom[], []).'), { ga: 1, no: 0 });
});

test("a program's own type/2 wins", () => {
  const grammar = grammarOf(':- dynamic seen/1. type(A, _) :- assertz(seen(A)). :- type(a, b).');
  assert.equal(answersOf(grammar, 'seen(X)'), ['X = a']);
});

test('a hierarchy may have thousands of types', () => {
  const lines = Array.from({ length: 2500 }, (_, n) => `:- type(t${n}, [t${n + 1}, leaf${n}]).`);
  const grammar = grammarOf(`${lines.join('\n')}\n:- features(x, [f:t0]).`);
  assert.equal(answersOf(grammar, 'x[f:F] = x[f:t2498], x[f:F] = x[f: \\+ t2500]'), ['F = (leaf2498;leaf2499)']);
});

test.run();
