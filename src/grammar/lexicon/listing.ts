// Lists the solutions of `lex/3`. It runs the clauses one by one and keeps their entries apart, so that when a word is added
// only the entries of that word have to be derived.
import type { Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { operands } from '../../../lang/terms/signs.js';
import { isStruct, list, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { usersClauses } from '../../engine/database/rewriting.js';
import { conjunction, hasCut, indicatorOf } from '../goals/bodies.js';
import { Dependencies } from '../goals/dependencies.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { headAndBody, type Statement } from '../statements.js';
import { eachSolution, type Entry, isTiedByIndicesAlone, readEntry, withSignOfClass } from './entries.js';
import { LexicalClasses } from './lexical-classes.js';

/** An entry, with a number that it shares with those that differ from it only in their cost. */
export interface Numbered {
  readonly entry: Entry;
  readonly number: number;
}

/** The entries of each clause of `lex/3`, and their classes. */
export interface DerivedEntries {
  readonly classes: LexicalClasses;
  readonly byClause: ReadonlyMap<Statement, readonly Numbered[]>;
  /** The numbers of the entries, if they have been indexed. */
  readonly numbers?: VariantMap<number>;
}

/** What tells an entry from all others. */
function keyOf(entry: Entry): Term[] {
  const sign = isTiedByIndicesAlone(entry) ? entry.lexicalClass.id : list([entry.sign]);
  return [sign, entry.solution.args[2], ...entry.indices, ...entry.words];
}

/** The lexicon as it was before some clauses were added, when nothing else has changed since. */
export interface EarlierListing {
  readonly listing: DerivedEntries;
  readonly added: readonly Statement[];
}

/** The clauses of `lex/3`, if running them one by one is the same as calling it: they all stand in `.grm` files, and none has a cut. */
function separableClauses({ engine: { program }, statements }: LoadedGrammar): Statement[] | undefined {
  const predicate = program.user.own.get('lex', 3);
  const stored = usersClauses(program, 'lex', 3);
  if (predicate === undefined || predicate.isTabled || predicate.clauses?.all.size !== stored.length) return undefined;
  const written = new Map(statements.map((statement) => [statement.clause.location, statement]));
  const clauses = stored.map(({ location }) => location && written.get(location));
  const isSeparable = (clause: Statement | undefined): clause is Statement => {
    const [head, body] = headAndBody(clause?.clause.term ?? 'true');
    return isStruct(head, 'lex', 3) && (body === 'true' || !hasCut(body));
  };
  return clauses.every(isSeparable) ? clauses : undefined;
}

export class Listing implements DerivedEntries {
  readonly entries: Entry[] = [];
  readonly classes: LexicalClasses;
  readonly byClause = new Map<Statement, readonly Numbered[]>();
  numbers: VariantMap<number> | undefined;
  private readonly earlier: DerivedEntries['byClause'] | undefined;
  private locations: Map<Term, Location> | undefined;
  private count = 0;

  /** @param locate finds the clause that gave a solution, where the clauses were not run one by one */
  constructor(grammar: LoadedGrammar, locate: (solution: Struct) => Location | undefined, earlier?: EarlierListing) {
    this.classes = earlier?.listing.classes.copy() ?? new LexicalClasses();
    this.numbers = earlier?.listing.numbers;
    this.earlier = this.numbers === undefined ? earlier?.listing.byClause : undefined;
    const clauses = separableClauses(grammar);
    if (clauses === undefined) {
      const goal = struct('lex', new Var(), new Var(), new Var());
      if (grammar.engine.isDefined('lex', 3)) this.merge([this.run(grammar, goal, goal, locate)]);
      return;
    }
    const update = earlier && this.updater(grammar, earlier);
    for (const clause of clauses) this.byClause.set(clause, update?.(clause) ?? this.runClause(grammar, clause));
    this.merge([...this.byClause.values()]);
  }

  /** The clause that gave a solution, where the clauses were run one by one. */
  locate(solution: Term): Location | undefined {
    this.locations ??= new Map(
      [...this.byClause].flatMap(([{ clause }, found]) => found.map(({ entry }) => [entry.solution, clause.location])),
    );
    return this.locations.get(solution);
  }

  /** The entries that one clause gives. */
  entriesOf(clause: Statement): Entry[] {
    return (this.byClause.get(clause) ?? []).map(({ entry }) => entry);
  }

  countOf(clause: Statement): number {
    return this.byClause.get(clause)?.length ?? 0;
  }

  /** Whether a clause is known to give no entry. */
  isBarren(clause: Statement): boolean {
    return this.byClause.get(clause)?.length === 0;
  }

  /** Makes a function that gives a clause's entries from its earlier ones, or undefined if the clause has to be run again. */
  private updater(
    grammar: LoadedGrammar,
    { listing, added }: EarlierListing,
  ): (clause: Statement) => readonly Numbered[] | undefined {
    const additions = added.map((statement) => headAndBody(grammar.program.clauses.runnable(statement)));
    const changed = new Set(additions.map(([head]) => indicatorOf(head)));
    const dependencies = new Dependencies(grammar.engine, changed);
    return (clause) => {
      const known = listing.byClause.get(clause);
      if (known === undefined) return undefined;
      this.count += known.length;
      const [, body] = headAndBody(clause.clause.term);
      if (body === 'true' || added.length === 0 || !dependencies.mayDependOn(body)) return known;
      // The usual clause begins with a table of lemmas. Facts that are added to that table only add entries, after the others.
      const [table, ...rest] = operands(body, ',');
      const facts = additions.filter(([head]) => indicatorOf(head) === indicatorOf(table));
      const isExtended = facts.every(([, condition]) => condition === 'true') && dependencies.isExtendedByFacts(table);
      if (facts.length === 0 || !isExtended || dependencies.mayDependOn(conjunction(rest))) {
        this.count -= known.length;
        return undefined;
      }
      return [...known, ...facts.flatMap(([fact]) => this.runClause(grammar, clause, fact))];
    };
  }

  /** With `fact`, the clause's first call of that fact's predicate is answered by the fact alone. */
  private runClause(grammar: LoadedGrammar, statement: Statement, fact?: Term): Numbered[] {
    const [head, body] = headAndBody(copyTerm(grammar.program.clauses.runnable(statement)));
    const goals = fact === undefined ? [body] : operands(body, ',');
    const at = goals.findIndex((goal) => fact !== undefined && indicatorOf(goal) === indicatorOf(fact));
    if (fact !== undefined) goals[at] = struct('=', goals[at], copyTerm(fact));
    return this.run(grammar, head as Struct, conjunction(goals), () => statement.clause.location);
  }

  private run(
    grammar: LoadedGrammar,
    head: Struct,
    goal: Term,
    locate: (solution: Struct) => Location | undefined,
  ): Numbered[] {
    const { limits } = grammar.monitor;
    const found: Numbered[] = [];
    eachSolution(grammar, head, goal, locate, (solution, cost) => {
      if (++this.count > limits.entries)
        throw limitReached(
          'entries',
          limits,
          `lex/3 has too many solutions, such as ${grammar.show(solution)}`,
          locate(solution),
        );
      const own = readEntry(grammar, solution, cost, locate, (...traits) => this.classes.classify(...traits));
      const entry =
        own.words.length > 0 && own.predicates.length > 0 && isTiedByIndicesAlone(own) ? withSignOfClass(own) : own;
      const numbers = (this.numbers ??= this.earlierNumbers());
      found.push({ entry, number: numbers.intern(keyOf(entry), () => numbers.size) });
    });
    return found;
  }

  /** Stored entries are indexed only once there is a new one to compare with them. */
  private earlierNumbers(): VariantMap<number> {
    const numbers = new VariantMap<number>();
    for (const found of this.earlier?.values() ?? [])
      for (const { entry, number } of found) numbers.intern(keyOf(entry), () => number);
    return numbers;
  }

  /** Two clauses that give the same entry make one derivation, not two, at the lower of their costs. */
  private merge(lists: readonly (readonly Numbered[])[]): void {
    const { entries } = this;
    const places = new Int32Array(this.numbers?.size ?? this.count).fill(-1);
    for (const found of lists) {
      for (const { entry, number } of found) {
        if (places[number] < 0) places[number] = entries.push(entry) - 1;
        else if (entry.cost < entries[places[number]].cost) entries[places[number]] = entry;
      }
    }
  }
}
