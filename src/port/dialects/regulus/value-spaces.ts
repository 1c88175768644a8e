// Regulus's value spaces as types. A space with several dimensions, such as `[[1, 2, 3], [sing, plur]]`, has one leaf for
// each combination, and each of its values is the type of the leaves that have that value.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { deref, list, listItems, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, cite, freshName, indicator, subterms } from '../../clause-terms.js';
import { Untranslatable } from '../../notes.js';

const MOST_LEAVES = 5000;
/** The space of the features that the files do not declare. */
const UNDECLARED = 'value';
const CONNECTIVES = new Map([
  ['\\//2', ';'],
  ['/\\/2', ','],
  ['\\/1', '\\+'],
]);

function isValue(term: Term): term is string | number {
  return typeof term === 'string' || typeof term === 'number';
}

export class ValueSpaces {
  /** For each space, the values of each of its dimensions. */
  private readonly spaces = new Map<string, Set<string>[]>();
  private readonly spaceOfFeature = new Map<string, string>();
  private readonly typeNames = new Map<string, string>();

  /** A space may be declared again, to add values to it. */
  declareSpace(name: Term, dimensions: Term): void {
    const lists = listItems(dimensions)?.map(listItems);
    if (typeof name !== 'string' || !lists?.every((values) => values?.every(isValue)))
      throw new Untranslatable('a value space has a name and a list of lists of values');
    const known = this.dimensionsOf(name);
    lists.forEach((values = [], i) => (known[i] = new Set([...(known[i] ?? []), ...values.map(String)])));
  }

  declareFeature(feature: Term, space: Term): void {
    if (typeof feature !== 'string' || typeof space !== 'string')
      throw new Untranslatable('a feature has a name and the name of a value space');
    this.spaceOfFeature.set(feature, space);
  }

  /** Takes note of the values that a rule gives a feature, since the file that declares them may not have been named. */
  notice(feature: string, value: Term): void {
    const dimensions = this.dimensionsOf(this.spaceOf(feature));
    for (const name of subterms(value).filter(isValue).map(String))
      if (!dimensions.some((values) => values.has(name))) (dimensions[0] ??= new Set()).add(name);
  }

  /** The `type` directives. No type gets one of the categories' names, and no two spaces share a type. */
  declarations(categories: Set<string>): Term[] {
    const taken = new Set(categories);
    const name = (key: string, ...wanted: string[]): string => {
      const free =
        wanted.find((candidate) => !taken.has(candidate)) ??
        freshName(wanted.at(-1) as string, (other) => taken.has(other));
      taken.add(free);
      this.typeNames.set(key, free);
      return free;
    };
    // A value that is a leaf wherever it occurs can belong to several spaces.
    const leaves = new Set<string>();
    const spaces = [...this.spaces].filter(
      ([, dimensions]) => dimensions.length > 0 && dimensions.every(({ size }) => size > 0),
    );
    return spaces.flatMap(([space, dimensions]) => {
      const valueName = (value: string): string => {
        const [key, own] = [`${space} ${value}`, `${space}_${value}`];
        if (dimensions.length === 1 && leaves.has(value)) this.typeNames.set(key, value);
        else name(key, ...(/^-?\d|^\[\]$/.test(value) ? [own] : [value, own]));
        if (dimensions.length === 1 && this.typeNames.get(key) === value) leaves.add(value);
        return this.typeNames.get(key) as string;
      };
      const named = dimensions.map((values) => [...values].map((value) => ({ value, type: valueName(value) })));
      const top = struct('type', name(space, space), list(named[0].map(({ type }) => type)));
      if (dimensions.length === 1) return [top];
      if (dimensions.reduce((count, { size }) => count * size, 1) > MOST_LEAVES)
        throw new GrmError(`the value space ${space} has more than ${MOST_LEAVES} combinations of values`);
      const combinations = named
        .reduce<(typeof named)[number][]>(
          (known, values) => known.flatMap((some) => values.map((value) => [...some, value])),
          [[]],
        )
        .map((values) => ({ values, leaf: name('', `${space}_${values.map(({ value }) => value).join('_')}`) }));
      const below = named
        .flat()
        .map((value) =>
          struct(
            'type',
            value.type,
            list(combinations.filter(({ values }) => values.includes(value)).map(({ leaf }) => leaf)),
          ),
        );
      return [struct('type', top.args[0], list(named.flat().map(({ type }) => type))), ...below];
    });
  }

  /** The type of a feature's values, unless it has none. */
  typeOf(feature: string): string | undefined {
    return this.typeNames.get(this.spaceOf(feature));
  }

  /** `a\/b`, `a/\b` and `\a` as `(a;b)`, `(a,b)` and `\+a`. */
  expression(feature: string, written: Term): Term {
    const value = deref(written);
    if (value instanceof Var) return value;
    const connective = CONNECTIVES.get(indicator(value));
    if (connective !== undefined)
      return struct(connective, ...argumentsOf(value).map((part) => this.expression(feature, part)));
    const type = isValue(value) ? this.typeNames.get(`${this.spaceOf(feature)} ${value}`) : undefined;
    if (type === undefined) throw new Untranslatable(`${cite(value)} is no value for the feature ${feature}`);
    return type;
  }

  private spaceOf(feature: string): string {
    return this.spaceOfFeature.get(feature) ?? UNDECLARED;
  }

  private dimensionsOf(space: string): Set<string>[] {
    return this.spaces.get(space) ?? (this.spaces.set(space, []).get(space) as Set<string>[]);
  }
}
