import { formatDiagnostic } from '../../lang/syntax/diagnostics.js';
import { GrmError } from '../../lang/syntax/errors.js';
import { Halt } from '../index.js';
import { standardError } from './output.js';
import { Status } from './status.js';

/** Whatever was thrown, as an error that a user may see. */
export function asGrmError(error: unknown): GrmError {
  if (error instanceof GrmError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError) return new GrmError(`the work is too large or too deeply nested for Node (${message})`);
  const trace = process.env.GRM_DEBUG && error instanceof Error ? `\n${error.stack}` : '. This is a fault in grm. GRM_DEBUG=1 shows where';
  return new GrmError(`internal error: ${message}${trace}`);
}

/** Says what went wrong, and returns the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof Halt) return error.code;
  for (const diagnostic of asGrmError(error).diagnostics) standardError.line(formatDiagnostic(diagnostic));
  return Status.refused;
}
