import { LimitError, type Location } from './errors.js';

export const MEGABYTE = 2 ** 20;

/** Bounds that turn a runaway into a clear refusal. */
export interface Limits {
  /** Megabytes in one file. */
  readonly fileSize: number;
  /** Nesting of brackets in one term that is read. */
  readonly nesting: number;
  /** Solutions of `lex/3`. */
  readonly entries: number;
  /** Edges in one chart, complete and active. */
  readonly edges: number;
  /** Depth of the sign of one edge. */
  readonly signDepth: number;
  /** Megabytes that the engine may use. */
  readonly memory: number;
  /** Seconds for one operation. */
  readonly time: number;
  /** Seconds of the processor for finding out why nothing came out. Passing it is no error: the explanation says that it stopped. */
  readonly explaining: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 64,
  nesting: 1000,
  entries: 500_000,
  edges: 600_000,
  signDepth: 200,
  memory: 1024,
  time: Infinity,
  explaining: 2,
};

/** The unit of each limit and what it bounds, for help texts. */
export const LIMIT_MEANINGS: Record<keyof Limits, readonly [unit: 'n' | 'megabytes' | 'seconds', meaning: string]> = {
  fileSize: ['megabytes', 'size of one file'],
  nesting: ['n', 'depth of brackets in one term'],
  entries: ['n', 'lexical entries'],
  edges: ['n', 'edges in one chart'],
  signDepth: ['n', 'depth of the sign of one edge'],
  memory: ['megabytes', 'memory'],
  time: ['seconds', 'time for one operation'],
  explaining: ['seconds', 'processor time for finding why nothing came out'],
};

/** The flag that sets a limit: `--max-sign-depth` for `signDepth`. */
export function limitFlag(limit: keyof Limits): string {
  return `--max-${limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** `what` says what ran away; the error adds which limit that was and how to raise it. */
export function limitReached(limit: keyof Limits, limits: Limits, what: string, location?: Location): LimitError {
  return new LimitError(limit, `${what} (the limit is ${limitFlag(limit)} ${limits[limit]})`, location);
}
