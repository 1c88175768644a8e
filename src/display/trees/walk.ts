import { oneLine } from '../text/one-line.js';

/** All that drawing needs of a tree. */
export interface Branch {
  readonly category: string;
  readonly children: readonly TreeNode[];
}

export type TreeNode = Branch | string;

export interface Visit {
  node: TreeNode;
  label: string;
  depth: number;
  /** Its place among its mother's children, and how many she has. */
  place: number;
  sisters: number;
}

export function labelOf(node: TreeNode): string {
  return oneLine(typeof node === 'string' ? node : node.category);
}

/** A phrase with no words is drawn over an epsilon. */
export function childrenOf(node: TreeNode): readonly TreeNode[] {
  return typeof node === 'string' ? [] : node.children.length > 0 ? node.children : ['ε'];
}

/** Mothers before their children, left to right. It keeps its own stack, since a long sentence makes a deep tree. */
export function* walk(tree: TreeNode): Generator<Visit> {
  const stack: Omit<Visit, 'label'>[] = [{ node: tree, depth: 0, place: 0, sisters: 1 }];
  for (let visit = stack.pop(); visit !== undefined; visit = stack.pop()) {
    yield { ...visit, label: labelOf(visit.node) };
    const children = childrenOf(visit.node);
    for (let place = children.length - 1; place >= 0; place--) {
      stack.push({ node: children[place], depth: visit.depth + 1, place, sisters: children.length });
    }
  }
}
