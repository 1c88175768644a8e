import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Prolog, TIERS, withTuning } from '../prolog.js';

const RUNS = { seed: 1997, numRuns: Number(process.env.RUNS ?? 200) };

const variable = fc.constantFrom('X', 'Y', 'Z', 'U', 'V', 'W', '_');
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      { arbitrary: variable, weight: 3 },
      { arbitrary: fc.constantFrom('a', 'b', '0', '1', '2.0', '[]'), weight: 1 },
    ),
    variable,
    fc
      .tuple(
        fc.constantFrom('f($1)', '[$1|$2]', 's[p:$1]', 's[p:[q:$1]]', '[q:$1]', 's[q:$1, r:$2]'),
        tie('term'),
        tie('term'),
      )
      .map(fill),
  ),
}));

function fill([shape, ...parts]) {
  return shape.replace(/\$(\d)/g, (_, n) => parts[n - 1]);
}

const TESTS = [
  '$1 = $2',
  '$1 = $2',
  '$1 \\= $2',
  '$1 == $2',
  'var($1)',
  'atomic($1)',
  'n($1)',
  'n($1)',
  '!',
  '!',
  'true',
  'fail',
  '$1 is 1 + 1',
  'dif($1, $2)',
  'Z < 2',
  'X >= Y',
  'X < Y',
  'nonvar($1)',
  'arg(1, $1, $2)',
  'functor($1, f, 1)',
  'functor($1, U, V)',
];
const CONSTRUCTS = [
  '($1, $2)',
  '($1, $2, $3)',
  '($1 ; $2)',
  '($1 -> $2 ; $3)',
  '($1 -> $2)',
  '($1 *-> $2 ; $3)',
  '\\+ ($1)',
  'call(($1))',
  'once(($1))',
  'forall(($1), ($2))',
  'findall(X, ($1), W)',
  'catch(($1), _, ($2))',
];

/** Clauses for one predicate, which calls only those before it, so that every program ends. */
function clauses(name, callees) {
  const { goal } = fc.letrec((tie) => ({
    goal: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(
          fc.constantFrom(...TESTS, ...callees.flatMap((callee) => Array(4).fill(`${callee}($1, $2)`))),
          term,
          term,
        )
        .map(fill),
      fc.tuple(fc.constantFrom(...CONSTRUCTS), tie('goal'), tie('goal'), tie('goal')).map(fill),
    ),
  }));
  return fc.array(fc.tuple(fc.constant(`${name}($1, $2) :- $3 .`), term, term, goal).map(fill), {
    minLength: 1,
    maxLength: 4,
  });
}

test('clauses answer alike whether they are copied, interpreted or compiled', () => {
  const programs = fc.tuple(
    clauses('p', []),
    clauses('q', ['p']),
    clauses('r', ['p', 'q']),
    fc.boolean(),
    fc.boolean(),
  );
  fc.assert(
    fc.property(programs, ([p, q, r, isDynamic, delays]) => {
      const text = [isDynamic ? ':- dynamic q/2.' : '', 'n(0). n(1). n(a).', ...p, ...q, ...r].join('\n');
      const program = delays ? text : text.replaceAll('dif(', '=(');
      const answers = () => {
        const prolog = new Prolog(program, { kind: 'grm' });
        // Which of two features comes first depends on the direction of a unification, so answers are compared by their keys.
        const keyed = (goal) =>
          `_G = ${goal}, catch(_G, error(E, _), true), ( acyclic_term(_G) -> variant_key(_G, K) ; true )`;
        return ['r(_, _)', 'r(_A, _A)', 'q(a, _)', 'q(f(_), 1)', 'r(s[], _)'].map((goal) =>
          prolog.ask(keyed(goal)).replace(/E = .*?(, K| ;|$)/g, 'E$1'),
        );
      };
      const expected = withTuning(TIERS.copied, answers);
      assert.equal(withTuning(TIERS.interpreted, answers), expected);
      assert.equal(withTuning(TIERS.compiled, answers), expected);
    }),
    RUNS,
  );
});

test('indexes find the clauses that a scan finds, through any changes', () => {
  const argument = fc.constantFrom('a', 'b', 'c', '1', '1.0', 'f(a)', 'f(b)', 'f(_)', '[a]', '[b]', 'a[x:1]', '_');
  const shape = fc.constantFrom(
    'assertz(t($1, $2, $3))',
    'assertz(t($1, $2, $3))',
    'asserta(t($1, $2, $3))',
    'ignore(retract(t($1, $2, _)))',
    'check($1, $2)',
  );
  const program = `:- dynamic t/3.
    check(A, B) :- findall(N, t(A, B, N), Found), findall(N, (t(X, Y, N), X-Y = A-B), Found).`;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(shape, argument, argument, fc.nat()).map(fill), { minLength: 60, maxLength: 120 }),
      (steps) => {
        assert.is(new Prolog(program, { kind: 'grm' }).ask(steps.join(', ')), 'yes');
      },
    ),
    RUNS,
  );
});

test('a tabled closure of any graph holds the pairs that a search finds', () => {
  const rules = fc.constantFrom(
    'path(X, Z), edge(Z, Y)',
    'edge(X, Z), path(Z, Y)',
    'path(X, Z), path(Z, Y)',
    'via(X, Z), path(Z, Y)',
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 1, maxLength: 12 }), rules, (edges, rule) => {
      const prolog =
        new Prolog(`:- table path/2, via/2. path(X, Y) :- ${rule}. path(X, Y) :- edge(X, Y). via(X, Y) :- path(X, Y).
      ${edges.map((edge) => `edge(${edge}).`).join(' ')}`);
      for (let start = 0; start <= 6; start++) {
        const reached = new Set(edges.filter(([from]) => from === start).map(([, to]) => to));
        for (const node of reached) for (const [from, to] of edges) if (from === node) reached.add(to);
        assert.is(prolog.ask(`findall(_Y, path(${start}, _Y), _L), msort(_L, L)`), `L = [${[...reached].sort()}]`);
      }
    }),
    RUNS,
  );
});

test.run();
