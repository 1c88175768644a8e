// Random grammars, each with inputs drawn from its own derivations.

/** Mulberry32: the same seed gives the same grammar everywhere. */
function dice(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(next() * n);
  const shuffle = (items) =>
    items
      .map((item) => [next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { below, shuffle, chance: (p) => next() < p, pick: (items) => items[below(items.length)] };
}

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const variable = (n) => `V${n}`;

/** Ways to write category `c` with its indices and its agreement value. */
const STYLES = {
  terms: (c, args, agr) => `c${c}(${[...args, agr]})`,
  flat: (c, args, agr) => `c${c}[${[...args.map((arg, i) => `a${i}:${arg}`), `agr:${agr}`]}]`,
  nested: (c, args, agr) =>
    `c${c}[${[...args.map((arg, i) => (i === 2 ? `gap:np(${arg})` : `sem:a${i}:${arg}`)), `agr:${agr}`]}]`,
  oneCategory: (c, args, agr) => `x[cat:c${c}, args:[${args}], agr:${agr}]`,
  deep: (c, args, agr) =>
    `c${c}(${args[0]}, ${args.slice(1).reduce((rest, arg) => `f(g(h(i(j(k(l(${arg})))))), ${rest})`, 'nil')}, ${agr})`,
};

/** Goals that pass an index on from X to G. */
const LINKS = [
  (x) => `{G = ${x}}`,
  (x) => `{same(${x}, G)}`,
  (x) => `{same(f(${x}), T)}, {same(T, f(G))}`,
  (x) => `{member(G, [${x}])}`,
];

/** Goals that may pass nothing on, have several solutions, depend on what is bound, or look at the index itself. */
const OTHER_GOALS = [
  (x) => `{apart(${x}, G)}`,
  (x) => `{G = ${x} ; true}`,
  (x) => `{var(${x}) -> true ; G = ${x}}`,
  (x) => `{${x} \\== i1, G = ${x}}`,
  (x) => `{${x} @< i5 -> G = ${x} ; true}`,
  (x) => `{copy_term(${x}, G)}`,
  (x) => `{known(G) ; G = ${x}}`,
];

/** Goals that wait, and pass an index on from X to G when they wake, or hold two indices apart. */
const WAITING_GOALS = [
  (x) => `{freeze(${x}, G = ${x})}`,
  (x) => `{G = ${x}, dif(V0, V1)}`,
  (x) => `{G = ${x}, freeze(A, member(A, [sg, pl]))}`,
  (x) => `{when(nonvar(G), same(G, ${x})), cost(1)}`,
];

/** Ways to write a rule's daughters that still allow them as they were. */
const BODIES = [
  (items) => [...items.slice(0, -1), `(${items.at(-1)})?`],
  (items) => [...items.slice(0, -1), `(${items.at(-1)})*`],
  (items) => [`(${items[0]})+`, ...items.slice(1)],
  (items) => [`any_order([${items}])`],
  (items) => [`{Ds = [${items}]}`, 'Ds'],
  (items) => [`{Ds = [${items}]}`, 'any_order(Ds)'],
  (items) => [...items, '(means([tense(V0)]))?'],
];

/** Declares the agreement feature, so that `sg` can be widened to a type. */
const TYPES =
  ':- type(agr, [sg, many]).  :- type(many, [du, pl]).  :- type(sign, [c0, c1, c2, c3, c4, c5]).\n:- features(sign, [a0, a1, a2, a3, agr:agr]).';

const REDEFINITIONS = ['_ = _.', 'member(_, _).', 'var(X) :- X = i2.', 'X \\== X.'];

/** Entries that nothing uses, enough of them to make the compilation cut its signs down. */
const PADDING = [
  'lex(pad, pad[n:N], [pad]) :- between(1, 400, N).',
  'lex(pad, C, [pad]) :- between(1, 400, N), number_codes(N, Cs), atom_codes(C, [112|Cs]).',
];

/** In a loose grammar, a daughter may share no index with its sisters, and a mother may have an index of its own. */
function randomRule(d, arities, mother, isLoose) {
  let count = 0;
  const daughters = times(d.pick([1, 2, 2, 2, 3]), (position) => {
    const category = d.below(arities.length);
    const known = count;
    const link = isLoose && d.chance(0.25) ? -1 : d.below(arities[category]);
    const args = times(arities[category], (i) =>
      position > 0 && (i === link || d.chance(0.15)) ? d.below(known) : i > 0 && d.chance(0.05) ? count - 1 : count++,
    );
    return { category, args: args.map((arg) => Math.max(arg, 0)), agr: d.pick(['_', '_', '_', 'A', 'A', 'sg']) };
  });
  const pool = d.shuffle(times(count, (i) => i));
  const args = times(arities[mother], (i) => (isLoose && d.chance(0.2) ? count + i : pool[i % pool.length]));
  return {
    mother: { category: mother, args, agr: d.pick(['_', 'A', 'A']) },
    daughters: d.shuffle(daughters),
    word: d.chance(0.15),
    goal: d.chance(0.2) && d.pick(isLoose ? [...LINKS, ...OTHER_GOALS] : LINKS),
  };
}

function randomEntry(d, arities, category, id, isLoose) {
  const arity = arities[category];
  const args = times(arity, (i) => (i > 0 && d.chance(0.25) ? d.below(i) : i)).map((arg, _, all) => all[arg]);
  const own = [...new Set(args)];
  const kind = d.pick([
    'plain',
    'plain',
    'plain',
    'plain',
    'two',
    'constant',
    'hidden',
    'meaningless',
    'wordless',
    'partial',
  ]);
  const name = d.chance(0.2) ? `q${own.length}` : `p${id}`;
  const predicates = {
    two: [
      [name, own],
      ['tense', [own[0]]],
    ],
    constant: [[name, [...own, '2']]],
    hidden: [[name, [...own, 9]]],
    meaningless: [],
    partial: [[name, own.slice(0, 1)]],
  }[kind] ?? [[name, own]];
  return {
    word: kind === 'wordless' ? '[]' : `w${id}`,
    sign: {
      category,
      args: kind === 'meaningless' && !isLoose ? args.map(() => 0) : args,
      agr: d.pick(['_', '_', 'sg', 'pl']),
    },
    predicates,
  };
}

function writeRule(d, write, { mother, daughters, word, goal: link }, isLexicalised, isExtended) {
  const goal = isExtended && d.chance(0.2) ? d.pick(WAITING_GOALS) : link;
  const body = isExtended && !isLexicalised && d.chance(0.35) ? d.pick(BODIES) : (items) => items;
  const written = daughters.map(({ category, args, agr }) => write(category, args.map(variable), agr));
  const items = body(written);
  const args = mother.args.map(variable);
  if (word) items.splice(d.below(items.length + 1), 0, '[and]');
  if (goal) {
    items.push(goal(args[0]));
    args[0] = 'G';
  }
  const head = write(mother.category, args, mother.agr);
  // As in a categorial grammar: a word with no sound carries the rule, and one schema applies it.
  if (isLexicalised && !word && !goal && items.length === 2) return `lex([], schema(${head}, ${items}), []).`;
  return `${head} ---> ${items.join(', ')}.`;
}

/** The predicates of one derivation, or undefined if it grew too large. */
function randomInput(d, rules, entries) {
  const parents = [];
  const fresh = () => parents.push(parents.length) - 1;
  const find = (v) => (parents[v] === v ? v : find(parents[v]));
  const predicates = [];
  let steps = 0;
  const expand = (category, indices, depth) => {
    const own = new Map();
    const name = (v) => (typeof v === 'string' ? v : (own.get(v) ?? own.set(v, fresh()).get(v)));
    const usable = rules.filter(({ mother }) => mother.category === category);
    const rule = usable.length > 0 && d.chance([1, 0.6, 0.4, 0.2][depth] ?? 0) ? d.pick(usable) : undefined;
    const entry = rule ? undefined : d.pick(entries.filter(({ sign }) => sign.category === category));
    (rule?.mother ?? entry.sign).args.forEach((v, i) => (parents[find(name(v))] = find(indices[i])));
    if (++steps > 14) return;
    if (entry) predicates.push(...entry.predicates.map(([predicate, args]) => [predicate, args.map(name)]));
    else for (const daughter of rule.daughters) expand(daughter.category, daughter.args.map(name), depth + 1);
  };
  const root = times(4, fresh);
  expand(0, root, 0);
  if (steps > 14 || predicates.length < 2 || predicates.length > 7) return undefined;
  // Co-reference: two indices that no rule connects get one name.
  while (d.chance(0.4)) parents[find(d.below(parents.length))] = find(d.below(parents.length));
  const index = (v) => (typeof v === 'string' ? v : `i${find(v)}`);
  return `${index(root[0])} : ${d
    .shuffle(predicates)
    .map(([predicate, args]) => `${predicate}(${args.map(index)})`)
    .join(', ')}`;
}

export function randomCase(seed) {
  const d = dice(seed);
  const arities = times(3 + d.below(4), () => d.pick([1, 1, 2, 2, 3, 4]));
  const isLoose = d.chance(0.5);
  const rules = times(3 + d.below(6), (i) => randomRule(d, arities, i === 0 ? 0 : d.below(arities.length), isLoose));
  const entries = times(arities.length + d.below(6), (i) => randomEntry(d, arities, i % arities.length, i, isLoose));
  const isExtended = d.chance(0.4);
  const isTyped = isExtended && d.chance(0.5);
  const widened = (agr) =>
    agr === 'sg' ? d.pick(['sg', '(sg;du)', '(\\+ du)']) : agr === 'pl' ? d.pick(['pl', 'many']) : agr;
  const write = isTyped ? (c, args, agr) => STYLES.flat(c, args, widened(agr)) : d.pick(Object.values(STYLES));
  const isLexicalised = d.chance(0.15);
  const argument = (v) => (typeof v === 'string' ? v : variable(v));
  const text = [
    `:- start(${write(0, times(arities[0], variable), '_')}, V0).`,
    ...rules.map((rule) => writeRule(d, write, rule, isLexicalised, isExtended)),
    ...(isTyped ? [TYPES] : []),
    ...(isLexicalised ? ['M ---> schema(M, L, R), L, R.'] : []),
    ...entries.map(
      ({ word, sign, predicates }) =>
        `${isExtended && predicates.length > 0 && d.chance(0.1) ? 'open_lex' : 'lex'}(${word}, ${write(sign.category, sign.args.map(variable), sign.agr)}, [${predicates.map(([name, args]) => `${name}(${args.map(argument)})`)}]).`,
    ),
    ...(d.chance(0.2) ? [d.pick(PADDING)] : []),
    ...(isLoose && d.chance(0.15) ? [d.pick(REDEFINITIONS)] : []),
    'same(X, X).  apart(_, _).  known(i3).',
  ].join('\n');
  const inputs = [...new Set(times(6, () => randomInput(d, rules, entries)))].filter(Boolean).slice(0, 3);
  return { text, inputs };
}
