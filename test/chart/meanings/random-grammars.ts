// Random grammars whose meanings are terms, as text. Each style builds its meanings in another way.
import { Random } from '../../../src/chart/sampling/random.js';

export const WORDS = ['u', 'v', 'w'];
const CATEGORIES = ['s', 'p', 'q'];

/** Unification alone. Rules may copy, drop, compare and take apart the meanings of their daughters, and pass values down. */
function unifying(random: Random): string[] {
  const term = (variables: string[], depth: number): string => {
    const draw = random.below(10);
    if (depth === 0 || draw < 5)
      return variables.length > 0 && random.below(8) > 0 ? random.pick(variables) : random.pick(['a', 'b', 'c']);
    const part = () => term(variables, depth - 1);
    return draw < 7
      ? `${random.pick(['f', 'h'])}(${part()})`
      : draw < 9
        ? `g(${part()}, ${part()})`
        : `(${part()}^${part()})`;
  };
  const rule = (mother: string): string => {
    const meanings = ['A', 'B'].slice(0, 1 + random.below(2));
    const pattern = (own: string) => (random.below(5) === 0 ? term([own, own, 'X', 'A'], 1) : own);
    const items = meanings.map((own) => `${random.pick(CATEGORIES)}(${term(['X', 'Y'], 0)}, ${pattern(own)})`);
    if (meanings.length === 1 || random.below(3) === 0) items.splice(random.below(3), 0, `[${random.pick(WORDS)}]`);
    const whole = meanings.length === 1 ? `${random.pick(['f', 'h', 'k'])}(A)` : `${random.pick(['g', 'm'])}(A, B)`;
    const meaning = random.below(3) === 0 ? term([...meanings, ...meanings, 'X'], 2) : whole;
    return `${mother}(${term(['X', 'Y'], 0)}, ${meaning}) ---> ${items.join(', ')}.`;
  };
  const entry = (category: string) =>
    `lex(${random.pick(WORDS)}, ${category}(${term(['X'], 0)}, ${term(random.below(2) ? ['X'] : [], 2)}), []).`;
  return [
    ':- meaning(s(_, M), M).',
    ...['s', ...times(3, () => random.pick(CATEGORIES))].map(rule),
    ...[...CATEGORIES, 'p', 'q'].map(entry),
  ];
}

/** Feature structures, which a rule may add to. */
function featured(random: Random): string[] {
  const number = () => random.pick(['N', 'N', '_', 'sg', 'pl']);
  const rule = (mother: string): string => {
    const [head, other] = [random.pick(CATEGORIES), random.pick(CATEGORIES)];
    const feature = random.pick(['arg', 'mod']);
    const [meaning, own] = random.below(2)
      ? [`[rel:${random.pick(['and', 'or'])}, head:A, ${feature}:B]`, 'A']
      : ['A', `A, sem:${feature}:B`];
    const items = [`${head}[num:${number()}, sem:${own}]`, `${other}[num:${number()}, sem:B]`];
    return `${mother}[num:${number()}, sem:${meaning}] ---> ${(random.below(2) ? items : items.reverse()).join(', ')}.`;
  };
  const entry = (category: string) =>
    `lex(${random.pick(WORDS)}, ${category}[num:${number()}, sem:[rel:${random.pick(['a', 'b', 'c'])}${random.pick(['', ', num:N', ', arg:none', ', mod:none'])}]], []).`;
  return [':- meaning(s[sem:M], M).', ...['s', 's', 'p', 'q'].map(rule), ...[...CATEGORIES, 'p'].map(entry)];
}

/** Lists that goals join, in the rules or at the end, in the order of the words or against it. */
function concatenating(random: Random): string[] {
  const isLate = random.below(3) === 0;
  const rule = (mother: string): string => {
    const parts = random.pick(['A, B', 'B, A', 'A, [k], B', 'A, B, A']);
    const daughters = `${random.pick(CATEGORIES)}(A), ${random.pick(CATEGORIES)}(B)`;
    return isLate
      ? `${mother}([${parts}]) ---> ${daughters}.`
      : `${mother}(M) ---> ${daughters}, {append([${parts}], M)}.`;
  };
  const entry = (category: string) =>
    `lex(${random.pick(WORDS)}, ${category}([${random.pick(['a', 'b', 'c', 'f(a)', 'a, b', 'f(_)'])}]), []).`;
  return [
    isLate ? ':- meaning(s(T), M, flatten(T, M)).' : ':- meaning(s(M), M).',
    ...['s', 's', 'p', 'q'].map(rule),
    ...[...CATEGORIES, 'p', 'q'].map(entry),
  ];
}

const LAMBDA_ENTRIES = {
  np: ['lam(P, app(P, pip))', 'lam(P, all(X, imp(eel(X), app(P, X))))', 'lam(P, some(X, app(P, X)))'],
  vp: ['lam(X, dive(X))', 'lam(X, see(X, X))', 'lam(X, some(Y, eat(X, Y)))', 'lam(_, rain)'],
  tv: ['lam(N, lam(X, app(N, lam(Y, see(X, Y)))))', 'lam(N, lam(X, app(N, lam(Y, eat(Y, X)))))'],
  adv: ['lam(V, lam(X, not(app(V, X))))', 'lam(V, lam(X, and(app(V, X), app(V, pip))))', 'lam(V, V)'],
};
const LAMBDA_RULES = [
  'vp(app(V, N)) ---> tv(V), np(N).',
  'vp(app(A, V)) ---> vp(V), adv(A).',
  'vp(lam(X, and(app(A, X), app(B, X)))) ---> vp(A), vp(B).',
  'np(lam(P, and(app(A, P), app(B, P)))) ---> np(A), np(B).',
  'vp(lam(X, want(X, app(V, X)))) ---> [u], vp(V).',
  's(and(A, B)) ---> s(A), s(B).',
];

/** Lambda terms that copy and drop their arguments, reduced at the end. */
function reducing(random: Random): string[] {
  return [
    ':- meaning(s(T), M, beta_reduce(T, M)).',
    's(app(N, V)) ---> np(N), vp(V).',
    ...random.some(LAMBDA_RULES, 3),
    ...Object.entries(LAMBDA_ENTRIES).flatMap(([category, meanings]) =>
      [...random.some(meanings, 1 + random.below(2))].map(
        (meaning) => `lex(${random.pick(WORDS)}, ${category}(${meaning}), []).`,
      ),
    ),
  ];
}

function times<Item>(count: number, make: () => Item): Item[] {
  return Array.from({ length: count }, make);
}

export const STYLES = { unifying, featured, concatenating, reducing };

export function randomGrammar(style: keyof typeof STYLES, seed: number): string {
  return STYLES[style](new Random(seed)).join('\n');
}

/** Every string of these words, from the shortest up to this length. */
export function allStrings(longest: number): string[] {
  const levels = [WORDS];
  while (levels.length < longest)
    levels.push(levels[levels.length - 1].flatMap((text) => WORDS.map((word) => `${text} ${word}`)));
  return levels.flat();
}
