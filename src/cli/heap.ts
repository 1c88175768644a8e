// A heap cannot grow once Node has started. So for a `--max-memory` beyond it, the command runs again in a larger one.
// Without that flag the heap stays as Node sized it for the machine, and the work stops short of it.
import { MEGABYTE } from '../../lang/diagnostics/limits.js';
import { platform } from '../host/platform.js';
import { Status } from '../operations/output.js';

/** The heap that each megabyte of the limit needs, since garbage takes room too. */
const HEADROOM = 2;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** Tells the second process which one started it. */
const PARENT = 'GRM_PARENT';

/** Ends a second process whose first was killed by a signal that could not be passed on. */
export function leaveIfOrphaned(): void {
  const parent = process.env[PARENT];
  if (parent !== undefined && Number(parent) !== process.ppid) process.exit(Status.refused);
}

/** Passes signals on to the second process, and ends as that one does. */
async function runAgain(flag: string): Promise<never> {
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

/** Resolves only if this process has room enough. */
export async function makeRoomFor(memoryLimit: number | undefined): Promise<void> {
  if (memoryLimit === undefined) return;
  const megabytes = Math.min(Math.ceil(memoryLimit * HEADROOM), 2 ** 24);
  const flag = `--max-old-space-size=${megabytes}`;
  if (megabytes * MEGABYTE > platform.heap.capacity().bytes && !process.execArgv.includes(flag)) await runAgain(flag);
}
