import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { isSign, type Path } from '../../../lang/terms/signs.js';

/** No feature that a user writes begins with this. */
const MADE_UP = '\0';
const CATEGORY = MADE_UP;

/**
 * A term without its constants, and with its structures as bundles. Skeletons keep all that terms share, and any two
 * unify. `made` keeps a bundle that several terms share as one.
 */
export function skeleton(part: Term, made: Map<Bundle, Term>): Term {
  const term = deref(part);
  if (term instanceof Var) return term;
  if (isSign(term)) {
    const [category, features] = term.args.map((argument) => skeleton(argument, made));
    const isOpen = deref(term.args[0]) instanceof Var && features instanceof Bundle;
    return isOpen ? new Bundle(features.layout.with(CATEGORY), [...features.values, category]) : features;
  }
  if (term instanceof Struct) {
    return new Bundle(
      Layout.of(term.args.map((_, at) => `${MADE_UP}${at + 1} ${term.name}`)),
      term.args.map((argument) => skeleton(argument, made)),
    );
  }
  if (!(term instanceof Bundle)) return new Var();
  const bundle =
    made.get(term) ??
    new Bundle(
      term.layout,
      term.values.map((value) => skeleton(value, made)),
    );
  made.set(term, bundle);
  return bundle;
}

/** A path in a skeleton, as a path in the terms that it stands for. */
export function fleshedOut(path: Path): Path {
  return path
    .filter((step) => step !== CATEGORY)
    .map((step) => (typeof step === 'string' && step.startsWith(MADE_UP) ? parseInt(step.slice(1), 10) : step));
}
