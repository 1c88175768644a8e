import { deref, struct, type Term } from '../../lang/terms/terms.js';
import { argumentsOf, categoryKey, freshName, isCallable, nameOf, withArguments } from './clause-terms.js';
import { termsOf, type Rule } from './draft.js';

/** Arguments that the port adds to some of the author's categories, after their own. */
export class ExtraArguments {
  /** For each key of such a category, its name in the port. It changes only if the longer category exists already. */
  private readonly names = new Map<string, string>();
  private readonly authorNames = new Map<string, string>();

  /** `atStart` gives the values of the new arguments in a start category. */
  constructor(
    extended: Set<string>,
    categories: Term[],
    private readonly count: number,
    readonly atStart: () => Term[],
  ) {
    const kept = new Set(categories.map(categoryKey).filter((key) => !extended.has(key)));
    for (const category of categories.map(deref).filter(isCallable)) {
      const key = categoryKey(category);
      if (!extended.has(key) || this.names.has(key)) continue;
      const arity = argumentsOf(category).length + count;
      const name = freshName(nameOf(category), (candidate) => kept.has(`${candidate}/${arity}`));
      this.names.set(key, name);
      this.authorNames.set(`${name}/${arity}`, nameOf(category));
    }
  }

  applyTo(category: Term): boolean {
    return this.names.has(categoryKey(category));
  }

  added(category: Term, values: Term[]): Term {
    const name = this.names.get(categoryKey(category));
    return name === undefined ? category : struct(name, ...argumentsOf(deref(category)), ...values);
  }

  /** The category as its author wrote it. */
  removed(category: Term): Term {
    const name = this.authorNames.get(categoryKey(category));
    return name === undefined ? category : withArguments(name, argumentsOf(deref(category)).slice(0, -this.count));
  }
}

/** The keys of the seed categories, and of all that have one of them somewhere below. */
export function withAncestors(seeds: Iterable<string>, rules: Rule[]): Set<string> {
  const mothers = new Map<string, string[]>();
  for (const { category, body } of rules) {
    for (const key of termsOf(body, 'category').map(categoryKey))
      if (!mothers.get(key)?.push(categoryKey(category))) mothers.set(key, [categoryKey(category)]);
  }
  const found = new Set(seeds);
  for (const key of found) for (const mother of mothers.get(key) ?? []) found.add(mother);
  return found;
}
