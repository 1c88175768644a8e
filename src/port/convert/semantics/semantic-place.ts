// Where `--semantics` says that the categories keep their predicates.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { Bundle, deref, isStruct, sign, SIGN, Struct, type Term } from '../../../../lang/terms/terms.js';
import { without } from '../feature-structures.js';
import { withArguments } from '../../clause-terms.js';

export interface Split {
  readonly semantics: Term;
  /** The category without them. */
  readonly rest: Term;
}

function splitBundle(bundle: Bundle, [step, ...path]: string[]): Split | undefined {
  const slot = bundle.layout.names.findIndex((name) => name.toLowerCase() === step.toLowerCase());
  if (slot < 0) return undefined;
  const inner =
    path.length === 0 ? { semantics: deref(bundle.values[slot]), rest: undefined } : split(bundle.values[slot], path);
  if (inner === undefined) return undefined;
  const isEmptied = inner.rest === undefined || (inner.rest instanceof Bundle && inner.rest.values.length === 0);
  return {
    semantics: inner.semantics,
    rest: isEmptied
      ? without(bundle, bundle.layout.names[slot])
      : new Bundle(bundle.layout, bundle.values.with(slot, inner.rest as Term)),
  };
}

/** Takes out what stands at a path of features, argument numbers and `last`. */
export function split(reference: Term, path: string[]): Split | undefined {
  const term = deref(reference);
  if (term instanceof Bundle) return splitBundle(term, path);
  if (!(term instanceof Struct)) return undefined;
  if (isStruct(term, SIGN, 2)) {
    const inner = split(term.args[1], path);
    return inner && { semantics: inner.semantics, rest: sign(term.args[0], inner.rest as Bundle) };
  }
  const position = path[0] === 'last' ? term.args.length - 1 : Number(path[0]) - 1;
  if (!(position in term.args)) return undefined;
  if (path.length === 1)
    return { semantics: deref(term.args[position]), rest: withArguments(term, term.args.toSpliced(position, 1)) };
  const inner = split(term.args[position], path.slice(1));
  return inner && { semantics: inner.semantics, rest: new Struct(term.name, term.args.with(position, inner.rest)) };
}

export function semanticPath(option: string): string[] {
  const path = option.split(':').map((step) => step.trim());
  if (path.includes('') || path.includes('0')) {
    throw new GrmError(
      `--semantics takes last, an argument's number from 1, or a path such as sem:preds, not "${option}"`,
    );
  }
  return path;
}
