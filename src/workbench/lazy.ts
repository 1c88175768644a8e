import { limitReached } from '../../lang/diagnostics/limits.js';
import type { ChartSearch, ChartStats, Derivation, Sliced } from '../chart/results.js';
import type { TimeBudget, Monitor } from '../grammar/monitor.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { omittedTables } from '../grammar/tables/omissions.js';
import { nextTurn } from '../host/index.js';

export interface LazyOptions {
  /** Stop after this many results. */
  max?: number;
  signal?: AbortSignal;
}

/** Results that are computed as they are asked for. `for await` lets timers and signals run in between. */
export interface Lazy<Result> extends Iterable<Result>, AsyncIterable<Result> {
  /** After `max` results: there are more, or it would take long to rule that out. */
  readonly more: boolean;
}

export interface Stats extends ChartStats {
  /** Without the time taken to compile the grammar's tables. */
  ms: number;
  /** A sentence for each table that the grammar has had to do without, if there is one. */
  omittedTables?: string[];
}

export interface Search<Result> extends Lazy<Result> {
  /** The number of derivations, read from the packed forest. */
  count(): bigint;
  derivations(): Lazy<Derivation>;
  /** The default predicates that the latest iteration or count added to the input. */
  readonly added: readonly string[];
  /** Of the latest iteration or count, so far. */
  readonly stats: Stats;
}

/** How many slices of work may go into finding out whether there is more. */
const LOOK_AHEAD = 40;
/** How many milliseconds `for await` works before it lets the event loop turn. */
const TURN = 10;

/** Does a piece of an operation under the limits. */
export function guarded<Result>(monitor: Monitor, budget: TimeBudget, stage: string, work: () => Result): Result {
  try {
    return monitor.within(budget, stage, work);
  } catch (error) {
    if (error instanceof RangeError && /call stack/.test(error.message))
      throw limitReached('nesting', monitor.limits, `a phrase or a term is too deep for the call stack while ${stage}`);
    throw error;
  }
}

export class LazyResults<Result> implements Lazy<Result> {
  more = false;

  /** @param isLast for results that must not be computed unasked: says whether one is known to be the last */
  constructor(
    protected readonly monitor: Monitor,
    protected readonly stage: string,
    protected readonly options: LazyOptions,
    private readonly start: () => Sliced<Result>,
    protected readonly budget: TimeBudget = { spent: 0, signal: options.signal },
    private readonly isLast?: (result: Result) => boolean,
  ) {}

  *[Symbol.iterator](): Iterator<Result> {
    for (const result of this.slices()) if (result !== undefined) yield result;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Result> {
    let turned = performance.now();
    for (const result of this.slices()) {
      if (result !== undefined) yield result;
      if (performance.now() - turned < TURN) continue;
      await nextTurn();
      turned = performance.now();
    }
  }

  private *slices(): Sliced<Result> {
    const { max = Infinity } = this.options;
    const source = this.start();
    const next = (): IteratorResult<Result | undefined, void> =>
      guarded(this.monitor, this.budget, this.stage, () => source.next());
    this.more = false;
    this.budget.spent = this.budget.preparing = 0;
    try {
      let last: Result | undefined;
      for (let count = 0; count < max; yield last) {
        const { done, value } = next();
        if (done) return;
        if ((last = value) !== undefined) count++;
      }
      this.more = this.isLast ? last === undefined || !this.isLast(last) : hasMore(next);
    } finally {
      source.return();
    }
  }
}

function hasMore(next: () => IteratorResult<unknown>): boolean {
  for (let slice = 0; slice < LOOK_AHEAD; slice++) {
    const { done, value } = next();
    if (done || value !== undefined) return !done;
  }
  return true;
}

export class LazySearch<Result> extends LazyResults<Result> implements Search<Result> {
  constructor(
    private readonly grammar: LoadedGrammar,
    stage: string,
    options: LazyOptions,
    private readonly search: ChartSearch<Result>,
  ) {
    super(grammar.monitor, stage, options, () => search.results());
  }

  get stats(): Stats {
    const omitted = omittedTables(this.grammar);
    const ms = this.budget.spent - (this.budget.preparing ?? 0);
    return { ...this.search.stats, ms, ...(omitted.length > 0 && { omittedTables: omitted }) };
  }

  get added(): readonly string[] {
    return this.search.added ?? [];
  }

  count(): bigint {
    this.budget.spent = this.budget.preparing = 0;
    return guarded(this.monitor, this.budget, this.stage, () => this.search.count());
  }

  derivations(): Lazy<Derivation> {
    return new LazyResults(this.monitor, this.stage, this.options, () => this.search.derivations(), this.budget);
  }
}
