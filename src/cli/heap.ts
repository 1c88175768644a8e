import { spawnSync } from 'node:child_process';
import { getHeapStatistics } from 'node:v8';
import type { SharedOptions } from './flags.js';
import { Status } from '../operations/output.js';

/** The heap that each megabyte of the limit needs, since garbage takes room too. */
const HEADROOM = 2;

/**
 * A heap cannot grow once Node has started, so for a `--max-memory` beyond it the command runs again in a larger one.
 * Without that flag the heap stays as Node sized it for the machine, and the engine stops short of it.
 */
export function makeRoomFor({ maxMemory }: SharedOptions): void {
  if (maxMemory === undefined) return;
  const megabytes = Math.min(Math.ceil(maxMemory * HEADROOM), 2 ** 24);
  const flag = `--max-old-space-size=${megabytes}`;
  if (megabytes * 2 ** 20 <= getHeapStatistics().heap_size_limit || process.execArgv.includes(flag)) return;
  // Ctrl-C reaches both processes, and is the child's to act on.
  process.on('SIGINT', () => {});
  const { status, signal } = spawnSync(process.execPath, [...process.execArgv, flag, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  process.exit(status ?? (signal === 'SIGINT' ? 130 : Status.refused));
}
