import { Bundle, deref, Struct, type Term, Var } from './terms.js';

/** Nodes that a walk visits before it starts to look out for cycles. */
export const SMALL_TERM = 500;

/**
 * Ends a walk over a cyclic or heavily shared term. To keep long lists cheap it notes only some of the
 * nodes that it is shown. That is enough: each note is of a new node, and the nodes are finite.
 */
export class Landmarks<Note> {
  private readonly notes = new Map<Struct | Bundle, Note>();
  private shown = 0;

  get(node: Struct | Bundle): Note | undefined {
    return this.notes.get(node);
  }

  /** Whether to note the node now in hand. */
  due(): boolean {
    return ++this.shown < SMALL_TERM || this.shown % 17 === 0;
  }

  set(node: Struct | Bundle, note: Note): void {
    this.notes.set(node, note);
  }
}

/** Landmarks for a walk over two terms in step. */
export class PairLandmarks extends Landmarks<Set<Term>> {
  revisits(left: Struct | Bundle, right: Term): boolean {
    const partners = this.get(left);
    if (partners?.has(right)) return true;
    if (this.due()) this.set(left, (partners ?? new Set<Term>()).add(right));
    return false;
  }
}

export function childrenOf(node: Struct | Bundle): Term[] {
  return node instanceof Struct ? node.args : node.values;
}

/** Whether `test` holds of some variable or bundle in the term. It sees them left to right, some more than once. */
export function someCell(term: Term, test: (cell: Var | Bundle) => boolean): boolean {
  const pending = [term];
  let landmarks: Landmarks<true> | undefined;
  for (let visited = 0; pending.length > 0;) {
    const node = deref(pending.pop() as Term);
    if ((node instanceof Var || node instanceof Bundle) && test(node)) return true;
    if (!(node instanceof Struct || node instanceof Bundle)) continue;
    if (++visited > SMALL_TERM) {
      if ((landmarks ??= new Landmarks()).get(node)) continue;
      if (landmarks.due()) landmarks.set(node, true);
    }
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) if (typeof children[i] === 'object') pending.push(children[i]);
  }
  return false;
}

/** The distinct variables and bundles of a term, left to right. */
export function cellsOf(term: Term): Set<Var | Bundle> {
  const cells = new Set<Var | Bundle>();
  someCell(term, (cell) => !cells.add(cell));
  return cells;
}

export function variablesOf(term: Term): Var[] {
  return [...cellsOf(term)].filter((cell) => cell instanceof Var);
}

export function isGround(term: Term): boolean {
  return !someCell(term, (cell) => cell instanceof Var);
}

/** Whether nothing can ever change the term, so that its uses need no copies. A ground bundle can still gain features. */
export function isConstant(term: Term): boolean {
  return !someCell(term, () => true);
}

/** Visits the dereferenced subterms from left to right, and the inside of a shared bundle once. */
export function eachSubterm(term: Term, visit: (subterm: Term) => void): void {
  const pending = [term];
  let opened: Set<Bundle> | undefined;
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const value = deref(next);
    visit(value);
    let parts: Term[];
    if (value instanceof Struct) {
      parts = value.args;
    } else if (value instanceof Bundle && !(opened ??= new Set()).has(value)) {
      opened.add(value);
      parts = value.values;
    } else {
      continue;
    }
    for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
  }
}

/** Does the term contain itself anywhere? `finite` gathers the parts that are known not to. */
export function isCyclic(term: Term, finite = new Set<Term>()): boolean {
  const entered = new Set<Term>();
  const stack: [Term, boolean][] = [[term, false]];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const node = deref(top[0]);
    if (top[1]) finite.add(node);
    if (finite.has(node) || !(node instanceof Struct || node instanceof Bundle)) continue;
    if (entered.has(node)) return true;
    entered.add(node);
    stack.push([node, true]);
    for (const part of node instanceof Struct ? node.args : node.values) stack.push([part, false]);
  }
  return false;
}
