import { Bundle, deref, Float, Struct, type Term, Var } from './terms.js';
import { typeError } from '../../src/engine/runtime/errors.js';
import { copyTerm } from './copy.js';
import { cellsOf, isAcyclic } from './traverse.js';
import { closeTrial, openTrial, unify } from './unify.js';

let budget = 0;

/** A quick look that refutes most pairs: false only where `general` has something that `specific` lacks. */
function maySubsume(general: Term, specific: Term): boolean {
  general = deref(general);
  if (general instanceof Var || --budget < 0) return true;
  specific = deref(specific);
  if (general === specific) return true;
  if (general instanceof Struct) {
    if (!(specific instanceof Struct) || general.name !== specific.name || general.args.length !== specific.args.length)
      return false;
    for (let i = 0; i < general.args.length; i++) if (!maySubsume(general.args[i], specific.args[i])) return false;
    return true;
  }
  if (!(general instanceof Bundle && specific instanceof Bundle)) return general instanceof Float;
  const { slots } = specific.layout.merge(general.layout);
  for (let i = 0; i < slots.length; i++) {
    const value = specific.values[slots[i]];
    if (value === undefined ? !(deref(general.values[i]) instanceof Var) : !maySubsume(general.values[i], value))
      return false;
  }
  return true;
}

/** Whether unifying the two would add nothing to `specific`. A feature that a bundle lacks counts as a variable of its own. */
export function subsumes(general: Term, specific: Term): boolean {
  budget = 500;
  if (!maySubsume(general, specific)) return false;
  const cells = cellsOf(specific);
  const mark = openTrial();
  const holds = unify(general, specific) && stayDistinct(cells);
  closeTrial(mark);
  return holds;
}

function stayDistinct(cells: Set<Var | Bundle>): boolean {
  const images = new Set<Term>();
  const isNew = (image: Term): boolean => images.size < images.add(image).size;
  const isFree = (image: Term): boolean => image instanceof Var && isNew(image);
  for (const cell of cells) {
    const image = deref(cell);
    if (cell instanceof Var ? !isFree(image) : !isNew(image)) return false;
    if (cell instanceof Bundle && image instanceof Bundle && image.values.length > cell.values.length) {
      const gained = image.values.filter((_, slot) => cell.layout.slot(image.layout.names[slot]) < 0);
      if (!gained.every((value) => isFree(deref(value)))) return false;
    }
  }
  return true;
}

export function areVariants(left: Term, right: Term): boolean {
  budget = 500;
  if (!maySubsume(left, right) || !maySubsume(right, left)) return false;
  const copy = copyTerm(right);
  return subsumes(left, copy) && subsumes(copy, left);
}

const LARGE_KEY = 100_000;

/** A text that two finite terms share exactly when they are variants. */
export function variantKey(term: Term): string {
  const numbers = new Map<Var | Bundle, number>();
  let repeated: Set<Term> | undefined;
  let key = '';
  const pending = [term];
  for (let visited = 0; pending.length > 0;) {
    if (++visited === LARGE_KEY && !isAcyclic(term)) throw typeError('acyclic_term', term);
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
      key += node instanceof Var ? '_' : `${pushFeatures(node, (repeated ??= repeatedCells(term)), pending)}[`;
    }
  }
  return key;
}

/** Pushes the features that say something, and counts them. */
function pushFeatures({ layout, values }: Bundle, repeated: Set<Term>, pending: Term[]): number {
  const before = pending.length;
  for (const slot of layout.sorted) {
    const value = deref(values[slot]);
    if (!(value instanceof Var) || repeated.has(value)) pending.push(value, layout.names[slot]);
  }
  return pending.length - before;
}

/** The variables and bundles that occur more than once. What a shared bundle holds counts once. */
function repeatedCells(term: Term): Set<Term> {
  const seen = new Set<Term>();
  const repeated = new Set<Term>();
  const pending = [term];
  for (let visited = 0; pending.length > 0;) {
    if (++visited === LARGE_KEY && !isAcyclic(term)) throw typeError('acyclic_term', term);
    const node = deref(pending.pop() as Term);
    if (node instanceof Struct) for (const arg of node.args) pending.push(arg);
    else if (seen.has(node)) repeated.add(node);
    else if (node instanceof Var) seen.add(node);
    else if (node instanceof Bundle && seen.add(node)) for (const value of node.values) pending.push(value);
  }
  return repeated;
}
