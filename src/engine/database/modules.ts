import type { Operators } from '../../../lang/syntax/operators.js';
import { deref, isStruct, type Term } from '../../../lang/terms/terms.js';
import { CodeRegistry } from './code-registry.js';
import { Predicate, PredicateTable, type Resolver } from './predicate.js';
import { ALIVE, type StoredClause } from './stored-clause.js';

export class Module {
  readonly own = new PredicateTable<Predicate>();
  /** The module that each imported name comes from. */
  readonly imports = new PredicateTable<Module>();
  /** The predicates that the module's text asserts or retracts: they are dynamic without being declared. */
  readonly asserted = new PredicateTable<true>();
  /** What each name was last found to mean here. */
  readonly links = new PredicateTable<Predicate>();
  /** As its `module/2` directive lists them. */
  exports: readonly Term[] = [];
  /** Its own table, if it does not share the user's. */
  operators: Operators | undefined = undefined;

  /** The name of the module to which the goals and clauses belong that are passed as arguments here. */
  readonly context: string;
  /** The module itself, also when this is a view of it from `inContext`. */
  readonly home: Module = this;
  /** Whether a file has declared it. */
  isDeclared = false;

  /** A library sees neither the user's predicates nor the user's operators. */
  constructor(
    readonly name: string,
    readonly isLibrary: boolean,
  ) {
    this.context = name;
  }

  /** The module as a transparent predicate has it: its own names, and its caller's context. */
  inContext(context: string): Module {
    return context === this.context ? this : Object.assign(Object.create(this.home) as Module, { context });
  }
}

/** Where a name is looked for when the program does not define it. */
export interface Provider {
  readonly builtins: PredicateTable<Predicate>;
  isStandardLibrary(name: string): boolean;
  /** The standard library that exports the predicate. */
  standardLibraryOf(name: string, arity: number): string | undefined;
  loadLibrary(name: string): Module;
}

/** The modules of one engine, and the meaning of a name in each. */
export class ModuleTable {
  private readonly modules = new Map<string, Module>();
  /** The library from which each name loads, beyond the standard ones. */
  readonly offered = new PredicateTable<string>();
  readonly user = this.create('user', false);
  readonly system = this.create('system', true);
  readonly code = new CodeRegistry();
  /** Grows whenever a clause of the user's program is added or removed. */
  generation = 0;
  /** Whether goals may be waiting on variables. Compiled code then stops after each binding, to let them run. */
  hasCoroutines = false;

  constructor(
    private readonly resolve: Resolver,
    readonly provider: Provider,
  ) {}

  module(name: string): Module {
    return (
      this.modules.get(name) ?? (this.provider.isStandardLibrary(name) ? this.library(name) : this.create(name, false))
    );
  }

  /** The module for a user's `module/2`, which may take the short name of a library. */
  declare(name: string): Module {
    const existing = this.modules.get(name);
    return existing === undefined || existing.isLibrary ? this.create(name, false) : existing;
  }

  /** A library's module, loaded or not. It also answers to its short name, until the user's program takes that. */
  library(name: string): Module {
    const module = this.modules.get(`library(${name})`) ?? this.create(`library(${name})`, true);
    if (!this.modules.has(name)) this.modules.set(name, module);
    return module;
  }

  private create(name: string, isLibrary: boolean): Module {
    const module = new Module(name, isLibrary);
    this.modules.set(name, module);
    return module;
  }

  allModules(): Module[] {
    return [...new Set(this.modules.values())];
  }

  allPredicates(): Predicate[] {
    return this.allModules().flatMap((module) => module.own.values());
  }

  /** The predicates of the user's program, in all its modules. */
  usersPredicates(): Predicate[] {
    return this.allPredicates().filter((predicate) => predicate.isUsers);
  }

  /** Takes the `Module:` prefixes off a term. */
  unqualify(term: Term, module = this.user): [Term, Module] {
    let node = deref(term);
    for (let count = 0; isStruct(node, ':', 2) && count < 100; count++) {
      const name = deref(node.args[0]);
      if (typeof name !== 'string') break;
      module = this.module(name);
      node = deref(node.args[1]);
    }
    return [node, module];
  }

