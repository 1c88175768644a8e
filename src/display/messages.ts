import { formatLocation, GrmError, type Diagnostic } from '../../lang/diagnostics/errors.js';
import { nearNames } from '../../lang/diagnostics/near-names.js';
import type { Grammar } from '../workbench/grammar.js';
import { oneLine } from './text/one-line.js';

/** Whatever was thrown, as an error that a user may see. */
export function asGrmError(error: unknown, debug = false): GrmError {
  if (error instanceof GrmError) return error;
  const message = error instanceof Error ? error.message : String(error);
  const trace = debug && error instanceof Error ? `\n${error.stack}` : '';
  if (error instanceof RangeError)
    return new GrmError(`the work is too large or too deeply nested for Node (${message})${trace}`);
  return new GrmError(`internal error: ${message}${trace || '. This is a fault in grm, and GRM_DEBUG=1 shows where'}`);
}

/** A finding on one line, as editors read it. */
export function findingLine({ location, severity, message }: Diagnostic): string {
  return oneLine(
    `${location === undefined ? '' : `${formatLocation(location)}: `}${severity}: ${message.replace(/\s*\n\s*/g, ' ')}`,
  );
}

export function whyNoTriples(grammar: Grammar, { left, right }: { left?: string; right?: string }): string {
  const { categories } = grammar.names();
  const unknown = [left, right].find((name) => name !== undefined && !/[([]/.test(name) && !categories.includes(name));
  if (unknown === undefined) return 'no triples';
  const near = nearNames(unknown, categories);
  return `no triples: the grammar has no category ${unknown}${near.length > 0 ? `. Did you mean ${near.join(' or ')}?` : ''}`;
}
