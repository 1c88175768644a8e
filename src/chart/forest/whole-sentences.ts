import type { Location } from '../../../lang/diagnostics/errors.js';
import type { Monitor } from '../../grammar/monitor.js';
import { ForestNode, PackedDerivation } from './forest.js';
import { withoutLoops } from './loops.js';

/** Whole sentences, from a chart that may still be growing. Below its root there are no cycles. */
export interface Forest {
  readonly root: ForestNode;
  /** The nodes of the chart that are part of some sentence. */
  readonly nodes: readonly ForestNode[];
  /** Those of them that are edges. */
  readonly useful: readonly ForestNode[];
  /** A rule through which an edge contained itself. */
  readonly loop?: Location;
}

let walks = 0;

/** A node and those below it, or undefined if one of them contains itself. */
function reach(root: ForestNode): ForestNode[] | undefined {
  const entered = ++walks;
  const left = ++walks;
  const nodes: ForestNode[] = [];
  const visit = (node: ForestNode): boolean => {
    if (node.mark >= entered) return node.mark === left;
    node.mark = entered;
    let isSingle = node.derivations.length === 1;
    for (const { parts } of node.derivations) {
      for (const part of parts) {
        if (!(part instanceof ForestNode)) continue;
        if (!visit(part)) return false;
        isSingle &&= part.isSingle;
      }
    }
    node.isSingle = isSingle;
    node.mark = left;
    nodes.push(node);
    return true;
  };
  return visit(root) ? nodes : undefined;
}

export function forestOf(sentences: readonly ForestNode[], size: number, monitor: Monitor): Forest {
  const whole = new ForestNode(undefined, size, []);
  for (const edge of sentences) whole.derivations.push(new PackedDerivation(undefined, undefined, [edge]));
  const reached = reach(whole);
  const { root, nodes, loop } =
    reached === undefined ? withoutLoops(whole, monitor) : { root: whole, nodes: reached, loop: undefined };
  return { root, nodes, useful: nodes.filter(({ isEdge }) => isEdge), loop };
}
