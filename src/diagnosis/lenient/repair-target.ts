import { Struct, type Term, listItems, deref } from '../../../lang/terms/terms.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import type { Candidate } from '../../chart/generation/input/candidates.js';
import { contains, overlap, coverageOf } from '../../chart/generation/input/coverage.js';
import { constantsOf, IndexGraph } from '../../chart/generation/pruning/index-graph.js';
import type { Input } from '../../chart/generation/input/input.js';
import type { Token } from '../../chart/parsing/lattice.js';
import { LenientEdge, type Extent } from './lenient-edges.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { spelling, splitWord } from '../../grammar/lexicon/words.js';
import { predicateName } from '../../grammar/lexicon/entries.js';

/** What a lenient chart is to cover: an input, a string of words, or those words with some of an input. */
export class RepairTarget {
  readonly seeds: LenientEdge[] = [];
  /** Equal numbers in two places are one index only by chance, so only the graph knows the indices. */
  readonly indices: ReadonlySet<Term>;
  private readonly names: ReadonlySet<string | undefined>;
  private readonly graph: IndexGraph | undefined;

  constructor(
    readonly tokens: readonly Token[] | undefined,
    readonly input?: Input,
    candidates: readonly Candidate[] = [],
  ) {
    this.names = new Set(input?.items.map(predicateName));
    this.graph = input && new IndexGraph(input, candidates);
    this.indices = new Set(this.graph?.byConstant.keys());
    for (const { entry, sign, words, coverage, places } of candidates) {
      for (const start of this.starts) {
        if (tokens === undefined)
          this.seeds.push(new LenientEdge(sign, { start, end: start, coverage, size: places.length }, words, entry));
        else if (words.every((word, at) => tokens[start + at]?.includes(word)))
          this.addWords(entry, sign, words, start, coverage);
      }
    }
  }

  /** Where an edge may begin. */
  get starts(): number[] {
    return Array.from({ length: (this.tokens?.length ?? 0) + 1 }, (_, start) => start);
  }

  /** The first arguments of the predicates, under which a chart can file its edges. */
  get keys(): Set<Term> {
    return new Set(
      this.input?.items.flatMap((item) =>
        item instanceof Struct && this.indices.has(item.args[0]) ? [item.args[0]] : [],
      ),
    );
  }

  /** Whether the edges that count are whole sentences. */
  get wantsSentence(): boolean {
    return this.tokens === undefined || this.input === undefined;
  }

  addWords(
    entry: Entry,
    sign: Term,
    words: readonly string[],
    start: number,
    coverage = this.nothingAt(start).coverage,
  ): void {
    this.seeds.push(
      new LenientEdge(sign, { start, end: start + words.length, coverage, size: words.length }, words, entry),
    );
  }

  /** Whether a solution of `lex/3` has only words of the sentence, or only predicates that the input names. */
  mayUse({ args: [words, , predicates] }: Struct): boolean {
    const { tokens, names } = this;
    if (tokens === undefined) {
      return listItems(predicates)?.every((predicate) => names.has(predicateName(predicate))) ?? false;
    }
    const spellings = (listItems(words) ?? [deref(words)]).flatMap(splitWord).map(spelling);
    return spellings.every((word) => word !== undefined && tokens.some((token) => token.includes(word)));
  }

  /** The edges for an entry that the lexicon does not have. */
  seedsOf(entry: Entry): LenientEdge[] {
    const { tokens, input } = this;
    const edge = (extent: Extent): LenientEdge =>
      new LenientEdge(
        copyTerm(entry.sign, true),
        extent,
        entry.words.map((word) => spelling(word) ?? '...'),
        entry,
      );
    if (tokens !== undefined) {
      const size = entry.words.length;
      return this.starts
        .filter((start) => entry.words.every((word, at) => tokens[start + at]?.includes(spelling(word) ?? '')))
        .map((start) => edge({ ...this.nothingAt(start), end: start + size, size }));
    }
    const { items, coverages } = input as Input;
    const match = (places: number[]): LenientEdge[] => {
      const predicate = entry.predicates[places.length];
      if (predicate === undefined)
        return [edge({ start: 0, end: 0, coverage: coverageOf(places, items.length), size: places.length })];
      // Of several equal items, an edge covers the first that are free.
      return [...items.keys()]
        .filter((place) => coverages.twins[place].find((twin) => !places.includes(twin)) === place)
        .flatMap((place) => inTrial(() => (unifyFinite(predicate, items[place]) ? match([...places, place]) : [])));
    };
    return match([]);
  }

  nothingAt(start: number): Extent {
    return { start, end: start, coverage: this.input?.coverages.empty ?? [], size: 0 };
  }

  isWhole({ size }: Extent): boolean {
    return size === (this.tokens ?? this.input?.items)?.length;
  }

  canJoin(left: Extent | undefined, right: Extent): boolean {
    return (
      left === undefined || this.input === undefined || this.input.coverages.canJoin(left.coverage, right.coverage)
    );
  }

  join(left: Extent | undefined, right: Extent): Extent {
    if (left === undefined) return right;
    const coverage = this.input?.coverages.join(left.coverage, right.coverage) ?? left.coverage;
    return { start: left.start, end: right.end, coverage, size: left.size + right.size };
  }

  /** Internal-Validation, from the sign alone: the domains know nothing of a sign that a fault has made. */
  hidesIndex(sign: Term, { coverage }: Extent): boolean {
    if (this.graph === undefined || this.tokens !== undefined) return false;
    let shown: Set<Term> | undefined;
    for (const { constant, holders, onCycle } of this.graph.indices) {
      if (!overlap(coverage, holders) || contains(coverage, holders) || !contains(coverage, onCycle)) continue;
      shown ??= new Set(constantsOf(sign));
      if (!shown.has(constant)) return true;
    }
    return false;
  }
}
