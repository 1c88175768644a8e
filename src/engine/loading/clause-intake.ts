import { basename } from '../../host/index.js';
import { GrmError, Interrupted, LimitError, type Location } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { deref, isStruct, listItems, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { Ball, PrologError } from '../runtime/errors.js';
import { refuseControl, splitClause, storableBody, surveyBody, withEarlyNeck } from '../database/clauses.js';
import type { Engine } from '../engine.js';
import type { Kind } from './loader.js';
import { machine } from '../runtime/machine.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { StoredClause } from '../database/stored-clause.js';

/** An error that loading can go on after. */
export function isFault(error: unknown): error is GrmError {
  return error instanceof GrmError && !(error instanceof LimitError || error instanceof Interrupted);
}

/** The loading of one file, with those that it includes: what becomes of each clause. */
export class ClauseIntake {
  location: Location | undefined;
  readonly initializations: (() => void)[] = [];
  private kind: Kind = 'pl';
  private readonly defined = new Set<Predicate>();
  /** For each open `:- if`: whether this branch counts, or one before it did, or none has yet. */
  private readonly conditions: ('taken' | 'past' | 'waiting')[] = [];

  /** With `replaces`, the file's predicates lose the clauses that they had from elsewhere. */
  constructor(
    private readonly engine: Engine,
    readonly file: string,
    public module: Module,
    private readonly replaces: boolean,
  ) {}

  get isSkipping(): boolean {
    return this.conditions.some((state) => state !== 'taken');
  }

  /** Removes what an earlier load of the file added, so that nothing is doubled. */
  unload(): void {
    const { program } = this.engine;
    for (const { clauses } of program.usersPredicates()) {
      for (const clause of clauses?.all.living() ?? []) if (clause.origin?.file === this.file) program.remove(clause);
    }
  }

  take(clause: Clause, kind: Kind): void {
    this.location = clause.location;
    this.kind = kind;
    this.reporting(() => {
      const term = deref(clause.term);
      if (isStruct(term, ':-', 1) && this.followCondition(deref(term.args[0]))) return;
      if (this.isSkipping) return;
      const mayExpand = kind !== 'library' && !(term instanceof Var);
      const hook = mayExpand ? this.engine.program.visible(this.module, 'term_expansion', 2) : undefined;
      const expansion = new Var();
      const acceptAll = (): void => {
        for (const item of listItems(expansion) ?? [deref(expansion)]) this.translate({ ...clause, term: item }, kind);
      };
      if (hook === undefined || !this.prove(struct('term_expansion', term, expansion), this.module, acceptAll)) {
        this.translate(clause, kind);
      }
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

  private followCondition(directive: Term): boolean {
    const { conditions } = this;
    const decide = (goal: Term): void => {
      if (this.prove(goal, this.module)) conditions[conditions.length - 1] = 'taken';
    };
    if (isStruct(directive, 'if', 1)) {
      conditions.push(this.isSkipping ? 'past' : 'waiting');
      if (conditions.at(-1) === 'waiting') decide(directive.args[0]);
    } else if (conditions.length > 0 && (directive === 'else' || isStruct(directive, 'elif', 1))) {
      if (conditions.at(-1) === 'waiting') decide(directive === 'else' ? 'true' : directive.args[0]);
      else conditions[conditions.length - 1] = 'past';
    } else {
      return directive === 'endif' && conditions.pop() !== undefined;
    }
    return true;
  }

  private translate(clause: Clause, kind: Kind): void {
    if (!isStruct(deref(clause.term), '-->', 2)) return this.accept(clause, kind);
    const translation = new Var();
    const goal = struct('dcg_translate_rule', clause.term, translation);
    const acceptTranslation = (): void => this.accept({ ...clause, term: deref(translation) }, kind);
    return void this.prove(goal, this.engine.loader.loadLibrary('dcg'), acceptTranslation);
  }

  private accept(clause: Clause, kind: Kind): void {
    const term = deref(clause.term);
    if (kind !== 'library' && this.engine.onClause?.(clause, kind)) surveyBody(this.engine.program, term, this.module);
    else if (isStruct(term, ':-', 1) || isStruct(term, '?-', 1)) this.runDirective(term.args[0]);
    else this.store(withEarlyNeck(term, this.engine.loader.operators), clause.location);
  }

  private runDirective(goal: Term): void {
    const { engine, location } = this;
    surveyBody(engine.program, goal, this.module);
    if (!this.prove(goal, this.module)) {
      engine.host.warn({ severity: 'warning', message: `the directive ${engine.show(goal)} failed`, location });
    }
  }

  private store(term: Term, location: Location): void {
    const { program } = this.engine;
    machine.culprit = null;
    const { head, body, module } = splitClause(program, term, this.module);
    const storable = storableBody(body);
    refuseControl(head.name, head.args.length);
    const imported = program.local(head.module, head.name, head.args.length);
    const predicate = imported?.isMultifile ? imported : program.define(head.module, head.name, head.args.length);
    if (!this.defined.has(predicate)) this.meet(predicate);
    if (storable instanceof Struct) surveyBody(program, storable, module);
    program.add(new StoredClause(predicate, module, head.args, storable, { location, file: this.file }), true);
  }

  /** The file has its first clause for a predicate, which may have clauses from elsewhere. */
  private meet(predicate: Predicate): void {
    this.defined.add(predicate);
    if (predicate.isMultifile) return;
    const earlier = predicate.clauses?.all.living() ?? [];
    const elsewhere = earlier.find(({ origin }) => origin !== undefined && origin.file !== this.file)?.origin;
    if (this.replaces) for (const clause of earlier) this.engine.program.remove(clause);
    else if (elsewhere !== undefined && this.kind === 'pl' && this.file !== '') {
      const other = basename(elsewhere.location.source.name);
      this.engine.warn(`${predicate.indicator} has clauses in ${other} already, and these are added to them`);
    }
  }
}
