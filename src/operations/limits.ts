// The limits as a user names and sets them: `--max-edges 500` on the command line, `:limit edges 500` in the REPL.
import { GrmError } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS, LIMIT_MEANINGS, limitFlag, type Limits } from '../../lang/diagnostics/limits.js';
import { wholeNumber } from './options.js';

/** Each limit under the name of its flag, without the `--max-`. */
export const LIMIT_NAMES = new Map(
  (Object.keys(DEFAULT_LIMITS) as (keyof Limits)[]).map((limit) => [limitFlag(limit).replace('--max-', ''), limit]),
);

export function writeLimit(value: number): string {
  return value === Infinity ? 'none' : String(value);
}

/** `what` names the flag or command that the text was given to. */
export function readLimit(limit: keyof Limits, text: string, what: string): number {
  if (text === writeLimit(DEFAULT_LIMITS[limit])) return DEFAULT_LIMITS[limit];
  if (LIMIT_MEANINGS[limit][0] === 'n') return wholeNumber(text, what);
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0)
    throw new GrmError(`${what} takes one number above 0, and not ${text}`);
  return Number(text);
}
