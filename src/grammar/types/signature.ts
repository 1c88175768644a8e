// A signature is all that a grammar declares about its types: the hierarchy, the features of each type, and the constraints.
import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { suggestion } from '../../../lang/diagnostics/wording.js';
import { isSign } from '../../../lang/terms/signs.js';
import { deref, isStruct, listItems, type Struct, type Term } from '../../../lang/terms/terms.js';
import { addTo } from '../multimap.js';
import type { Declaration } from '../statements.js';
import { isSubset, type Leaves, NO_LEAVES, type TypeDeclaration, TypeHierarchy } from './hierarchy.js';
import { type SignUse } from './sign-uses.js';

/** One feature of a `features` directive. */
export interface FeatureDeclaration {
  readonly name: string;
  /** The type that declares it, and that type's leaves. */
  readonly owner: string;
  readonly carriers: Leaves;
  /** The declared type of its value, as written and as a set. */
  readonly value?: { readonly written: Term; readonly leaves: Leaves };
  readonly isBundled: boolean;
  readonly location: Location;
}

export interface Constraint {
  /** It holds of each sign whose category lies within these leaves. */
  readonly leaves: Leaves;
  readonly sign: Struct;
  readonly goal: Term | undefined;
  readonly location: Location;
}

function readType({ args: [name, written], location }: Declaration): TypeDeclaration {
  const subtypes = listItems(written);
  if (typeof name !== 'string' || !subtypes?.every((subtype) => typeof subtype === 'string'))
    throw new GrmError('type takes a name and a list of its subtypes, as in  :- type(case, [nom, acc]).', location);
  return { name, subtypes, location };
}

/** A category that has features or constraints is a type, even if no `type` directive names it. */
function typeOfCategory({ name, args: [subject], location }: Declaration): TypeDeclaration[] {
  const category = isSign(subject) ? deref(subject.args[0]) : subject;
  if (typeof category === 'string') return [{ name: category, subtypes: [], location }];
  if (name === 'constraint') return [];
  throw new GrmError('features takes a type and a list, as in  :- features(np, [index, case:case]).', location);
}

export class Signature {
  readonly hierarchy: TypeHierarchy;
  readonly features = new Map<string, FeatureDeclaration[]>();
  private readonly carriers = new Map<string, Leaves>();
  readonly constraints: readonly Constraint[];
  /** The leaves that may have only their declared features, and those of them that a bundled grammar declares. */
  readonly closed: Leaves = NO_LEAVES;
  readonly closedByBundled: Leaves = NO_LEAVES;
  /** The leaves that are signs as values: they have features or constraints, or are written with brackets at a feature of their type. */
  readonly signs: Leaves = NO_LEAVES;
  /** The types that say more of a sign once its category is known to lie within them. */
  private readonly informative: Leaves[];
  /** The types that a bundled grammar has only as values. A file that includes it may have categories of the same names. */
  private readonly bundledValues: ReadonlySet<string>;

  constructor(declarations: readonly Declaration[], uses: readonly SignUse[]) {
    const named = (name: string): Declaration[] => declarations.filter((each) => each.name === name);
    const [features, constraints] = [named('features'), named('constraint')];
    this.hierarchy = new TypeHierarchy([
      ...named('type').map(readType),
      ...[...features, ...constraints].flatMap(typeOfCategory),
    ]);
    for (const declaration of features) {
      const carriers = this.readFeatures(declaration);
      this.closed |= carriers;
      if (declaration.isBundled) this.closedByBundled |= carriers;
    }
    this.constraints = constraints.map((declaration) => this.readConstraint(declaration));
    const redeclared = [...this.features.values()].filter((all) => all.length > 1).flat();
    this.informative = [
      ...new Set([
        ...this.constraints.map(({ leaves }) => leaves),
        ...redeclared.filter(({ value }) => value !== undefined).map(({ carriers }) => carriers),
      ]),
    ];
    this.signs = this.constraints.reduce((all, { leaves }) => all | leaves, this.closed);
    let bundledCategories = this.signs;
    for (const { name, feature, isBundled } of uses) {
      const leaves = this.hierarchy.leavesOf(name) ?? NO_LEAVES;
      const isOfType = (declared: FeatureDeclaration): boolean =>
        (isBundled || !declared.isBundled) && ((declared.value?.leaves ?? NO_LEAVES) & leaves) !== NO_LEAVES;
      if (feature !== undefined && this.features.get(feature)?.some(isOfType)) this.signs |= leaves;
      if (isBundled) bundledCategories |= leaves;
    }
    const bundledNames = named('type')
      .filter(({ isBundled }) => isBundled)
      .map(readType)
      .flatMap(({ name, subtypes }) => [name, ...subtypes]);
    this.bundledValues = new Set(
      bundledNames.filter((name) => ((this.hierarchy.leavesOf(name) as Leaves) & bundledCategories) === NO_LEAVES),
    );
  }

