import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differs, formatPortReport } from '../../src/port/port.js';
import { port } from './porting.js';

test("the output keeps the author's order, comments, names and operators, and leaves the parser behind", () => {
  assert.is(
    port(`% A grammar.

:- op(500, xfy, &).
:- op(700, xfx, unused).
s(Subject & Verb) -->  np(Subject),vp(Verb).   % beside

% Above.
np(Name) -->
    [the],  % inside
    name(Name).
name(W) --> [W], { known(W) }.
vp(run) --> [ran] | [went, off].
known(W) :- name(W, "kim").

% The parser.
go(S) :- s(_, S, []).
`).text,
    `% Ported from old.pl.
% A grammar.

:- op(500, xfy, &).
:- start(s(_)).

s(Subject&Verb) ---> np(Subject), vp(Verb).  % beside

% Above.
np(Name) --->
    [the],  % inside
    name(Name).
lex(W, name(W), []) :- known(W).
lex(ran, vp(run), []).
lex([went, off], vp(run), []).
known(W) :- name(W, "kim").

% Left behind, since no rule or entry calls them: go/1.
`,
  );
});

test('a look-up is reordered so that it can list its words', () => {
  const { clauses } = port('n --> [W], { atom_concat(Stem, s, W), noun(Stem) }.\nnoun(owl).');
  assert.is(clauses[1], 'lex(W, n, []) :- noun(Stem), atom_concat(Stem, s, W).');
});

test('words that cannot be listed stay in a rule, which still parses', () => {
  const ported = port(
    's --> num, pl, one.\nnum --> [N], { integer(N) }.\npl --> [W], { plural(W) }.\none --> [W], { first(W) }.\nplural(W) :- name(W, Cs), append(_, "s", Cs).\nfirst(W) :- member(W, [a, b]), !.',
  );
  assert.equal(ported.warnings, ['2:1 open-word', '3:1 open-word', '4:1 open-word']);
  assert.equal(ported.accepted('3 owls b', 'x owls a', '3 owl a'), ['3 owls b']);
});

test('a test of the word becomes a list of words', () => {
  const { clauses } = port('det --> [W], { memberchk(W, [a, an]) ; W == the }.');
  assert.is(clauses[1], 'lex(W, det, []) :- (member(W, [a, an]) ; W = the).');
});

test('a nonterminal that takes another as its argument gets a rule for each use', () => {
  const ported = port(`np --> opt([the]), some(adj(N)), n(N), each(pp, _).
opt(X) --> X ; [].
some(X) --> X, many(X).
many(_) --> [].
many(X) --> X, many(X).
each(P, Y) --> call(P, Y) ; [].
adj(sg) --> [big].  adj(pl) --> [bigs].  n(sg) --> [owl].  pp(a) --> [there].`);
  assert.equal(ported.accepted('the big big owl', 'big owl there', 'the owl', 'big bigs owl'), [
    'the big big owl',
    'big owl there',
  ]);
  assert.ok(ported.clauses.includes('many(adj(A)) ---> adj(A), many(adj(A)).'), ported.text);
  assert.equal(ported.warnings, []);
});

test('a dictionary may be the same predicate as its nonterminal', () => {
  const ported = port('s --> noun, noun.\nnoun --> [W], { noun(W, _) }.\nnoun(owl, sg).');
  assert.equal([ported.accepted('owl owl'), ported.warnings], [['owl owl'], []]);
});

test("a helper's cut is reported if it now chooses with less known", () => {
  const grammar = (form) => `v(N) --> [W], { member(V, [see]), form(V, N, W) }.\n${form}\nform(V, _, V).`;
  assert.equal(port(grammar('form(V, sg, W) :- !, atom_concat(V, s, W).')).warnings, ['1:1 helper-cut']);
  assert.equal(port(grammar('form(be, N, W) :- !, member(N-W, [sg-is, pl-are]).')).warnings, []);
});

test('a dictionary may give a list of words', () => {
  assert.equal(port('np --> { entry(Words) }, Words.\nentry([new, york]).').accepted('new york'), ['new york']);
});

test('a goal waits for the daughter that binds it, and one that nothing below can bind is reported', () => {
  const ported = port('s --> { N > 1 }, n(N).\nn(1) --> [one].\nn(2) --> [two].\nrep(N) --> { N > 0 }, [a].');
  assert.is(ported.clauses[1], 's ---> n(N), {N > 1}.');
  assert.equal(ported.warnings, ['4:14 top-down']);
});

test('nonterminals written as clauses become rules, and those that only goals use stay a DCG', () => {
  const ported = port(`s --> np, v.
np([kim|S], S).
np(S0, S) :- S0 = [the|S1], n(S1, S).
n --> [owl].
v --> [W], { phrase(past, Cs), atom_codes(W, Cs) }.
past --> "hoot", "ed".`);
  assert.equal(ported.accepted('kim hooted', 'the owl hooted', 'the hooted'), ['kim hooted', 'the owl hooted']);
  assert.equal([ported.warnings, ported.helpers], [[], ['past/2']]);
});

