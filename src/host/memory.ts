import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

const MEGABYTE = 2 ** 20;

// Loaded late, since short runs never ask and these modules take milliseconds to start.
let v8: typeof V8 | undefined;
let collectGarbage: (() => void) | undefined;

function load<Exports>(name: string): Exports {
  return createRequire(import.meta.url)(name) as Exports;
}

function heap(): V8.HeapInfo {
  return (v8 ??= load<typeof V8>('node:v8')).getHeapStatistics();
}

export function usedBytes(): number {
  return heap().used_heap_size;
}

let room: number | undefined;

/** How far the heap can grow under `ulimit -v`. Node sizes its heap by a container's cap, but not by that one. */
function roomInAddressSpace(): number {
  try {
    const cap = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    const size = cap && /^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'));
    return cap && size ? Number(cap[1]) - Number(size[1]) * 1024 + usedBytes() : Infinity;
  } catch {
    return Infinity;
  }
}

/** What survived the last forced collection, if that was within the limit. */
let surviving = 0;

/** Whether the live heap, with `extra` more bytes, passes the limit or comes close to what Node or the system allows. */
export function exceedsMemory(megabytes: number, extra = 0): boolean {
  const { used_heap_size: used, heap_size_limit: available } = heap();
  const limit = Math.min(megabytes * MEGABYTE, 0.7 * available - 32 * MEGABYTE, 0.6 * (room ??= roomInAddressSpace()));
  // The margin keeps a program that lives just below the limit from being collected at every check.
  if (used + extra <= Math.max(limit, Math.min(surviving, limit) * 1.15)) return false;
  if (collectGarbage === undefined) {
    v8?.setFlagsFromString('--expose-gc');
    collectGarbage = load<typeof Vm>('node:vm').runInNewContext('gc') as () => void;
  }
  collectGarbage();
  const live = usedBytes();
  const exceeds = live + extra > 0.9 * limit;
  surviving = exceeds ? 0 : live;
  return exceeds;
}
