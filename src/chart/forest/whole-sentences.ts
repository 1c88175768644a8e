import type { Location } from '../../../lang/diagnostics/errors.js';
import type { Monitor } from '../../grammar/monitor.js';
import { ForestNode, PackedDerivation } from './forest.js';
import { untangle } from './loops.js';

/** Whole sentences, from a chart that may still be growing. It has no cycles. */
export interface Forest {
  readonly root: ForestNode;
  /** The edges that are part of some sentence. */
  readonly useful: readonly ForestNode[];
  /** A rule through which an edge contained itself. */
  readonly loop?: Location;
}

let walks = 0;

/** The edges below a node, or undefined if one contains itself. */
function reach(root: ForestNode): ForestNode[] | undefined {
  const [entered, left] = [++walks, ++walks];
  const edges: ForestNode[] = [];
  const visit = (node: ForestNode): boolean => {
    if (node.mark >= entered) return node.mark === left;
    node.mark = entered;
    for (const { parts } of node.derivations)
      for (const part of parts) if (part instanceof ForestNode && !visit(part)) return false;
    node.mark = left;
    if (node.isEdge) edges.push(node);
    return true;
  };
  return visit(root) ? edges : undefined;
}

export function forestOf(sentences: readonly ForestNode[], size: number, monitor: Monitor): Forest {
  const root = new ForestNode(undefined, size, []);
  for (const edge of sentences) root.derivations.push(new PackedDerivation(undefined, undefined, [edge]));
  const useful = reach(root);
  if (useful !== undefined) return { root, useful };
  const { nodes, ...untangled } = untangle(root, monitor);
  return { ...untangled, useful: nodes.filter(({ isEdge }) => isEdge) };
}
