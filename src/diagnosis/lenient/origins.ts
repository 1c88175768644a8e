import type { Location } from '../../../lang/diagnostics/errors.js';
import { hasValue, places, valueAt, type Path } from '../../../lang/terms/signs.js';
import { Bundle, Var } from '../../../lang/terms/terms.js';
import { categoryLabel } from '../../chart/forest/derivations.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { isHidden, type Rule } from '../../grammar/rules/rules.js';
import { entryName } from '../naming.js';
import { LenientEdge } from './lenient-edges.js';

/** The daughter from which a phrase has its value at a path, and the path to the value in that daughter. */
function daughterWith({ parts }: LenientEdge, { mother, items }: Rule, path: Path): [LenientEdge, Path] | undefined {
  for (let length = path.length; length >= 0; length--) {
    const shared = valueAt(mother, path.slice(0, length));
    if (!(shared instanceof Var || shared instanceof Bundle)) continue;
    for (const [at, part] of parts.entries()) {
      if (!(part instanceof LenientEdge)) continue;
      for (const [term, above] of places(items[at].term)) {
        const inner = [...above, ...path.slice(length)];
        if (term === shared && hasValue(part.sign, inner)) return [part, inner];
      }
    }
  }
  return undefined;
}

/** The edge and the path themselves, unless the edge is a hidden part of a rule. Then it is the phrase in it that has the value. */
export function shownPlace(edge: LenientEdge, path: Path): readonly [LenientEdge, Path] {
  const { source, sign } = edge;
  const below = isHidden(sign) && !('solution' in source) && hasValue(sign, path) && daughterWith(edge, source, path);
  return below ? shownPlace(...below) : [edge, path];
}

/** The entry or the rule from which a phrase has its value at a path. */
export function originOf(
  grammar: LoadedGrammar,
  edge: LenientEdge,
  path: Path,
): { name: string; location?: Location } | undefined {
  const { source, sign } = edge;
  if (!hasValue(sign, path)) return undefined;
  if ('solution' in source)
    return { name: `the entry for ${entryName(grammar, source)}`, location: grammar.lexicon.locate(source.solution) };
  if (hasValue(source.mother, path)) {
    const name = isHidden(sign) ? 'the rule' : `the rule for ${categoryLabel(grammar, sign)}`;
    return { name, location: source.location };
  }
  const next = daughterWith(edge, source, path);
  return next && originOf(grammar, ...next);
}
