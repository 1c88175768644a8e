import { resolve } from 'node:path';
import { GrmError, Interrupted, type Diagnostic } from '../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../lang/diagnostics/limits.js';
import { loadGrammar, type Grammar, type LoadOptions } from '../../index.js';
import type { Setup, SessionState } from '../protocol.js';
import { changedFiles, MISSING, stampsOf, type Stamps } from '../stamps.js';
import type { Channel } from './channel.js';
import { remark, report } from './messages.js';

/** What a grammar is built from. */
export interface ProgramSources {
  files: string[];
  /** Clauses and directives, in the order typed. */
  typed: string[];
  limits: Limits;
}

/** An editor may write a file in several steps, so a change counts once the file has been still for this long. */
const SETTLE_MS = 80;

/** The name says how a text is read: a rule turns a session of plain Prolog into one with a grammar. */
function typedName(grammar: Grammar, clause: string, position: number): string {
  const isFirstRule = clause.includes('--->') && grammar.files().length > 0 && !grammar.engine.operators.infix('--->');
  return `<typed ${position + 1}>${isFirstRule ? '.grm' : ''}`;
}

/** The files and the typed clauses, and the last grammar that they made. It is replaced only by one that has loaded whole. */
export class Workspace {
  sources: ProgramSources;
  stamps: Stamps = new Map();
  /** False while the files have never loaded. */
  isLoaded = false;
  /** Queries have changed the clauses in ways that a reload cannot repeat. */
  hasUnrepeatableChanges = false;
  /** What loading warned of. */
  warnings: Diagnostic[] = [];
  private current?: Grammar;
  private isReplaying = false;
  private typedReported: number;

  constructor(
    private readonly setup: Setup,
    typed: string[],
    private readonly channel: Channel,
  ) {
    this.sources = { files: setup.files, typed, limits: setup.limits };
    this.typedReported = typed.length;
  }

  get grammar(): Grammar {
    return (this.current ??= loadGrammar([], this.options(this.sources.limits)));
  }

  get isEmpty(): boolean {
    return this.sources.files.length + this.sources.typed.length === 0;
  }

  options(limits: Limits, warnings: Diagnostic[] = []): LoadOptions {
    const { channel, setup } = this;
    return {
      limits,
      cacheFolder: setup.cacheFolder,
      safe: setup.safe,
      onWarning: (warning) => {
        if (this.isReplaying) return;
        warnings.push(warning);
        report(channel, warning);
      },
      onProgress: (stage) => channel.poll(stage),
      write: (text) => channel.write('output', text),
      writeError: (text) => channel.write('errorOutput', text),
      readLine: () => channel.readLine(),
      // The lines of a script are its next entries, and no answers.
      askTracer: channel.screen.frontend === 'script' ? undefined : (prompt) => channel.readLine(prompt),
    };
  }

  /** If this throws, nothing has changed. */
  rebuild(changes: Partial<ProgramSources> = {}): void {
    const sources = { ...this.sources, ...changes };
    // Stamped first, so that a save during the load is noticed.
    const before = stampsOf([...this.stamps.keys(), ...sources.files.map((file) => resolve(file))]);
    const warnings: Diagnostic[] = [];
    const grammar = loadGrammar(sources.files, this.options(sources.limits, warnings));
    this.warnings = [...warnings];
    this.replay(grammar, sources.typed);
    if (this.hasUnrepeatableChanges)
      remark(this.channel, 'What running queries asserted or retracted is not carried over.');
    this.typedReported = Math.min(this.typedReported, sources.typed.length);
    this.current = grammar;
    this.sources = sources;
    this.isLoaded = true;
    this.hasUnrepeatableChanges = false;
    this.stamps = new Map([...this.stampsOfGrammar()].map(([path, stamp]) => [path, before.get(path) ?? stamp]));
  }

  /** Builds the same sources again. After a failure the files are still watched, with any that the errors name. */
  reload(): void {
    const lost = this.sources.files.find((file) => this.isLoaded && this.isGone(resolve(file)));
    this.stamps = stampsOf([...this.stamps.keys(), ...this.sources.files.map((file) => resolve(file))]);
    try {
      // Otherwise a bundled grammar of the same name would stand in for it.
      if (lost !== undefined) throw new GrmError(`cannot read ${lost}: it is no longer there`);
      this.rebuild();
    } catch (error) {
      const named =
        error instanceof GrmError
          ? error.diagnostics.flatMap(({ location }) => (location ? resolve(location.source.name) : []))
          : [];
      this.stamps = new Map([...stampsOf(named), ...this.stamps]);
      // A new worker that finds the files broken still has the typed clauses to offer.
      if (this.current === undefined) this.replay(this.grammar, this.sources.typed);
      throw error;
    }
  }

  /** The files that have been saved since they were read. */
  saved(): string[] {
    const changed = changedFiles(this.stamps);
    for (let moving = changed, round = 0; moving.length > 0 && round < 25; round++) {
      const stamps = stampsOf(changed);
      this.channel.sleep(SETTLE_MS);
      moving = changedFiles(stamps);
    }
    return changed;
  }

  add(clause: string): void {
    this.grammar.add(clause, typedName(this.grammar, clause, this.sources.typed.length));
    this.remember(clause);
  }

  /** Runs a goal that a reload will not repeat. */
  noticingChanges<T>(work: () => T): T {
    const { engine } = this.grammar;
    const { generation } = engine;
    try {
      return work();
    } finally {
      this.hasUnrepeatableChanges ||= engine.generation !== generation;
    }
  }

  /** Keeps something that has been done already, to be done again at each reload. */
  remember(clause: string): void {
    this.sources.typed.push(clause);
  }

  /** A query or a directive may have consulted more files. */
  watchNewFiles(): void {
    this.stamps = new Map([...this.stampsOfGrammar(), ...this.stamps]);
  }

  /** Only colours need them. A grammar whose declarations are at fault has none. */
  typeNames(): Set<string> | undefined {
    try {
      return this.channel.screen.colour ? new Set(this.current?.loaded.types?.signature.hierarchy.names) : undefined;
    } catch {
      return undefined;
    }
  }

  /** How the typed clauses have changed since this was last asked. */
  typedChanges(): SessionState['typed'] {
    const kept = this.typedReported;
    this.typedReported = this.sources.typed.length;
    return { kept, added: this.sources.typed.slice(kept) };
  }

  private isGone(path: string): boolean {
    return this.grammar.files().some((file) => resolve(file) === path) && stampsOf([path]).get(path) === MISSING;
  }

  private stampsOfGrammar(): Stamps {
    return stampsOf(this.grammar.files().map((file) => resolve(file)));
  }

  /** A typed clause that no longer reads is set aside but kept, since the next save may suit it again. A broken file is an error. */
  private replay(grammar: Grammar, typed: string[]): void {
    this.isReplaying = true;
    try {
      for (const [position, clause] of typed.entries()) {
        const name = typedName(grammar, clause, position);
        try {
          grammar.add(clause, name);
        } catch (error) {
          if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
          if (error.diagnostics.some(({ location }) => location && location.source.name !== name)) throw error;
          for (const { message, location } of error.diagnostics) {
            report(this.channel, {
              severity: 'warning',
              message: `this typed clause is set aside: ${message}`,
              location,
            });
          }
        }
      }
    } finally {
      this.isReplaying = false;
    }
  }
}
