// Node dies when its heap is full, so a limit on memory must be reached well before that.
import { spawnSync } from 'node:child_process';
import { getHeapStatistics } from 'node:v8';
import { DEFAULT_LIMITS } from '../../lang/syntax/limits.js';
import type { SharedOptions } from './options.js';
import { Status } from './status.js';

/** The heap that each megabyte of the limit needs, since garbage takes room too. */
const HEADROOM = 2;
const HEAP_FLAG = '--max-old-space-size=';

/** The megabytes that work may use in this process. */
function capacity(): number {
  return Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20 / HEADROOM);
}

/** The default limit, or less on a machine where Node's heap is small. */
export function usualMemory(): number {
  return Math.min(DEFAULT_LIMITS.memory, capacity());
}

/** A heap cannot grow once Node has started, so for a `--max-memory` beyond it the command runs again in a larger one. */
export function makeRoomFor({ maxMemory }: SharedOptions): void {
  if (maxMemory === undefined || maxMemory <= capacity()) return;
  const flag = HEAP_FLAG + Math.min(Math.ceil(maxMemory * HEADROOM), 2 ** 24);
  if (process.execArgv.includes(flag)) return;
  // Ctrl-C reaches both processes, and is the child's to act on.
  process.on('SIGINT', () => {});
  const { status, signal } = spawnSync(process.execPath, [...process.execArgv, flag, ...process.argv.slice(1)], { stdio: 'inherit' });
  process.exit(status ?? (signal === 'SIGINT' ? 130 : Status.refused));
}
