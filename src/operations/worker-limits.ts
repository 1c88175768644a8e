import { MEGABYTE, type Limits } from '../../lang/diagnostics/limits.js';
import { platform } from '../host/platform.js';

const STACK_MB = 64;
const YOUNG_HEAP_MB = 96;

/** The sizes for a worker thread that loads grammars. The limit on memory must be met well before V8's own. */
export function workerLimits({
  memory,
}: Limits): Record<'maxOldGenerationSizeMb' | 'maxYoungGenerationSizeMb' | 'stackSizeMb', number> {
  const heap = Math.max(platform.heap.capacity().bytes / MEGABYTE, 2 * Math.min(memory, 2 ** 19) + 1024);
  return { maxOldGenerationSizeMb: Math.ceil(heap), maxYoungGenerationSizeMb: YOUNG_HEAP_MB, stackSizeMb: STACK_MB };
}