  /** What a call in the module runs. It loads a library if need be, and if `mayLoad` allows. */
  lookup(module: Module, name: string, arity: number, mayLoad = true): Predicate | undefined {
    let predicate = module.links.get(name, arity);
    if (predicate === undefined) {
      predicate = this.visible(module.home, name, arity) ?? this.provided(name, arity, mayLoad);
      if (predicate !== undefined) module.links.set(name, arity, predicate);
    }
    return predicate;
  }

  /** The program's own predicate of that name, as the module sees it. */
  visible(module: Module, name: string, arity: number): Predicate | undefined {
    const predicate = this.local(module, name, arity);
    if (predicate !== undefined) return predicate;
    if (module.asserted.get(name, arity)) return this.define(module, name, arity);
    return module.isLibrary || module === this.user ? undefined : this.visible(this.user, name, arity);
  }

  /** Defined in the module or imported into it. */
  local(module: Module, name: string, arity: number): Predicate | undefined {
    let from: Module | undefined = module;
    // Two modules may each import the name from the other.
    for (let hops = 0; from !== undefined && hops <= this.modules.size; hops++) {
      const predicate = from.own.get(name, arity);
      if (predicate !== undefined) return predicate;
      if (hops > 0 && from.asserted.get(name, arity)) return this.define(from, name, arity);
      from = from.imports.get(name, arity);
    }
    return undefined;
  }

  private provided(name: string, arity: number, mayLoad: boolean): Predicate | undefined {
    const builtin = this.system.own.get(name, arity) ?? this.provider.builtins.get(name, arity);
    if (builtin !== undefined) return builtin;
    const library = this.libraryOf(name, arity);
    if (library === undefined) return undefined;
    const loaded = this.local(this.library(library), name, arity);
    return loaded ?? (mayLoad ? this.local(this.provider.loadLibrary(library), name, arity) : undefined);
  }

  libraryOf(name: string, arity: number): string | undefined {
    return this.offered.get(name, arity) ?? this.provider.standardLibraryOf(name, arity);
  }

  /** The module's own predicate with clauses, made if it has none. */
  define(module: Module, name: string, arity: number): Predicate {
    const existing = module.own.get(name, arity);
    if (existing?.clauses !== undefined) return existing;
    const predicate = Predicate.withClauses(name, arity, module, this.resolve);
    predicate.isDynamic = module.asserted.get(name, arity) ?? false;
    this.install(module, name, arity, predicate);
    return predicate;
  }

  /** Takes a predicate out of its module, clauses and all. */
  abolish(predicate: Predicate): void {
    const { module, name, arity, clauses } = predicate;
    predicate.isAbolished = true;
    predicate.discardCode();
    for (const clause of clauses?.all.living() ?? []) this.remove(clause);
    if (module !== undefined) this.install(module, name, arity, undefined);
  }

  install(module: Module, name: string, arity: number, predicate: Predicate | undefined): void {
    module.own.set(name, arity, predicate);
    this.relink(module, name, arity);
  }

  /** The name has changed its meaning in the module, so the code that calls what it meant before must go. */
  relink(changed: Module, name: string, arity: number): void {
    for (const module of this.modules.values()) {
      const meant = module.links.get(name, arity);
      if (meant === undefined || (module.isLibrary && !changed.isLibrary)) continue;
      module.links.set(name, arity, undefined);
      this.code.discardCallers(meant);
    }
  }

  expectCoroutines(): void {
    if (!this.hasCoroutines) this.code.discardAll();
    this.hasCoroutines = true;
  }

  add(clause: StoredClause, atEnd: boolean): void {
    clause.predicate.clauses?.add(clause, atEnd);
    this.noteChange(clause.predicate);
  }

  remove(clause: StoredClause): void {
    if (clause.died !== ALIVE) return;
    clause.predicate.clauses?.remove(clause);
    this.noteChange(clause.predicate);
  }

  /** Gives a predicate these clauses in place of its own, some of which may be among them. */
  replaceAll(predicate: Predicate, clauses: readonly StoredClause[]): void {
    predicate.clauses?.replaceAll(clauses);
    this.noteChange(predicate);
  }

  private noteChange(predicate: Predicate): void {
    predicate.discardCode();
    if (predicate.isUsers) this.generation++;
  }
}
