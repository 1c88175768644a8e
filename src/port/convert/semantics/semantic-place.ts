// The place that `--semantics` names in a category: a path of argument numbers, `last`, and names of features or pairs.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { unifyOrClash } from '../../../../lang/terms/clashes.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { isSign, valueAt } from '../../../../lang/terms/signs.js';
import {
  Bundle,
  deref,
  isStruct,
  list,
  listItems,
  sign,
  SIGN,
  struct,
  Struct,
  Var,
  type Term,
} from '../../../../lang/terms/terms.js';
import { variantKey } from '../../../../lang/terms/variants.js';
import { argumentsOf, categoryKey, indicator, subterms, withArguments } from '../../clause-terms.js';
import { categoriesOf, type Statement } from '../../draft.js';
import type { ExtraArguments } from '../../extra-arguments.js';
import type { MeaningPlace } from '../../read/dialect.js';
import { bundleAt, without } from '../feature-structures.js';

export interface Split {
  readonly semantics: Term;
  /** The category without the semantics. */
  readonly rest: Term;
}

export function isPosition(step: string): boolean {
  return /^(last|\d+)$/.test(step);
}

/** The port writes NLTK's features in small letters, and the user may name them either way. */
function isNamed(name: Term, step: string): boolean {
  return typeof name === 'string' && name.toLowerCase() === step.toLowerCase();
}

function splitBundle(bundle: Bundle, [step, ...path]: string[]): Split | undefined {
  const slot = bundle.layout.names.findIndex((name) => isNamed(name, step));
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

/** Splits a list of pairs, or the argument of a category that is one. */
function splitPairs(term: Struct, path: string[]): Split | undefined {
  const pairs = listItems(term);
  if (pairs === undefined) {
    const at = term.args.findIndex((argument) => pairPosition(listItems(argument) ?? [], path[0]) >= 0);
    return at < 0 ? undefined : split(term, [String(at + 1), ...path]);
  }
  const at = pairPosition(pairs, path[0]);
  const inner = at < 0 ? undefined : split(pairs[at], ['2', ...path.slice(1)]);
  return inner && { ...inner, rest: list(path.length === 1 ? pairs.toSpliced(at, 1) : pairs.with(at, inner.rest)) };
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
  if (!isPosition(path[0])) return splitPairs(term, path);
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

/** The position of the pair with this name, in a list such as `[num:sg, sem:S]` or `[num=sg, sem=S]`. */
function pairPosition(items: Term[], step: string): number {
  return items.findIndex((pair) => [':/2', '=/2'].includes(indicator(pair)) && isNamed(argumentsOf(pair)[0], step));
}

/** A term as general as can be that has the model's shape along the path, with `value` at its end. */
function skeleton(model: Term, path: string[], value: Term, features: Set<string>): Term | undefined {
  if (path.length === 0) return value;
  const term = deref(model);
  const [step, ...rest] = path;
  if (isSign(term)) {
    const bundle = skeleton(term.args[1], path, value, features);
    return bundle && sign(deref(term.args[0]), bundle as Bundle);
  }
  if (term instanceof Bundle || term instanceof Var) {
    // A mother may pass on a whole bundle, and so not show the features in it.
    const name =
      [...features].find((feature) => feature === step) ?? [...features].find((feature) => isNamed(feature, step));
    const below = name === undefined ? undefined : term instanceof Var ? term : valueAt(term, [name]);
    const inner = below === undefined ? undefined : skeleton(below, rest, value, features);
    return inner && bundleAt([name as string], inner);
  }
  if (!(term instanceof Struct)) return undefined;
  const filled = (at: number, inner: Term | undefined): Term | undefined =>
    inner &&
    new Struct(
      term.name,
      term.args.map((_, i) => (i === at ? inner : new Var())),
    );
  if (isPosition(step)) {
    const at = step === 'last' ? term.args.length - 1 : Number(step) - 1;
    return at in term.args ? filled(at, skeleton(term.args[at], rest, value, features)) : undefined;
  }
  const pairs = listItems(term);
  if (pairs === undefined) {
    // A name may leave out the number of the argument that holds the list of pairs.
    const at = term.args.findIndex((argument) => pairPosition(listItems(argument) ?? [], step) >= 0);
    return at < 0 ? undefined : filled(at, skeleton(term.args[at], path, value, features));
  }
  const at = pairPosition(pairs, step);
  const inner = at < 0 ? undefined : skeleton(argumentsOf(pairs[at])[1], rest, value, features);
  const general = (pair: Term, i: number): Term =>
    pair instanceof Struct && pair.args.length === 2
      ? struct(pair.name, pair.args[0], i === at ? (inner as Term) : new Var())
      : new Var();
  return inner && list(pairs.map(general));
}

/** The start category with a variable at the place, once for each shape that its rules give it on the way there. */
export function meaningPlaces(
  start: Term,
  path: string[],
  statements: Statement[],
  extra: ExtraArguments[],
): MeaningPlace[] {
  const features = new Set(
    statements
      .flatMap(categoriesOf)
      .flatMap(subterms)
      .flatMap((part) => (part instanceof Bundle ? part.layout.names : [])),
  );
  const mothers = statements
    .flatMap((statement) => categoriesOf(statement).slice(0, 1))
    .map((mother) => extra.reduceRight((category, added) => added.removed(category), mother));
  const found = new Map<string, MeaningPlace>();
  for (const model of [...mothers.filter((mother) => categoryKey(mother) === categoryKey(start)), start]) {
    const meaning = new Var();
    const shape = skeleton(model, path, meaning, features);
    const category = copyTerm(start);
    if (shape !== undefined && unifyOrClash(category, shape) === undefined)
      found.set(variantKey(struct('place', category, meaning)), { category, meaning });
  }
  return [...found.values()];
}
