import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { choose, wordsOf, type Choice, type Tree } from './forest/derivations.js';
import { countDerivations, type ForestNode, type PackedDerivation } from './forest/forest.js';
import { sentenceAlgebra } from './forest/sentences.js';
import { Unpacker, type Algebra } from './forest/unpacker.js';
import type { Forest } from './forest/whole-sentences.js';
import { warnOfLoop, type ChartSearch, type ChartStats, type Derivation, type Sliced } from './results.js';

/** How many results are listed for each edge of a chart that is not filled, before it grows again. */
const RESULTS_PER_EDGE = 20;
/** Past this many results, a listing stops remembering the ones that cannot come again. */
const MANY_RESULTS = 500;

/** An order in which a search prefers its derivations. */
export interface Preference {
  /** Sorts the packed derivations of a node. */
  arrange(this: void, node: ForestNode): void;
  /** The value of a derivation that goes before all others, if there is one. */
  first<Value>(root: ForestNode, algebra: Algebra<Value>): Value | undefined;
}

/** Lists and counts the sentences of a chart that may grow in rounds. A subclass supplies the forest after each round. */
export abstract class ForestListing implements ChartSearch<string> {
  constructor(
    protected readonly grammar: LoadedGrammar,
    private readonly preference?: Preference,
  ) {}

  /** The listing reads `filled` and `edges` after each forest. */
  abstract get stats(): ChartStats;

  /** The forest after each round of work that has sentences. The last is that of the filled chart. */
  protected abstract forests(): Sliced<Forest>;

  protected abstract treeOf(sentence: Choice): Tree;

  results(): Sliced<string> {
    return this.list((isLarge) => sentenceAlgebra(isLarge, this.preference?.arrange));
  }

  *derivations(): Sliced<Derivation> {
    const serials = new Map<PackedDerivation, number>();
    const key = ({ packed, daughters }: Choice): string => {
      const original = packed.original ?? packed;
      if (!serials.has(original)) serials.set(original, serials.size);
      return `${serials.get(original)}(${daughters.map(key).join()})`;
    };
    const algebra: Algebra<Choice> = {
      build: choose,
      key: ({ daughters }) => key(daughters[0]),
      isUnambiguous: () => true,
      arrange: this.preference?.arrange,
    };
    for (const choice of this.list(() => algebra))
      yield choice && { text: wordsOf(choice), tree: this.treeOf(choice.daughters[0]) };
  }

  count(): bigint {
    for (const forest of this.forests()) {
      if (forest === undefined || !this.stats.filled) continue;
      warnOfLoop(forest, this.grammar.monitor);
      return countDerivations(forest.root);
    }
    return 0n;
  }

  /** Lists some results of each forest, and all of the last. */
  private *list<Value>(algebraFor: (isLarge: boolean) => Algebra<Value>): Sliced<Value> {
    const { monitor } = this.grammar;
    const listed = new Set<string>();
    let hasWarned = false;
    for (const forest of this.forests()) {
      if (forest === undefined) {
        yield;
        continue;
      }
      if (!hasWarned) warnOfLoop(forest, monitor);
      hasWarned ||= forest.loop !== undefined;
      const { filled, edges } = this.stats;
      let algebra = algebraFor(false);
      const first = listed.size === 0 ? this.preference?.first(forest.root, algebra) : undefined;
      if (first !== undefined) {
        listed.add(algebra.key(first));
        yield first;
      }
      let unpacker = new Unpacker(algebra, monitor);
      let mustRemember = true;
      for (let position = 0; filled || position < RESULTS_PER_EDGE * edges; position++) {
        if (position === MANY_RESULTS) {
          // An unambiguous node has the same order under either algebra, so the listing goes on where it was.
          unpacker = new Unpacker((algebra = algebraFor(true)), monitor);
          mustRemember = !filled || !algebra.isUnambiguous(forest.root);
        }
        const value = unpacker.at(forest.root, position);
        if (value === undefined) break;
        const key = algebra.key(value);
        if (listed.has(key)) continue;
        if (mustRemember) {
          unpacker.charge(key);
          listed.add(key);
        }
        yield value;
      }
    }
  }
}
