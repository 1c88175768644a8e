// ALE's signature, `verb sub [aux, main] intro [vform:vform].`, as `type` and `features` directives.
//
// ALE builds lists from the types `e_list` and `ne_list`. Where those have no features but `hd` and `tl`, the port uses
// Prolog's lists for them, which a rule can take as its daughters.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { isStruct, list, listItems, NIL, struct, type Term } from '../../../../lang/terms/terms.js';
import { isSubset, NO_LEAVES, TypeHierarchy, type Leaves } from '../../../grammar/types/hierarchy.js';
import { argumentsOf } from '../../clause-terms.js';
import { helper, type ClausePassage } from '../../draft.js';

/** The most general type. The port needs no name for it. */
export const BOT = 'bot';
/** Stands for every type, and for the Prolog terms that ALE writes as `a_ Term`. */
export const ANY: Leaves = -1n;

interface TypeDefinition {
  readonly passage: ClausePassage;
  readonly name: string;
  readonly subtypes: string[];
  readonly features: [string, string][];
}

/** ALE lets a number be a type. */
export function typeName(term: Term): string | undefined {
  return typeof term === 'string' || typeof term === 'number' ? String(term) : undefined;
}

export function isTypeDefinition(term: Term): boolean {
  return isStruct(term, 'sub', 2) || isStruct(term, 'intro', 2);
}

function definitionIn(passage: ClausePassage, term: Term): TypeDefinition {
  const [type, rest] = argumentsOf(term);
  const [below, introduced] = isStruct(term, 'intro', 2)
    ? [NIL, rest]
    : isStruct(rest, 'intro', 2)
      ? argumentsOf(rest)
      : [rest, NIL];
  const name = typeName(type);
  const subtypes = listItems(below)?.map(typeName);
  const features = listItems(introduced)?.map((pair) => {
    const [feature, value] = isStruct(pair, ':', 2) ? argumentsOf(pair) : [];
    return [typeName(feature), value !== undefined && isStruct(value, 'a_', 1) ? BOT : typeName(value)];
  });
  if (
    name === undefined ||
    subtypes === undefined ||
    features === undefined ||
    [subtypes, ...features].flat().includes(undefined)
  )
    throw new GrmError('a type is defined as  name sub [subtypes] intro [feature:type]', passage.location);
  return { passage, name, subtypes: subtypes as string[], features: features as [string, string][] };
}

export class AleSignature {
  readonly hierarchy: TypeHierarchy;
  /** The leaves of the list types, if Prolog's lists stand for them. */
  readonly lists: Leaves = NO_LEAVES;
  /** The leaves of all types. */
  readonly all: Leaves;
  private signs = NO_LEAVES;
  private readonly definitions: TypeDefinition[];
  private readonly features = new Map<string, { owner: Leaves; value: Leaves }[]>();

  constructor(clauses: [ClausePassage, Term][]) {
    const definitions = (this.definitions = clauses.map(([passage, term]) => definitionIn(passage, term)));
    // Later versions of ALE have lists without being told.
    const namesLists = ({ name, subtypes, features }: TypeDefinition): boolean =>
      [name, ...subtypes, ...features.map(([feature]) => feature)].some((other) =>
        ['ne_list', 'hd', 'tl'].includes(other),
      );
    if (definitions.length > 0 && !definitions.some(namesLists)) {
      const { passage } = definitions[0];
      definitions.push(
        { passage, name: 'list', subtypes: ['e_list', 'ne_list'], features: [] },
        {
          passage,
          name: 'ne_list',
          subtypes: [],
          features: [
            ['hd', BOT],
            ['tl', 'list'],
          ],
        },
      );
    }
    this.hierarchy = new TypeHierarchy(
      definitions.flatMap(({ passage: { location }, name, subtypes, features }) => [
        ...(name === BOT ? [] : [{ name, subtypes, location }]),
        ...[...subtypes, ...features.map(([, value]) => value)]
          .filter((other) => other !== BOT)
          .map((other) => ({ name: other, subtypes: [], location })),
      ]),
    );
    this.all = this.hierarchy.names.reduce((all, name) => all | (this.leavesOf(name) as Leaves), NO_LEAVES);
    for (const { name, features } of definitions) {
      for (const [feature, value] of features) {
        const declaration = { owner: this.leavesOf(name) as Leaves, value: this.leavesOf(value) as Leaves };
        this.features.set(feature, [...(this.features.get(feature) ?? []), declaration]);
      }
    }
    const [empty, filled] = ['e_list', 'ne_list'].map((name) => this.leavesOf(name));
    if (empty === undefined || filled === undefined || this.hierarchy.soleLeaf(empty) === undefined) return;
    const isPlain = [...this.features.keys()].every((feature) =>
      ['hd', 'tl'].includes(feature)
        ? this.ownersOf(feature) === filled
        : ((this.ownersOf(feature) as Leaves) & (empty | filled)) === NO_LEAVES,
    );
    if (isPlain && this.features.has('hd') && this.features.has('tl')) this.lists = empty | filled;
  }

