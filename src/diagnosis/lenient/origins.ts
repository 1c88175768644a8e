import type { Location } from '../../../lang/diagnostics/errors.js';
import { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, sign as signOf, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { hasValue, isSign, places, valueAt, type Path } from '../../../lang/terms/signs.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import { MOTHER, NEXT } from '../../chart/dotted-rules.js';
import { freshRule } from './fault-costs.js';
import { entryName } from '../naming.js';
import { LenientEdge } from './lenient-edges.js';
import { inTrial } from '../../../lang/terms/trail.js';

const MARK = '$traced';

/** A term that has the shape of this one along a path, the mark at its end, and nothing else. */
function marked(term: Term, path: Path): Term {
  const value = deref(term);
  if (path.length === 0) return MARK;
  if (isSign(value)) return signOf(new Var(), marked(value.args[1], path) as Bundle);
  const [step, ...rest] = path;
  const inner = marked(valueAt(value, [step]) as Term, rest);
  if (value instanceof Struct)
    return new Struct(
      value.name,
      value.args.map((_, at) => (at + 1 === step ? inner : new Var())),
    );
  return new Bundle(Layout.of([step as string]), [inner]);
}

/** The entry or the rule from which a phrase has its value at a path. */
export function originOf(
  grammar: LoadedGrammar,
  edge: LenientEdge,
  path: Path,
): { name: string; location?: Location } | undefined {
  const { source, sign, parts } = edge;
  if (!hasValue(sign, path)) return undefined;
  if ('solution' in source)
    return { name: `the entry for ${entryName(grammar, source)}`, location: grammar.lexicon.locate(source.solution) };
  const terms = freshRule(source);
  const own = { name: `the rule for ${categoryLabel(grammar, sign)}`, location: source.location };
  if (hasValue(terms[MOTHER], path)) return own;
  const below = inTrial(() =>
    !unifyFinite(terms[MOTHER], marked(sign, path))
      ? []
      : parts.flatMap((part, at) =>
          part instanceof LenientEdge
            ? [...places(terms[NEXT + at])]
                .filter(([value]) => value === MARK)
                .map(([, inner]) => [part, inner] as const)
            : [],
        ),
  );
  const next = below.find(([part, inner]) => hasValue(part.sign, inner));
  return next ? originOf(grammar, ...next) : undefined;
}
