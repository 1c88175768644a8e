import { leaveIfOrphaned } from '../room.js';
import { hideProgress, showProgress, standardOutput } from './output.js';

const QUIET_MS = 1000;
const REFRESH_MS = 100;

/** During long work, hands over the results so far and tells a terminal what is going on. */
export class ProgressLine {
  private started = Date.now();
  private refreshed = this.started;

  /** Cheap enough to call for every result. */
  tick(stage: string): void {
    const now = Date.now();
    if (now - this.refreshed < REFRESH_MS) return;
    this.refreshed = now;
    leaveIfOrphaned();
    standardOutput.flush();
    if (now - this.started > QUIET_MS) showProgress(`${stage}... ${Math.floor((now - this.started) / 1000)} s`);
  }

  /** Whoever writes our input may be waiting for our output, and time spent waiting is not work. */
  whileWaiting<T>(wait: () => T): T {
    standardOutput.flush();
    hideProgress();
    const before = Date.now();
    const result = wait();
    this.started += Date.now() - before;
    return result;
  }
}
