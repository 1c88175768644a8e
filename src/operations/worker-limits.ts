import { DEFAULT_LIMITS, MEGABYTE, type Limits } from '../../lang/diagnostics/limits.js';
import { platform } from '../host/platform.js';

/** Node's `resourceLimits`, in megabytes. */
export interface WorkerLimits {
  maxOldGenerationSizeMb: number;
  maxYoungGenerationSizeMb: number;
  stackSizeMb: number;
  codeRangeSizeMb?: number;
}

const YOUNG_HEAP = 96;
/** The stack at the default limit on nesting. It grows with that limit. */
const [USUAL_STACK, LARGEST_STACK] = [64, 2048];
/** Under `ulimit -v`, Node aborts if it cannot reserve a new thread's stack and code range. */
const CRAMPED = { maxYoungGenerationSizeMb: 24, stackSizeMb: 16, codeRangeSizeMb: 32 };

/** The sizes for a worker thread that loads grammars. The limit on memory must be met well before V8's own. */
export function workerLimits({ memory, nesting }: Limits): WorkerLimits {
  const { bytes, isKnownToCollector } = platform.heap.capacity();
  const maxOldGenerationSizeMb = Math.ceil(Math.max(bytes / MEGABYTE, 2 * Math.min(memory, 2 ** 19) + 1024));
  if (!isKnownToCollector && bytes < 1024 * MEGABYTE) return { maxOldGenerationSizeMb, ...CRAMPED };
  const growth = isKnownToCollector ? Math.max(1, nesting / DEFAULT_LIMITS.nesting) : 1;
  const stackSizeMb = Math.min(Math.ceil(USUAL_STACK * growth), LARGEST_STACK);
  return { maxOldGenerationSizeMb, maxYoungGenerationSizeMb: YOUNG_HEAP, stackSizeMb };
}
