// Neither the heap nor the call stack can grow once Node has started. A command that needs a larger heap runs again in a
// second process, and one that needs a deeper stack runs again in a worker thread.
import { fileURLToPath } from 'node:url';
import { DEFAULT_LIMITS, MEGABYTE } from '../../lang/diagnostics/limits.js';
import { platform } from '../host/platform.js';
import { Status } from '../operations/output.js';
import { workerLimits } from '../operations/worker-limits.js';
import { limitsFrom, type Flags } from './flags.js';

/** The heap that each megabyte of the limit needs, since garbage takes room too. */
const HEADROOM = 2;
/** An input of more words or predicates than this may make a phrase that is too deep for Node's usual stack. */
const LONG_INPUT = 300;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** Tells the second process which one started it. */
const PARENT = 'GRM_PARENT';

/** Ends a second process whose first was killed by a signal that could not be passed on. */
export function leaveIfOrphaned(): void {
  const parent = process.env[PARENT];
  if (parent !== undefined && Number(parent) !== process.ppid) process.exit(Status.refused);
}

/** Passes signals on to the second process, and ends as that one does. */
async function runInProcess(flag: string): Promise<never> {
  const words = [...process.execArgv, flag, ...process.argv.slice(1)];
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, words, {
    stdio: 'inherit',
    env: { ...process.env, [PARENT]: `${process.pid}` },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((_, reject) => {
    child.on('error', reject).on('exit', (status, signal) => {
      if (SIGNALS.some((each) => each === signal))
        process.removeAllListeners(signal as string).kill(process.pid, signal as string);
      process.exit(status ?? Status.refused);
    });
  });
}

/** Resolves only in that thread. */
async function runInWorker(flags: Flags): Promise<void> {
  const { isMainThread, Worker } = await import('node:worker_threads');
  if (!isMainThread) return;
  const settings = { argv: process.argv.slice(2), resourceLimits: workerLimits(limitsFrom(flags)) };
  await new Promise((_, reject) => {
    new Worker(fileURLToPath(import.meta.url), settings)
      .on('error', reject)
      .on('exit', (status) => process.exit(status));
  });
}

/** Resolves only where there is room enough for the command. Without `--max-memory`, the heap stays as Node sized it. */
export async function makeRoomFor(flags: Flags, operands: readonly string[]): Promise<void> {
  const megabytes = Math.min(Math.ceil((flags.maxMemory ?? 0) * HEADROOM), 2 ** 24);
  const flag = `--max-old-space-size=${megabytes}`;
  if (megabytes > 0 && megabytes * MEGABYTE > platform.heap.capacity().bytes && !process.execArgv.includes(flag))
    await runInProcess(flag);
  const isLong = operands.join(' ').split(/[\s,]+/, LONG_INPUT + 1).length > LONG_INPUT;
  if (isLong || (flags.maxNesting ?? 0) > DEFAULT_LIMITS.nesting) await runInWorker(flags);
}
