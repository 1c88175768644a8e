import { GrmError } from '../../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../../lang/diagnostics/limits.js';
import { copyBounded, copyTerm } from '../../../../lang/terms/copy.js';
import { deref, list, Struct, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { hasWaitingGoals, hasWokenGoals } from '../../../../lang/terms/waiting.js';
import { predicateName, type Entry } from '../../../grammar/lexicon/lexicon.js';
import { bareWord, JOINER, spelling, wordTerm } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../../grammar/once-per-grammar.js';
import type { Coverage } from './coverage.js';
import type { Input } from './input.js';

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
   * @param added the places, past the end of the input, of the default predicates that it uses as well
   * @param isBoundByValues whether the match has bound nothing in the sign but `entry.indices`
   */
  constructor(
    private readonly grammar: LoadedGrammar,
    readonly entry: Entry,
    readonly places: readonly number[],
    readonly coverage: Coverage,
    readonly added: readonly number[],
    isBoundByValues: boolean,
  ) {
    const words = entry.words.map(spelling);
    if (words.includes(undefined)) {
      const message = `no predicate supplies the word of ${grammar.show(entry.solution)}`;
      throw new GrmError(message, grammar.lexicon.locate(entry.solution));
    }
    this.words = words as string[];
    this.values = entry.indices.map(deref);
    const isPlain = isBoundByValues && (this.isFree || this.values.every((value) => typeof value !== 'object'));
    this.template = !isPlain ? undefined : entry.sign === entry.lexicalClass.sign ? entry.lexicalClass : entry;
    this.copy = isPlain ? undefined : this.snapshot();
  }

  /** Whether it matched nothing, and so comes with every input. */
  get isFree(): boolean {
    return this.places.length + this.added.length === 0;
  }

  /** The entry's sign as the input binds it. */
  get sign(): Term {
    return (this.copy ??= this.freshSign());
  }

  /** A copy of the sign that the caller may change. */
  freshSign(): Term {
    if (this.copy !== undefined) return copyTerm(this.copy, true);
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

const NO_PLACES: readonly number[] = [];

/** Whether the entry comes from `open_lex/3`. Its sign then has the input's constants where a listed entry has indices. */
export function isOpenEntry({ solution }: Entry): boolean {
  return solution.name === 'open_lex';
}

class Matcher {
  readonly candidates: Candidate[] = [];

  /** @param offered the input, followed by any default predicates that an entry may use */
  constructor(
    private readonly grammar: LoadedGrammar,
    private readonly input: Input,
    private readonly offered: Input,
  ) {}

  /** Makes a candidate for each solution of the goals that the match has woken. */
  take(entry: Entry, places: readonly number[]): void {
    if (!hasWokenGoals()) return this.add(entry, places, !this.input.bag || places.length === 0);
    this.grammar.resumeGoals(
      (cost) => this.add(cost === 0 ? entry : { ...entry, cost: entry.cost + cost }, places, false),
      () => this.grammar.lexicon.locate(entry.solution),
    );
  }

  /** Finds each way to match the entry's remaining predicates to distinct places. */
  match(entry: Entry, places: readonly number[]): void {
    if (places.length === entry.predicates.length) return this.take(entry, places);
    const { offered } = this;
    const predicate = entry.predicates[places.length];
    for (const first of offered.placesLike(predicate)) {
      this.grammar.monitor.tick();
      const place = places.includes(first)
        ? offered.coverages.twins[first].find((twin) => !places.includes(twin))
        : first;
      if (place === undefined) continue;
      inTrial(() => {
        if (unifyFinite(predicate, offered.items[place]))
          this.match(entry, places.length === 0 ? [place] : [...places, place]);
      });
    }
  }

  /** The arguments of a word in a bag bind the variables of its entry's predicates. */
  matchWord(place: number): void {
    const { lexicon } = this.grammar;
    const item = this.input.items[place];
    const words = (predicateName(item) ?? '').split(' ');
    const [first] = words;
    const beginnings = [first, first + JOINER, JOINER + first, JOINER + first + JOINER, undefined];
    const listed = beginnings.flatMap((spelt) => lexicon.beginningWith(spelt));
    for (const entry of [...listed, ...lexicon.open.forWords(words.map(wordTerm))]) {
      if (entry.words.length !== words.length) continue;
      const variables = list(variablesOf(list(entry.predicates)));
      inTrial(() => {
        const isIndexed = !(item instanceof Struct) || unifyFinite(variables, list(item.args));
        if (isIndexed && entry.words.every((word, at) => spell(word, words[at]))) this.take(entry, [place]);
      });
    }
  }

  private add(entry: Entry, matched: readonly number[], isBoundByValues: boolean): void {
    const { grammar, input, offered } = this;
    const { limits } = grammar.monitor;
    const { total } = input.coverages;
    const places = offered === input ? matched : matched.filter((place) => place < total);
    const added = offered === input ? NO_PLACES : matched.filter((place) => place >= total);
    const mayWait = grammar.engine.program.hasCoroutines && hasWaitingGoals(entry.sign);
    const isPlain = isBoundByValues && !isOpenEntry(entry) && !mayWait;
    const coverage = places.length === 0 ? input.coverages.empty : input.coverages.of(places);
    if (this.candidates.push(new Candidate(grammar, entry, places, coverage, added, isPlain)) > limits.edges)
      throw limitReached('edges', limits, `${grammar.show(entry.solution)} matches the input in too many ways`);
  }
}

/** An input that is completed with defaults is matched three times, so its open entries are kept for as long as it lives. */
const openEntriesOf = oncePerGrammar((_: LoadedGrammar) => new WeakMap<Struct, Entry[]>());

function openEntriesFor(grammar: LoadedGrammar, item: Term): Entry[] {
  if (!(item instanceof Struct)) return grammar.lexicon.open.forPredicate(item);
  const known = openEntriesOf(grammar);
  if (!known.has(item)) known.set(item, grammar.lexicon.open.forPredicate(item));
  return known.get(item) as Entry[];
}

/** Whether a word of an entry is, or can be bound to be, this word of a bag. A bag lists an affix as a plain word. */
function spell(word: Term, text: string): boolean {
  const spelt = spelling(word);
  return spelt === undefined ? unifyFinite(variablesOf(word)[0], wordTerm(text)) : bareWord(spelt) === text;
}

/**
 * The entries that the input licenses, and those that come free.
 * @param offered the input, followed by any default predicates that an entry may use
 */
export function findCandidates(grammar: LoadedGrammar, input: Input, offered = input): Candidate[] {
  const { lexicon, monitor } = grammar;
  const { length } = input.items;
  if (length * input.edgeWeight > monitor.limits.edges) {
    const what = `an input of ${length} ${input.bag ? 'words' : 'predicates'} needs too large a chart`;
    throw limitReached('edges', monitor.limits, what);
  }
  const matcher = new Matcher(grammar, input, offered);
  if (input.bag) {
    for (const places of input.byName.values()) for (const place of places) matcher.matchWord(place);
    for (const entry of lexicon.wordless) matcher.take(entry, NO_PLACES);
    return matcher.candidates;
  }
  for (const entry of lexicon.mentioning(offered.items)) matcher.match(entry, NO_PLACES);
  if (lexicon.open.exist) {
    offered.items.forEach((item, place) => {
      if (offered.coverages.twins[place][0] === place)
        for (const entry of openEntriesFor(grammar, item)) matcher.match(entry, [place]);
    });
  }
  // A meaningless word that is left open has nothing to be spelt from.
  for (const entry of lexicon.meaningless)
    if (entry.words.every((word) => spelling(word) !== undefined)) matcher.take(entry, NO_PLACES);
  return matcher.candidates;
}
