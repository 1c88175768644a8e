// A large grammar has dozens of nodes for a category, and most pairs of them have the same bindings. Listing those pairs
// one by one would bury what the domains say, so they are shown as one triple, with what their signs have in common.
import { Layout } from '../../../lang/terms/layout.js';
import { categoryName, isSign, type Path } from '../../../lang/terms/signs.js';
import { Bundle, deref, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { VariantMap } from '../../../lang/terms/variants.js';

/** A triple as the paper writes it. */
export interface SignTriple {
  readonly left: Term;
  readonly right: Term;
  readonly bindings: readonly (readonly [Path, Path])[];
  /** Equal for two triples of a table exactly when their bindings are. */
  readonly bindingsKey: string;
}

/** The most specific term that subsumes both, leaving aside which of their variables are shared. */
function commonPart(first: Term, second: Term): Term {
  const [a, b] = [deref(first), deref(second)];
  if (a instanceof Struct && b instanceof Struct && a.name === b.name && a.args.length === b.args.length)
    return new Struct(
      a.name,
      a.args.map((argument, at) => commonPart(argument, b.args[at])),
    );
  if (!(a instanceof Bundle && b instanceof Bundle)) return a === b && typeof a !== 'object' ? a : new Var();
  const names = a.layout.names.filter((name) => b.layout.slot(name) >= 0);
  return new Bundle(
    Layout.of(names),
    names.map((name) => commonPart(a.values[a.layout.slot(name)], b.values[b.layout.slot(name)])),
  );
}

/** Merges the triples that have the same bindings, the same sign on one side, and the same category on the other. */
function mergeSide(triples: readonly SignTriple[], side: 'left' | 'right'): SignTriple[] {
  const signKeys = new Map<Term, number>();
  const known = new VariantMap<number>();
  const merged = new Map<string, SignTriple>();
  for (const triple of triples) {
    const [own, other] = side === 'left' ? [triple.left, triple.right] : [triple.right, triple.left];
    if (!signKeys.has(other))
      signKeys.set(
        other,
        known.intern([other], () => known.size),
      );
    const form = own instanceof Struct && !isSign(own) ? own.args.length : '';
    const key = `${categoryName(own)} ${form} ${triple.bindingsKey} ${signKeys.get(other)}`;
    const earlier = merged.get(key);
    merged.set(key, earlier === undefined ? triple : { ...earlier, [side]: commonPart(earlier[side], own) });
  }
  return [...merged.values()];
}

export function summarise(triples: readonly SignTriple[]): SignTriple[] {
  return mergeSide(mergeSide(triples, 'right'), 'left');
}
