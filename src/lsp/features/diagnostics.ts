// Errors and findings as one types: each grammar that has an open file is checked again soon after any change.
import { DiagnosticSeverity, type Connection, type Diagnostic, type Range } from 'vscode-languageserver';
import { basename } from '../../host/index.js';
import type { Analyser } from '../analysis/analyser.js';
import type { Finding } from '../analysis/protocol.js';
import type { IndexedFile, Project, Whole } from '../project.js';
import { uriOf } from '../uris.js';
import { rangeOf } from './navigation.js';

/** Typing must pause for this long before a check starts. */
const PAUSE_MS = 200;
const MOST_IN_A_FILE = 500;
const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };

/** A finding marks the name or the run of symbols at which it starts. */
function markedRange(file: IndexedFile | undefined, { line, column } = { line: 1, column: 1 }): Range {
  const start = { line: line - 1, character: column - 1 };
  const rest = file?.document.getText({ start, end: { line, character: 0 } }) ?? '';
  const length = /^([\p{L}\p{N}\p{M}_]+|'[^']*'|"[^"]*"|[-+*/\\^<>=~:.?@#&]+)/u.exec(rest)?.[0].length ?? 1;
  return { start, end: { line: start.line, character: start.character + length } };
}

/** The directive of the main file through which another file is reached. */
function rangeOfInclude(whole: Whole, path: string): Range {
  const [main] = whole.files;
  const includes = (file: IndexedFile): IndexedFile['occurrences'] =>
    file.occurrences.filter(({ role }) => role === 'file');
  for (const include of includes(main)) {
    const reached = new Set([whole.find(include.name, main)]);
    for (const each of reached) {
      const file = whole.files.find((candidate) => candidate.path === each);
      if (file !== undefined) for (const { name } of includes(file)) reached.add(whole.find(name, file));
    }
    if (reached.has(path)) return rangeOf(main, include);
  }
  return markedRange(main);
}

/** The diagnostics of one grammar, by path. An error in a file that is not open shows at its include too. */
function diagnosticsOf(
  whole: Whole,
  findings: readonly Finding[],
  open: ReadonlyMap<string, unknown>,
): [string, Diagnostic][] {
  const pointedAt = new Set([whole.root]);
  return findings.flatMap(({ severity, message, place }) => {
    const path = place?.path ?? whole.root;
    const range = markedRange(
      whole.files.find((file) => file.path === path),
      place,
    );
    const diagnostic = { severity: SEVERITIES[severity], source: 'grm', message, range };
    if (severity !== 'error' || open.has(path) || pointedAt.has(path)) return [[path, diagnostic]];
    pointedAt.add(path);
    const pointer = {
      ...diagnostic,
      range: rangeOfInclude(whole, path),
      message: `${basename(path)}:${place?.line}: ${message}`,
    };
    return [
      [path, diagnostic],
      [whole.root, pointer],
    ];
  });
}

export class Checker {
  /** Resolves when the checks that have been asked for are over. */
  idle: Promise<void> = Promise.resolve();
  private changes = 0;
  /** The files that have been given diagnostics, and will need them cleared. */
  private published = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly project: Project,
    private readonly analyser: Analyser,
  ) {}

  noteChange(): void {
    const change = ++this.changes;
    this.analyser.abandonCheck();
    this.idle = new Promise((resume) => setTimeout(resume, PAUSE_MS))
      .then(() => (change === this.changes ? this.checkAll(change) : undefined))
      .catch((error: unknown) => this.connection.console.error(String(error)));
  }

  private async checkAll(change: number): Promise<void> {
    const { open, texts } = this.project;
    const wholes = new Map(
      Array.from(open.keys(), (path) => this.project.wholeOf(path)).map((whole) => [whole.root, whole]),
    );
    const byPath = new Map(
      Array.from([...open.keys(), ...this.published], (path) => [path, new Map<string, Diagnostic>()]),
    );
    for (const whole of wholes.values()) {
      const findings = await this.analyser.ask({ kind: 'check', root: whole.root, texts });
      if (change !== this.changes) return;
      for (const [path, diagnostic] of diagnosticsOf(whole, findings ?? [], open))
        byPath.set(path, (byPath.get(path) ?? new Map()).set(JSON.stringify(diagnostic), diagnostic));
    }
    for (const [path, distinct] of byPath) {
      const { uri = uriOf(path), version } = open.get(path) ?? {};
      void this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: [...distinct.values()].slice(0, MOST_IN_A_FILE),
      });
    }
    this.published = new Set([...byPath].filter(([, distinct]) => distinct.size > 0).map(([path]) => path));
  }
}
