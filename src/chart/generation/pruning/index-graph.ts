import { deref, Float, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import type { Entry } from '../../../grammar/lexicon/lexicon.js';
import type { Candidate } from '../input/candidates.js';
import { covers, include, placesOf } from '../input/coverage.js';
import type { Input } from '../input/input.js';

/** A constant that the input uses as an index. */
export interface Index {
  readonly id: number;
  readonly constant: Term;
  /** The predicates in which it is an index whichever entry covers them. */
  readonly holders: number[];
  readonly holderPlaces: number[];
  /**
   * The predicates that hold it on a cycle. Among those it may stand for two variables that no rule
   * connects, as in "John said he ran", so nothing follows from it until an edge covers them all.
   */
  readonly onCycle: number[];
  isOnCycle: boolean;
}

const usesByEntry = new WeakMap<Entry, number[][]>();

/** Which of an entry's indices each predicate has. If those do not connect the predicates, the entry itself does, so each has all. */
function usesOf(entry: Entry): number[][] {
  let uses = usesByEntry.get(entry);
  if (uses === undefined) {
    const own = entry.predicates.map((predicate) =>
      variablesOf(predicate)
        .map((variable) => entry.indices.indexOf(variable))
        .filter((at) => at >= 0),
    );
    const reached = new Set(entry.indices.length > 0 ? [0] : []);
    for (const at of reached) for (const use of own) if (use.includes(at)) use.forEach((other) => reached.add(other));
    usesByEntry.set(
      entry,
      (uses = reached.size === entry.indices.length ? own : own.map(() => [...entry.indices.keys()])),
    );
  }
  return uses;
}

/** The atoms and numbers in a value. */
export function constantsOf(term: Term): Term[] {
  const value = deref(term);
  if (typeof value !== 'object') return [value];
  if (value instanceof Float) return [`\0${value.value}`];
  return value instanceof Var ? [] : (value instanceof Struct ? value.args : value.values).flatMap(constantsOf);
}

/** Predicates that every candidate covers together or not at all are one node: each is named by its first place. */
function findBlocks(input: Input, covering: readonly Candidate[][]): number[] {
  const { twins } = input.coverages;
  const goesWith = (place: number, other: number): boolean =>
    covering[place].every(({ coverage }) => covers(coverage, other));
  return covering.map((candidates, place) => {
    if (candidates.length === 0 || candidates[0].places.length === 1 || twins[place].length > 1) return place;
    return (
      placesOf(candidates[0].coverage).find(
        (other) => twins[other].length === 1 && goesWith(place, other) && goesWith(other, place),
      ) ?? place
    );
  });
}

/** The graph of the input's predicates and their indices. Its cycles show where the input refers twice to one thing. */
export class IndexGraph {
  readonly indices: Index[] = [];
  readonly byConstant = new Map<Term, Index>();
  /** For each place, the candidates that cover it. */
  readonly covering: Candidate[][];
  /** For each place, the indices that it holds whichever entry covers it. */
  readonly indicesAt: Index[][];
  /** For each place, the indices that some candidate finds in it, and how many do. */
  private readonly held: { index: Index; count: number; last: Candidate }[][];

  constructor(
    private readonly input: Input,
    candidates: readonly Candidate[],
  ) {
    this.covering = input.items.map(() => []);
    this.indicesAt = input.items.map(() => []);
    this.held = input.items.map(() => []);
    for (const candidate of candidates) this.add(candidate);
    this.held.forEach((held, place) => {
      for (const { index, count } of held) {
        if (count < this.covering[place].length) continue;
        include(index.holders, place);
        index.holderPlaces.push(place);
        this.indicesAt[place].push(index);
      }
    });
    if (this.isForest()) return;
    const blocks = findBlocks(input, this.covering);
    this.eachArcOnCycle(blocks, (block, index) => {
      blocks.forEach((own, place) => {
        if (own === block) this.putOnCycle(index, place);
      });
    });
  }

  get hasCycle(): boolean {
    return this.indices.some(({ isOnCycle }) => isOnCycle);
  }

  private putOnCycle(index: Index, place: number): void {
    index.isOnCycle = true;
    for (const twin of this.input.coverages.twins[place]) include(index.onCycle, twin);
  }

  private indexOf(constant: Term): Index {
    let index = this.byConstant.get(constant);
    if (index === undefined) {
      const { empty } = this.input.coverages;
      this.indices.push(
        (index = {
          id: this.indices.length,
          constant,
          holders: empty.slice(),
          holderPlaces: [],
          onCycle: empty.slice(),
          isOnCycle: false,
        }),
      );
      this.byConstant.set(constant, index);
    }
    return index;
  }

  private add(candidate: Candidate): void {
    const { entry, places, values } = candidate;
    const { twins } = this.input.coverages;
    if (places.length === 0) return;
    const found: Index[] = [];
    const owners: number[] = [];
    for (let owner = 0; owner < values.length; owner++) {
      const value = values[owner];
      for (const constant of typeof value === 'object' ? constantsOf(value) : [value]) {
        const index = this.indexOf(constant);
        // Two variables of one entry with one value, as in see(e,j,j), are the shortest cycle.
        if (found.includes(index)) for (const place of places) this.putOnCycle(index, place);
        found.push(index);
        owners.push(owner);
      }
    }
    const uses = this.input.bag || places.length === 1 ? undefined : usesOf(entry);
    for (let predicate = 0; predicate < places.length; predicate++) {
      for (const place of twins[places[predicate]]) {
        const covering = this.covering[place];
        if (covering.length === 0) this.covering[place] = [candidate];
        else if (covering[covering.length - 1] !== candidate) covering.push(candidate);
        for (let i = 0; i < found.length; i++)
          if (uses === undefined || uses[predicate].includes(owners[i])) this.hold(place, found[i], candidate);
      }
    }
  }

  private hold(place: number, index: Index, candidate: Candidate): void {
    const known = this.held[place].find((each) => each.index === index);
    if (known === undefined) {
      this.held[place].push({ index, count: 1, last: candidate });
    } else if (known.last !== candidate) {
      known.count++;
      known.last = candidate;
    }
  }

  /** The quick test that most inputs pass: no arc joins a predicate to an index that it is connected with already. */
  private isForest(): boolean {
    const parents = this.indices.map(({ id }) => id);
    for (const held of this.held) {
      let joined = -1;
      for (let i = 0; i < held.length && held.length > 1; i++) {
        let root = held[i].index.id;
        while (parents[root] !== root) root = parents[root] = parents[parents[root]];
        if (root === joined) return false;
        if (joined >= 0) parents[root] = joined;
        else joined = root;
      }
    }
    return true;
  }

  /** Grows a spanning forest. An arc that would close a cycle lies on it, with the forest's path between its ends. */
  private eachArcOnCycle(blocks: readonly number[], visit: (block: number, index: Index) => void): void {
    const offset = blocks.length;
    const parents: number[] = new Array<number>(offset + this.indices.length).fill(-1);
    const ancestry = (vertex: number): number[] => {
      const line = [vertex];
      for (let at = parents[vertex]; at >= 0; at = parents[at]) line.push(at);
      return line;
    };
    const rootOf = (vertex: number): number => (parents[vertex] < 0 ? vertex : rootOf(parents[vertex]));
    const report = (a: number, b: number): void => visit(Math.min(a, b), this.indices[Math.max(a, b) - offset]);
    this.held.forEach((held, place) => {
      const block = blocks[place];
      for (const { index } of held) {
        const vertex = offset + index.id;
        if (parents[block] === vertex || parents[vertex] === block) continue;
        if (parents[vertex] < 0 && rootOf(block) !== vertex) {
          parents[vertex] = block;
          continue;
        }
        // The block becomes the root of its tree, so that the path to it is a line of parents.
        if (parents[block] >= 0)
          ancestry(block).forEach((at, step, line) => (parents[at] = step === 0 ? -1 : line[step - 1]));
        if (rootOf(vertex) !== block) {
          parents[block] = vertex;
          continue;
        }
        report(block, vertex);
        for (let at = vertex; at !== block; at = parents[at]) report(at, parents[at]);
      }
    });
  }
}
