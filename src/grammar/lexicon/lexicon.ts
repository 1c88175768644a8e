import type { Location } from '../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { isStruct, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { addTo } from '../multimap.js';
import { type HiddenEntry, hiddenSolution } from '../rules/expansion.js';
import { headAndBody } from '../statements.js';
import { type Entry, predicateName, readEntry } from './entries.js';
import { type EarlierListing, Listing } from './listing.js';
import type { LexicalClasses } from './lexical-classes.js';
import { OpenEntries } from './open-entries.js';
import { spelling } from './words.js';
import { storedListing, storeListing } from './stored-listing.js';

export { type Entry, predicateName };

const NO_ENTRIES: readonly Entry[] = [];

/** Visits the keys that an input predicate must have to match this one: its name, and its name with each constant. */
function eachKey(predicate: Term, visit: (key: string) => void): void {
  const name = predicateName(predicate) ?? '';
  visit(name);
  if (!(predicate instanceof Struct)) return;
  for (const argument of predicate.args) if (typeof argument !== 'object') visit(`${name}\0${argument}`);
}

/** All entries, indexed so that a look-up costs the same however many there are. */
export class Lexicon {
  readonly entries: Entry[] = [];
  readonly classes: LexicalClasses;
  readonly listing: Listing;
  private byPredicate: Map<string, Entry[]> | undefined;
  /** The predicates under which some entry is filed by a constant too. */
  private readonly namesWithConstants = new Set<string>();
  private byWord: Map<string | undefined, Entry[]> | undefined;
  private words: Set<string | undefined> | undefined;
  readonly meaningless: Entry[] = [];
  readonly wordless: Entry[] = [];
  readonly open: OpenEntries;
  /** The rules that the entries for `means` come from. */
  private readonly hiddenLocations = new Map<Term, Location>();

  constructor(
    private readonly grammar: LoadedGrammar,
    previous?: EarlierListing,
  ) {
    const list = (from?: EarlierListing): Listing =>
      grammar.monitor.during(
        'reading the lexicon',
        () => new Listing(grammar, (solution) => this.search(solution), from),
      );
    const earlier = previous ?? storedListing(grammar);
    const listing = list(earlier);
    if (earlier === undefined) storeListing(grammar, listing);
    // An addition can take entries away, and a class that has lost all its entries must not linger.
    const isStale =
      earlier !== undefined &&
      new Set(listing.entries.map(({ lexicalClass }) => lexicalClass)).size < listing.classes.all.length;
    this.listing = isStale ? list() : listing;
    this.classes = this.listing.classes.copy();
    for (const entry of this.listing.entries) this.add(entry);
    this.open = new OpenEntries(grammar, this.classes);
  }

  /** Adds the entries that stand for the rules' `means` parts. This comes before any look-up. */
  withHiddenEntries(hidden: readonly HiddenEntry[]): this {
    for (const entry of hidden) {
      const { clause } = entry;
      const solution = hiddenSolution(entry);
      this.hiddenLocations.set(solution, clause.location);
      this.add(
        readEntry(
          this.grammar,
          solution,
          0,
          () => clause.location,
          (...traits) => this.classes.classify(...traits),
        ),
      );
    }
    return this;
  }

  hasWord(word: string): boolean {
    return (this.words ??= new Set(this.entries.flatMap(({ words }) => words.map(spelling)))).has(word);
  }

  /** The entries with predicates that might match some of these. */
  mentioning(predicates: readonly Term[]): Set<Entry> {
    const index = (this.byPredicate ??= this.indexPredicates());
    const found = new Set<Entry>();
    const look = (key: string): void => {
      for (const entry of index.get(key) ?? NO_ENTRIES) found.add(entry);
    };
    for (const predicate of predicates) {
      const name = predicateName(predicate) ?? '';
      if (this.namesWithConstants.has(name)) eachKey(predicate, look);
      else look(name);
    }
    return found;
  }

  /** The entries whose first word is this one; with undefined, those whose first word is a variable. */
  beginningWith(word: string | undefined): readonly Entry[] {
    if (this.byWord === undefined) {
      this.byWord = new Map();
      for (const entry of this.entries) if (entry.words.length > 0) addTo(this.byWord, spelling(entry.words[0]), entry);
    }
    return this.byWord.get(word) ?? NO_ENTRIES;
  }

  /** Where the clause stands that gave an entry's solution. */
  locate(solution: Term): Location | undefined {
    if (isStruct(solution, 'open_lex', 3)) return this.open.locate(this.grammar.category(solution.args[1]));
    return this.hiddenLocations.get(solution) ?? this.listing.locate(solution) ?? this.search(solution);
  }

  /** The first clause that gives this solution. It runs the clauses again, so it is for messages only. */
  private search(solution: Term): Location | undefined {
    const { program, statements, engine } = this.grammar;
    for (const statement of statements) {
      const [head, body] = headAndBody(program.clauses.runnable(statement));
      if (!isStruct(head, 'lex', 3)) continue;
      const gives = copyTerm(struct(',', struct('=', head, solution), struct('catch', body, new Var(), 'true')));
      const query = engine.query(gives);
      try {
        if (program.unchangedBy(() => query.next())) return statement.clause.location;
      } finally {
        query.close();
      }
    }
    return engine.clauseLocation('lex', 3);
  }

  /** Each entry is filed once, under its rarest key: `saw` under see, not past, and a name under its own text. */
  private indexPredicates(): Map<string, Entry[]> {
    const frequency = new Map<string, number>();
    const count = (key: string): void => void frequency.set(key, (frequency.get(key) ?? 0) + 1);
    for (const { predicates } of this.entries) for (const predicate of predicates) eachKey(predicate, count);
    let [rarest, least] = ['', Infinity];
    const compare = (key: string): void => {
      const own = frequency.get(key) as number;
      if (own >= least) return;
      rarest = key;
      least = own;
    };
    const index = new Map<string, Entry[]>();
    for (const entry of this.entries) {
      least = Infinity;
      for (const predicate of entry.predicates) eachKey(predicate, compare);
      if (least < Infinity) addTo(index, rarest, entry);
    }
    for (const key of index.keys())
      if (key.includes('\0')) this.namesWithConstants.add(key.slice(0, key.indexOf('\0')));
    return index;
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    if (entry.predicates.length === 0) this.meaningless.push(entry);
    if (entry.words.length === 0) this.wordless.push(entry);
  }
}
