import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { Bundle, deref, isStruct, list, listItems, Struct, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { copyTerm, copyBounded } from '../../../lang/terms/copy.js';
import { someCell, variablesOf } from '../../../lang/terms/traverse.js';
import { addTo } from '../multimap.js';
import { LexicalClasses, type LexicalClass } from './lexical-classes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { spelling, splitWord } from './words.js';

/** One solution of `lex/3`. */
export interface Entry {
  /** Atoms, numbers, or variables for words that a predicate supplies. */
  readonly words: readonly Term[];
  readonly sign: Term;
  readonly predicates: readonly Term[];
  /** The variables of the predicates that the sign shows. */
  readonly indices: readonly Var[];
  readonly lexicalClass: LexicalClass;
  /** The solution as `lex/3` gave it. */
  readonly solution: Struct;
}

const NO_ENTRIES: readonly Entry[] = [];

/** The name of a predicate, or of a word in a bag. */
export function predicateName(predicate: Term): string | undefined {
  return predicate instanceof Struct ? predicate.name : spelling(predicate);
}

function constantsOf(predicate: Term): Term[] {
  return predicate instanceof Struct ? predicate.args.filter((argument) => typeof argument !== 'object') : [];
}

/** Keys that an input predicate must have to match this one: its name, and its name with each constant. */
function keysOf(predicate: Term): string[] {
  const name = predicateName(predicate) ?? '';
  return [name, ...constantsOf(predicate).map((constant) => `${name}\0${String(constant)}`)];
}

/** All entries, indexed so that a look-up costs the same however many there are. */
export class Lexicon {
  readonly entries: Entry[] = [];
  readonly classes = new LexicalClasses();
  private byPredicate: Map<string, Entry[]> | undefined;
  /** The predicates under which some entry is filed by a constant too. */
  private readonly namesWithConstants = new Set<string>();
  private byWord: Map<string | undefined, Entry[]> | undefined;
  readonly meaningless: readonly Entry[];
  readonly wordless: readonly Entry[];

  constructor(private readonly grammar: LoadedGrammar) {
    if (grammar.engine.isDefined('lex', 3)) grammar.monitor.during('reading the lexicon', () => this.enumerate());
    this.meaningless = this.entries.filter(({ predicates }) => predicates.length === 0);
    this.wordless = this.entries.filter(({ words }) => words.length === 0);
  }

  /** The entries with predicates that might match some of these. */
  mentioning(predicates: readonly Term[]): Set<Entry> {
    const index = (this.byPredicate ??= this.indexPredicates());
    const found = new Set<Entry>();
    for (const predicate of predicates) {
      const name = predicateName(predicate) ?? '';
      for (const key of this.namesWithConstants.has(name) ? keysOf(predicate) : [name])
        for (const entry of index.get(key) ?? NO_ENTRIES) found.add(entry);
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

  /** The first clause of `lex/3` that gives this solution. It runs the clauses again, so it is for messages only. */
  locate(solution: Term): Location | undefined {
    for (const { clause } of this.grammar.statements) {
      const term = deref(clause.term);
      const [head, body] = isStruct(term, ':-', 2) ? term.args : [term, 'true'];
      if (!isStruct(deref(head), 'lex', 3)) continue;
      const gives = struct(',', struct('=', head, solution), struct('catch', body, new Var(), 'true'));
      const query = this.grammar.engine.query(copyTerm(gives));
      try {
        if (this.grammar.program.unchangedBy(() => query.next())) return clause.location;
      } finally {
        query.close();
      }
    }
    return this.grammar.engine.clauseLocation('lex', 3);
  }

  /** Each entry is filed once, under its rarest key: `saw` under see, not past, and a name under its own text. */
  private indexPredicates(): Map<string, Entry[]> {
    const keys = this.entries.map(({ predicates }) => predicates.flatMap(keysOf));
    const frequency = new Map<string, number>();
    for (const own of keys) for (const key of own) frequency.set(key, (frequency.get(key) ?? 0) + 1);
    const index = new Map<string, Entry[]>();
    this.entries.forEach((entry, position) => {
      if (keys[position].length === 0) return;
      const rarest = keys[position].reduce((best, key) =>
        (frequency.get(key) ?? 0) < (frequency.get(best) ?? 0) ? key : best,
      );
      if (rarest.includes('\0')) this.namesWithConstants.add(rarest.slice(0, rarest.indexOf('\0')));
      addTo(index, rarest, entry);
    });
    return index;
  }

  private enumerate(): void {
    const { grammar } = this;
    const { limits } = grammar.monitor;
    const goal = struct('lex', new Var(), new Var(), new Var());
    const distinct = new VariantMap<number>();
    const somewhere = (): Location | undefined => grammar.engine.clauseLocation('lex', 3);
    let count = 0;
    let last: Struct | undefined;
    grammar.solve(
      goal,
      () => {
        grammar.monitor.tick();
        const args = copyBounded(goal.args, limits.signDepth);
        if (args === undefined)
          throw limitReached(
            'signDepth',
            limits,
            'lex/3 gives an entry that is too deep',
            last ? this.locate(last) : somewhere(),
          );
        if (++count > limits.entries && last) {
          throw limitReached(
            'entries',
            limits,
            `lex/3 has too many solutions, such as ${grammar.show(last)}`,
            this.locate(last),
          );
        }
        const entry = this.read(new Struct('lex', args));
        last = entry.solution;
        // Two clauses that give the same entry make one derivation, not two.
        const sign = isTiedByIndicesAlone(entry) ? entry.lexicalClass.id : list([entry.sign]);
        distinct.intern([sign, last.args[2], ...entry.indices, ...entry.words], () => this.entries.push(entry));
      },
      somewhere,
    );
  }

  private read(solution: Struct): Entry {
    const [written, category, semantics] = solution.args;
    const fault = (problem: string): GrmError =>
      new GrmError(`${problem}, in ${this.grammar.show(solution)}`, this.locate(solution));
    const given = listItems(written) ?? [written];
    if (!given.every((word) => word instanceof Var || spelling(word) !== undefined)) {
      throw fault('the first argument of lex/3 must be a word, a list of words or []');
    }
    const predicates = listItems(semantics);
    if (!predicates?.every((predicate) => predicateName(predicate) !== undefined)) {
      throw fault('the last argument of lex/3 must be a list of predicates');
    }
    const words = given.length === 1 ? splitWord(given[0]) : given.flatMap(splitWord);
    const sign = this.grammar.category(category);
    const variables = variablesOf(semantics);
    const indices = variables.filter((variable) => someCell(sign, (cell) => cell === variable));
    const lexicalClass = this.classes.classify(sign, indices, variables.length > 0, words.length > 0);
    const entry = { words, sign, predicates, indices, lexicalClass, solution };
    return words.length > 0 && predicates.length > 0 && isTiedByIndicesAlone(entry) ? withSignOfClass(entry) : entry;
  }
}

function isTiedByIndicesAlone({ words, solution }: Entry): boolean {
  return !words.some((word) => word instanceof Var) && !someCell(solution.args[2], (cell) => cell instanceof Bundle);
}

/** Signs are most of a lexicon, and few of them differ. The chart copies an entry's sign whenever it uses one like this. */
function withSignOfClass({ words, predicates, indices, lexicalClass, solution }: Entry): Entry {
  const rename = ({ args }: Struct): void =>
    args.forEach((argument, at) => {
      if (argument instanceof Struct) rename(argument);
      else if (argument instanceof Var) args[at] = lexicalClass.indices[indices.indexOf(argument)] ?? argument;
    });
  rename(solution.args[2] as Struct);
  if (typeof solution.args[1] === 'object') solution.args[1] = lexicalClass.sign;
  return { words, sign: lexicalClass.sign, predicates, indices: lexicalClass.indices, lexicalClass, solution };
}
