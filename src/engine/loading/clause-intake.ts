import { GrmError, isFault, type Location } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { deref, isStruct, listItems, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { basename } from '../../host/index.js';
import { refuseControl, splitClause, storableBody, surveyBody, withEarlyNeck } from '../database/clauses.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { StoredClause } from '../database/stored-clause.js';
import { Ball, PrologError } from '../runtime/errors.js';
import { machine } from '../runtime/machine.js';
import { Conditions } from './conditions.js';
import type { LoadingContext, SourceKind } from './context.js';

/** The arities that the two hooks have in SWI-Prolog, SICStus 3 and SICStus 4. */
const HOOK_ARITIES = { term_expansion: [2, 4, 6], goal_expansion: [2, 3, 5] };

/** Which of a predicate's earlier clauses go when a file defines it: those that the same file gave it, or all. */
export type Replacing = 'own' | 'all' | 'none';

/** Takes in the clauses of one file, and of those that it includes: it expands each, and then stores it or runs it. */
export class ClauseIntake {
  location: Location | undefined;
  readonly initializations: (() => void)[] = [];
  readonly conditions = new Conditions((goal) => this.prove(goal, this.module));
  /** Whether the clause last taken was expanded into `end_of_file`. */
  hasEnded = false;
  private kind: SourceKind = 'pl';
  private readonly defined = new Set<Predicate>();

  constructor(
    private readonly engine: LoadingContext,
    private readonly library: (name: string) => Module,
    readonly file: string,
    public module: Module,
    private readonly replacing: Replacing,
  ) {}

  /** Removes the clauses that an earlier load of the file gave to the chosen predicates. */
  unload(predicates: readonly Predicate[]): void {
    for (const { clauses } of predicates) {
      for (const clause of clauses?.all.living() ?? [])
        if (clause.origin?.file === this.file) this.engine.program.remove(clause);
    }
  }

  take(clause: Clause, kind: SourceKind): void {
    this.location = clause.location;
    this.kind = kind;
    this.hasEnded = false;
    this.reporting(() => {
      const term = deref(clause.term);
      if (isStruct(term, ':-', 1) && this.conditions.follow(deref(term.args[0]))) return;
      if (!this.conditions.isSkipping) this.expand(clause);
    });
  }

  /** Runs a goal after the file has been loaded. */
  defer(goal: Term): void {
    const { location, kind } = this;
    this.initializations.push(() => {
      [this.location, this.kind] = [location, kind];
      this.reporting(() => this.runDirective(goal));
    });
  }

  /** The file declares a predicate dynamic or multifile, so the clauses that it gave it in an earlier load go. */
  redeclare(predicate: Predicate | undefined): void {
    if (predicate !== undefined && this.replacing !== 'none' && !this.defined.has(predicate)) this.unload([predicate]);
  }

  /** The file has its first clause for a predicate, which may have clauses from an earlier load or another file. */
  private claim(predicate: Predicate): void {
    if (this.defined.has(predicate)) return;
    this.defined.add(predicate);
    if (this.replacing === 'own') this.unload([predicate]);
    if (predicate.isMultifile) return;
    const earlier = predicate.clauses?.all.living() ?? [];
    const elsewhere = earlier.find(({ origin }) => origin !== undefined && origin.file !== this.file)?.origin;
    if (this.replacing === 'all') for (const clause of earlier) this.engine.program.remove(clause);
    else if (elsewhere !== undefined && this.kind === 'pl' && this.file !== '') {
      const other = basename(elsewhere.location.source.name);
      this.engine.warn(`${predicate.indicator} has clauses in ${other} already, and these are added to them`);
    }
  }

  /** A Prolog error is an error in a grammar, and a warning in a legacy program. */
  private reporting(action: () => void): void {
    const { location, kind } = this;
    try {
      action();
    } catch (thrown) {
      const ball = thrown instanceof Ball ? thrown.term : thrown instanceof PrologError ? thrown.ball : undefined;
      const message = ball === undefined ? undefined : this.engine.describe(ball);
      if (message !== undefined && kind === 'pl')
        return this.engine.host.warn({ severity: 'warning', message, location });
      if (message !== undefined) throw new GrmError(message, location);
      if (!isFault(thrown)) throw thrown;
      throw new GrmError(
        thrown.diagnostics.map((diagnostic) => ({ ...diagnostic, location: diagnostic.location ?? location })),
      );
    }
  }

  /** Finds one solution, and calls `use` while its bindings stand. */
  private prove(goal: Term, module: Module, use?: () => void): boolean {
    const query = this.engine.query(goal, module.name);
    try {
      const proved = query.next();
      if (proved) use?.();
      return proved;
    } finally {
      query.close();
    }
  }

  private hasHook(name: keyof typeof HOOK_ARITIES): boolean {
    if (this.kind === 'library') return false;
    return HOOK_ARITIES[name].some((arity) => this.engine.program.visible(this.module, name, arity) !== undefined);
  }

  /** Passes on what a predicate of library(expansion) makes of the clause, or the clause itself if that fails. */
  private rewrite(name: string, clause: Clause, next: (clause: Clause) => void): void {
    const result = new Var();
    const passOn = (): void => {
      for (const term of listItems(result) ?? [deref(result)]) if (!this.hasEnded) next({ ...clause, term });
    };
    if (!this.prove(struct(name, this.module.name, clause.term, result), this.library('expansion'), passOn))
      next(clause);
  }

  private expand(clause: Clause): void {
    if (this.hasHook('term_expansion')) this.rewrite('expanded_term', clause, (item) => this.translate(item));
    else this.translate(clause);
  }

  private translate(clause: Clause): void {
    if (!isStruct(deref(clause.term), '-->', 2)) return this.expandGoals(clause);
    const translation = new Var();
    const goal = struct('dcg_translate_rule', clause.term, translation);
    return void this.prove(goal, this.library('dcg'), () => this.expandGoals({ ...clause, term: deref(translation) }));
  }

  private expandGoals(clause: Clause): void {
    if (this.hasHook('goal_expansion')) this.rewrite('expanded_clause', clause, (item) => this.accept(item));
    else this.accept(clause);
  }

  private accept(clause: Clause): void {
    const { engine, kind, module } = this;
    const term = deref(clause.term);
    if (term === 'end_of_file') this.hasEnded = true;
    else if (kind !== 'library' && engine.onClause?.(clause, kind)) surveyBody(engine.program, term, module);
    else if (isStruct(term, ':-', 1) || isStruct(term, '?-', 1)) this.runDirective(term.args[0]);
    else this.store(withEarlyNeck(term, module.operators ?? engine.operators), clause.location);
  }

  private runDirective(goal: Term): void {
    const { engine, location } = this;
    surveyBody(engine.program, goal, this.module);
    if (!this.prove(goal, this.module)) {
      engine.host.warn({ severity: 'warning', message: `the directive ${engine.show(goal)} failed`, location });
    }
    // A file that the directive included has ended, but this one goes on.
    this.hasEnded = false;
  }

  private store(term: Term, location: Location): void {
    const { program } = this.engine;
    machine.culprit = null;
    const { head, body, module } = splitClause(program, term, this.module);
    const storable = storableBody(body);
    refuseControl(head.name, head.args.length);
    const imported = program.local(head.module, head.name, head.args.length);
    const predicate = imported?.isMultifile ? imported : program.define(head.module, head.name, head.args.length);
    this.claim(predicate);
    if (storable instanceof Struct) surveyBody(program, storable, module);
    program.add(new StoredClause(predicate, module, head.args, storable, { location, file: this.file }), true);
  }
}
