import type { Location } from '../../lang/diagnostics/errors.js';
import type { Clause } from '../../lang/syntax/reader.js';
import { isStruct, type Term } from '../../lang/terms/terms.js';
import { surveyBody } from '../engine/database/clauses.js';
import type { Engine } from '../engine/engine.js';
import { isShipped } from '../host/index.js';
import { CostCounter } from './goals/costs.js';
import { spelling } from './lexicon/words.js';
import { LoadedGrammar } from './loaded-grammar.js';
import type { Monitor } from './monitor.js';
import { RunnableClauses } from './runnable-clauses.js';
import { headAndBody, readStatement, type Statement, directiveOf } from './statements.js';

/** Everything loaded so far. It takes the statements of `.grm` files from the engine as they are read. */
export class GrammarProgram {
  readonly clauses: RunnableClauses;
  private statements: Statement[] = [];
  private current: { grammar: LoadedGrammar; version: number } | undefined;
  /** The costs of the solution that is being looked for. */
  private costs: CostCounter | undefined;
  private readonly warned = new WeakMap<Location, string>();
  private hasPredicates = false;
  private hasNewStatements = false;
  /** How much of `version` comes from storing and rewriting the clauses of statements. */
  private versionFromReading = 0;

  constructor(
    readonly engine: Engine,
    readonly monitor: Monitor,
    readonly cacheFolder?: string,
  ) {
    this.clauses = new RunnableClauses(engine, this.isUsersOwn.bind(this), (message, location) =>
      this.warnOnce(message, location),
    );
    engine.onClause = (clause, kind) => kind === 'grm' && this.take(clause);
    engine.onUnload = (file) => {
      const kept = this.statements.filter((statement) => statement.file !== file);
      if (kept.length < this.statements.length) this.current = undefined;
      this.statements = kept;
    };
    engine.onLoaded = () => this.settle();
  }

  /** The grammar as the program now defines it. */
  get grammar(): LoadedGrammar {
    const { current } = this;
    if (current?.version === this.version && !this.hasNewStatements) return current.grammar;
    this.settle();
    const added = this.addedClauses();
    const grammar = (added && current?.grammar.extendedBy(added)) ?? new LoadedGrammar(this, this.statements.slice());
    this.current = { grammar, version: this.version };
    this.hasNewStatements = false;
    return grammar;
  }

  /** Whether the program is just the clauses of its statements: nothing was asserted, retracted, set or loaded from a `.pl` file. */
  get isOnlyWhatWasRead(): boolean {
    return this.version === this.versionFromReading;
  }

  /** Runs the grammar's own goals. What they assert, such as a memo, is no reason to build the grammar again. */
  unchangedBy<Result>(work: () => Result): Result {
    const { current } = this;
    const wasCurrent = current !== undefined && current.version === this.version;
    try {
      return work();
    } finally {
      if (wasCurrent) current.version = this.version;
    }
  }

  /** Runs goals whose calls of `cost/1` go to a counter of their own. */
  countingCosts<Result>(work: (costs: CostCounter) => Result): Result {
    const outer = this.costs;
    try {
      return work((this.costs = new CostCounter()));
    } finally {
      this.costs = outer;
    }
  }

  /** The grammar is built again after each change, and should not repeat itself. */
  warnOnce(message: string, location: Location | undefined): void {
    if (location !== undefined && this.warned.get(location) === message) return;
    if (location !== undefined) this.warned.set(location, message);
    this.monitor.warn({ severity: 'warning', message, location });
  }

  /** Grows whenever a goal's answers may have changed: with the clauses, the records, the blackboard or the flags. */
  private get version(): number {
    return this.engine.generation + this.engine.environment.changes;
  }

  /** Rewriting a clause does not change what the program says, so it does not count as a change. */
  private settle(): void {
    const { version, clauses } = this;
    const { types } = clauses;
    clauses.update(this.statements);
    this.versionFromReading += this.version - version;
    if (clauses.types !== types) this.current = undefined;
    else if (this.current !== undefined) this.current.version += this.version - version;
  }

  /** The clauses that were loaded since the grammar was last built, if they are all that has changed. */
  private addedClauses(): Statement[] | undefined {
    const { current } = this;
    if (current === undefined || current.grammar.signNames.size !== this.clauses.signNames.size) return undefined;
    const added = this.statements.slice(current.grammar.statements.length);
    const areClauses = added.every(({ clause }) => directiveOf(clause.term) === undefined);
    return areClauses && this.version - current.version === added.length ? added : undefined;
  }

  private isUsersOwn(name: string, arity: number): boolean {
    const { program } = this.engine;
    return program.visible(program.user, name, arity)?.isUsers ?? false;
  }

  /** True if the engine is neither to store the clause nor to run it. */
  private take(clause: Clause): boolean {
    const { engine } = this;
    this.hasNewStatements = true;
    this.definePredicates();
    // A stored clause is known by its location, so the clauses that term_expansion/2 makes of one need one each.
    const previous = this.statements.at(-1)?.clause;
    if (previous?.start === clause.start && previous.location.source === clause.location.source)
      clause.location = { ...clause.location };
    const intake = engine.loader.current;
    const isBundled = isShipped(clause.location.source.name);
    const statement = readStatement({ clause, file: intake?.file ?? '', isBundled }, this.isUsersOwn.bind(this));
    this.statements.push(statement);
    if (directiveOf(clause.term) === undefined) this.versionFromReading++;
    if (isStruct(headAndBody(clause.term)[0], '--->', 2)) {
      const module = intake?.module ?? engine.program.user;
      surveyBody(engine.program, clause.term, module);
      engine.program.define(module, '--->', 2).isMultifile = true;
    }
    return (statement.start ?? statement.indexPaths ?? statement.declaration) !== undefined;
  }

  private definePredicates(): void {
    if (this.hasPredicates) return;
    this.hasPredicates = true;
    this.engine.define('system', 'cost', 1, ([amount]: Term[]) => {
      (this.costs ?? new CostCounter()).add(amount);
      return true;
    });
    this.engine.define('system', 'listed_word', 1, ([word]: Term[]) =>
      (this.costs && this.current ? this.current.grammar : this.grammar).isListedWord(spelling(word)),
    );
  }
}
