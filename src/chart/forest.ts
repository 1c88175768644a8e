import type { Location } from '../../lang/syntax/errors.js';
import type { Term } from '../../lang/syntax/terms.js';
import type { Entry } from '../grammar/lexicon.js';
import type { Rule } from '../grammar/rules.js';
import type { Watch } from '../grammar/watch.js';

/** A node of the packed forest: an edge, or without a sign the first daughters of a rule, or the choice among whole sentences. */
export class ForestNode {
  /** Left by the last walk that came this way. */
  mark = 0;

  /** @param size how much of the input it covers */
  constructor(readonly sign: Term | undefined, readonly size: number, readonly ways: Way[]) {}
}

/** A rule's goal, as one of its solutions bound it. */
export class SolvedGoal {
  constructor(readonly goal: Term) {}
}

export type Part = ForestNode | string | SolvedGoal;

/** One way to build a node: an entry and its words, or a rule and a part for each of its items. A node without a sign stands for several. */
export class Way {
  /** @param original the way in the chart, where this is a copy without its loops */
  constructor(readonly rule: Rule | undefined, readonly entry: Entry | undefined, readonly parts: readonly Part[], readonly original?: Way) {}
}

/** Whole sentences, from a chart that may still be growing. It has no cycles. */
export interface Forest {
  readonly root: ForestNode;
  /** The edges that are part of some sentence. */
  readonly useful: readonly ForestNode[];
  /** A rule through which an edge contained itself. */
  readonly loop?: Location;
}

/** Leaves out the derivations in which an edge contains itself. Only nodes of one size can lie on a cycle, so only those are told apart by what is above them. */
function untangle(root: ForestNode, watch: Watch): Forest {
  const done = new Map<ForestNode, ForestNode | undefined>();
  const originals = new Map<ForestNode, ForestNode>();
  let loop: Location | undefined;
  const copy = (node: ForestNode, above: readonly ForestNode[]): ForestNode | undefined => {
    if (above.length === 0 && done.has(node)) return done.get(node);
    watch.tick();
    const result = Object.assign(Object.create(Object.getPrototypeOf(node) as object) as ForestNode, node, { ways: [] as Way[] });
    const line = node.sign === undefined ? above : [...above, node];
    for (const way of node.ways) {
      const parts = way.parts.map((part) => {
        if (!(part instanceof ForestNode)) return part;
        if (!line.includes(part)) return copy(part, part.size < node.size ? [] : line);
        loop ??= way.rule?.location;
        return undefined;
      });
      if (parts.every((part) => part !== undefined)) result.ways.push(new Way(way.rule, way.entry, parts, way));
    }
    originals.set(result, node);
    const kept = result.ways.length > 0 ? result : undefined;
    if (above.length === 0) done.set(node, kept);
    return kept;
  };
  const untangled = copy(root, []) ?? new ForestNode(undefined, root.size, []);
  const useful = [...new Set(reach(untangled)?.map((node) => originals.get(node) as ForestNode))];
  return { root: untangled, useful, loop };
}

let walks = 0;

/** The edges below a node, or undefined if one contains itself. */
function reach(root: ForestNode): ForestNode[] | undefined {
  const [entered, left] = [++walks, ++walks];
  const edges: ForestNode[] = [];
  const visit = (node: ForestNode): boolean => {
    if (node.mark >= entered) return node.mark === left;
    node.mark = entered;
    for (const { parts } of node.ways) for (const part of parts) if (part instanceof ForestNode && !visit(part)) return false;
    node.mark = left;
    if (node.sign !== undefined) edges.push(node);
    return true;
  };
  return visit(root) ? edges : undefined;
}

export function forestOf(sentences: readonly ForestNode[], size: number, watch: Watch): Forest {
  const root = new ForestNode(undefined, size, sentences.map((edge) => new Way(undefined, undefined, [edge])));
  const useful = reach(root);
  return useful === undefined ? untangle(root, watch) : { root, useful };
}

/** The exact number of derivations, without listing them. */
export function countDerivations(root: ForestNode, counts = new Map<ForestNode, bigint>()): bigint {
  let count = counts.get(root);
  if (count === undefined) {
    count = 0n;
    for (const { parts } of root.ways) {
      let product = 1n;
      for (const part of parts) if (part instanceof ForestNode) product *= countDerivations(part, counts);
      count += product;
    }
    counts.set(root, count);
  }
  return count;
}
