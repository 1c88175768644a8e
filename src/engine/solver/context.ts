import type { Limits } from '../../../lang/diagnostics/limits.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { ModuleTable } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import type { Embedder } from '../runtime/embedder.js';
import type { Tables } from './tabling.js';
import type { Tracer } from './tracer.js';

/** What solving a goal needs of an engine. The built-ins and the loader, which lie above, ask for more. */
export interface Solver {
  readonly host: Embedder;
  readonly limits: Limits;
  readonly program: ModuleTable;
  readonly tracer: Tracer;
  readonly tables: Tables;
  readonly flags: ReadonlyMap<string, Term>;
  /** The predicate that was last seen running, which is the one to name when a limit is reached. */
  running: Predicate | undefined;
  /** Roughly how many calls have been made so far. */
  steps: number;
  /** Puts an exception into plain words. */
  describe(ball: Term): string;
  warn(message: string): void;
  /** Writes out what is buffered. It is called whenever a query gives up control. */
  flush(): void;
}

/** Holds the engine whose query is running. Built-ins and compiled code are shared, and find their engine here. */
export const context = { engine: null as unknown as Solver };

/** Takes a sample of what the program is busy with. A predicate of the user's says more than one of a library. */
export function noteRunning(predicate: Predicate): void {
  const { engine } = context;
  if (predicate.isUsers || engine.running?.isUsers !== true) engine.running = predicate;
}
