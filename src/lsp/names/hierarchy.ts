import { distinct } from '../../../lang/diagnostics/wording.js';
import type { Occurrence } from './occurrences.js';

/** What the text of a grammar says of its types and features. It is there even while the grammar does not load. */
export class Hierarchy {
  private readonly types: Occurrence[];

  constructor(private readonly occurrences: readonly Occurrence[]) {
    this.types = occurrences.filter(({ role }) => role === 'type');
  }

  subtypesOf(type: string): string[] {
    return distinct(this.types.filter(({ owner }) => owner === type).map(({ name }) => name));
  }

  parentsOf(type: string): string[] {
    return distinct(
      this.types.flatMap(({ name, owner }) => (name === type && owner && !owner.endsWith(':') ? owner : [])),
    );
  }

  /** The types that `features` directives give to a feature's value. */
  typesOf(feature: string): string[] {
    return this.subtypesOf(`${feature}:`);
  }

  /** Those declared for a category or its supertypes, and those written on it. It may also be a feature that holds a bundle. */
  featuresOf(holder: string): string[] {
    const above = closure([holder, ...this.typesOf(holder)], (type) => this.parentsOf(type));
    const isHeld = ({ role, owner = '', defines }: Occurrence): boolean =>
      role === 'feature' && (owner === holder || (defines === true && above.has(owner)));
    return distinct(this.occurrences.filter(isHeld).map(({ name }) => name));
  }

  /** Those that its declared type allows, or else those that it has been given. */
  valuesOf(feature: string): string[] {
    const declared = closure(this.typesOf(feature), (type) => this.subtypesOf(type));
    if (declared.size > 0) return [...declared];
    return distinct(
      this.occurrences.filter(({ role, owner }) => role === 'value' && owner === feature).map(({ name }) => name),
    );
  }
}

function closure(starts: readonly string[], next: (name: string) => string[]): Set<string> {
  const reached = new Set(starts);
  for (const name of reached) for (const each of next(name)) reached.add(each);
  return reached;
}
