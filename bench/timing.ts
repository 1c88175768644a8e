import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../dist/cli/grm.cjs', import.meta.url));

/** Makes a process report its peak memory, in kilobytes, on descriptor 3. */
const REPORT_MEMORY =
  'data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(3,""+process.resourceUsage().maxRSS))';

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** In milliseconds. */
export function medianTime(runs: number, work: () => unknown): number {
  return median(
    Array.from({ length: runs }, () => {
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
}

/** Runs the built command. */
export function grm(args: readonly string[], input = '', nodeFlags: readonly string[] = []): { report: string } {
  const { status, stderr, output } = spawnSync(process.execPath, [...nodeFlags, COMMAND, ...args], {
    input,
    encoding: 'utf8',
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
  });
  if (status !== 0) throw new Error(`grm ${args.join(' ').slice(0, 80)} ended with ${status}: ${stderr}`);
  return { report: output[3] ?? '' };
}

/** Time and peak memory of one cold run. */
export function coldRun(args: readonly string[], input = ''): string {
  const milliseconds = medianTime(3, () => grm(args, input));
  return `${milliseconds.toFixed(0)} ms, ${(Number(grm(args, input, ['--import', REPORT_MEMORY]).report) / 1024).toFixed(0)} MB`;
}
