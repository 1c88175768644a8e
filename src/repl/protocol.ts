// The library is synchronous, so the session runs in a worker thread and the main thread stays free for the user.
// These are the messages between the two.
import type { Limits } from '../../lang/diagnostics/limits.js';
import type { PruneMode } from '../chart/results.js';
import type { Entry } from './script.js';
import type { Stamps } from './stamps.js';

/** With the clauses typed in, all that a new worker needs to take over. */
export interface Setup {
  files: string[];
  limits: Limits;
  cacheFolder?: string;
  safe?: boolean;
  version?: string;
  prune: PruneMode;
  stats: boolean;
  /** The suite that `:save` or `:test` last named. */
  suite?: string;
  /** The types that the grammar declares, for highlighting. */
  types?: ReadonlySet<string>;
}

export interface Screen {
  width: number;
  colour: boolean;
  /** A person is typing, at the full terminal or at a plain prompt. Otherwise it is a script. */
  frontend: 'terminal' | 'prompt' | 'script';
}

export type Request =
  /** `again` follows a lost worker. `empty` loads nothing, since loading is what lost it. */
  | { type: 'start'; how: 'first' | 'again' | 'empty' }
  | { type: 'run'; entry: Entry }
  | { type: 'refresh' }
  | { type: 'complete'; text: string };

export interface Completion {
  /** The candidates replace the text from here to the cursor. */
  start: number;
  candidates: string[];
}

export interface Reply {
  /** Present if more answers may follow. It is the end of this one, which a terminal shows as it asks whether to go on. */
  answer?: string;
  completion?: Completion;
  interrupted?: boolean;
  exit?: number;
}

/** Results and notes are whole lines from the REPL. The other two are whatever the user's program writes. */
export interface OutputChunk {
  kind: 'result' | 'note' | 'output' | 'errorOutput';
  text: string;
}

export interface SessionState {
  setup: Setup;
  stamps: Stamps;
  /** The first `kept` typed clauses are as last reported, and `added` follow them. */
  typed: { kept: number; added: string[] };
}

export type Report =
  | { type: 'output'; chunks: OutputChunk[] }
  | { type: 'progress'; stage: string }
  /** The program wants a line, or the tracer an answer to its prompt. */
  | { type: 'read'; tracerPrompt?: string }
  | { type: 'reply'; reply: Reply; state: SessionState };

export interface WorkerData {
  setup: Setup;
  typed: string[];
  flags: Int32Array;
}

// Places in the shared flags.
export const STOP = 0;
/** Batches of output that the frontend has not shown yet. */
export const BACKLOG = 1;
export const AWAITING_LINE = 2;
export const FLAG_COUNT = 3;
