import { limitReached } from '../../../lang/diagnostics/limits.js';
import type { Monitor } from '../../grammar/monitor.js';
import { daughtersOf, ForestNode, type PackedDerivation } from './forest.js';

/** What to make of each derivation. */
export interface Algebra<Value> {
  /** `values` has one for each node among the derivation's parts. */
  build(this: void, node: ForestNode, packed: PackedDerivation, values: Value[]): Value;
  /** Of the values of a node that have one key, only the first is kept. */
  key(this: void, value: Value): string;
  /** Whether all the derivations of a node, and of those below it, are known to have different keys. */
  isUnambiguous(node: ForestNode): boolean;
  /** Puts a node's derivations in the order in which to list them. */
  arrange?(this: void, node: ForestNode): void;
}

/** The distinct values of a node that have been asked for, and where their listing stands. */
class Listing<Value> {
  readonly values: Value[] = [];
  /** The place of the packed derivation in hand. */
  packed = -1;
  /** The listings of that derivation's daughters, and the place of the value that each now gives. */
  daughters: Listing<Value>[] = [];
  choices: number[] = [];
  isDone = false;

  /** With `isCounted`, its values are computed from their places and not kept. */
  constructor(
    readonly node: ForestNode,
    readonly isCounted: boolean,
    readonly keys: Set<string> | undefined,
  ) {}
}

/** Roughly what a remembered value costs beyond its key. */
const BYTES_PER_VALUE = 120;

/**
 * Lists the distinct values of a forest lazily. Duplicates are dropped at each node, so a billion derivations of one
 * sentence cost no more than one. Where there can be none, the nth value is computed from the counts and nothing is kept.
 */
export class Unpacker<Value> {
  private readonly listings = new Map<ForestNode, Listing<Value>>();
  private readonly counts = new Map<ForestNode, { total: number; derivations: number[] }>();
  private bytes = 0;

  constructor(
    protected readonly algebra: Algebra<Value>,
    protected readonly monitor: Monitor,
  ) {}

  at(node: ForestNode, position: number): Value | undefined {
    return this.valueAt(this.listingOf(node), position);
  }

  /** The weight of a value that has been asked for. This unpacker is for forests in which nothing has any. */
  weightAt(_node: ForestNode, _position: number): number {
    return 0;
  }

  /** Counts something that must be remembered, to tell later results from it. */
  charge(key = ''): void {
    const { limits } = this.monitor;
    if ((this.bytes += BYTES_PER_VALUE + key.length) > limits.memory * 2 ** 20) {
      throw limitReached(
        'memory',
        limits,
        'there are too many results to tell them all apart; --count counts them without listing',
      );
    }
  }

  private listingOf(node: ForestNode): Listing<Value> {
    let listing = this.listings.get(node);
    if (listing === undefined && node.isSingle) {
      this.listings.set(node, (listing = new Listing(node, false, undefined)));
      listing.values.push(this.onlyValue(node));
      listing.isDone = true;
    } else if (listing === undefined) {
      const isCounted = this.algebra.isUnambiguous(node);
      const isChoice = !isCounted && node.derivations.length > 1;
      if (isChoice) this.algebra.arrange?.(node);
      this.listings.set(node, (listing = new Listing(node, isCounted, isChoice ? new Set() : undefined)));
    }
    return listing;
  }

  private onlyValue(node: ForestNode): Value {
    const [packed] = node.derivations;
    const values: Value[] = [];
    for (const part of packed.parts) if (part instanceof ForestNode) values.push(this.onlyValue(part));
    this.monitor.tick();
    return this.algebra.build(node, packed, values);
  }

  private valueAt(listing: Listing<Value>, position: number): Value | undefined {
    const { node, values, keys } = listing;
    if (listing.isCounted) return position < this.count(node).total ? this.nth(node, position) : undefined;
    while (values.length <= position) {
      if (listing.isDone || !this.step(listing)) return undefined;
      const chosen: Value[] = [];
      for (let i = 0; i < listing.daughters.length; i++)
        chosen.push(this.valueAt(listing.daughters[i], listing.choices[i]) as Value);
      const value = this.algebra.build(node, node.derivations[listing.packed], chosen);
      const key = keys && this.algebra.key(value);
      if (keys && keys.size === keys.add(key as string).size) continue;
      values.push(value);
      this.charge(key);
    }
    return values[position];
  }

  /** Moves to the next choice of daughters' values, the last daughter changing fastest, and then to the next derivation. */
  private step(listing: Listing<Value>): boolean {
    this.monitor.tick();
    const { node, choices, daughters } = listing;
    for (let i = daughters.length - 1; i >= 0; i--) {
      if (this.valueAt(daughters[i], ++choices[i]) !== undefined) return true;
      choices[i] = 0;
    }
    listing.isDone = ++listing.packed === node.derivations.length;
    if (listing.isDone) return false;
    if (listing.packed > 0) [listing.daughters, listing.choices] = [[], []];
    for (const part of node.derivations[listing.packed].parts) {
      if (!(part instanceof ForestNode)) continue;
      listing.daughters.push(this.listingOf(part));
      listing.choices.push(0);
    }
    return true;
  }

  /** Floats will do: no one lists far enough for their rounding to matter. */
  private count(node: ForestNode): { total: number; derivations: number[] } {
    let count = this.counts.get(node);
    if (count === undefined) {
      this.monitor.tick();
      if (node.derivations.length > 1) this.algebra.arrange?.(node);
      const derivations = node.derivations.map((packed) =>
        daughtersOf(packed).reduce((product, daughter) => product * this.count(daughter).total, 1),
      );
      this.counts.set(node, (count = { total: derivations.reduce((sum, each) => sum + each, 0), derivations }));
    }
    return count;
  }

  private nth(node: ForestNode, position: number): Value {
    const { derivations } = this.count(node);
    let [packed, rest] = [0, position];
    while (rest >= derivations[packed]) rest -= derivations[packed++];
    const daughters = daughtersOf(node.derivations[packed]);
    const values = new Array<Value>(daughters.length);
    for (let i = daughters.length - 1; i >= 0; i--) {
      const { total } = this.count(daughters[i]);
      values[i] = this.nth(daughters[i], rest % total);
      rest = Math.floor(rest / total);
    }
    return this.algebra.build(node, node.derivations[packed], values);
  }
}
