import { formatDiagnostic } from '../../lang/diagnostics/format.js';
import type { GrmError } from '../../lang/diagnostics/errors.js';
import { asGrmError } from '../display/messages.js';
import { Halt } from '../index.js';
import { standardError } from './streams/output.js';
import { Status } from '../operations/output.js';

/** What to tell the user about something thrown. A program's `halt` is no failure, and is thrown on. */
export function failureFrom(error: unknown): GrmError {
  if (error instanceof Halt) throw error;
  return asGrmError(error, Boolean(process.env.GRM_DEBUG));
}

/** Says what went wrong, and returns the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof Halt) return error.code;
  for (const diagnostic of failureFrom(error).diagnostics) standardError.line(formatDiagnostic(diagnostic));
  return Status.refused;
}
