import { Bundle, clock, deref, Struct, type Term, Var } from './terms.js';
import { Landmarks } from './traverse.js';
import { yieldSoon, AttributedVar } from './trail.js';
import { liveAttributes } from './waiting.js';

const MAX_DEPTH = 1000;
const MAX_NODES = 200_000;

// While a copy is made, each variable and bundle of the original points at its copy, which is known by its age.
const forwarded: (Var | Bundle)[] = [];
let start = 0;
let budget = 0;
let deepest = 0;
let keepsGoals = false;
const NO_ATTRIBUTES: ReadonlyMap<string, Term> = new Map();

/** A copy with fresh variables and bundles, shared as in the original. Types are always kept, and waiting goals on request. */
export function copyTerm(term: Term, withGoals = false): Term {
  if (typeof term !== 'object') return term;
  start = clock.now;
  budget = MAX_NODES;
  deepest = MAX_DEPTH;
  keepsGoals = withGoals;
  try {
    const copy = copySmall(term, 0);
    if (budget >= 0) return copy;
    restore();
    yieldSoon();
    return copyLarge(term);
  } finally {
    restore();
  }
}

/** A sign that doubles at each step is huge long before it is deep, so a bound on depth also bounds size. */
const NODES_PER_LEVEL = 100;

/** Copies terms together, with their waiting goals, so that they outlive a trial. Undefined if they are deeper or larger than the bound allows. */
export function copyBounded(terms: readonly Term[], maxDepth: number): Term[] | undefined {
  start = clock.now;
  budget = maxDepth * NODES_PER_LEVEL;
  deepest = maxDepth;
  keepsGoals = true;
  try {
    const copies = terms.slice();
    for (let i = 0; i < copies.length; i++) if (typeof copies[i] === 'object') copies[i] = copySmall(copies[i], 1);
    return budget < 0 ? undefined : copies;
  } finally {
    restore();
  }
}

function restore(): void {
  while (forwarded.length > 0) (forwarded.pop() as Var).ref = null;
}

function forward<Cell extends Var | Bundle>(cell: Cell, copy: Cell): Cell {
  cell.ref = copy;
  forwarded.push(cell);
  return copy;
}

/** Shares ground structures with the original. It gives up, leaving the budget negative, on a term that is too big. */
function copySmall(term: Term, depth: number): Term {
  const node = deref(term);
  if (node instanceof Var) {
    if (node.stamp < 0) return copyAttributed(node as AttributedVar, (part) => copySmall(part, depth + 1));
    return node.stamp > start ? node : forward(node, new Var());
  }
  if (typeof node !== 'object') return node;
  if (depth > deepest) budget = -1;
  if (--budget < 0) return node;
  if (node instanceof Struct) {
    const { args } = node;
    let copies = args;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (typeof arg !== 'object') continue;
      const copy = copySmall(arg, depth + 1);
      if (copy === arg) continue;
      if (copies === args) copies = args.slice();
      copies[i] = copy;
    }
    return copies === args ? node : new Struct(node.name, copies);
  }
  if (!(node instanceof Bundle) || node.stamp > start) return node;
  const values = node.values.slice();
  const copy = forward(node, new Bundle(node.layout, values));
  for (let i = 0; i < values.length; i++)
    if (typeof values[i] === 'object') values[i] = copySmall(values[i], depth + 1);
  return copy;
}

function copyAttributed(original: AttributedVar, copyPart: (part: Term) => Term): Var {
  if (-original.stamp > start) return original;
  const attributes = keepsGoals ? liveAttributes(original) : [];
  if (attributes.length === 0 && original.type === undefined) return forward<Var>(original, new Var());
  const copy = forward(original, new AttributedVar(new Var(), NO_ATTRIBUTES));
  copy.type = original.type;
  if (original.signs.length > 0) copy.signs = [...new Set(original.signs.map(copyPart))] as Bundle[];
  if (attributes.length > 0) copy.attributes = new Map(attributes.map(([module, value]) => [module, copyPart(value)]));
  return copy;
}

function copyLarge(term: Term): Term {
  const landmarks = new Landmarks<Struct>();
  const root = [term];
  const pending = [root];
  for (let places = pending.pop(); places !== undefined; places = pending.pop()) {
    for (let i = 0; i < places.length; i++) {
      const node = (places[i] = deref(places[i]));
      if (node instanceof Struct) {
        let copy = landmarks.get(node);
        if (copy === undefined) {
          copy = new Struct(node.name, node.args.slice());
          if (landmarks.due()) landmarks.set(node, copy);
          pending.push(copy.args);
        }
        places[i] = copy;
      } else if (node instanceof AttributedVar) {
        places[i] = copyAttributed(node, copyLarge);
      } else if (node instanceof Var && node.stamp <= start) {
        places[i] = forward(node, new Var());
      } else if (node instanceof Bundle && node.stamp <= start) {
        const copy = (places[i] = forward(node, new Bundle(node.layout, node.values.slice())));
        pending.push(copy.values);
      }
    }
  }
  return root[0];
}
