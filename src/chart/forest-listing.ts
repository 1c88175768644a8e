import type { Term } from '../../lang/terms/terms.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { isSpaced } from '../grammar/text/conventions.js';
import { vocabularyOf } from '../grammar/text/vocabulary.js';
import { finalMarkOf, finishText, hasFinalMarks, writeWords } from '../grammar/text/writing.js';
import { choose, wordsOf, type Choice, type Tree } from './forest/derivations.js';
import { countDerivations, type ForestNode, type PackedDerivation } from './forest/forest.js';
import { unpackerOf } from './forest/lightest-first.js';
import { sentenceAlgebra } from './forest/sentences.js';
import type { Algebra } from './forest/unpacker.js';
import { weighCost, weightsOf, type Weigher, type Weights } from './forest/weights.js';
import type { Forest } from './forest/whole-sentences.js';
import { warnOfLoop, type ChartSearch, type ChartStats, type Derivation, type Sliced } from './results.js';

/** How many results are listed for each edge of a chart that is not filled, before it grows again. */
const RESULTS_PER_EDGE = 20;
/** Past this many results, a listing stops remembering the ones that cannot come again. */
const MANY_RESULTS = 500;

/** An order in which a search prefers its derivations of equal weight. */
export interface Preference {
  /** Sorts the packed derivations of a node. */
  arrange(this: void, node: ForestNode): void;
  /** The value of a derivation that goes before all others, if there is one among the lightest. */
  first<Value>(root: ForestNode, algebra: Algebra<Value>, weights: Weights | undefined): Value | undefined;
}

export interface ListingOptions {
  /**
   * How a sentence is written. `plain`, the default, attaches affixes and follows the grammar's spacing. `text` also gives it
   * a capital, punctuation and a final mark. `spellings` leaves it as the chart spells it.
   */
  readonly form?: 'plain' | 'text' | 'spellings';
  readonly preference?: Preference;
  /** By default a derivation weighs what it costs. */
  readonly weigh?: Weigher;
}

/** Lists and counts the sentences of a chart that may grow in rounds. A subclass supplies the forest after each round. */
export abstract class ForestListing implements ChartSearch<string> {
  protected readonly weigh: Weigher;

  constructor(
    protected readonly grammar: LoadedGrammar,
    private readonly listing: ListingOptions = {},
  ) {
    this.weigh = listing.weigh ?? weighCost;
  }

  /** The listing reads `filled` and `edges` after each forest. */
  abstract get stats(): ChartStats;

  /** The forest after each round of work that has sentences. The last is that of the filled chart. */
  protected abstract forests(): Sliced<Forest>;

  protected abstract treeOf(sentence: Choice): Tree;

  /** No derivation that the chart has yet to build weighs less than this. Until it is filled, only those as light are listed. */
  protected leastWeight(): number {
    return 0;
  }

  results(): Sliced<string> {
    return this.list((root, isLarge) => {
      const phrases = sentenceAlgebra(isLarge, this.listing.preference?.arrange);
      return {
        key: phrases.key,
        arrange: phrases.arrange,
        build: (node, packed, values) =>
          node === root ? this.write(values[0], packed.parts[0] as ForestNode) : phrases.build(node, packed, values),
        isUnambiguous: (node) => phrases.isUnambiguous(node) && (node !== root || this.writesPhrasesApart()),
      };
    });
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
      arrange: this.listing.preference?.arrange,
    };
    for (const choice of this.list(() => algebra)) {
      const sentence = choice?.daughters[0];
      yield sentence && { text: this.write(wordsOf(sentence), sentence.node), tree: this.treeOf(sentence) };
    }
  }

  count(): bigint {
    for (const forest of this.forests()) {
      if (forest === undefined || !this.stats.filled) continue;
      warnOfLoop(forest, this.grammar.monitor);
      return countDerivations(forest.root);
    }
    return 0n;
  }

  private write(phrase: string, sentence: ForestNode): string {
    const { grammar } = this;
    const { form = 'plain' } = this.listing;
    if (form !== 'text') return form === 'plain' ? writeWords(grammar, phrase) : phrase;
    return finishText(
      grammar,
      phrase,
      hasFinalMarks(grammar) ? finalMarkOf(grammar, sentence.sign as Term) : undefined,
    );
  }

  /** Whether two different phrases are sure to be written differently. */
  private writesPhrasesApart(): boolean {
    return this.listing.form !== 'text' && isSpaced(this.grammar) && !vocabularyOf(this.grammar).hasAffixes;
  }

  /** Lists some results of each forest, and all of the last. */
  private *list<Value>(algebraFor: (root: ForestNode, isLarge: boolean) => Algebra<Value>): Sliced<Value> {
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
      const { root } = forest;
      const { filled, edges } = this.stats;
      const weights = weightsOf(forest, this.weigh);
      const heaviest = filled || weights === undefined ? Infinity : this.leastWeight();
      if (weights !== undefined && weights.least(root) > heaviest) continue;
      let algebra = algebraFor(root, false);
      const first =
        listed.size === 0 && !root.isSingle ? this.listing.preference?.first(root, algebra, weights) : undefined;
      if (first !== undefined) {
        listed.add(algebra.key(first));
        yield first;
      }
      let unpacker = unpackerOf(algebra, monitor, weights);
      let mustRemember = true;
      for (let position = 0; filled || position < RESULTS_PER_EDGE * edges; position++) {
        if (position === MANY_RESULTS) {
          // An unambiguous node has the same order under either algebra, so the listing goes on where it was.
          unpacker = unpackerOf((algebra = algebraFor(root, true)), monitor, weights);
          mustRemember = !filled || !algebra.isUnambiguous(root);
        }
        const value = unpacker.at(root, position);
        if (value === undefined || unpacker.weightAt(root, position) > heaviest) break;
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
