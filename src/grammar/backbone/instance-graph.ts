import type { Linkage } from './node-table.js';
import type { BackboneNode } from './nodes.js';

/** Answers which nodes can be built from which, and which can stand below which, each in time linear in the instances. */
export class InstanceGraph<Instance extends Linkage> {
  /** For each node, the numbers of the instances that have it as their mother, and as a daughter. */
  private readonly building: number[][];
  private readonly using: number[][];
  private readonly mothers: Int32Array;
  private readonly daughterCounts: Int32Array;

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

  /** The instances and nodes that can stand below a node. With `missing`, only by way of instances that can be built. */
  below(top: BackboneNode, missing?: Int32Array): { instances: Instance[]; isReached: Uint8Array } {
    const isReached = new Uint8Array(this.using.length);
    const found: number[] = [];
    const agenda = [top.id];
    isReached[top.id] = 1;
    for (const id of agenda) {
      for (const number of this.building[id]) {
        if (missing !== undefined && missing[number] > 0) continue;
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
