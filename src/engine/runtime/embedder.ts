import type { Diagnostic } from '../../../lang/diagnostics/errors.js';

/** The program that runs an engine: the command line, the REPL or an application. */
export interface Embedder {
  write(text: string): void;
  writeError(text: string): void;
  /** Waits for a line, and gives it without its end. Gives undefined at the end of the input. */
  readLine(): string | undefined;
  warn(diagnostic: Diagnostic): void;
  /** Called after every few milliseconds of work. It may throw `Interrupted` or a `LimitError`. */
  poll(): void;
  /**
   * Shows a port of the tracer as a prompt, and waits for what the user types, such as `s` or `skip`. It gives undefined
   * at the end of the input. Without this method the tracer prints each port and goes on.
   */
  askTracer?(prompt: string): string | undefined;
}
