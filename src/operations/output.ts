import type { Diagnostic, GrmError } from '../../lang/diagnostics/errors.js';
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { Grammar } from '../workbench/grammar.js';

/** How an operation ended, from best to worst. These are the exit statuses of the commands. */
export const Status = {
  result: 0,
  /** Also findings, for `check` and `test`. */
  nothing: 1,
  /** Bad input, or a limit reached. */
  refused: 2,
} as const;

/** What kind of text a result is, so that the REPL can colour and fold it. */
export type ResultStyle = 'sentence' | 'reading' | 'heading' | 'drawing' | 'chart' | 'explanation' | 'report' | 'suite';
export type NoteStyle = 'remark' | 'reason' | 'fault';

/** Where an operation sends what it has to say. */
export interface Output {
  /** The columns to draw in. */
  readonly width: number;
  /** Whole lines of results. */
  print(text: string, style?: ResultStyle): void;
  /** A part of a line of JSON, which holds no control character but its final line end. */
  write(json: string): void;
  /** Whole lines of anything that is not a result. */
  note(text: string, style?: NoteStyle): void;
  /** Says what is going on. It is cheap enough to call for every line of a batch. */
  progress(stage: string): void;
}

/** What the command line or the REPL gives an operation to work with. */
export interface Context {
  /** Reading this may load it. */
  readonly grammar: Grammar;
  readonly limits: Limits;
  readonly output: Output;
  /** What loading the grammar warned of. */
  readonly warnings: readonly Diagnostic[];
  /** Whatever was thrown, as an error to show. What must end the whole run, such as a `halt`, is thrown on. */
  failureFrom(error: unknown): GrmError;
}
