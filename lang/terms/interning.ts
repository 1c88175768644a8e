const MOST_KEPT = 100_000;
const atoms = new Map<string, string>();

/**
 * The same text, as the one copy that V8 keeps of a property name. `===` tells two such strings apart by their
 * addresses, where it would compare the characters of two pieces of a file. It is only quicker: any string is an atom.
 */
export function interned(name: string): string {
  let atom = atoms.get(name);
  if (atom === undefined) {
    if (atoms.size === MOST_KEPT) atoms.clear();
    const holder: Record<string, true> = Object.create(null);
    holder[name] = true;
    [atom] = Object.keys(holder);
    atoms.set(atom, atom);
  }
  return atom;
}
