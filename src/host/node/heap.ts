import { readFileSync } from 'node:fs';
import type { GCProfiler } from 'node:v8';
import { MEGABYTE } from '../../../lang/diagnostics/limits.js';
import type { Heap, HeapCapacity } from '../host.js';
import { isLoaded, nodeModule } from './modules.js';

/** The most that any Node keeps for young objects, out of the limit that it reports for the whole heap. */
const YOUNG_GENERATION = 192 * MEGABYTE;
const WATCH_MS = 10_000;

/** Asking V8 is quicker, but its module takes milliseconds to load. */
function used(): number {
  return isLoaded('node:v8')
    ? nodeModule('node:v8').getHeapStatistics().used_heap_size
    : process.memoryUsage().heapUsed;
}

/** Node aborts when the old generation is full, but reports only the limit of both generations together. */
function oldGeneration(): HeapCapacity {
  const whole = nodeModule('node:v8').getHeapStatistics().heap_size_limit;
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const chosen =
    Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1]) ||
    nodeModule('node:worker_threads').resourceLimits.maxOldGenerationSizeMb;
  const bytes = chosen ? Math.min(chosen * MEGABYTE, whole) : Math.max(whole - YOUNG_GENERATION, whole / 2);
  const name = `Node's heap of ${Math.round(bytes / MEGABYTE)} megabytes, which --max-old-space-size in NODE_OPTIONS sets`;
  return { bytes, name, isKnownToCollector: true };
}

/** How large the heap can grow under `ulimit -v`. Node sizes its heap by a container's cap, but not by that one. */
function addressSpace(): HeapCapacity | undefined {
  try {
    const cap = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    const size = cap && /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'));
    if (!cap || !size) return undefined;
    const bytes = 0.9 * (Number(cap[1]) - Number(size[1]) * 1024 + used());
    return { bytes, name: `ulimit -v ${Number(cap[1]) / 1024}`, isKnownToCollector: false };
  } catch {
    return undefined;
  }
}

class NodeHeap implements Heap {
  /** Forces a full collection. Only a process that grm owns has one, since it takes a flag. */
  collect: (() => void) | undefined;
  readonly used = used;
  private knownCapacity: HeapCapacity | undefined;
  private profiler: GCProfiler | undefined;
  private timer: NodeJS.Timeout | undefined;

  get isOwned(): boolean {
    return this.collect !== undefined;
  }

  capacity(): HeapCapacity {
    if (this.knownCapacity === undefined) {
      const [own, system] = [oldGeneration(), addressSpace()];
      this.knownCapacity = system !== undefined && system.bytes < own.bytes ? system : own;
    }
    return this.knownCapacity;
  }

  live(): number | undefined {
    if (this.collect !== undefined) return (this.collect(), used());
    // Nothing else would stop the profiler if the work ended now.
    this.timer ??= setTimeout(() => this.stopWatching(), WATCH_MS).unref();
    const collections = this.profiler?.stop().statistics ?? [];
    (this.profiler = new (nodeModule('node:v8').GCProfiler)()).start();
    return collections.findLast(({ gcType }) => gcType === 'MarkSweepCompact')?.afterGC.heapStatistics.usedHeapSize;
  }

  stopWatching(): void {
    this.profiler?.stop();
    clearTimeout(this.timer);
    this.profiler = this.timer = undefined;
  }
}

export const heap = new NodeHeap();
