// Loading a grammar runs it, so that happens in a worker thread, which can be stopped. These are the messages to and from it.
import type { Limits } from '../../../lang/diagnostics/limits.js';

export interface Settings {
  readonly limits: Limits;
  readonly cacheFolder?: string;
}

export interface WorkerData extends Settings {
  /** Its one number is set to 1 when the present request is no longer wanted. */
  readonly stop: Int32Array;
}

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly place?: { readonly path: string; readonly line: number; readonly column: number };
}

/** For each kind of request, what it gives and what it gets back. All but `check` ask about the last grammar that loaded. */
export interface Requests {
  check: [{ texts: Map<string, string> }, Finding[]];
  /** What completion offers beyond the names in the text. */
  names: [object, { words: readonly string[]; goals: readonly string[] }];
  entries: [{ word: string }, string[]];
  /** For each path of this category, the places outside it that may hold the same index. The path is empty for those that share none. */
  outerDomain: [{ category: string }, [path: string, places: string[]][]];
}

export type Request<Kind extends keyof Requests = keyof Requests> = {
  [Each in Kind]: { kind: Each; root: string } & Requests[Each][0];
}[Kind];
