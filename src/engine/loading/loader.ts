import { type Diagnostic, GrmError, type Location, type Source } from '../../../lang/diagnostics/errors.js';
import { Operators } from '../../../lang/syntax/operators.js';
import { type Clause, Reader, type ReadOptions } from '../../../lang/syntax/reader.js';
import type { Term } from '../../../lang/terms/terms.js';
import { dirname, extname, isFile, packagePath, readSource } from '../../host/index.js';
import type { Engine } from '../engine.js';
import { importFrom } from './imports.js';
import { isFault, ClauseIntake } from './clause-intake.js';
import { libraryPath, libraryText } from './libraries.js';
import type { Module } from '../database/modules.js';
import { fileIdentity, findSourceFile } from './source-files.js';

export type Kind = 'pl' | 'grm' | 'library';

/** SICStus's operators, and the two for variants. */
export function initialOperators(): Operators {
  const operators = new Operators();
  operators.add(700, 'xfx', '=@=');
  operators.add(700, 'xfx', '\\=@=');
  return operators;
}

function kindOf(path: string, fallback: Kind): Kind {
  const extension = extname(path).toLowerCase();
  return extension === '.grm' ? 'grm' : extension === '.pl' ? 'pl' : fallback;
}

/** C-Prolog and its kin had `not` as an operator. A clause that cannot be read without it is read with it. */
function readLegacyClause(reader: Reader, options: ReadOptions): Clause | undefined {
  const { offset } = reader;
  try {
    return reader.next(options);
  } catch (error) {
    const operators = options.operators.clone();
    operators.add(900, 'fy', 'not');
    const afterError = reader.offset;
    reader.offset = offset;
    try {
      return reader.next({ ...options, operators });
    } catch {
      reader.offset = afterError;
      throw error;
    }
  }
}

/** Reads files into the program, and knows which are being read. */
export class Loader {
  readonly filesRead = new Set<string>();
  /** The module that each loaded file declared, or else was loaded into. */
  private readonly loaded = new Map<string, Module>();
  private readonly libraries = new Set<string>();
  /** The sources being read, innermost last. An included source shares the load of the one that includes it. */
  private readonly reading: {
    readonly source: Source;
    readonly file: string;
    readonly kind: Kind;
    readonly load: ClauseIntake;
  }[] = [];
  private errors: Diagnostic[] = [];

  constructor(private readonly engine: Engine) {}

