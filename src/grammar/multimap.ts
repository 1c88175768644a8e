/** Adds a value to the list under a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const known = lists.get(key);
  if (known === undefined) lists.set(key, [value]);
  else known.push(value);
}

/** Things filed under a key. One with no key, like a category that is still a variable, matches every key. */
export class Multimap<Key, Value> {
  readonly all: Value[] = [];
  private readonly unkeyed: Value[] = [];
  private readonly keyed = new Map<Key, Value[]>();

  add(key: Key | undefined, value: Value): void {
    this.all.push(value);
    if (key === undefined) this.unkeyed.push(value);
    else addTo(this.keyed, key, value);
  }

  matching(key: Key | undefined): readonly Value[] {
    if (key === undefined) return this.all;
    const keyed = this.keyed.get(key);
    if (keyed === undefined) return this.unkeyed;
    return this.unkeyed.length === 0 ? keyed : keyed.concat(this.unkeyed);
  }
}
