import { Worker, type WorkerOptions } from 'node:worker_threads';
import { workerLimits, type WorkerLimits } from '../operations/worker-limits.js';
import { AWAITING_LINE, BACKLOG, FLAG_COUNT, STOP } from './protocol.js';
import type { OutputChunk, Reply, Report, Request, Screen, Setup, WorkerData } from './protocol.js';
import { changedFiles, type Stamps } from './stamps.js';

/** The side that the user sees: the full terminal, or the plain line reader. */
export interface Frontend {
  screen(): Screen;
  /** The session is held back until this resolves. */
  show(chunks: OutputChunk[]): Promise<void>;
  readLine(): Promise<string | undefined>;
  askTracer(prompt: string): Promise<string | undefined>;
  progress?(stage: string): void;
}

function openWorker(options: WorkerOptions): Worker {
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./worker.cjs', import.meta.url), options);
  // Run from source, a worker does not inherit the TypeScript loader.
  const [loader, worker] = [import.meta.resolve('tsx/esm/api'), new URL('./worker.js', import.meta.url).href].map(
    (href) => `import(${JSON.stringify(href)})`,
  );
  return new Worker(`${loader}.then(({ register }) => (register(), ${worker}))`, { ...options, eval: true });
}

/** The main thread's end of the session. It keeps what a new worker needs, should this one be lost. */
export class WorkerLink {
  private worker!: Worker;
  private flags!: Int32Array;
  private room!: WorkerLimits;
  private readonly typed: string[] = [];
  private stamps: Stamps = new Map();
  private settle?: (outcome: Reply | Error) => void;
  private abandoned = false;

  constructor(
    public setup: Setup,
    private readonly frontend: Frontend,
  ) {
    this.spawn();
  }

  /** One request at a time. */
  async send(request: Request): Promise<Reply> {
    const outcome = await new Promise<Reply | Error>((resolve) => {
      this.settle = resolve;
      Atomics.store(this.flags, STOP, 0);
      this.worker.postMessage({ request, screen: this.frontend.screen() });
    });
    if (outcome instanceof Error) return this.recover(request, outcome);
    const { maxOldGenerationSizeMb: heap, stackSizeMb: stack } = workerLimits(this.setup.limits);
    if (heap <= this.room.maxOldGenerationSizeMb && stack <= this.room.stackSizeMb) return outcome;
    this.close();
    this.spawn();
    return this.send({ type: 'start', how: 'again' });
  }

  interrupt(): void {
    Atomics.store(this.flags, STOP, 1);
  }

  /** For work that does not heed `interrupt`. */
  abandon(): void {
    this.abandoned = true;
    void this.worker.terminate();
  }

  isStale(): boolean {
    return changedFiles(this.stamps).length > 0;
  }

  close(): void {
    void this.worker.removeAllListeners('exit').terminate();
  }

  private spawn(): void {
    const flags = (this.flags = new Int32Array(new SharedArrayBuffer(4 * FLAG_COUNT)));
    const workerData: WorkerData = { setup: this.setup, typed: this.typed, flags };
    const resourceLimits = (this.room = workerLimits(this.setup.limits));
    this.abandoned = false;
    let inOrder = Promise.resolve();
    let fault = new Error('its thread ended');
    this.worker = openWorker({ workerData, resourceLimits })
      .on('message', (report: Report) => (inOrder = inOrder.then(() => this.receive(report))))
      .on('error', (error: Error) => (fault = error))
      .on('exit', () => inOrder.then(() => this.settle?.(fault)));
  }

  private async receive(report: Report): Promise<void> {
    if (report.type === 'output') {
      await this.frontend.show(report.chunks);
      this.release(BACKLOG);
    } else if (report.type === 'read') {
      const { tracerPrompt } = report;
      this.worker.postMessage(await (tracerPrompt ? this.frontend.askTracer(tracerPrompt) : this.frontend.readLine()));
      this.release(AWAITING_LINE);
    } else if (report.type === 'progress') {
      this.frontend.progress?.(report.stage);
    } else {
      const { setup, stamps, typed } = report.state;
      this.setup = setup;
      this.stamps = stamps;
      this.typed.length = typed.kept;
      for (const text of typed.added) this.typed.push(text);
      this.settle?.(report.reply);
    }
  }

  private release(flag: number): void {
    Atomics.sub(this.flags, flag, 1);
    Atomics.notify(this.flags, flag);
  }

  private async recover(request: Request, fault: NodeJS.ErrnoException): Promise<Reply> {
    const why = fault.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : fault.message;
    const what = this.abandoned ? 'Stopped by force.' : `error: the work ended, because ${why}.`;
    const wasLoading = request.type === 'start';
    const next = wasLoading ? 'Nothing is loaded.' : 'Loading the program again, with the clauses that you typed.';
    await this.frontend.show([{ kind: 'note', text: `${what} ${next}\n` }]);
    if (wasLoading && (request.how === 'empty' || this.frontend.screen().frontend === 'script')) return { exit: 2 };
    this.spawn();
    return this.send({ type: 'start', how: wasLoading ? 'empty' : 'again' });
  }
}
