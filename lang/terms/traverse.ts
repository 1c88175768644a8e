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

export function isAcyclic(term: Term): boolean {
  const finished = new Map<Term, boolean>();
  const path: (Struct | Bundle)[] = [new Struct('', [term])];
  const positions = [0];
  while (path.length > 0) {
    const parent = path[path.length - 1];
    const child = childrenOf(parent)[positions[path.length - 1]++];
    if (child === undefined) {
      finished.set(parent, true);
      path.pop();
      positions.pop();
      continue;
    }
    const node = deref(child);
    if (!(node instanceof Struct || node instanceof Bundle)) continue;
    const state = finished.get(node);
    if (state === false) return false;
    if (state === true) continue;
    finished.set(node, false);
    path.push(node);
    positions.push(0);
  }
  return true;
}
