// A packed forest holds all the derivations of a search. Each node is kept once, with every way in which it was built.
import type { Term } from '../../../lang/terms/terms.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { Rule } from '../../grammar/rules/rules.js';

/** A node with a sign is an edge. One without stands for the first daughters of a rule, or for the choice among whole sentences. */
export class ForestNode {
  /** The number of the last walk that visited it. */
  mark = 0;
  /** Whether the last walk found it to have just one derivation, counting those of its daughters. */
  isSingle = false;

  /** @param size how much of the input it covers */
  constructor(
    private readonly givenSign: Term | undefined,
    readonly size: number,
    readonly derivations: PackedDerivation[],
  ) {}

  get sign(): Term | undefined {
    return this.givenSign;
  }

  /** Whether it has a sign. A subclass may have to build its sign, and this spares it that. */
  get isEdge(): boolean {
    return this.givenSign !== undefined;
  }
}

/** A rule's goal, as one of its solutions bound it, and what that solution added by `cost/1`. */
export class SolvedGoal {
  constructor(
    readonly goal: Term,
    readonly cost = 0,
  ) {}
}

/** One solution of the waiting goals that the daughter before it woke. Its `goal` is that daughter, as the solution bound it. */
export class WokenGoals extends SolvedGoal {}

export type Part = ForestNode | string | SolvedGoal;

/**
 * One way to build a node: an entry and its words, or a rule and a part for each of its items. It is packed because each
 * node among its parts stands for all the derivations of that node.
 */
export class PackedDerivation {
  /** @param original the derivation in the chart, where this is a copy without its loops */
  constructor(
    readonly rule: Rule | undefined,
    readonly entry: Entry | undefined,
    readonly parts: readonly Part[],
    readonly original?: PackedDerivation,
  ) {}
}

/** What the entry or the goals of a derivation cost, without its daughters. */
export function ownCost({ entry, parts }: PackedDerivation): number {
  let cost = entry?.cost ?? 0;
  for (const part of parts) if (part instanceof SolvedGoal) cost += part.cost;
  return cost;
}

const NO_DAUGHTERS: readonly ForestNode[] = [];

export function daughtersOf({ parts }: PackedDerivation): readonly ForestNode[] {
  let count = 0;
  for (const part of parts) if (part instanceof ForestNode) count++;
  return count === parts.length
    ? (parts as ForestNode[])
    : count === 0
      ? NO_DAUGHTERS
      : parts.filter((part) => part instanceof ForestNode);
}

/** The exact number of derivations, without listing them. */
export function countDerivations(root: ForestNode, counts = new Map<ForestNode, bigint>()): bigint {
  let count = counts.get(root);
  if (count === undefined) {
    count = 0n;
    for (const { parts } of root.derivations) {
      let product = 1n;
      for (const part of parts) if (part instanceof ForestNode) product *= countDerivations(part, counts);
      count += product;
    }
    counts.set(root, count);
  }
  return count;
}
