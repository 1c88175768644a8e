// Meanings are compared in a plain form, which holds just what can be written down and read back.
import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import { limitReached, type Limits } from '../../../lang/diagnostics/limits.js';
import { numberedVariable } from '../../../lang/syntax/writer/atoms.js';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { unifyOrClash } from '../../../lang/terms/clashes.js';
import { copyBounded } from '../../../lang/terms/copy.js';
import { Layout } from '../../../lang/terms/layout.js';
import { Sharing } from '../../../lang/terms/sharing.js';
import { featuresOfPairs, isSign } from '../../../lang/terms/signs.js';
import { Bundle, deref, isStruct, list, Struct, Var, type Cell, type Term } from '../../../lang/terms/terms.js';
import { AttributedVar } from '../../../lang/terms/trail.js';
import { isCyclic } from '../../../lang/terms/traverse.js';
import { typeTermOf } from '../../../lang/terms/typed.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';

export function requireFinite(meaning: Term, limits: Limits, location?: Location): void {
  if (copyBounded([meaning], limits.signDepth) !== undefined && !isCyclic(meaning)) return;
  if (isCyclic(meaning)) throw new GrmError('a meaning must be a finite term, and this one contains itself', location);
  throw limitReached('signDepth', limits, 'this meaning is too deep or too large', location);
}

/**
 * The same term with each list of `name:value` pairs as a bundle, since outside a sign that is the only way to write one.
 * A repeated name merges its values as it does in a sign, which may bind the term's variables.
 */
export function withBundles(whole: Term): Term {
  const bundles = new Map<Bundle, Bundle>();
  const convert = (part: Term, isValue: boolean): Term => {
    const term = deref(part);
    if (term instanceof Bundle) {
      if (!bundles.has(term)) {
        const bundle = new Bundle(
          term.layout,
          term.values.map((value) => convert(value, true)),
        );
        bundles.set(term, bundle).set(bundle, bundle);
      }
      return bundles.get(term) as Bundle;
    }
    if (!(term instanceof Struct)) return term;
    const features = featuresOfPairs(isValue && isStruct(term, ':', 2) ? list([term]) : term)?.map((feature) =>
      convert(feature, false),
    );
    const merges = (feature: Term): boolean =>
      canUnifyFinite((features as Term[])[0], feature) && unifyOrClash((features as Term[])[0], feature) === undefined;
    return features?.every(merges)
      ? features[0]
      : new Struct(
          term.name,
          term.args.map((each) => convert(each, false)),
        );
  };
  return convert(whole, false);
}

/**
 * Leaves out the features that say nothing and the goals that wait, and puts the name of its type for a typed variable.
 * A sign without features becomes its category. A bundle stays shared only where the notation can say so.
 * @param keepsSharing false to give every place a bundle of its own
 */
export function plainMeaning(meaning: Term, keepsSharing = true): Term {
  const sharing = new Sharing(meaning);
  const images = new Map<Cell, Term>();
  const isIdle = (value: Term, image: Term): boolean =>
    image instanceof Var && sharing.occurrences.get(deref(value) as Cell) === 1;
  const plain = (part: Term): Term => {
    const term = deref(part);
    if (term instanceof Struct) {
      const args = term.args.map(plain);
      return isSign(term) && args[1] instanceof Var ? args[0] : new Struct(term.name, args);
    }
    if (!(term instanceof Bundle || term instanceof AttributedVar)) return term;
    let image = images.get(term);
    if (image !== undefined) return image;
    if (term instanceof Bundle) {
      const values = term.values.map(plain);
      const slots = [...values.keys()].filter((slot) => !isIdle(term.values[slot], values[slot]));
      const layout = Layout.of(slots.map((slot) => term.layout.names[slot]));
      image =
        slots.length === 0
          ? new Var()
          : new Bundle(
              layout,
              slots.map((slot) => values[slot]),
            );
    } else {
      image = typeTermOf(term) ?? new Var();
    }
    if (!(image instanceof Bundle) || (keepsSharing && sharing.isTagged(term as Bundle))) images.set(term, image);
    return image;
  };
  return plain(meaning);
}

/** The text of a plain meaning, with `A`, `B` and so on for its variables. It reads back as the same meaning. */
export function writeMeaning(grammar: LoadedGrammar, meaning: Term, names = new Map<Cell, string>()): string {
  const variableName = (variable: Cell): string => {
    if (!names.has(variable)) names.set(variable, numberedVariable(names.size));
    return names.get(variable) as string;
  };
  return writeTerm(meaning, { operators: grammar.engine.operators, quoted: true, variableName });
}
