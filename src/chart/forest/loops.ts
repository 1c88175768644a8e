import type { Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import type { Monitor } from '../../grammar/monitor.js';
import { daughtersOf, ForestNode, PackedDerivation } from './forest.js';

/** Tarjan's algorithm. The strongly connected component of a node holds the nodes that both contain it and are contained in it. */
function findComponents(root: ForestNode): Map<ForestNode, ForestNode[]> {
  const components = new Map<ForestNode, ForestNode[]>();
  const open: ForestNode[] = [];
  const depths = new Map<ForestNode, number>();
  const visit = (node: ForestNode): number => {
    const known = depths.get(node);
    if (known !== undefined) return components.has(node) ? Infinity : known;
    const depth = open.push(node) - 1;
    depths.set(node, depth);
    let lowest = depth;
    for (const packed of node.derivations)
      for (const daughter of daughtersOf(packed)) lowest = Math.min(lowest, visit(daughter));
    if (lowest < depth) return lowest;
    const component = open.splice(depth);
    for (const member of component) components.set(member, component);
    return Infinity;
  };
  visit(root);
  return components;
}

/** A test of whether a node can be built without any of the banned ones, all of which are in the component. */
function buildable(component: readonly ForestNode[], banned: readonly ForestNode[]): (node: ForestNode) => boolean {
  const waiting = new Set(component);
  const isBuilt = (node: ForestNode): boolean => !waiting.has(node);
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const node of waiting)
      if (!banned.includes(node) && node.derivations.some((packed) => daughtersOf(packed).every(isBuilt)))
        waiting.delete(node);
  }
  return isBuilt;
}

/**
 * The same forest without the derivations in which an edge contains itself. A node has one copy for each set of edges of its
 * own component that can stand above it. Those can be very many, so a copy's derivations are made only when they are asked for.
 */
export function withoutLoops(
  root: ForestNode,
  monitor: Monitor,
): { root: ForestNode; nodes: ForestNode[]; loop: Location | undefined } {
  const components = findComponents(root);
  const componentOf = (node: ForestNode): ForestNode[] => components.get(node) as ForestNode[];
  const nodes = [...components.keys()];
  for (const node of nodes) node.isSingle = false;
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const loop = nodes.flatMap((node) =>
    node.derivations.filter((packed) =>
      daughtersOf(packed).some((daughter) => componentOf(daughter) === componentOf(node)),
    ),
  )[0]?.rule?.location;
  const copies = new Map<string, ForestNode>();
  let made = 0;

  const derivationsOf = (node: ForestNode, above: readonly ForestNode[]): PackedDerivation[] => {
    const component = componentOf(node);
    const banned = node.isEdge ? [...above, node] : above;
    const isBuilt = buildable(component, banned);
    return node.derivations
      .filter((packed) => daughtersOf(packed).every(isBuilt))
      .map((packed) => {
        monitor.tick();
        if (component.length > 1 && ++made > monitor.limits.edges)
          throw limitReached('edges', monitor.limits, 'the loops through this rule have too many ways round', loop);
        const parts = packed.parts.map((part) =>
          part instanceof ForestNode ? copyOf(part, componentOf(part) === component ? banned : []) : part,
        );
        return new PackedDerivation(packed.rule, packed.entry, parts, packed);
      });
  };
  const copyOf = (node: ForestNode, above: readonly ForestNode[]): ForestNode => {
    const context = above.map((each) => numbers.get(each)).sort();
    const key = `${numbers.get(node)} ${context.join()}`;
    let copy = copies.get(key);
    if (copy === undefined) {
      let derivations: PackedDerivation[] | undefined;
      const get = (): PackedDerivation[] => (derivations ??= derivationsOf(node, above));
      copies.set(key, (copy = Object.create(node, { derivations: { get } }) as ForestNode));
    }
    return copy;
  };
  return { root: copyOf(root, []), nodes, loop };
}
