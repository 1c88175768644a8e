import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KIM, load, MODES } from '../../chart/sample.js';

const bindings = (grammar, left, right) =>
  [
    ...new Set(
      grammar
        .domains('outer', { left, right })
        .flatMap((triple) => triple.bindings.map((each) => `${each.left}=${each.right}`)),
    ),
  ].sort();

/** So many kinds of entry that whole signs are given up. */
const PADDING = 'lex(pad, pad[n:N], [pad]) :- between(1, 500, N).\n';

const PASSING = `:- start(s[index:E], E).
s[index:E] ---> np[index:X, definite:D], vp[index:E, subj:Y, mood:M], {pass(X, D, Y, M)}.
lex(kim, np[index:X], [kim(X)]).
lex(ran, vp[index:E, subj:X], [run(E, X)]).
`;

test('a goal whose clauses are known passes just the indices that it does pass', () => {
  const clauses = 'pass(X, D, Y, M) :- ( var(D) -> M = plain ; M = D ), memberchk(X-Z, [Y-Z]).\n';
  assert.equal(bindings(load(PASSING + clauses), 'np', 'vp'), ['index=subj']);
  assert.equal(bindings(load(`${PASSING}pass(_, _, _, _).\n`), 'np', 'vp'), []);
});

test('a dynamic goal may pass any of them, and what is asserted later still generates', () => {
  const grammar = load(`${PASSING}:- dynamic(pass/4).\n`);
  assert.ok(bindings(grammar, 'np', 'vp').includes('index=subj'));
  assert.equal([...grammar.generate('e : kim(k), run(e,k)')], []);
  Array.from(grammar.query('assertz(pass(X, _, X, _))'));
  assert.equal([...grammar.generate('e : kim(k), run(e,k)')], ['kim ran']);
});

test('in a large grammar, signs that differ in a gap stay apart, and other features are dropped', () => {
  const grammar = load(`:- start(s[index:E, gap:none], E).
    s[index:E, gap:G] ---> np[index:X, gap:none, num:N], vp[index:E, subj:X, gap:G, num:N].
    s[index:E, gap:none] ---> np[index:X, gap:none], s[index:E, gap:np(X)].
    vp[index:E, subj:X, gap:G, num:N] ---> v[index:E, subj:X, obj:Y, num:N], np[index:Y, gap:G].
    np[index:X, gap:np(X)] ---> [].
    lex(kim, np[index:X, gap:none, num:sg], [kim(X)]).
    lex(sees, v[index:E, subj:X, obj:Y, num:sg], [see(E, X, Y)]).\n${PADDING}`);
  assert.equal(bindings(grammar, 'vp[gap:none]', 'np'), ['subj=index']);
  assert.equal(bindings(grammar, 'vp[gap:np(_)]', 'np'), ['gap:1=index', 'subj=index']);
  assert.not(grammar.domains('outer').some(({ left }) => left.includes('num')));
});

test('the bundled Spanish binds a noun phrase only at paths that end in an index', () => {
  const paths = load('spanish')
    .domains('outer', { left: 'np' })
    .flatMap((triple) => triple.bindings.map(({ left }) => left));
  assert.ok(paths.length > 0);
  assert.equal(
    paths.filter((path) => !/(index|\d)$/.test(path)),
    [],
  );
});

const HAZARDS = {
  'a list of pairs meets a bundle': `vp(E, X) ---> v(E, X, T), x[agr:T].
    x[agr:[num:sg, per:3]] ---> [too].  lex(left, v(E, X, [num:sg, per:3]), [leave(E, X)]).`,
  'a disjunction meets a typed feature': `:- type(case, [nom, acc, dat]).  :- features(x, [case:case]).
    vp(E, X) ---> v(E, X, C), x[case:C].  lex(too, x[case:acc], []).  lex(left, v(E, X, (nom;acc)), [leave(E, X)]).`,
  'a category is a type': `:- type(particle, [x, y]).
    vp(E, X) ---> v(E, X), particle[].  lex(too, x, []).  lex(left, v(E, X), [leave(E, X)]).`,
  'the clause of a goal has a type as a category': `:- type(particle, [x, y]).  :- features(particle, [stress]).
    vp(E, X) ---> v(E, X, P), P, {weak(P)}.  weak(particle[stress:no]).  lex(too, x[], []).  lex(left, v(E, X, x[]), [leave(E, X)]).`,
  'a dynamic goal names a variable daughter': `:- dynamic(wants/1).  wants(x).
    vp(E, X) ---> w(E, X, x).  w(E, X, C) ---> v(E, X), {wants(C)}, C.  lex(too, x[], []).  lex(left, v(E, X), [leave(E, X)]).`,
  'a goal builds a cyclic term': `vp(E, X) ---> v(E, X), {loop}, [too].  loop :- T = f(T).  lex(left, v(E, X), [leave(E, X)]).`,
  'a built-in is redefined': `vp(E, X) ---> v(E, X), {a = b, 2 < 1}, [too].  _ = _.  _ < _.  lex(left, v(E, X), [leave(E, X)]).`,
  'the daughters come from a list': `vp(E, X) ---> v(E, X, Cs), any_order([y*|Cs]).
    lex(too, x, []).  lex(so, y, [so]).  lex(left, v(E, X, [x]), [leave(E, X)]).`,
  'an open entry builds its sign in its body': `vp(E, X) ---> v(E, X), [too].  open_lex([left], Sign, [leave(E, X)]) :- Sign = v(E, X).`,
};

for (const [hazard, text] of Object.entries(HAZARDS)) {
  test(`the tables lose nothing where ${hazard}`, () => {
    for (const padding of ['', PADDING]) {
      const grammar = load(`${KIM}${text}\n${padding}`);
      for (const prune of MODES)
        assert.equal([...grammar.generate('e : kim(k), leave(e,k)', { prune })], ['kim left too'], prune);
      assert.is(grammar.parse('kim left too').count(), 1n);
    }
  });
}

test('a long rule keeps its daughters apart where only the names of categories are left', () => {
  const places = (order) => `c[${[...order].map((index, at) => `a${at}:${index}`).join(', ')}]`;
  const grammar = load(`:- start(s(E), E).\ns(E) ---> a(E), b(E), d, c[a0:E].
    ${places('BCDEFA')} ---> ${places('ABCDEF')}, ${places('AGHIJK')}.  ${places('GACDEF')} ---> ${places('ABCDEF')}, ${places('BGCIJK')}.
    ${places('BACDEF')} ---> ${places('AACDEF')}, [and].  lex(w, ${places('ABCDEF')}, [w(A, B, C, D, E, F)]).
    lex(x, a(E), [x(E)]).  lex(y, b(E), [y(E)]).  lex(z, d, []).`);
  assert.equal(bindings(grammar, 'a', 'c'), ['1=[]']);
  assert.equal([...grammar.generate('e : x(e), y(e), w(e,b,c,d,f,g)')], ['x y z w']);
});

test('signs that grow without end, by sharing too, still give tables', () => {
  const grammar = load(
    `:- start(s(E, _), E).\ns(E, f(T, T, Y)) ---> s(E, T), w(E, Y).\ns(E, nil) ---> [go].\nlex(on, w(E, Y), [on(E, Y)]).\n`,
  );
  assert.ok(bindings(grammar, 's', 'w').includes('1=1'));
  assert.equal([...grammar.generate('e : on(e,a), on(e,b)')], ['go on on']);
});

test.run();
