import { type Diagnostic, GrmError, isFault, type Location, type Source } from '../../../lang/diagnostics/errors.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import { Operators } from '../../../lang/syntax/operators.js';
import { type Clause, Reader, readTerm, type ReadOptions } from '../../../lang/syntax/reader.js';
import type { Term } from '../../../lang/terms/terms.js';
import { dirname, extname, isFile, packagePath, readSource } from '../../host/index.js';
import { reserveMemory } from '../../host/memory.js';
import type { Module } from '../database/modules.js';
import { isOff } from '../environment/flags.js';
import { ClauseIntake, type Replacing } from './clause-intake.js';
import type { LoadingContext, SourceKind } from './context.js';
import { importFrom } from './imports.js';
import { readLegacyClause } from './legacy-syntax.js';
import { libraryPath, libraryText } from './libraries.js';
import { fileIdentity, findSourceFile } from './source-files.js';

/**
 * What becomes of the clauses from an earlier load of the file. `replace` removes them all. `consult` removes those of
 * the predicates that the file still defines, and `reconsult` also takes other files' clauses from these predicates.
 * `once` loads nothing if the file has been loaded.
 */
export type LoadMode = 'replace' | 'consult' | 'reconsult' | 'once';

/** A source that is being read. An included source shares the intake of the one that includes it. */
interface OpenSource {
  readonly source: Source;
  readonly file: string;
  readonly kind: SourceKind;
  readonly intake: ClauseIntake;
}

const CLAUSES_PER_POLL = 200;

/** SICStus's operators, and the two for variants. */
export function initialOperators(): Operators {
  const operators = new Operators();
  operators.add(700, 'xfx', '=@=');
  operators.add(700, 'xfx', '\\=@=');
  return operators;
}

function kindOf(path: string, fallback: SourceKind): SourceKind {
  const extension = extname(path).toLowerCase();
  return extension === '.grm' ? 'grm' : extension === '.pl' ? 'pl' : fallback;
}

/** Reads files into the program, and knows which are being read. */
export class Loader {
  readonly filesRead = new Set<string>();
  /** The module that each loaded file declared, or else was loaded into. */
  readonly loaded = new Map<string, Module>();
  private readonly libraries = new Set<string>();
  /** Innermost last. */
  private readonly reading: OpenSource[] = [];
  /** While a file is being replaced, so is each file that it consults. These have been replaced so far. */
  private replaced: Set<string> | undefined;
  private errors: Diagnostic[] = [];

  private readonly reserve = (bytes: number): void =>
    reserveMemory(this.engine.limits, bytes, 'memory ran out while reading a very long term');

  constructor(private readonly engine: LoadingContext) {}

  get current(): ClauseIntake | undefined {
    return this.reading.at(-1)?.intake;
  }

  get location(): Location | undefined {
    return this.current?.location;
  }

  /** The source being read, as it was named. */
  get sourceName(): string | undefined {
    return this.reading.at(-1)?.source.name;
  }

  /** The table in force: that of the module being loaded, or the user's. */
  get operators(): Operators {
    return this.current?.module.operators ?? this.engine.operators;
  }

  readOptions(signs = this.engine.signs): ReadOptions {
    const { flags, limits } = this.engine;
    const doubleQuotes = flags.get('double_quotes') as ReadOptions['doubleQuotes'];
    const characterEscapes = !isOff(flags, 'character_escapes');
    return { operators: this.operators, signs, doubleQuotes, characterEscapes, limits, reserve: this.reserve };
  }

  /**
   * Where a relative name is looked for. It starts from the file being read, and a grammar may also name one that
   * ships with grm. Once loading is over, it starts from the working folder and then from those of the loaded files.
   */
  folders(): string[] {
    const top = this.reading.at(-1);
    const working = this.engine.environment.pathOf('.');
    if (top === undefined) return [working, ...new Set([...this.filesRead].map((file) => dirname(file)))];
    return [dirname(top.source.name), working, ...(top.kind === 'grm' ? [packagePath('grammars')] : [])];
  }

  find(name: string): string | undefined {
    const { environment } = this.engine;
    const extension = this.reading.at(-1)?.kind === 'grm' ? '.grm' : '.pl';
    return findSourceFile(environment.expandName(name), this.folders(), extension, environment.files);
  }

  consultPath(name: string): void {
    const { files } = this.engine.environment;
    const path = isFile(name, files) ? name : (findSourceFile(name, ['.'], '.pl', files) ?? name);
    this.loadFile(path, this.engine.program.user, 'replace');
  }

  /** If the file is a module, `into` imports what it exports, or only `imports`. Gives the file's module. */
  loadFile(path: string, into: Module, mode: LoadMode, imports?: readonly Term[]): Module {
    const file = this.identity(path);
    const underWay = this.reading.find((entry) => entry.file === file)?.intake.module;
    if (underWay !== undefined && mode !== 'once')
      this.engine.warn(`${path} is being loaded already, and is not loaded again`);
    const known = underWay ?? (mode === 'once' ? this.loaded.get(file) : undefined);
    if (known?.isDeclared && known !== into) importFrom(this.engine, known, into, imports);
    else if (underWay === undefined && known !== into && known !== this.engine.program.user)
      return this.loadSource(this.sourceAt(path), kindOf(path, 'pl'), into, mode, imports);
    return known ?? into;
  }

