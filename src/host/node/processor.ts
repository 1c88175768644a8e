/** Asking the system takes as long as a hundred inferences, and some programs ask between every two goals. */
const REREAD_MS = 10;

let readAt = -Infinity;
let used = 0;

/** The milliseconds of processor time that the process has used. It may be a tick of the system's clock behind. */
export function cpuTime(): number {
  const now = performance.now();
  if (now - readAt >= REREAD_MS) [readAt, used] = [now, process.cpuUsage().user / 1000];
  return used;
}