  leavesOf(name: string): Leaves | undefined {
    return name === BOT ? ANY : this.hierarchy.leavesOf(name);
  }

  /** The types that have a feature. */
  ownersOf(feature: string): Leaves | undefined {
    return this.features.get(feature)?.reduce((all, { owner }) => all | owner, NO_LEAVES);
  }

  /** The values that a feature may have on each of these types. */
  valuesOf(feature: string, type: Leaves): Leaves {
    const binding = (this.features.get(feature) ?? []).filter(({ owner }) => isSubset(type, owner));
    return binding.reduce((common, { value }) => common & value, ANY);
  }

  /** The features that every structure of these types has. */
  featuresOf(type: Leaves): string[] {
    return [...this.features.keys()].filter((feature) => isSubset(type, this.ownersOf(feature) as Leaves));
  }

  /** Whether the port can declare these as the values of a feature. A list or a Prolog term has no type there. */
  isDeclarable(values: Leaves): boolean {
    return values !== ANY && (values & this.lists) === NO_LEAVES;
  }

  /** Takes note that a clause writes values of these types as signs. */
  useAsSign(type: Leaves): void {
    this.signs |= type;
  }

  /**
   * A value is a sign if its type has features, and otherwise an atom. Clauses can write a type only as a sign, and values
   * that may meet must be alike, so these directives make signs of all types that are related to one.
   */
  signDirectives(): Term[] {
    const tops = this.hierarchy.names.filter((name) => this.hierarchy.parentsOf(name).length === 0);
    const featured = [...this.features.keys()].reduce(
      (all, feature) => all | (this.ownersOf(feature) as Leaves),
      NO_LEAVES,
    );
    const leavesOf = (name: string): Leaves => (this.leavesOf(name) as Leaves) & ~this.lists;
    let signs = (this.signs | featured) & ~this.lists;
    for (let before = NO_LEAVES; before !== signs;) {
      before = signs;
      for (const top of tops) if ((leavesOf(top) & signs) !== NO_LEAVES) signs |= leavesOf(top);
    }
    return tops
      .filter((top) => (leavesOf(top) & signs) !== NO_LEAVES && !isSubset(leavesOf(top), featured))
      .map((top) => struct(':-', struct('features', top, NIL)));
  }

  /** Gives each definition's passage its directives. */
  declare(): void {
    const isKept = (name: string): boolean => name !== BOT && !isSubset(this.leavesOf(name) as Leaves, this.lists);
    const mentioned = new Set(this.definitions.flatMap(({ name, subtypes }) => (isKept(name) ? subtypes : [])));
    const defined = new Set(this.definitions.map(({ name }) => name));
    for (const { passage, name, subtypes, features } of this.definitions) {
      const directives: Term[] = [];
      const below = subtypes.filter(isKept);
      if (isKept(name) && (below.length > 0 || !mentioned.has(name)))
        directives.push(struct('type', name, list(below)));
      // A type that has no definition of its own is a leaf.
      for (const other of [...subtypes, ...features.map(([, value]) => value)])
        if (isKept(other) && !mentioned.has(other) && defined.size < defined.add(other).size)
          directives.push(struct('type', other, NIL));
      const typed = features.map(([feature, value]) =>
        this.isDeclarable(this.leavesOf(value) as Leaves) ? struct(':', feature, value) : feature,
      );
      if (isKept(name) && typed.length > 0) directives.push(struct('features', name, list(typed)));
      passage.role = 'grammar';
      passage.statements.push(...directives.map((directive) => helper(struct(':-', directive))));
    }
  }
}
