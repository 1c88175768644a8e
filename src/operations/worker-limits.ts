import { MEGABYTE, type Limits } from '../../lang/diagnostics/limits.js';
import { platform } from '../host/platform.js';

/** Node's `resourceLimits`, in megabytes. */
export interface WorkerLimits {
  maxOldGenerationSizeMb: number;
  maxYoungGenerationSizeMb: number;
  stackSizeMb: number;
  codeRangeSizeMb?: number;
}

const USUAL = { maxYoungGenerationSizeMb: 96, stackSizeMb: 64 };
/** Under `ulimit -v`, Node aborts if it cannot reserve a new thread's stack and code range. */
const CRAMPED = { maxYoungGenerationSizeMb: 24, stackSizeMb: 16, codeRangeSizeMb: 32 };

/** The sizes for a worker thread that loads grammars. The limit on memory must be met well before V8's own. */
export function workerLimits({ memory }: Limits): WorkerLimits {
  const { bytes, isKnownToCollector } = platform.heap.capacity();
  const heap = Math.max(bytes / MEGABYTE, 2 * Math.min(memory, 2 ** 19) + 1024);
  return {
    maxOldGenerationSizeMb: Math.ceil(heap),
    ...(isKnownToCollector || bytes > 1024 * MEGABYTE ? USUAL : CRAMPED),
  };
}
