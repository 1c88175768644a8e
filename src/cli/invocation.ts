import type { Diagnostic } from '../../lang/diagnostics/errors.js';
import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { Context, Output } from '../operations/output.js';
import { loadGrammar, type Grammar } from '../workbench/grammar.js';
import type { LoadOptions } from '../workbench/options.js';
import { cacheFolder } from './cache-folder.js';
import { failureFrom } from './failure.js';
import { limitsFrom, type Flags } from './flags.js';
import { inputLines } from './streams/input-lines.js';
import { standardError, standardOutput } from './streams/output.js';
import { ProgressLine } from './streams/progress-line.js';

/** One run of a command: its limits, and how it and the program that it loads reach the user. */
export class Invocation implements Context {
  readonly limits: Limits;
  readonly loadOptions: LoadOptions;
  readonly output: Output;
  /** The lines of standard input. */
  readonly input: Generator<string, undefined>;
  readonly warnings: Diagnostic[] = [];
  readonly failureFrom = failureFrom;
  /** Set this to have warnings only collected. */
  isQuiet = false;
  private readonly warned = new Set<string>();
  private loaded: Grammar | undefined;

  constructor(
    private readonly files: readonly string[],
    flags: Flags,
  ) {
    const progress = new ProgressLine();
    this.limits = limitsFrom(flags);
    this.input = inputLines(this.limits, progress);
    this.output = {
      width: standardOutput.width,
      print: (text) => standardOutput.line(text),
      write: (json) => standardOutput.write(json),
      note: (text) => standardError.line(text),
      progress: (stage) => progress.tick(stage),
    };
    this.loadOptions = {
      limits: this.limits,
      cacheFolder: flags.cache === false ? undefined : cacheFolder(),
      safe: flags.safe,
      onWarning: (diagnostic) => this.warn(diagnostic),
      onProgress: this.output.progress,
      // What a grammar writes is no result. Only `query` gives its program standard output and input.
      write: (text) => standardError.writeForProgram(text),
      writeError: (text) => standardError.writeForProgram(text),
    };
  }

  get grammar(): Grammar {
    return this.load();
  }

  /** The files are loaded once, with the options of the first call. */
  load(options: LoadOptions = {}): Grammar {
    return (this.loaded ??= loadGrammar(this.files, { ...this.loadOptions, ...options }));
  }

  /** Each warning is given once, however many lines of a batch cause it. */
  private warn(diagnostic: Diagnostic): void {
    const text = formatDiagnostic(diagnostic);
    if (this.warned.has(text)) return;
    this.warned.add(text);
    this.warnings.push(diagnostic);
    if (!this.isQuiet) this.output.note(text);
  }
}
