// Damages a grammar of each dialect at random. The port must give a grammar that reads, or an error that says where.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GrmError } from '../../lang/diagnostics/errors.js';
import { mutations } from '../syntax/mutations.js';
import { readAll } from '../syntax/notation.js';
import { port } from './porting.js';
import { SAMPLES } from './samples.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 50);

/** These use what the plain samples do not: each has a meaning, at the place that is given with it. */
const WITH_MEANINGS: Record<string, [place: string, text: string]> = {
  "NLTK's logic": [
    'sem',
    `S[SEM=<?subj(?vp)>, LOG=(?a + ?b)] -> NP[SEM=?subj, LOG=?a] VP[SEM=?vp, LOG=?b]
NP[SEM=<\\P.all x.(owl(x) -> P(x))>, LOG=(each, owl)] -> 'owls'
NP[SEM=<\\P.(DRS([x],[eel(x), -(x = pip)]) + P(x))>, LOG={<bo(\\Q.Q(pip), @x)>}] -> 'eel'
VP[SEM=<\\x.exists e y.(hoot(e, x) & (y != x | not loud(e)) <-> ([z],[near(z)]))>, LOG=(/)] -> 'hoot'
VP[SEM=<app(\\V x.V(x), dive)>, LOG=''] -> 'dive'
`,
  ],
  'ALE with constraints and spelling': [
    'sense',
    `bot sub [sign, bool, sense].
bool sub [yes, no].
sense sub [fly, hoot].
hoot sub [] intro [doer:sense, tag:(a_ _)].
sign sub [s, word, gap] intro [sense:sense].
word sub [n, v] intro [plural:bool].
:- lex_rule_depth(2).
gap cons sense:fly.
v cons (Verb, sense:hoot) goal finite(Verb).
finite(plural:P) if (is_yes(P) -> true ; \\+ P =@ no), !, prolog(atom(a)).
is_yes(yes) if true.
same(X) +++> X.
fly ---> n, plural:same(no), sense:fly.
Word ---> v, sense:tag:(a_ Word) :- verb(Word).
verb(hoot).
empty gap.
many lex_rule (n, plural:no, sense:S) **> (n, plural:yes, sense:S) if is_yes(yes)
  morphs (X, [C], y) becomes (X, [C], ies) when consonant(C), X becomes (X, s).
consonant(l).
clause rule (s, sense:S) ===> cat> ((gap ; n, plural:P), sense:D), sem_head> (v, plural:P, sense:(S, doer:D)).
semantics meaning.
meaning(sense:S, S) if true.
`,
  ],
  'Regulus with functions and labels': [
    'gsem:value',
    `feature_value_space(sizes, [[small, tiny, big]]).
feature(size, sizes).  feature(tone, sizes).  ignore_feature(tone).
top_level_category(top).
top:[gsem=[value=[[count, N], [name, strcat(n, N)]]]] --> number:[sem=N], ?((in, all) ; only).
number:[sem=add(T, neg(U))] --> tens:[sem=T], ?unit:[sem=U, @kind(small), tone=big].
default_macro(kind(_), [size=big]).
macro(kind(small), [size=small\\/tiny]).
tens:[sem=mul(2, 10)] --> twenty.
unit:[sem=slot_value([n=1], n), size=(\\(big))] --> one.
labelled_item(old, (unit:[sem=2] --> twain)).
ignore_item(old).
`,
  ],
  'an extraposition grammar with promised words': [
    '1',
    `s(s(N, V)) ---> np(N), v(V), ( np(_) ; [] ).
s(ask(S)) ---> fronted, s(S), { S \\= ask(_) }.
fronted ... v(V), [too] ---> v(V), !.
np(np(W, R)) ---> word(W), { noun(W) }, relative(R).
relative(none) ---> [].
relative(S) ---> open, marker, s(S), close.
open ... close ---> [].
marker ... np(trace) ---> [that].
v(hoot) ---> [hoot].
word(W) ---> [W].
noun(owls).
`,
  ],
  'difference lists in one argument': [
    '1',
    `s(P, A-C) :- np(X, N, A-B), vp(X, V, B-C), append(N, V, P).
np(X, [def(X), P], [the, W|R]-R) :- noun(W), !, P =.. [W, X].
vp(X, [hoot(X)], A-B) :- ( A = [hoots|B] ; connects(A, calls, B) ).
noun(owl).
parse(Words, M) :- s(M, Words-[]).
`,
  ],
};

function survivesDamage(text: string, places: (string | undefined)[]): void {
  let ported = 0;
  fc.assert(
    fc.property(mutations(text), fc.constantFrom(...places), (damaged, semantics) => {
      let output;
      try {
        output = port(damaged, { semantics }).text;
      } catch (error) {
        if (!(error instanceof GrmError)) throw error;
        return assert.ok(
          error.diagnostics.every(({ location, message }) => location ?? /old\.pl|--semantics|start/.test(message)),
          error.message,
        );
      }
      ported++;
      assert.equal(readAll(output).errors, [], output);
    }),
    { seed: Number(process.env.SEED ?? 4), numRuns: RUNS },
  );
  assert.ok(ported > 2);
}

for (const [dialect, text] of Object.entries(SAMPLES)) {
  test(`a damaged ${dialect} grammar gives readable output or a clear error`, () =>
    survivesDamage(text, [undefined, undefined, 'last', 'agr']));
}

for (const [kind, [place, text]] of Object.entries(WITH_MEANINGS)) {
  test(`${kind}: damage gives readable output or a clear error`, () => {
    assert.is.not(port(text, { semantics: place }).semantics, 'none');
    survivesDamage(text, [place]);
  });
}

test.run();