  loadSource(source: Source, kind: SourceKind, into: Module, mode: LoadMode, imports?: readonly Term[]): Module {
    const { program, tables } = this.engine;
    const file = this.identity(source.name);
    const previous = this.loaded.get(file);
    const isAgain = previous !== undefined && (previous.isDeclared || previous === into);
    const intake = this.intake(file, into, mode === 'reconsult' ? 'all' : isAgain ? 'own' : 'none');
    const outer = this.replaced;
    if (isAgain && mode === 'replace') this.replaced = new Set();
    if (isAgain) {
      const dropsAll = kind === 'grm' || previous.isDeclared || this.replaced?.has(file) === false;
      if (dropsAll) intake.unload(program.usersPredicates());
      this.engine.onUnload?.(file);
    }
    this.replaced?.add(file);
    tables.clear();
    try {
      this.run(intake, () => {
        this.loaded.set(file, into);
        this.read({ source, file, kind, intake }, true);
        this.loaded.set(file, intake.module);
        if (intake.module !== into) importFrom(this.engine, intake.module, into, imports);
      });
    } finally {
      this.replaced = outer;
    }
    return intake.module;
  }

  include(path: string): void {
    const top = this.reading.at(-1);
    if (top === undefined) return void this.loadFile(path, this.engine.program.user, 'consult');
    const file = this.identity(path);
    if (this.reading.some((entry) => entry.file === file)) throw new GrmError(`${path} includes itself`, this.location);
    const kind = top.kind === 'library' ? top.kind : kindOf(path, top.kind);
    return this.read({ source: this.sourceAt(path), file, kind, intake: top.intake }, false);
  }

  loadLibrary(name: string): Module {
    const module = this.engine.program.library(name);
    if (this.libraries.has(name)) return module;
    this.libraries.add(name);
    module.operators = initialOperators().forGrammars();
    try {
      const source = { name: libraryPath(name), text: libraryText(name) };
      const intake = this.intake(source.name, module, 'none');
      this.run(intake, () => this.read({ source, file: source.name, kind: 'library', intake }, false));
    } catch (error) {
      // The load may have been interrupted, so the next call starts afresh.
      this.libraries.delete(name);
      for (const predicate of module.own.values())
        if (predicate.clauses !== undefined) this.engine.program.abolish(predicate);
      throw error;
    }
    return module;
  }

  addTyped(clause: Clause): void {
    const intake = this.intake('', this.engine.program.user, 'none');
    this.run(intake, () => this.gathering(() => intake.take(clause, this.engine.signs ? 'grm' : 'pl')));
    this.engine.tables.clear();
  }

  private identity(path: string): string {
    return fileIdentity(path, this.engine.environment.files);
  }

  private sourceAt(path: string): Source {
    return readSource(path, this.engine.limits, this.engine.environment.files);
  }

  private intake(file: string, module: Module, replacing: Replacing): ClauseIntake {
    return new ClauseIntake(this.engine, (name) => this.loadLibrary(name), file, module, replacing);
  }

  /** Errors gather until the user's outermost load ends, and are then thrown together. */
  private run(intake: ClauseIntake, read: () => void): void {
    const outer = this.errors;
    const { isLibrary } = intake.module;
    const reports = this.reading.length === 0 || isLibrary;
    if (reports) this.errors = [];
    try {
      read();
      if (reports && !isLibrary && this.errors.length === 0) this.gathering(() => this.engine.onLoaded?.());
      for (const initialize of intake.initializations) if (this.errors.length === 0) this.gathering(initialize);
      if (reports && this.errors.length > 0) throw new GrmError(this.errors);
    } finally {
      this.errors = outer;
    }
  }

  /** With `expandsEnd`, a plain Prolog file's `term_expansion/2` is also shown the term `end_of_file`. */
  private read(reading: OpenSource, expandsEnd: boolean): void {
    const { engine } = this;
    const { source, file, kind, intake } = reading;
    if (kind !== 'library' && isFile(file, engine.environment.files)) this.filesRead.add(file);
    this.reading.push(reading);
    if (kind === 'grm') {
      engine.signs = true;
      engine.operators.forGrammars();
      this.operators.forGrammars();
    }
    try {
      const reader = new Reader(source);
      for (let count = 1; ; count++) {
        if (count % CLAUSES_PER_POLL === 0) this.poll();
        const clause = this.nextClause(reader, reading);
        if (clause === undefined || clause.term === 'end_of_file') break;
        this.gathering(() => intake.take(clause, kind));
        if (intake.hasEnded) return;
      }
      if (!expandsEnd || kind !== 'pl') return;
      const end = readTerm({ name: source.name, text: 'end_of_file' }, this.readOptions());
      this.gathering(() => intake.take({ ...end, location: locationAt(source, reader.offset) }, kind));
    } finally {
      this.reading.pop();
    }
  }

  private poll(): void {
    const { host, limits } = this.engine;
    host.poll();
    reserveMemory(limits, 0, `memory ran out while loading ${this.sourceName}`);
  }

  /** The next clause that reads. A syntax error costs its clause in plain Prolog, and is an error anywhere else. */
  private nextClause(reader: Reader, { kind, intake }: OpenSource): Clause | undefined {
    for (let count = 1; ; count++) {
      try {
        if (kind === 'library') return reader.next({ operators: this.operators, signs: true });
        return kind === 'grm' ? reader.next(this.readOptions(true)) : readLegacyClause(reader, this.readOptions(false));
      } catch (error) {
        if (!isFault(error)) throw error;
        if (count % CLAUSES_PER_POLL === 0) this.poll();
        // What a conditional directive leaves out may be written for another system.
        if (intake.conditions.isSkipping) continue;
        const [{ message, location }] = error.diagnostics;
        if (kind !== 'pl') this.errors.push(...error.diagnostics);
        else this.engine.host.warn({ severity: 'warning', message: `${message} (the clause is skipped)`, location });
      }
    }
  }

  private gathering(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!isFault(error)) throw error;
      this.errors.push(...error.diagnostics);
    }
  }
}
