import type { Linkage } from './node-table.js';
import type { BackboneNode } from './nodes.js';

/** The working arrays of `between`, which runs for each input. An entry counts only if it has the number of the present search. */
class Search {
  count = 0;
  readonly daughterless: number[] = [];
  readonly built: Float64Array;
  readonly reached: Float64Array;
  readonly counted: Float64Array;
  readonly missing: Int32Array;
  /** For each node, a chain of the instances that have built it. */
  readonly lastBuilder: Int32Array;
  readonly earlierBuilder: Int32Array;

  constructor(nodeCount: number, daughterCounts: Int32Array) {
    daughterCounts.forEach((count, number) => count === 0 && this.daughterless.push(number));
    this.built = new Float64Array(nodeCount);
    this.reached = new Float64Array(nodeCount);
    this.lastBuilder = new Int32Array(nodeCount);
    this.counted = new Float64Array(daughterCounts.length);
    this.missing = new Int32Array(daughterCounts.length);
    this.earlierBuilder = new Int32Array(daughterCounts.length);
  }
}

/** Answers which nodes can be built from which, and which can stand below which, each in time linear in the instances. */
export class InstanceGraph<Instance extends Linkage> {
  /** For each node, the numbers of the instances that have it as their mother, and as a daughter. */
  private readonly building: number[][];
  private readonly using: number[][];
  private readonly mothers: Int32Array;
  private readonly daughterCounts: Int32Array;
  private search: Search | undefined;

  constructor(
    nodeCount: number,
    private readonly instances: readonly Instance[],
  ) {
    this.building = Array.from({ length: nodeCount }, () => []);
    this.using = Array.from({ length: nodeCount }, () => []);
    this.mothers = new Int32Array(instances.length);
    this.daughterCounts = new Int32Array(instances.length);
    instances.forEach(({ mother, daughters }, number) => {
      this.building[mother.node.id].push(number);
      for (const { node } of daughters) this.using[node.id].push(number);
      this.mothers[number] = mother.node.id;
      this.daughterCounts[number] = daughters.length;
    });
  }

  /** For each node, 1 if it can be built from these. For each instance, how many of its daughters cannot. */
  builtFrom(leaves: readonly BackboneNode[]): { isBuilt: Uint8Array; missing: Int32Array } {
    const isBuilt = new Uint8Array(this.using.length);
    const missing = this.daughterCounts.slice();
    const agenda = leaves.map(({ id }) => id);
    for (let at = missing.indexOf(0); at >= 0; at = missing.indexOf(0, at + 1)) agenda.push(this.mothers[at]);
    for (let id = agenda.pop(); id !== undefined; id = agenda.pop()) {
      if (isBuilt[id] === 1) continue;
      isBuilt[id] = 1;
      for (const number of this.using[id]) if (--missing[number] === 0) agenda.push(this.mothers[number]);
    }
    return { isBuilt, missing };
  }

  /** The instances that can be built from the leaves and stand below the top, in time linear in those that the leaves lead to. */
  between(leaves: readonly BackboneNode[], top: BackboneNode): Instance[] {
    const { counted, built, reached, missing, lastBuilder, earlierBuilder } = (this.search ??= new Search(
      this.using.length,
      this.daughterCounts,
    ));
    const stamp = ++this.search.count;
    const agenda: number[] = [];
    const build = (id: number, instance: number): void => {
      if (built[id] !== stamp) {
        built[id] = stamp;
        lastBuilder[id] = -1;
        agenda.push(id);
      }
      if (instance < 0) return;
      earlierBuilder[instance] = lastBuilder[id];
      lastBuilder[id] = instance;
    };
    for (const { id } of leaves) build(id, -1);
    for (const number of this.search.daughterless) build(this.mothers[number], number);
    for (let id = agenda.pop(); id !== undefined; id = agenda.pop()) {
      for (const number of this.using[id]) {
        if (counted[number] !== stamp) missing[number] = this.daughterCounts[number];
        counted[number] = stamp;
        if (--missing[number] === 0) build(this.mothers[number], number);
      }
    }
    const found: Instance[] = [];
    for (let id = built[top.id] === stamp ? top.id : undefined; id !== undefined; id = agenda.pop()) {
      for (let number = lastBuilder[id]; number >= 0; number = earlierBuilder[number]) {
        found.push(this.instances[number]);
        for (const { node } of this.instances[number].daughters) {
          if (reached[node.id] !== stamp) agenda.push(node.id);
          reached[node.id] = stamp;
        }
      }
    }
    return found;
  }

  /** The instances and nodes that can stand below a node. */
  below(top: BackboneNode): { instances: Instance[]; isReached: Uint8Array } {
    const isReached = new Uint8Array(this.using.length);
    const found: number[] = [];
    const agenda = [top.id];
    isReached[top.id] = 1;
    for (const id of agenda) {
      for (const number of this.building[id]) {
        found.push(number);
        for (const { node } of this.instances[number].daughters) {
          if (isReached[node.id] === 0) agenda.push(node.id);
          isReached[node.id] = 1;
        }
      }
    }
    return { instances: Array.from(Int32Array.from(found).sort(), (number) => this.instances[number]), isReached };
  }
}
