import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../../lang/diagnostics/limits.js';
import { deref, list, Struct, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { predicateName, type Entry } from '../../../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { spelling, wordTerm } from '../../../grammar/lexicon/words.js';
import { covers, include, type Coverage } from './coverage.js';
import type { Input } from './input.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { copyBounded, copyTerm } from '../../../../lang/terms/copy.js';

/** An entry matched to some items of the input. */
export class Candidate {
  readonly words: readonly string[];
  /** What the input gives each of `entry.indices`. A bare word leaves them variables. */
  readonly values: readonly Term[];
  /** Candidates with one template have the same sign but for their `values`. Undefined if more than those has bound its sign. */
  readonly template: object | undefined;
  private copy: Term | undefined;

  /**
   * Takes the entry as its variables are bound now.
   * @param places the place of each of the entry's predicates; in a bag, of its word
   * @param isBoundByValues whether the match has bound nothing in the sign but `entry.indices`
   */
  constructor(
    private readonly grammar: LoadedGrammar,
    readonly entry: Entry,
    readonly places: readonly number[],
    readonly coverage: Coverage,
    isBoundByValues: boolean,
  ) {
    const words = entry.words.map(spelling);
    if (words.includes(undefined)) {
      const message = `no predicate supplies the word of ${grammar.show(entry.solution)}`;
      throw new GrmError(message, grammar.lexicon.locate(entry.solution));
    }
    this.words = words as string[];
    this.values = entry.indices.map(deref);
    const isPlain = isBoundByValues && (places.length === 0 || this.values.every((value) => typeof value !== 'object'));
    this.template = !isPlain ? undefined : entry.sign === entry.lexicalClass.sign ? entry.lexicalClass : entry;
    this.copy = isPlain ? undefined : this.snapshot();
  }

  /** The entry's sign as the input binds it. */
  get sign(): Term {
    return (this.copy ??= this.freshSign());
  }

  /** A copy of the sign that the caller may change. */
  freshSign(): Term {
    if (this.copy !== undefined) return copyTerm(this.copy);
    return inTrial(() => {
      this.entry.indices.forEach((index, at) => unifyFinite(index, this.values[at]));
      return this.snapshot();
    });
  }

  private snapshot(): Term {
    const { grammar, entry } = this;
    const { limits } = grammar.monitor;
    const copy = copyBounded([entry.sign], limits.signDepth);
    if (copy !== undefined) return grammar.category(copy[0]);
    throw limitReached('signDepth', limits, `the input makes the sign of ${grammar.show(entry.solution)} too deep`);
  }
}

class Matcher {
  readonly candidates: Candidate[] = [];

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
  ) {}

  take(entry: Entry, places: readonly number[], coverage: Coverage): void {
    const { grammar } = this;
    const { limits } = grammar.monitor;
    const candidate = new Candidate(grammar, entry, places, coverage, !this.input.bag || places.length === 0);
    if (this.candidates.push(candidate) > limits.edges)
      throw limitReached('edges', limits, `${grammar.show(entry.solution)} matches the input in too many ways`);
  }

  /** Each way to match the entry's remaining predicates to distinct places. */
  match(entry: Entry, places: readonly number[], coverage: Coverage): void {
    if (places.length === entry.predicates.length) return this.take(entry, places, coverage);
    this.grammar.monitor.tick();
    const { input } = this;
    const predicate = entry.predicates[places.length];
    for (const first of input.byName.get(predicate instanceof Struct ? predicate.name : predicate) ?? []) {
      const place = input.coverages.twins[first].find((twin) => !covers(coverage, twin));
      if (place === undefined) continue;
      inTrial(() => {
        if (unifyFinite(predicate, input.items[place]))
          this.match(entry, places.concat(place), including(coverage, place));
      });
    }
  }

  /** The arguments of a word in a bag bind the variables of its entry's predicates. */
  matchWord(place: number): void {
    const {
      input,
      grammar: { lexicon },
    } = this;
    const item = input.items[place];
    const words = (predicateName(item) ?? '').split(' ');
    for (const entry of [...lexicon.beginningWith(words[0]), ...lexicon.beginningWith(undefined)]) {
      if (entry.words.length !== words.length) continue;
      const variables = list(variablesOf(list(entry.predicates)));
      inTrial(() => {
        const isIndexed = !(item instanceof Struct) || unifyFinite(variables, list(item.args));
        const isSpelt = entry.words.every(
          (word, at) => spelling(word) === words[at] || unifyFinite(word, wordTerm(words[at])),
        );
        if (isIndexed && isSpelt) this.take(entry, [place], including(input.coverages.empty, place));
      });
    }
  }
}

function including(coverage: Coverage, place: number): Coverage {
  const words = coverage.slice();
  include(words, place);
  return words;
}

/** The entries that the input licenses, and those that come free. */
export function findCandidates(grammar: LoadedGrammar, input: Input): Candidate[] {
  const { lexicon } = grammar;
  const matcher = new Matcher(grammar, input);
  const { empty } = input.coverages;
  if (input.bag) for (const places of input.byName.values()) for (const place of places) matcher.matchWord(place);
  else for (const entry of lexicon.mentioning(input.items)) matcher.match(entry, [], empty);
  // A word that is left open has nothing to be spelt from.
  const free = input.bag
    ? lexicon.wordless
    : lexicon.meaningless.filter(({ words }) => words.every((word) => spelling(word) !== undefined));
  for (const entry of free) matcher.take(entry, [], empty);
  return matcher.candidates;
}
