import { Bundle, deref, Float, Struct, Var, type Term, type Cell, NIL } from './terms.js';
import { isCyclic } from './traverse.js';
import { copyTerm } from './copy.js';
import { subsumes } from './subsume.js';
import { AttributedVar } from './trail.js';
import { isTypedVar } from './typed.js';
import { attachmentsOf, hasWaitingGoals } from './waiting.js';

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
  if (value instanceof Var) return isTypedVar(value) ? hashText(value.type.key) : 0;
  return mix(3, Number(value instanceof Float ? value.value : value));
}

function hashTerms(terms: readonly Term[], seed = 0): number {
  let hash = seed;
  for (const term of terms) hash = mix(hash + 1, hashTerm(term));
  return hash;
}

const QUICK_NODES = 2000;

/** Pairs the cells of two terms one to one. */
class Renaming {
  /** Below zero, the terms were too large for this quick test, and its answer means nothing. */
  budget = QUICK_NODES;
  private readonly lefts: (Cell | undefined)[] = [];
  private readonly rights: (Cell | undefined)[] = [];

  all(lefts: readonly Term[], rights: readonly Term[]): boolean {
    if (lefts.length !== rights.length) return false;
    for (let i = 0; i < lefts.length; i++) if (!this.match(deref(lefts[i]), deref(rights[i]))) return false;
    return true;
  }

  private match(left: Term, right: Term): boolean {
    if (typeof left !== 'object') return left === right;
    if (--this.budget < 0) return false;
    if (left instanceof Struct)
      return right instanceof Struct && left.name === right.name && this.all(left.args, right.args);
    if (left instanceof Float) return right instanceof Float && Object.is(left.value, right.value);
    if (!(right instanceof Var || right instanceof Bundle)) return false;
    const known = this.lefts.indexOf(left);
    if (known >= 0) return this.rights[known] === right;
    if (this.rights.includes(right)) return false;
    this.lefts.push(left);
    this.rights.push(right);
    if (left instanceof Bundle) return right instanceof Bundle && this.features(left, right);
    return right instanceof Var && ((left.stamp > 0 && right.stamp > 0) || this.constraints(left, right));
  }

  /** Two variables match only if they have the same type, and the same goals wait on them. */
  private constraints(left: Var, right: Var): boolean {
    const [ours, theirs] = [left, right].map((each) => (each instanceof AttributedVar ? each : undefined));
    const attachments = (variable?: AttributedVar): Term => (variable && attachmentsOf(variable)) ?? NIL;
    return ours?.type?.key === theirs?.type?.key && this.match(attachments(ours), attachments(theirs));
  }

  private features(left: Bundle, right: Bundle): boolean {
    if (left.layout === right.layout) return this.all(left.values, right.values);
    // An absent feature is a variable that occurs nowhere else.
    const { names } = left.layout.merge(right.layout).layout;
    const padded = ({ layout, values }: Bundle): Term[] => names.map((name) => values[layout.slot(name)] ?? new Var());
    return this.all(padded(left), padded(right));
  }
}

export function areAllVariants(lefts: readonly Term[], rights: readonly Term[]): boolean {
  const renaming = new Renaming();
  const matches = renaming.all(lefts, rights);
  if (renaming.budget >= 0) return matches;
  const [left, right] = [new Struct('', [...lefts]), new Struct('', [...rights])];
  if (hasWaitingGoals(left) || hasWaitingGoals(right)) return variantKey(left) === variantKey(right);
  const copy = copyTerm(right);
  return subsumes(left, copy) && subsumes(copy, left);
}

/** A map whose keys are tuples of terms, variants counting as one key. */
export class VariantMap<Value> {
  private readonly chains = new Map<number, { terms: readonly Term[]; value: Value }[]>();
  size = 0;

  has(terms: readonly Term[]): boolean {
    return this.chains.get(hashTerms(terms))?.some((known) => areAllVariants(known.terms, terms)) ?? false;
  }

  /** The value under this key; `make` supplies it the first time. The map keeps `terms`, so they must stay as they are. */
  intern(terms: readonly Term[], make: () => Value): Value {
    const hash = hashTerms(terms);
    let chain = this.chains.get(hash);
    if (chain === undefined) this.chains.set(hash, (chain = []));
    for (const known of chain) if (areAllVariants(known.terms, terms)) return known.value;
    const value = make();
    chain.push({ terms, value });
    this.size++;
    return value;
  }
}

const LARGE_KEY = 100_000;

/** A text that two finite terms share exactly when they are variants. */
export function variantKey(term: Term): string {
  const numbers = new Map<Var | Bundle, number>();
  let repeated: Set<Term> | undefined;
  let key = '';
  const pending = [term];
  for (let visited = 0; pending.length > 0;) {
    if (++visited === LARGE_KEY && isCyclic(term)) throw new CyclicTerm(term);
    const node = deref(pending.pop() as Term);
    if (typeof node === 'string') key += `${node.length}'${node}`;
    else if (typeof node !== 'object') key += `${node},`;
    else if (node instanceof Float) key += `${node.value}f`;
    else if (node instanceof Struct) {
      key += `${node.args.length}(${node.name.length}'${node.name}`;
      for (let i = node.args.length - 1; i >= 0; i--) pending.push(node.args[i]);
    } else if (numbers.has(node)) key += `${numbers.get(node)}=`;
    else {
      numbers.set(node, numbers.size);
      if (node instanceof Bundle) key += `${pushFeatures(node, (repeated ??= repeatedCells(term)), pending)}[`;
      else key += node instanceof AttributedVar ? pushConstraints(node, pending) : '_';
    }
  }
  return key;
}

/** Pushes what hangs on a variable, and gives the text for its type. */
function pushConstraints(variable: AttributedVar, pending: Term[]): string {
  const attachments = attachmentsOf(variable);
  if (attachments !== undefined) pending.push(attachments);
  const type = variable.type === undefined ? '' : `${variable.type.key.length}:${variable.type.key}`;
  return `${type}${attachments === undefined ? '_' : '&'}`;
}

/** Pushes the features that say something, and counts them. */
function pushFeatures({ layout, values }: Bundle, repeated: Set<Term>, pending: Term[]): number {
  const before = pending.length;
  for (const slot of layout.sorted) {
    const value = deref(values[slot]);
    if (!(value instanceof Var) || value instanceof AttributedVar || repeated.has(value))
      pending.push(value, layout.names[slot]);
  }
  return pending.length - before;
}

/** The variables and bundles that occur more than once. What a shared bundle holds counts once. */
function repeatedCells(term: Term): Set<Term> {
  const seen = new Set<Term>();
  const repeated = new Set<Term>();
  const pending = [term];
  for (let visited = 0; pending.length > 0;) {
    if (++visited === LARGE_KEY && isCyclic(term)) throw new CyclicTerm(term);
    const node = deref(pending.pop() as Term);
    if (node instanceof Struct) for (const arg of node.args) pending.push(arg);
    else if (seen.has(node)) repeated.add(node);
    else if (node instanceof AttributedVar && seen.add(node)) pending.push(attachmentsOf(node) ?? NIL);
    else if (node instanceof Var) seen.add(node);
    else if (node instanceof Bundle && seen.add(node)) for (const value of node.values) pending.push(value);
  }
  return repeated;
}

/** Thrown where only a finite term will do. */
export class CyclicTerm extends Error {
  constructor(readonly term: Term) {
    super('the term contains itself');
  }
}

export function areVariants(left: Term, right: Term): boolean {
  return areAllVariants([left], [right]);
}
