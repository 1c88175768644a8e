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
import { mapped } from '../mapped.js';
import { closeTrial, openTrial } from '../../../../lang/terms/trail.js';
import { copyBounded } from '../../../../lang/terms/copy.js';

/** An entry matched to some items of the input. */
export interface Candidate {
  readonly entry: Entry;
  readonly sign: Term;
  readonly words: readonly string[];
  readonly coverage: Coverage;
  /** The place of each of the entry's predicates; in a bag, of its word. */
  readonly places: readonly number[];
  /** What the input gives each of `entry.indices`. A bare word leaves them variables. */
  readonly values: readonly Term[];
}

class Matcher {
  readonly candidates: Candidate[] = [];

  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
  ) {}

  /** Takes the entry as its variables are bound now. */
  take(entry: Entry, places: readonly number[], coverage: Coverage): void {
    const { grammar } = this;
    const { limits } = grammar.monitor;
    const copy = places.length === 0 ? [entry.sign] : copyBounded([entry.sign], this.grammar.monitor.limits.signDepth);
    if (copy === undefined)
      throw limitReached('signDepth', limits, `the input makes the sign of ${grammar.show(entry.solution)} too deep`);
    const words = mapped(entry.words, spelling);
    if (!words.every((word) => word !== undefined)) {
      throw new GrmError(
        `no predicate supplies the word of ${grammar.show(entry.solution)}`,
        grammar.lexicon.locate(entry.solution),
      );
    }
    const candidate = {
      entry,
      sign: grammar.category(copy[0]),
      words,
      coverage,
      places,
      values: mapped(entry.indices, deref),
    };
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
      const trial = openTrial();
      try {
        if (unifyFinite(predicate, input.items[place]))
          this.match(entry, places.concat(place), including(coverage, place));
      } finally {
        closeTrial(trial);
      }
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
      const trial = openTrial();
      try {
        const isIndexed = !(item instanceof Struct) || unifyFinite(variables, list(item.args));
        const isSpelt = entry.words.every(
          (word, at) => spelling(word) === words[at] || unifyFinite(word, wordTerm(words[at])),
        );
        if (isIndexed && isSpelt) this.take(entry, [place], including(input.coverages.empty, place));
      } finally {
        closeTrial(trial);
      }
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
