import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import type { Diagnostic } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import { loadGrammar, type Grammar, type LoadOptions } from '../index.js';
import { cacheFolder } from './cache-folder.js';
import { inputLines } from './streams/input-lines.js';
import { limitsFrom, type SharedOptions } from './flags.js';
import { standardError, standardOutput } from './streams/output.js';
import { ProgressLine } from './streams/progress-line.js';

/** One run of a command: its limits, and how it and the program that it loads reach the user. */
export class Invocation {
  readonly limits: Limits;
  readonly loadOptions: LoadOptions;
  readonly progress = new ProgressLine();
  readonly input: Generator<string, undefined>;
  private readonly warned = new Set<string>();

  constructor(options: SharedOptions) {
    this.limits = limitsFrom(options);
    this.input = inputLines(this.limits, this.progress);
    this.loadOptions = {
      limits: this.limits,
      cacheFolder: options.cache === false ? undefined : cacheFolder(),
      onWarning: (diagnostic) => this.warn(diagnostic),
      onProgress: (stage) => this.progress.tick(stage),
      // What a grammar writes is no result. Only `query` gives its program standard output and input.
      write: (text) => standardError.writeForProgram(text),
      writeError: (text) => standardError.writeForProgram(text),
    };
  }

  load(files: string | string[], options: LoadOptions = {}): Grammar {
    return loadGrammar(files, { ...this.loadOptions, ...options });
  }

  /** Writes a result. */
  print(text: string): void {
    standardOutput.line(text);
  }

  /** Writes anything that is not a result. */
  note(text: string): void {
    standardError.line(text);
  }

  /** Each warning is given once, however many lines of a batch cause it. */
  warn(diagnostic: Diagnostic): void {
    const text = formatDiagnostic(diagnostic);
    if (!this.warned.has(text)) this.note(text);
    this.warned.add(text);
  }
}
