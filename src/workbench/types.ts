import { GrmError, type Location } from '../../lang/diagnostics/errors.js';
import { nearNames } from '../../lang/diagnostics/near-names.js';
import { suggestion } from '../../lang/diagnostics/wording.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { isSubset } from '../grammar/types/hierarchy.js';

export interface TypeFeature {
  readonly name: string;
  /** The declared type of its value. */
  readonly type?: string;
  /** The type that declares it, which may be a supertype. */
  readonly from: string;
}

export interface TypeDescription {
  readonly name: string;
  /** The immediate supertypes. */
  readonly parents: readonly string[];
  /** The immediate subtypes. */
  readonly subtypes: readonly string[];
  /** Those that every sign of this type may have. */
  readonly features: readonly TypeFeature[];
  /** The constraints that hold of every sign of this type. */
  readonly constraints: readonly Location[];
  readonly location?: Location;
}

export function describeType(grammar: LoadedGrammar, name: string): TypeDescription {
  if (grammar.types === undefined)
    throw new GrmError('the grammar declares no types. A directive such as  :- type(case, [nom, acc]).  declares one');
  const { hierarchy, features, constraints } = grammar.types.signature;
  const leaves = hierarchy.leavesOf(name);
  if (leaves === undefined)
    throw new GrmError(`the type ${name} is not declared${suggestion(nearNames(name, hierarchy.names))}`);
  return {
    name,
    parents: [...hierarchy.parentsOf(name)],
    subtypes: [...hierarchy.subtypesOf(name)],
    features: [...features.values()]
      .flat()
      .filter(({ carriers }) => isSubset(leaves, carriers))
      .map(({ name: feature, value, owner }) => ({
        name: feature,
        type: value && grammar.show(value.written),
        from: owner,
      })),
    constraints: constraints.filter((each) => isSubset(leaves, each.leaves)).map(({ location }) => location),
    location: hierarchy.locationOf(name),
  };
}
