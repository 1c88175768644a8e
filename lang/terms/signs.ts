import { Layout } from './layout.js';
import { Bundle, deref, isStruct, sign, SIGN, Struct, struct, Var, type Term, listItems } from './terms.js';

/** Feature names, and argument numbers that count from 1. */
export type Path = readonly (string | number)[];

export function isSign(term: Term): term is Struct & { readonly name: typeof SIGN } {
  return term instanceof Struct && term.name === SIGN;
}

export function bareSign(name: string): Struct {
  return sign(name, new Bundle(Layout.EMPTY, []));
}

/** Two categories can unify only if their names are equal, or one has none yet. */
export function categoryName(category: Term): string | undefined {
  let term = deref(category);
  if (isSign(term)) term = deref(term.args[0]);
  if (typeof term === 'string') return term;
  if (term instanceof Struct) return term.name;
  return typeof term === 'object' ? undefined : String(term);
}

/** The value at a path, if the term has that path. It adds no feature. */
export function valueAt(term: Term, path: Path): Term | undefined {
  let value = deref(term);
  for (const step of path) {
    let next: Term | undefined;
    if (typeof step === 'number') {
      next = value instanceof Struct ? value.args[step - 1] : undefined;
    } else {
      if (isSign(value)) value = deref(value.args[1]);
      if (!(value instanceof Bundle)) return undefined;
      const slot = value.layout.slot(step);
      next = slot < 0 ? undefined : value.values[slot];
    }
    if (next === undefined) return undefined;
    value = deref(next);
  }
  return value;
}

export function hasValue(term: Term, path: Path): boolean {
  return !((valueAt(term, path) ?? new Var()) instanceof Var);
}

/** Each place in a small term, parents first. A sign's category and its bundle stand at the sign's own path. */
export function* places(term: Term, path: Path = []): Generator<[Term, Path]> {
  const value = deref(term);
  yield [value, path];
  if (value instanceof Bundle) {
    for (const [slot, name] of value.layout.names.entries()) yield* places(value.values[slot], [...path, name]);
  } else if (value instanceof Struct) {
    for (const [position, argument] of value.args.entries())
      yield* places(argument, isSign(value) ? path : [...path, position + 1]);
  }
}

/** `sem:arg1`. The empty path, the whole sign, is `[]`. */
export function pathTerm(path: Path): Term {
  return path.length === 0
    ? '[]'
    : path.slice(0, -1).reduceRight<Term>((rest, step) => struct(':', step, rest), path[path.length - 1]);
}

export function readPath(term: Term): Path | undefined {
  const value = deref(term);
  if (value === '[]') return [];
  if (typeof value === 'string' || (typeof value === 'number' && value > 0)) return [value];
  if (!isStruct(value, ':', 2)) return undefined;
  const [first, rest] = value.args.map(readPath);
  return first && rest && [...first, ...rest];
}

/** The operands of a chain such as `a, b, c`, however it is bracketed. */
export function operands(term: Term, ...operators: string[]): Term[] {
  const found: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const value = deref(next);
    if (value instanceof Struct && value.args.length === 2 && operators.includes(value.name))
      pending.push(value.args[1], value.args[0]);
    else found.push(value);
  }
  return found;
}

/** A bundle for each item of a list of `name:value` pairs, or undefined for any other term and for the empty list. */
export function featuresOfPairs(term: Term): Bundle[] | undefined {
  const pairs = listItems(term);
  if (pairs === undefined || pairs.length === 0 || !pairs.every(isPair)) return undefined;
  return pairs.map(bundleOfPair);
}

function isPair(term: Term): term is Struct {
  return isStruct(term, ':', 2) && typeof deref(term.args[0]) === 'string';
}

/** `sem:arg1:X` is a path, as it is inside a sign. */
function bundleOfPair({ args: [name, written] }: Struct): Bundle {
  const value = deref(written);
  return new Bundle(Layout.EMPTY.with(deref(name) as string), [isPair(value) ? bundleOfPair(value) : written]);
}

/** The most general term that has `value` at a path, and the shape of `example` on the way there. `example` must have that path. */
export function termWithPath(example: Term, path: Path, value: Term): Term {
  if (path.length === 0) return value;
  const [step, ...rest] = path;
  const outer = deref(example);
  const inner = termWithPath(valueAt(outer, [step]) as Term, rest, value);
  if (typeof step === 'number') {
    const { name, args } = outer as Struct;
    return new Struct(
      name,
      args.map((_, at) => (at === step - 1 ? inner : new Var())),
    );
  }
  const bundle = new Bundle(Layout.EMPTY.with(step), [inner]);
  return isSign(outer) ? sign(new Var(), bundle) : bundle;
}
