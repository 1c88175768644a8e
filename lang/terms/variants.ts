import { Bundle, deref, Float, Struct, Var, type Term } from './terms.js';
import type { Hole } from './signs.js';

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function hashText(text: string): number {
  let hash = 7;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Names of features and structures come from the grammar and are few, so a glance tells them apart well enough. */
function hashName(name: string): number {
  return name.length + (name.charCodeAt(0) << 6) + (name.charCodeAt(name.length - 1) << 14);
}

/** Variants hash alike, whatever the order of their features. */
export function hashTerm(term: Term): number {
  const value = deref(term);
  if (typeof value === 'string') return hashText(value);
  if (value instanceof Struct) return hashTerms(value.args, hashName(value.name));
  if (value instanceof Bundle) {
    let hash = 1;
    for (let slot = 0; slot < value.values.length; slot++) {
      const inner = hashTerm(value.values[slot]);
      if (inner !== 0) hash = (hash + mix(hashName(value.layout.names[slot]), Math.imul(inner, 5))) | 0;
    }
    return hash;
  }
  return value instanceof Var ? 0 : mix(3, Number(value instanceof Float ? value.value : value));
}

function hashTerms(terms: readonly Term[], seed = 0): number {
  let hash = seed;
  for (const term of terms) hash = mix(hash + 1, hashTerm(term));
  return hash;
}

/** Pairs the holes of two terms one to one. */
class Renaming {
  private readonly lefts: (Hole | undefined)[] = [];
  private readonly rights: (Hole | undefined)[] = [];

  all(lefts: readonly Term[], rights: readonly Term[]): boolean {
    if (lefts.length !== rights.length) return false;
    for (let i = 0; i < lefts.length; i++) if (!this.match(deref(lefts[i]), deref(rights[i]))) return false;
    return true;
  }

  private match(left: Term, right: Term): boolean {
    if (typeof left !== 'object') return left === right;
    if (left instanceof Struct)
      return right instanceof Struct && left.name === right.name && this.all(left.args, right.args);
    if (left instanceof Float) return right instanceof Float && Object.is(left.value, right.value);
    if (!(right instanceof Var || right instanceof Bundle)) return false;
    const known = this.lefts.indexOf(left);
    if (known >= 0) return this.rights[known] === right;
    if (this.rights.includes(right)) return false;
    this.lefts.push(left);
    this.rights.push(right);
    return left instanceof Var ? right instanceof Var : right instanceof Bundle && this.features(left, right);
  }

  private features(left: Bundle, right: Bundle): boolean {
    if (left.layout === right.layout) return this.all(left.values, right.values);
    // An absent feature is a variable that occurs nowhere else.
    const { names } = left.layout.merge(right.layout).layout;
    const padded = ({ layout, values }: Bundle): Term[] => names.map((name) => values[layout.slot(name)] ?? new Var());
    return this.all(padded(left), padded(right));
  }
}

/** Are the terms equal but for the names of their variables? Quicker than the engine's test, as they must be small and finite. */
export function areVariants(lefts: readonly Term[], rights: readonly Term[]): boolean {
  return new Renaming().all(lefts, rights);
}

/** A map whose keys are tuples of terms, variants counting as one key. */
export class VariantMap<Value> {
  private readonly chains = new Map<number, { terms: readonly Term[]; value: Value }[]>();
  size = 0;

  /** The value under this key; `make` supplies it the first time. The map keeps `terms`, so they must stay as they are. */
  intern(terms: readonly Term[], make: () => Value): Value {
    const hash = hashTerms(terms);
    let chain = this.chains.get(hash);
    if (chain === undefined) this.chains.set(hash, (chain = []));
    for (const known of chain) if (areVariants(known.terms, terms)) return known.value;
    const value = make();
    chain.push({ terms, value });
    this.size++;
    return value;
  }
}
