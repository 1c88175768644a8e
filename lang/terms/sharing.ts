import { Bundle, deref, isStruct, SIGN, Struct, Var, type Term } from './terms.js';

/** The bundle of a sign, or a bundle itself. Takes a dereferenced term. */
export function bundleOf(term: Term): Bundle | undefined {
  const features = isStruct(term, SIGN, 2) ? deref(term.args[1]) : term;
  return features instanceof Bundle ? features : undefined;
}

/**
 * Which variables and bundles a term holds more than once. A shared bundle is written as a variable, its tag,
 * and one feature that has it as value is repeated to give its contents: `vp[sem:S, sem:arg2:X]`.
 */
export class Sharing {
  /** In order of first appearance. */
  readonly occurrences = new Map<Var | Bundle, number>();
  private readonly featureValues = new Set<Bundle>();
  private readonly spelledOut = new Set<Bundle>();

  /** A structure is entered twice at most, which is enough to tell one from many and ends on a cyclic term. */
  constructor(term: Term) {
    const visits = new Map<Struct, number>();
    const stack = [term];
    while (stack.length > 0) {
      const node = deref(stack.pop() as Term);
      let parts: Term[] = [];
      if (node instanceof Struct) {
        const count = (visits.get(node) ?? 0) + 1;
        visits.set(node, count);
        if (count <= 2) parts = node.args;
      } else if (node instanceof Var || node instanceof Bundle) {
        const count = (this.occurrences.get(node) ?? 0) + 1;
        this.occurrences.set(node, count);
        // A bundle without a tag is written at each place, and what it holds with it.
        if (node instanceof Bundle && (count === 1 || (count === 2 && !this.featureValues.has(node))))
          parts = this.noteValues(node);
      }
      for (let i = parts.length - 1; i >= 0; i--) stack.push(parts[i]);
    }
  }

  /** The notation can tag only what is the value of some feature. */
  isTagged(bundle: Bundle): boolean {
    return this.featureValues.has(bundle) && (this.occurrences.get(bundle) as number) > 1;
  }

  /** True the first time: the caller is to write the contents. */
  claim(bundle: Bundle): boolean {
    return this.spelledOut.size < this.spelledOut.add(bundle).size;
  }

  private noteValues({ values }: Bundle): Term[] {
    for (const value of values) {
      const bundle = bundleOf(deref(value));
      if (bundle !== undefined) this.featureValues.add(bundle);
    }
    return values;
  }
}
