import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differs } from '../../src/port/port.js';
import { port } from './porting.js';
import { SAMPLES } from './samples.js';

test('difference lists may stand first, or in one argument', () => {
  const first = 's(A, C, run(X)) :- np(A, B, X), v(B, C).\nnp([kim|R], R, kim).\nv([ran|R], R).';
  const paired = 's(run(X), A-C) :- np(X, A-B), v(B-C).\nnp(kim, [kim|R]-R).\nv([ran|R]-R).';
  for (const text of [first, paired]) {
    const ported = port(text, { semantics: 'last', verify: { text: 'kim ran' } });
    assert.equal([ported.generate('run(kim)'), ported.verified[0].original], [['kim ran'], 'accepted']);
  }
});

test('a program that merely handles lists is no grammar', () => {
  assert.throws(() => port('pick(X, [X|T], T).\ntwo(X, Y, A, C) :- pick(X, A, B), pick(Y, B, C).'), /no grammar/);
});

test('a nonterminal that only reads a word is written out', () => {
  assert.equal(
    port('n --> word(W), { noun(W) }.\nword(W) --> [W].\nnoun(owl).').clauses[1],
    'lex(W, n, []) :- noun(W).',
  );
});

test('an extraposition grammar keeps a gap inside its island', () => {
  const good = ['the owl that hoots hoots', 'the owl that the owls see hoots'];
  const bad = ['the owl that hoot hoots', 'the owls that the owls see the owl see', 'the owls see'];
  assert.equal(port(SAMPLES.xg).accepted(...good, ...bad), good);
});

test('promised words, promises that must come next, and stacks without a bound accept what the original does', () => {
  const text = `s --> as, bs, cs.
as --> [].
as ... xb --> [a], as.
bs --> [].
bs ... xc --> xb, [b], bs.
cs --> [].
cs --> xc, [c], cs.
s --> d, [e], [b].
d, [e] --> [d].`;
  const sentences = fc.sample(fc.array(fc.constantFrom('a', 'b', 'c', 'd', 'e'), { minLength: 1, maxLength: 4 }), {
    seed: 2,
    numRuns: 40,
  });
  const lines = ['a b c', 'a a b b c c', 'd b', 'a a b c c', 'd e b', ...sentences.map((words) => words.join(' '))];
  const { verified } = port(text, { verify: { text: lines.join('\n') } });
  assert.equal(
    verified.slice(0, 5).map(({ original }) => original),
    ['accepted', 'accepted', 'accepted', 'rejected', 'rejected'],
  );
  assert.equal(verified.filter(differs), []);
});

test("Regulus's optional parts add nothing to a concatenation", () => {
  const ported = port(SAMPLES.regulus, { semantics: 'gsem:value' });
  assert.equal(ported.meanings('the owls see the big owl'), ['[[kinds,owl],[act,see],[size,big],[kind,owl]]']);
  assert.equal(ported.generate('[[kind,owl],[act,hoot]]'), ['the owl hoots']);
  assert.is(port(SAMPLES.regulus).likelySemantics, 'gsem:value');
});

test("Regulus's arithmetic, default macros, labels and undeclared features", () => {
  const ported = port(
    `number:[sem=add(T, U)] --> tens:[sem=T], ?unit:[sem=U, @kind(small)].
default_macro(kind(_), [size=big]).
macro(kind(small), [size=small\\/tiny]).
tens:[sem=20] --> twenty.
unit:[sem=1, size=tiny] --> one.
unit:[sem=100, @kind(other)] --> hundred.
labelled_item(old, (unit:[sem=2] --> twain)).
ignore_item(old).
unit:[sem=3] --> @missing.`,
    { semantics: 'sem' },
    'old.regulus',
  );
  assert.equal(['twenty', 'twenty one', 'twenty hundred', 'twenty twain'].map(ported.meanings), [
    ['20'],
    ['21'],
    [],
    [],
  ]);
  assert.equal(ported.warnings, ['9:1 untranslated']);
});

const ALE = `bot sub [sign, bool, sense].
bool sub [yes, no].
sense sub [owl, fly, hoot].
hoot sub [] intro [doer:sense].
sign sub [s, word, gap] intro [sense:sense].
word sub [n, v] intro [plural:bool].
gap cons sense:owl.
v cons (Verb, sense:hoot) goal finite(Verb).
finite(plural:P) if is_yes(P).
is_yes(yes) if true.
owl ---> n, plural:no, sense:owl.
fly ---> n, plural:no, sense:fly.
hoot ---> v.
empty gap.
many lex_rule (n, plural:no, sense:S) **> (n, plural:yes, sense:S)
  morphs (X, [C], y) becomes (X, [C], ies) when consonant(C), X becomes (X, s).
consonant(l).
clause rule (s, sense:S) ===> cat> ((gap ; n, plural:P), sense:D), cat> (v, plural:P, sense:(S, doer:D)).
odd ---> n, v.`;

test("ALE's constraints, empty categories, disjunctions and spelling patterns", () => {
  const ported = port(ALE, { semantics: 'sense', start: 's' });
  assert.equal(ported.accepted('owls hoot', 'flies hoot', 'hoot', 'owl hoot', 'flys hoot'), [
    'owls hoot',
    'flies hoot',
    'hoot',
  ]);
  assert.equal(ported.generate('hoot[doer:owl]').sort(), ['hoot', 'owls hoot']);
  assert.match(ported.text, '% PORT: left out: it can never apply, since v does not fit n');
  assert.throws(() => port(ALE, { start: 'sx' }), /cannot start from sx: the signature has no type sx/);
});

test('a clause that does not read is skipped, unless the grammar needs it', () => {
  const grammar = 's --> [W], { known(W) }.\nknown(a).\n';
  const ported = port(`${grammar}menu :- write(a b).\nunused --> [a] [b].`);
  assert.equal([ported.accepted('a'), ported.warnings], [['a'], ['3:17 unread', '4:16 unread']]);
  for (const broken of ['known(b c).', 's --> [b] [c].', 'menu :- go\nknown(b).'])
    assert.throws(() => port(grammar + broken), /old\.pl:[34]:\d+: syntax error/);
});

test("ALE's goals may make a structure that contains itself", () => {
  const text = `bot sub [sign, num].
num sub [sg, pl].
sign sub [np, word].
word sub [det, noun] intro [sister:word, num:num].
noun sub [count, mass].
count cons num:sg.
mass cons num:pl.
a ---> det.
owl ---> noun.
phrase rule np ===> cat> (D, det), cat> (N, noun), goal> (selects(D, N), selects(N, D), counted(N)).
selects(sister:X, X) if true.
counted(count) if true.`;
  assert.equal(port(text, { start: 'np' }).accepted('a owl', 'owl a'), ['a owl']);
});

test("the description of ALE's start may say something about the meaning", () => {
  const ported = port(ALE, { semantics: 'sense', start: '(s, sense:doer:fly)' });
  assert.equal([ported.accepted('owls hoot'), ported.generate('hoot[doer:fly]')], [[], ['flies hoot']]);
});

test.run();
