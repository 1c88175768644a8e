// A typed variable stands for one of a set of values, such as "nominative or accusative". This layer only carries the set.
// What it holds, and how two sets meet, is defined by the grammar's declarations, in src/grammar/types.
import { type Term, Var } from './terms.js';
import { AttributedVar, bindQuietly, type VariableType } from './trail.js';

export type TypedVar = AttributedVar & { readonly type: VariableType };

/** Takes a dereferenced term. */
export function isTypedVar(term: Term): term is TypedVar {
  return term instanceof AttributedVar && term.type !== undefined;
}

/** What to write in place of a variable: a type's name or a disjunction. Undefined if it says no more than a plain variable. */
export function typeTermOf(variable: Var): Term | undefined {
  return variable instanceof AttributedVar ? variable.type?.written : undefined;
}

/** Attributes never change. The variable is bound to one with the new attributes, which backtracking undoes like any binding. */
export function withAttributes(variable: Var, attributes: ReadonlyMap<string, Term>): void {
  const isPlain = attributes.size === 0 && !isTypedVar(variable);
  bindQuietly(variable, isPlain ? new Var() : new AttributedVar(variable, attributes));
}
