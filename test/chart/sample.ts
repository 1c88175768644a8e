import { loadGrammar } from '../../src/index.js';

export const MODES = ['none', 'internal', 'external', 'both'];

export const LONGEST =
  'e : def(d), big(d), brown(d), dog(d), with(d,k), def(k), fancy(k), collar(k), chase(e,d,c), past(e), indef(c), little(c), cat(c), ' +
  'in(e,m), def(m), middle(m), of(m,a), def(a), afternoon(a)';

export const KIM = `:- start(s(E), E).
s(E) ---> np(X), vp(E, X).
lex(kim, np(X), [kim(X)]).
lex(ran, vp(E, X), [run(E, X)]).
`;

/** A bundled grammar by name, a file, or text. Its warnings gather in `warnings`. */
export function load(from, options = {}) {
  const warnings = [];
  const onWarning = ({ message, location }) => warnings.push(`${location?.line ?? ''}: ${message}`);
  return Object.assign(loadGrammar(from.includes('\n') ? { text: from } : from, { onWarning, ...options }), {
    warnings,
  });
}

export function run(search) {
  const results = [...search];
  return { results, ...search.stats };
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('it threw nothing');
}