  get current(): ClauseIntake | undefined {
    return this.reading.at(-1)?.load;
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

  /**
   * Relative names start from the file being read, and a grammar may also name one that ships with grm.
   * Once loading is over, they start from the working folder and then from those of the loaded files.
   */
  find(name: string): string | undefined {
    const top = this.reading.at(-1);
    const folders = top ? [dirname(top.source.name), '.'] : ['.', ...new Set([...this.filesRead].map(dirname))];
    return top?.kind === 'grm'
      ? findSourceFile(name, [...folders, packagePath('grammars')], '.grm')
      : findSourceFile(name, folders);
  }

  consultPath(name: string): void {
    this.loadFile(isFile(name) ? name : (findSourceFile(name, ['.']) ?? name), this.engine.program.user, 'consult');
  }

  consultSource(source: Source, kind: Kind): void {
    this.loadSource(source, kind, this.engine.program.user, false);
  }

  /** If the file is a module, `into` imports what it exports, or only `imports`. */
  loadFile(path: string, into: Module, mode: 'consult' | 'reconsult' | 'once', imports?: readonly Term[]): void {
    const file = fileIdentity(path);
    const underWay = this.reading.find((entry) => entry.file === file)?.load.module;
    if (underWay !== undefined && mode !== 'once')
      this.engine.warn(`${path} is being loaded already, and is not loaded again`);
    const known = underWay ?? (mode === 'once' ? this.loaded.get(file) : undefined);
    if (known?.isDeclared && known !== into) importFrom(this.engine, known, into, imports);
    else if (underWay === undefined && known !== into && known !== this.engine.program.user) {
      this.loadSource(readSource(path, this.engine.limits), kindOf(path, 'pl'), into, mode === 'reconsult', imports);
    }
  }

  include(path: string): void {
    const top = this.reading.at(-1);
    if (top === undefined) return this.loadFile(path, this.engine.program.user, 'consult');
    const file = fileIdentity(path);
    if (this.reading.some((entry) => entry.file === file)) throw new GrmError(`${path} includes itself`, this.location);
    return this.read(
      readSource(path, this.engine.limits),
      file,
      top.kind === 'library' ? top.kind : kindOf(path, top.kind),
      top.load,
    );
  }

  loadLibrary(name: string): Module {
    const module = this.engine.program.library(name);
    if (this.libraries.has(name)) return module;
    this.libraries.add(name);
    module.operators = initialOperators().forGrammars();
    try {
      const path = libraryPath(name);
      this.run(new ClauseIntake(this.engine, path, module, false), (load) =>
        this.read({ name: path, text: libraryText(name) }, path, 'library', load),
      );
    } catch (error) {
      // It was interrupted, perhaps. The next call starts afresh.
      this.libraries.delete(name);
      for (const predicate of module.own.values())
        if (predicate.clauses !== undefined) this.engine.program.abolish(predicate);
      throw error;
    }
    return module;
  }

  addTyped(clause: Clause): void {
    const load = new ClauseIntake(this.engine, '', this.engine.program.user, false);
    this.run(load, () => this.guarded(() => load.take(clause, this.engine.signs ? 'grm' : 'pl')));
    this.engine.tables.clear();
  }

  private loadSource(source: Source, kind: Kind, into: Module, replaces: boolean, imports?: readonly Term[]): void {
    const file = fileIdentity(source.name);
    const load = new ClauseIntake(this.engine, file, into, replaces);
    const previous = this.loaded.get(file);
    if (previous !== undefined && (previous.isDeclared || previous === into)) load.unload();
    this.engine.tables.clear();
    this.run(load, () => {
      this.loaded.set(file, into);
      this.read(source, file, kind, load);
      this.loaded.set(file, load.module);
      if (load.module !== into) importFrom(this.engine, load.module, into, imports);
    });
  }

  /** Errors gather until the outermost load of the user's ends. */
  private run(load: ClauseIntake, read: (load: ClauseIntake) => void): void {
    const outer = this.errors;
    const reports = this.reading.length === 0 || load.module.isLibrary;
    if (reports) this.errors = [];
    try {
      read(load);
      for (const initialize of load.initializations) if (this.errors.length === 0) this.guarded(initialize);
      if (reports && this.errors.length > 0) throw new GrmError(this.errors);
    } finally {
      this.errors = outer;
    }
  }

  private read(source: Source, file: string, kind: Kind, load: ClauseIntake): void {
    const { engine } = this;
    if (kind !== 'library' && isFile(file)) this.filesRead.add(file);
    this.reading.push({ source, file, kind, load });
    if (kind === 'grm') {
      engine.signs = true;
      engine.operators.forGrammars();
      this.operators.forGrammars();
    }
    try {
      const reader = new Reader(source);
      for (let count = 1, more = true; more; count++) {
        if (count % 200 === 0) engine.host.poll();
        this.guarded(() => {
          const { operators } = this;
          const options =
            kind === 'library' ? { operators, signs: true } : { ...engine.readOptions(), signs: kind === 'grm' };
          const clause = kind === 'pl' ? readLegacyClause(reader, options) : reader.next(options);
          more = clause !== undefined && clause.term !== 'end_of_file';
          if (clause !== undefined && more) load.take(clause, kind);
        }, load);
      }
    } finally {
      this.reading.pop();
    }
  }

  private guarded(action: () => void, load?: ClauseIntake): void {
    try {
      action();
    } catch (error) {
      if (!isFault(error)) throw error;
      // What a conditional directive leaves out may be written for another system.
      if (!load?.isSkipping) this.errors.push(...error.diagnostics);
    }
  }
}
