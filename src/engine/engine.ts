import type { Location, Source } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { Operators } from '../../lang/syntax/operators.js';
import type { Clause, ReadOptions } from '../../lang/syntax/reader.js';
import type { Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import './builtins/index.js';
import { BUILTINS, deterministic, enumerate } from './builtins/registry.js';
import type { BuiltinContext } from './builtins/context.js';
import { Environment } from './environment/environment.js';
import type { Host } from '../host/index.js';
import type { Embedder } from './runtime/embedder.js';
import { isStandardLibrary, standardExports, standardLibraryOf } from './loading/libraries.js';
import { initialOperators, Loader } from './loading/loader.js';
import { describeBall } from './builtins/messages.js';
import { type Module, ModuleTable } from './database/modules.js';
import { Predicate, splitIndicator } from './database/predicate.js';
import { type Query, type QueryOptions, RunningQuery } from './solver/query.js';
import { Records } from './environment/records.js';
import { resolve } from './interpreter/interpreter.js';
import { Streams } from './environment/streams.js';
import { Tables } from './solver/tabling.js';
import { Tracer } from './solver/tracer.js';

export { Halt, PrologError } from './runtime/errors.js';
export type { Embedder };
export type { Query, QueryOptions } from './solver/query.js';

/** One Prolog program, and the means to load and query it. */
export class Engine implements BuiltinContext {
  readonly operators: Operators = initialOperators();
  signs = false;
  onClause?: (clause: Clause, kind: 'pl' | 'grm') => boolean;
  onUnload?: (file: string) => void;
  onLoaded?: () => void;
  running: Predicate | undefined;
  steps = 0;

  readonly program: ModuleTable = new ModuleTable(resolve, {
    builtins: BUILTINS,
    isStandardLibrary,
    standardLibraryOf,
    loadLibrary: (name) => this.loader.loadLibrary(name),
  });
  readonly loader: Loader = new Loader(this);
  readonly tracer: Tracer = new Tracer(this);
  readonly tables = new Tables();
  readonly records = new Records();
  readonly flags: ReadonlyMap<string, Term>;
  readonly environment: Environment;
  readonly streams: Streams;

  constructor(
    readonly host: Embedder,
    readonly limits: Limits,
    system?: Host,
  ) {
    this.environment = new Environment(system);
    this.flags = this.environment.flags;
    this.streams = new Streams(host);
  }

  /** Grows whenever a clause of the user's program is added or removed. */
  get generation(): number {
    return this.program.generation;
  }

  readOptions(): ReadOptions {
    return this.loader.readOptions();
  }

  /** Throws all the errors that it met as one, at the end. */
  consultFile(path: string): void {
    this.loader.consultPath(path);
  }

  consultSource(source: Source, kind: 'pl' | 'grm'): void {
    this.loader.loadSource(source, kind, this.program.user, 'replace');
  }

  /** The user's files that have been read, included ones too, as absolute paths. */
  loadedFiles(): string[] {
    return [...this.loader.filesRead];
  }

  /** Takes a clause or a directive as if it stood in a file. */
  addClause(clause: Clause): void {
    this.loader.addTyped(clause);
  }

  query(goal: Term, module = 'user', options: QueryOptions = {}): Query {
    return new RunningQuery(this, goal, this.program.module(module), options.maxSteps);
  }

  /** Defines a predicate with at most one solution, which binds with `unify`. The module is `user`, `system` or a library. */
  define(module: string, name: string, arity: number, run: (args: Term[]) => boolean): void {
    this.program.install(
      this.home(module),
      name,
      arity,
      deterministic(name, arity, (...args) => run(args), this.home(module)),
    );
  }

  /** Defines a predicate whose solutions are drawn one at a time, and unified with the arguments. */
  defineSolutions(module: string, name: string, arity: number, solutions: (args: Term[]) => Iterable<Term[]>): void {
    const predicate = new Predicate(
      name,
      arity,
      (next, ...args) => enumerate(args, solutions, next),
      this.home(module),
    );
    this.program.install(this.home(module), name, arity, predicate);
  }

  private home(name: string): Module {
    return name === 'user' || name === 'system' ? this.program.module(name) : this.program.library(name);
  }

  /** Loads `lang/library/<name>.pl`, without importing it. */
  useLibrary(name: string): void {
    this.loader.loadLibrary(name);
  }

  /** These `name/arity` load from the library when they are called or listed. A program's own definition wins. */
  offerLibrary(name: string, indicators: readonly string[]): void {
    this.program.library(name);
    for (const indicator of indicators) this.program.offered.set(...splitIndicator(indicator), name);
  }

  isDefined(name: string, arity: number): boolean {
    const { program } = this;
    const defined =
      program.visible(program.user, name, arity) ?? program.system.own.get(name, arity) ?? BUILTINS.get(name, arity);
    return (defined ?? program.libraryOf(name, arity)) !== undefined;
  }

  /** Every `name/arity` that a query can call, the program's own first. */
  predicateNames(): string[] {
    const { user, system, offered } = this.program;
    const tables = [user.own, user.imports, system.own, offered, BUILTINS];
    const defined = tables.flatMap((table) => table.entries().map(([name, arity]) => `${name}/${arity}`));
    const names = [...defined, ...standardExports().keys()];
    return [...new Set(names)].filter((name) => !name.startsWith('$'));
  }

  /** Where the first clause of one of the user's predicates stands. */
  clauseLocation(name: string, arity: number): Location | undefined {
    return this.program.visible(this.program.user, name, arity)?.clauses?.all.first?.clause.origin?.location;
  }

  /** A term as messages show it: quoted, and cut short. */
  show(term: Term): string {
    return writeTerm(term, { operators: this.operators, quoted: true, numberVars: true, maxDepth: 12 });
  }

  describe(ball: Term): string {
    return describeBall(ball, this);
  }

  /** Warns, at the clause being loaded if there is one. */
  warn(message: string): void {
    this.host.warn({ severity: 'warning', message, location: this.loader.location });
  }

  flush(): void {
    this.streams.flushFiles();
  }
}
