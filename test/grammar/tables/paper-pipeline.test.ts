// The compiled tables are held to the paper's own pipeline (lang/library/method/paper.pl), on the kind of grammar that it covers.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { load } from '../../chart/sample.js';

const PATHS = '[sem:arg1, sem:arg2]';
const [CATEGORIES, VALUES, ARGUMENTS] = [
  ['a', 'b'],
  ['x', 'y'],
  ['arg1', 'arg2'],
];
const KINDS = CATEGORIES.flatMap((category) => VALUES.map((value) => `${category}[f:${value}]`));

/** Every binding between two kinds of sign, with a binding of two bundles spelt out as those of their indices. */
const FACTS = `
${KINDS.map((kind) => `kind(${kind}, '${kind}').`).join('\n')}
facts(Triples, Facts) :-
    findall(L-R-P-Q, ( member(triple(Left, Right, Bindings), Triples), kind(Left, L), kind(Right, R),
                       member(Binding, Bindings), arguments(Binding, P, Q) ), All),
    sort(All, Facts).
arguments(sem:P = sem:Q, P, Q).
arguments(sem = sem, P, P) :- member(P, [arg1, arg2]).
compiled(Table, Facts) :- findall(triple(L, R, B), call(Table, L, R, B), Triples), facts(Triples, Facts).
reference(inner, Facts) :- inner_domains(${PATHS}, Triples), facts(Triples, Facts).
reference(outer, Facts) :- outer_domains(${PATHS}, Triples), facts(Triples, Facts).
`;

/** The two indices of a sign differ, and a mother's come from its daughters, as the paper takes for granted. */
function grammars(values) {
  const sign = (choices) =>
    fc.record({
      category: fc.constantFrom(...CATEGORIES),
      value: fc.constantFrom(...choices),
      indices: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2, maxLength: 2 }),
    });
  const write = ({ category, value }, indices) =>
    `${category}[f:${value}, ${indices.map((index, at) => `sem:${ARGUMENTS[at]}:X${index}`).join(', ')}]`;
  const rule = fc
    .record({
      mother: sign(VALUES),
      daughters: fc.array(sign(values), { minLength: 1, maxLength: 3 }),
      sharesHead: fc.boolean(),
    })
    .map(({ mother, daughters, sharesHead }) => {
      const below = [...new Set(daughters.flatMap(({ indices }) => indices))];
      const first = mother.indices[0] % below.length;
      const body = daughters.map((daughter) => write(daughter, daughter.indices));
      if (!sharesHead)
        return `${write(mother, [below[first], below[(first + 1) % below.length]])} ---> ${body.join(', ')}.`;
      return `${mother.category}[f:${mother.value}, sem:S] ---> ${body.with(0, body[0].replace('[', '[sem:S, ')).join(', ')}.`;
    });
  const entries = KINDS.map((kind) => `lex(w, ${kind.replace(']', ', sem:[arg1:X, arg2:Y]]')}, [p(X, Y)]).`);
  return fc
    .array(rule, { minLength: 2, maxLength: 5 })
    .map((rules) => [...KINDS.map((kind) => `:- start(${kind}).`), ...rules, ...entries, FACTS].join('\n'));
}

function facts(grammar, goal) {
  const [{ text }] = grammar.query(goal);
  return text.match(/'[^,]*\d/g) ?? [];
}

function compare(values, numRuns, check) {
  let count = 0;
  fc.assert(
    fc.property(grammars(values), (text) => {
      const grammar = load(text);
      for (const table of ['inner', 'outer']) {
        const compiled = facts(grammar, `compiled(${table}, F)`);
        count += compiled.length;
        check(compiled, facts(grammar, `reference(${table}, F)`));
      }
    }),
    { seed: 1997, numRuns, includeErrorInReport: true },
  );
  assert.ok(count > 10 * numRuns, 'the tables should not have been empty');
}

test("where the rules give every feature a value, the tables are exactly the paper's", () => {
  compare(VALUES, Number(process.env.GRAMMARS ?? 20), (compiled, reference) => assert.equal(compiled, reference));
});

test("where daughters leave features open, the tables have no binding that the paper's lack", () => {
  compare([...VALUES, '_'], Number(process.env.GRAMMARS ?? 12), (compiled, reference) =>
    assert.equal(
      compiled.filter((fact) => !reference.includes(fact)),
      [],
    ),
  );
});

test("on the paper's own grammar, its pipeline gives its examples", () => {
  const grammar = load('paper');
  const holds = (goal) => [...grammar.query(`outer_domains([sem:arg1, sem:arg2, sem:arg3], _T), ${goal}`)].length > 0;
  assert.ok(holds('member(triple(np[], vtra[], _B), _T), member(sem:arg1 = sem:arg2, _B)'));
  assert.not(holds('member(triple(np[], adj[], _), _T)'));
  assert.not(holds('member(triple(vp[], _, _B), _T), member(sem:arg3 = _, _B)'));
});

test('grammar_rule/2 gives each alternative, with its words and goals', () => {
  const grammar = load('s(X) ---> np(X), ( [left] ; vp(X), {X \\== it} ).\n');
  const answers = [...grammar.query('grammar_rule(s(a), Body)')].map(({ text }) => text);
  assert.equal(answers, ['Body = [np(a),[left]]', 'Body = [np(a),vp(a),{a\\==it}]']);
});

test.run();