test('a condition that is only a goal keeps its meaning', () => {
  const ported = port(
    's --> n(N), ( { N == sg } -> [is] ; [are] ), \\+ { N == none }.\nn(sg) --> [it].\nn(pl) --> [they].\nn(none) --> [x].',
  );
  assert.equal([ported.accepted('it is', 'it are', 'they are', 'x are'), ported.warnings], [['it is', 'they are'], []]);
});

test("the original's own lex/3 is renamed", () => {
  const ported = port(
    ':- dynamic lex/3, other/1.\nn(N) --> [W], { lex(W, n, N) }.\nlex(owl, n, sg).\nlex(hoots, v, sg).',
  );
  assert.equal(ported.clauses.slice(1, 4), [
    ':- dynamic lexicon/3.',
    'lex(W, n(N), []) :- lexicon(W, n, N).',
    'lexicon(owl, n, sg).',
  ]);
  assert.equal(ported.accepted('owl', 'hoots'), ['owl']);
});

test('what has no equivalent is reported where it stands, and marked', () => {
  const ported = port(`s --> a, !, \\+ b, c, missing.
a, [not] --> [dont].
a --> [x], { write(x), note(x), absent(x) }.
b --> ( [y] -> [] ; [z] ).
c --> "text".
c --> [c].
note(X) :- assert(seen(X)).
:- consult(nowhere).
:- assert(extra).`);
  assert.equal(ported.warnings.sort(), [
    '1:1 undefined-category',
    '1:10 cut',
    '1:13 negation',
    '2:4 pushback',
    '3:14 side-effect',
    '3:24 side-effect',
    '3:33 undefined-predicate',
    '4:9 cut',
    '5:1 untranslated',
    '8:1 missing-file',
    '9:1 directive',
  ]);
  assert.is(ported.text.match(/^% PORT: /gm).length, 11);
  assert.match(ported.text, '% PORT: left out: it pushes back [not]\n% a, [not] --> [dont].');
  assert.match(
    formatPortReport(ported),
    /old\.pl:2:4: warning: left out: it pushes back \[not\]\n {2}A chart cannot change/,
  );
});

test('the start is the first mother that is no mere word, unless it is named', () => {
  const text = 'det --> [a].\ns(_) --> np(_).\nnp(sg) --> det, [owl].';
  assert.equal(
    [undefined, 'np', 'np(sg)'].map((start) => port(text, { start }).start),
    ['s(_)', 'np(_)', 'np(sg)'],
  );
  assert.throws(() => port(text, { start: 'nq' }), /no category nq .* Did you mean np\?/);
});

test('verifying lists the sentences that differ, and decides left recursion by tabling', () => {
  const sentences = '% A comment\nKim ran.\n\n* kim and\nkim and kim ran\nkim too ran';
  const ported = port('s --> np, \\+ [too], adv, [ran].\nnp --> np, [and], np.\nnp --> [kim].\nadv --> [] ; [too].', {
    verify: { text: sentences, name: 'list' },
  });
  assert.equal(
    ported.verified.map(({ original }) => original),
    ['accepted', 'rejected', 'accepted', 'rejected'],
  );
  assert.match(
    formatPortReport(ported),
    'the same on 3, different on 1.\nlist:6:1: "kim too ran": rejected by the original, accepted by the port',
  );
});

const value = fc.constantFrom('X', 'Y', 'sg', 'pl', '_');
const word = fc.constantFrom('[a]', '[b]', '[a, b]', '[]');
/** Rules call later categories only, or any category after a word, so that the original ends. */
function rules(level) {
  const call = (from) => fc.tuple(fc.integer({ min: from, max: 3 }), value).map(([n, v]) => `c${n}(${v})`);
  const simple = fc.oneof(
    word,
    value.map((v) => `[W], { dict(W, ${v}) }`),
    call(0).map((part) => `[b], ${part}`),
    ...(level < 3 ? [call(level + 1), call(level + 1)] : []),
  );
  const part = fc.oneof(
    simple,
    simple,
    fc.tuple(simple, simple).map(([a, b]) => `( ${a} ; ${b} )`),
    value.map((v) => `{ X = ${v} }`),
  );
  return fc
    .array(fc.tuple(value, fc.array(part, { minLength: 1, maxLength: 3 })), { minLength: 1, maxLength: 3 })
    .map((bodies) => bodies.map(([v, parts]) => `c${level}(${v}) --> ${parts.join(', ')}.`).join('\n'));
}

test('random DCGs accept the same sentences when ported', () => {
  const sentences = [1, 2, 3, 4].flatMap((length) =>
    Array.from({ length: 2 ** length }, (_, n) => Array.from({ length }, (_, i) => 'ab'[(n >> i) & 1]).join(' ')),
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.tuple(...[0, 1, 2, 3].map(rules)), (parts) => {
      const { verified } = port(`${parts.join('\n')}\ndict(a, sg).\ndict(b, pl).`, {
        start: 'c0',
        verify: { text: sentences.join('\n') },
      });
      assert.equal(
        verified
          .filter((line) => differs(line) || line.original === 'undecided')
          .map(({ sentence, reason }) => [sentence, reason]),
        [],
      );
      accepted += verified.filter(({ original }) => original === 'accepted').length;
    }),
    { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
  assert.ok(accepted > 40);
});

test.run();
