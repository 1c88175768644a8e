import type { Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import type { Monitor } from '../../grammar/monitor.js';
import { daughtersOf, ForestNode, PackedDerivation } from './forest.js';

/** Tarjan's algorithm: for each node, the nodes that both contain it and are contained in it, itself included. */
function findKnots(root: ForestNode): Map<ForestNode, ForestNode[]> {
  const knots = new Map<ForestNode, ForestNode[]>();
  const open: ForestNode[] = [];
  const depths = new Map<ForestNode, number>();
  const visit = (node: ForestNode): number => {
    const known = depths.get(node);
    if (known !== undefined) return knots.has(node) ? Infinity : known;
    const depth = open.push(node) - 1;
    depths.set(node, depth);
    let lowest = depth;
    for (const packed of node.derivations)
      for (const daughter of daughtersOf(packed)) lowest = Math.min(lowest, visit(daughter));
    if (lowest < depth) return lowest;
    const knot = open.splice(depth);
    for (const member of knot) knots.set(member, knot);
    return Infinity;
  };
  visit(root);
  return knots;
}

/** The nodes of a knot that can be built without any of the banned ones. */
function buildable(knot: readonly ForestNode[], banned: readonly ForestNode[]): (node: ForestNode) => boolean {
  const waiting = new Set(knot);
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
 * The same forest without the derivations in which an edge contains itself. A node in a knot has one stand-in for each set
 * of the knot's edges above it. Those can be very many, so a stand-in's ways are made only when they are asked for.
 */
export function untangle(
  root: ForestNode,
  monitor: Monitor,
): { root: ForestNode; nodes: ForestNode[]; loop: Location | undefined } {
  const knots = findKnots(root);
  const knotOf = (node: ForestNode): ForestNode[] => knots.get(node) as ForestNode[];
  const nodes = [...knots.keys()];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const loop = nodes.flatMap((node) =>
    node.derivations.filter((packed) => daughtersOf(packed).some((daughter) => knotOf(daughter) === knotOf(node))),
  )[0]?.rule?.location;
  const standIns = new Map<string, ForestNode>();
  let made = 0;

  const waysOf = (node: ForestNode, above: readonly ForestNode[]): PackedDerivation[] => {
    const knot = knotOf(node);
    const line = node.isEdge ? [...above, node] : above;
    const isBuilt = buildable(knot, line);
    return node.derivations
      .filter((packed) => daughtersOf(packed).every(isBuilt))
      .map((packed) => {
        monitor.tick();
        if (knot.length > 1 && ++made > monitor.limits.edges)
          throw limitReached('edges', monitor.limits, 'the loops through this rule have too many ways round', loop);
        const parts = packed.parts.map((part) =>
          part instanceof ForestNode ? standIn(part, knotOf(part) === knot ? line : []) : part,
        );
        return new PackedDerivation(packed.rule, packed.entry, parts, packed);
      });
  };
  const standIn = (node: ForestNode, above: readonly ForestNode[]): ForestNode => {
    const key = `${numbers.get(node)} ${above
      .map((each) => numbers.get(each))
      .sort()
      .join()}`;
    let known = standIns.get(key);
    if (known === undefined) {
      let derivations: PackedDerivation[] | undefined;
      standIns.set(
        key,
        (known = Object.create(node, {
          derivations: { get: () => (derivations ??= waysOf(node, above)) },
        }) as ForestNode),
      );
    }
    return known;
  };
  return { root: standIn(root, []), nodes, loop };
}
