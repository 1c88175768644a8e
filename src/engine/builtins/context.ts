import type { Records } from '../environment/records.js';
import type { Streams } from '../environment/streams.js';
import type { LoadingContext } from '../loading/context.js';
import type { Loader } from '../loading/loader.js';
import { context } from '../solver/context.js';

/** What a built-in may use of the engine that runs it. */
export interface BuiltinContext extends LoadingContext {
  readonly loader: Loader;
  readonly streams: Streams;
  readonly records: Records;
  /** Every `name/arity` that a query can call. */
  predicateNames(): string[];
}

export function currentEngine(): BuiltinContext {
  return context.engine as BuiltinContext;
}