  /** Whether a name is a type when it stands as a category. */
  isCategory(name: string): boolean {
    return this.hierarchy.leavesOf(name) !== undefined && !this.bundledValues.has(name);
  }

  /** Whether a sign of this category could come under more constraints by narrowing. */
  isUndecided(category: Leaves): boolean {
    return this.informative.some((type) => (type & category) !== NO_LEAVES && !isSubset(category, type));
  }

  /** The leaves that have a feature declared. */
  carriersOf(feature: string): Leaves {
    return this.carriers.get(feature) ?? NO_LEAVES;
  }

  /** The declarations of a feature by types that overlap a category. */
  declarationsOf(feature: string, category: Leaves): FeatureDeclaration[] {
    return (this.features.get(feature) ?? []).filter(({ carriers }) => (carriers & category) !== NO_LEAVES);
  }

  /** The values that a feature may have on a category, or undefined if they have no declared type. */
  valuesOf(feature: string, category: Leaves): Leaves | undefined {
    const declarations = this.declarationsOf(feature, category);
    const inherited = declarations.flatMap(({ carriers, value }) =>
      value !== undefined && isSubset(category, carriers) ? [value.leaves] : [],
    );
    if (inherited.length > 0) return inherited.reduce((common, leaves) => common & leaves);
    if (declarations.length === 0 || declarations.some(({ value }) => value === undefined)) return undefined;
    return declarations.reduce((all, { value }) => all | (value?.leaves ?? NO_LEAVES), NO_LEAVES);
  }

  /** The names of the features that some sign of this category may have. */
  featuresOf(category: Leaves): string[] {
    return [...this.features.keys()].filter((name) => this.declarationsOf(name, category).length > 0);
  }

  private readFeatures({ args: [owner, written], location, isBundled }: Declaration): Leaves {
    const items = listItems(written);
    const misuse = 'features takes a type and a list of features, each a name or name:type';
    if (typeof owner !== 'string' || items === undefined) throw new GrmError(misuse, location);
    const carriers = this.hierarchy.leavesOf(owner) as Leaves;
    for (const item of items) {
      const [name, type] = isStruct(item, ':', 2) ? item.args.map(deref) : [item];
      if (typeof name !== 'string') throw new GrmError(misuse, location);
      const value = type === undefined ? undefined : { written: type, leaves: this.declaredType(type, location) };
      this.carriers.set(name, this.carriersOf(name) | carriers);
      addTo(this.features, name, { name, owner, carriers, value, isBundled, location });
    }
    return carriers;
  }

  private readConstraint({ args: [sign, goal], location }: Declaration): Constraint {
    if (!isSign(sign))
      throw new GrmError('constraint takes a sign, as in  :- constraint(phrase[head:H, daughter:head:H]).', location);
    return { leaves: this.declaredType(deref(sign.args[0]), location), sign, goal, location };
  }

  private declaredType(type: Term, location: Location): Leaves {
    const leaves = this.hierarchy.interpret(type);
    if (leaves !== undefined && leaves !== NO_LEAVES) return leaves;
    const message =
      typeof type === 'string'
        ? `the type ${type} is not declared${suggestion(nearNames(type, this.hierarchy.names))}`
        : 'a declared type is needed here';
    throw new GrmError(message, location);
  }
}
