import type { Monitor } from '../../grammar/monitor.js';
import { daughtersOf, type ForestNode } from './forest.js';
import { Unpacker, type Algebra } from './unpacker.js';
import type { Weights } from './weights.js';

/** One of a node's packed derivations, with a position in the listing of each of its daughters. */
interface Selection {
  readonly derivation: number;
  readonly positions: readonly number[];
  readonly weight: number;
  /** The daughter whose position was raised last. Only it and later ones are raised next, so no selection is reached twice. */
  readonly raised: number;
}

class Ranking<Value> {
  readonly values: Value[] = [];
  /** The selection that gave each value. */
  readonly selections: Selection[] = [];
  readonly keys = new Set<string>();
  /** The selections that may come next, the best one last. */
  readonly frontier: Selection[] = [];
  /** The selection that was taken last, until those that follow it have joined the frontier. */
  unexpanded: Selection | undefined;
}

/**
 * Lists the distinct values of a forest by weight, and those of equal weight in the order of the plain unpacker. It is the
 * lazy algorithm of Huang and Chiang (2005), so the first value costs one pass over the forest, however many follow.
 */
class LightestFirst<Value> extends Unpacker<Value> {
  private readonly rankings = new Map<ForestNode, Ranking<Value>>();

  constructor(
    algebra: Algebra<Value>,
    monitor: Monitor,
    private readonly weights: Weights,
  ) {
    super(algebra, monitor);
  }

  override at(node: ForestNode, position: number): Value | undefined {
    if (this.weights.isLevel(node)) return super.at(node, position);
    const ranking = this.rankingOf(node);
    const { algebra } = this;
    const isUnambiguous = algebra.isUnambiguous(node);
    while (ranking.values.length <= position) {
      this.monitor.tick();
      if (ranking.unexpanded !== undefined) this.expand(node, ranking.unexpanded, ranking);
      const selection = (ranking.unexpanded = ranking.frontier.pop());
      if (selection === undefined) return undefined;
      const packed = node.derivations[selection.derivation];
      const chosen = daughtersOf(packed).map((daughter, i) => this.at(daughter, selection.positions[i]) as Value);
      const value = algebra.build(node, packed, chosen);
      const key = isUnambiguous ? undefined : algebra.key(value);
      if (key !== undefined && ranking.keys.size === ranking.keys.add(key).size) continue;
      ranking.values.push(value);
      ranking.selections.push(selection);
      this.charge(key);
    }
    return ranking.values[position];
  }

  override weightAt(node: ForestNode, position: number): number {
    if (position === 0 || this.weights.isLevel(node)) return this.weights.least(node);
    return this.rankingOf(node).selections[position].weight;
  }

  private rankingOf(node: ForestNode): Ranking<Value> {
    let ranking = this.rankings.get(node);
    if (ranking === undefined) {
      this.rankings.set(node, (ranking = new Ranking()));
      if (node.derivations.length > 1) this.algebra.arrange?.(node);
      for (const [derivation, packed] of node.derivations.entries()) {
        const weight = this.weights.leastWith(packed, node);
        ranking.frontier.push({ derivation, positions: daughtersOf(packed).map(() => 0), weight, raised: 0 });
      }
      ranking.frontier.sort((a, b) => b.weight - a.weight || b.derivation - a.derivation);
    }
    return ranking;
  }

  /** Adds to the frontier the selections that differ from this one by the next value of one daughter. */
  private expand(
    node: ForestNode,
    { derivation, positions, weight, raised }: Selection,
    { frontier }: Ranking<Value>,
  ): void {
    const daughters = daughtersOf(node.derivations[derivation]);
    for (let i = raised; i < daughters.length; i++) {
      const position = positions[i] + 1;
      if (this.at(daughters[i], position) === undefined) continue;
      const added = this.weightAt(daughters[i], position) - this.weightAt(daughters[i], position - 1);
      const next = { derivation, positions: positions.with(i, position), weight: weight + added, raised: i };
      let [low, high] = [0, frontier.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((frontier[middle].weight - next.weight || this.compare(node, frontier[middle], next)) > 0) low = middle + 1;
        else high = middle;
      }
      frontier.splice(low, 0, next);
    }
  }

  /** Below zero if the plain unpacker would list the left selection first. */
  private compare(node: ForestNode, left: Selection, right: Selection): number {
    if (left.derivation !== right.derivation) return left.derivation - right.derivation;
    const at = left.positions.findIndex((position, i) => position !== right.positions[i]);
    const daughter = daughtersOf(node.derivations[left.derivation])[at];
    if (this.weights.isLevel(daughter)) return left.positions[at] - right.positions[at];
    const { selections } = this.rankingOf(daughter);
    return this.compare(daughter, selections[left.positions[at]], selections[right.positions[at]]);
  }
}

/** An unpacker that lists the lightest values first. `weightsOf(forest)` gives the weights that put the cheapest first. */
export function unpackerOf<Value>(
  algebra: Algebra<Value>,
  monitor: Monitor,
  weights: Weights | undefined,
): Unpacker<Value> {
  return weights === undefined ? new Unpacker(algebra, monitor) : new LightestFirst(algebra, monitor, weights);
}
