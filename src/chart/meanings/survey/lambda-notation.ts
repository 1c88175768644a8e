// Each grammar has its own way to write lambda terms: app and lam, @ and lambda, * and ^.
import { CONS, deref, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { eachSubterm } from '../../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { symbolOf } from '../filter/meaning-index.js';
import { normalForm } from '../filter/normal-form.js';
import type { LambdaNotation } from '../filter/reshaping.js';
import { solveBriefly } from '../masked-steps.js';
import { symbolsOf } from './goal-effects.js';
import type { Observation } from './observation.js';

/** How many calls of each goal are made again on reduced terms. */
const TRIALS_PER_GOAL = 60;

function isBinary(term: Term): term is Struct {
  return term instanceof Struct && term.args.length === 2 && term.name !== CONS;
}

/** The two names of each subterm that has the shape of `app(lam(X, _), _)`, as a key. */
function redexesIn(terms: readonly Term[]): Set<string> {
  const keys = new Set<string>();
  for (const term of terms) {
    eachSubterm(term, (part) => {
      if (!isBinary(part)) return;
      const head = deref(part.args[0]);
      if (isBinary(head) && head.name !== part.name && deref(head.args[0]) instanceof Var)
        keys.add(`${part.name}\0${head.name}`);
    });
  }
  return keys;
}

/** If the two names meant something else, reduction would throw away parts that the meanings keep. */
function keepsContent(notation: LambdaNotation, observations: readonly Observation[]): boolean {
  let balance = 0;
  for (const { meaning, calls } of observations) {
    const wanted = symbolsOf(meaning);
    wanted.delete(notation.abstraction);
    wanted.delete(notation.application);
    for (const input of calls.flatMap(({ inputs }) => inputs)) {
      const normal = normalForm(input, notation);
      if (normal === input) continue;
      const kept = symbolsOf(normal);
      balance += [...symbolsOf(input)].some((symbol) => wanted.has(symbol) && !kept.has(symbol)) ? -3 : 1;
    }
  }
  return balance > 0;
}

/** The notation of the redexes that goals are often given and that finished meanings seldom have. */
export function findLambdaNotation(observations: readonly Observation[]): LambdaNotation | undefined {
  const scores = new Map<string, number>();
  for (const { meaning, calls } of observations) {
    const left = redexesIn([meaning]);
    for (const key of redexesIn(calls.flatMap(({ inputs }) => inputs)))
      scores.set(key, (scores.get(key) ?? 0) + (left.has(key) ? -3 : 1));
  }
  return [...scores]
    .filter(([, score]) => score > 0)
    .sort(([, less], [, more]) => more - less)
    .map(([key]) => key.split('\0'))
    .map(([application, abstraction]) => ({ application, abstraction }))
    .find((notation) => keepsContent(notation, observations));
}

/** A reducer may be written for just the terms that the rules build, and fail on one that is reduced already. */
export function acceptsReduced(
  grammar: LoadedGrammar,
  notation: LambdaNotation,
  observations: readonly Observation[],
): boolean {
  const tried = new Map<string, number>();
  return observations
    .flatMap(({ calls }) => calls)
    .every(({ goal }) => {
      const reduced = normalForm(goal, notation);
      const name = symbolOf(deref(goal));
      if (reduced === goal || (tried.get(name) ?? 0) === TRIALS_PER_GOAL) return true;
      tried.set(name, (tried.get(name) ?? 0) + 1);
      return Boolean(solveBriefly(grammar, reduced, () => true)?.length);
    });
}
