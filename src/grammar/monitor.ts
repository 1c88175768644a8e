import { Interrupted, type Diagnostic } from '../../lang/diagnostics/errors.js';
import { limitReached, type Limits } from '../../lang/diagnostics/limits.js';
import { exceedsMemory, memoryError, metered } from '../host/memory.js';
import { cpuTime } from '../host/index.js';

export interface Listeners {
  onWarning?(warning: Diagnostic): void;
  /** Called every few milliseconds of long work. It may throw `Interrupted`. */
  onProgress?(stage: string): void;
  signal?: AbortSignal;
}

/** What one operation may still use. Its clock runs only while it works, not while its caller does. */
export interface TimeBudget {
  spent: number;
  /** How much of that went into the grammar's tables, which later operations share. */
  preparing?: number;
  readonly signal?: AbortSignal;
}

/** Thrown when work that was given its own deadline, by `Monitor.until`, has passed it. It is no fault of the user's. */
export class OutOfTime extends Error {}

/** Keeps long work within its limits, and tells the caller how it is going. */
export class Monitor {
  private stage = 'working';
  private deadline = Infinity;
  private signal: AbortSignal | undefined;
  private steps = 0;
  private prepared = 0;
  private waited = 0;
  private processorDeadline = Infinity;

  constructor(
    readonly limits: Limits,
    private readonly listeners: Listeners,
  ) {}

  warn(warning: Diagnostic): void {
    this.listeners.onWarning?.(warning);
  }

  /** @param running the predicate at work, if one is */
  poll(running?: string): void {
    if (this.signal?.aborted || this.listeners.signal?.aborted) throw new Interrupted();
    if (this.deadline < Infinity && performance.now() > this.deadline) {
      throw limitReached(
        'time',
        this.limits,
        `time ran out while ${this.stage}${running === undefined ? '' : `, in ${running}`}`,
      );
    }
    if (this.processorDeadline < Infinity && cpuTime() > this.processorDeadline) throw new OutOfTime();
    if (exceedsMemory(this.limits.memory)) throw memoryError(this.limits, `memory ran out while ${this.stage}`);
    this.listeners.onProgress?.(this.stage);
  }

  /** For inner loops: polls now and then. */
  tick(): void {
    if ((++this.steps & 1023) === 0) this.poll();
  }

  during<Result>(stage: string, work: () => Result): Result {
    const outer = this.stage;
    this.stage = stage;
    try {
      return work();
    } finally {
      this.stage = outer;
    }
  }

  preparing<Result>(work: () => Result): Result {
    const [before, started] = [this.prepared, performance.now()];
    const result = work();
    this.prepared = before + performance.now() - started;
    return result;
  }

  /** Gives optional work so many milliseconds of the processor, which a busy machine does not use up. */
  until<Result>(milliseconds: number, work: () => Result): Result {
    const outer = this.processorDeadline;
    this.processorDeadline = Math.min(outer, cpuTime() + milliseconds);
    try {
      return work();
    } finally {
      this.processorDeadline = outer;
    }
  }

  /** The milliseconds that are left of those that `until` gave. */
  get timeLeft(): number {
    return this.processorDeadline === Infinity ? Infinity : this.processorDeadline - cpuTime();
  }

  /** Stops the clock while the user is being waited for. */
  whileWaiting<Result>(wait: () => Result): Result {
    const started = performance.now();
    try {
      return wait();
    } finally {
      const waited = performance.now() - started;
      this.waited += waited;
      this.deadline += waited;
    }
  }

  /** Does a piece of an operation's work, and charges the time to it. */
  within<Result>(budget: TimeBudget, stage: string, work: () => Result): Result {
    const { deadline, signal, prepared, waited } = this;
    const started = performance.now();
    this.deadline = Math.min(deadline, started + this.limits.time * 1000 - budget.spent);
    this.signal = budget.signal ?? signal;
    try {
      if (this.signal?.aborted || this.listeners.signal?.aborted || started > this.deadline)
        this.during(stage, () => this.poll());
      return metered(budget, () => this.during(stage, work));
    } finally {
      budget.spent += performance.now() - started - (this.waited - waited);
      budget.preparing = (budget.preparing ?? 0) + this.prepared - prepared;
      this.deadline = deadline + this.waited - waited;
      this.signal = signal;
    }
  }
}
