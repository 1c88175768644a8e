import { Worker } from 'node:worker_threads';
import { workerLimits } from '../../operations/worker-limits.js';
import type { Finding, Request, Requests, Settings, WorkerData } from './protocol.js';

/** A check is two operations, loading and checking, and each has the whole limit on time. */
const OPERATIONS = 2;
/** How long a worker may take to notice that its time is up, or that it should stop. */
const GRACE_MS = 3000;

/** The server's end of the worker. It takes one request at a time, and replaces a worker that hangs or dies. */
export class Analyser {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private isChecking = false;

  constructor(private readonly settings: Settings) {}

  /** Undefined if there is no answer: the request was given up, or the grammar has never loaded. */
  ask<Kind extends keyof Requests>(request: Request<Kind>): Promise<Requests[Kind][1] | undefined> {
    const answer = this.queue.then(() => this.send(request as Request));
    this.queue = answer;
    return answer as Promise<Requests[Kind][1] | undefined>;
  }

  /** Gives up the check that is under way, if one is. */
  abandonCheck(): void {
    if (this.isChecking) Atomics.store(this.stop, 0, 1);
  }

  private start(): Worker {
    const workerData: WorkerData = { ...this.settings, stop: this.stop };
    const resourceLimits = workerLimits(this.settings.limits);
    // Standard output carries the protocol, so the worker gets one of its own that nothing reads.
    return new Worker(new URL('./worker.cjs', import.meta.url), { workerData, resourceLimits, stdout: true });
  }

  private send(request: Request): Promise<unknown> {
    const worker = (this.worker ??= this.start());
    const { time } = this.settings.limits;
    this.isChecking = request.kind === 'check';
    Atomics.store(this.stop, 0, 0);
    return new Promise((resolve) => {
      const settle = (answer: unknown): void => {
        clearTimeout(timer);
        worker.removeAllListeners('message').removeAllListeners('error');
        this.isChecking = false;
        resolve(answer);
      };
      const lose = (reason: string): void => {
        const finding: Finding = { severity: 'error', message: `the grammar could not be checked: ${reason}` };
        this.worker = undefined;
        settle(request.kind === 'check' ? [finding] : undefined);
        void worker.on('error', () => undefined).terminate();
      };
      const timer = setTimeout(
        () => lose(`time ran out (the limit is --max-time ${time})`),
        Math.min(OPERATIONS * time * 1000 + GRACE_MS, 2 ** 31 - 1),
      );
      worker.on('message', settle).on('error', (error: Error) => lose(error.message));
      worker.postMessage(request);
    });
  }
}
