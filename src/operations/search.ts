import { LimitError, type GrmError } from '../../lang/diagnostics/errors.js';
import { JsonLine, plainTree, toJson } from '../display/json.js';
import { oneLine } from '../display/text/one-line.js';
import { statsLine } from '../display/stats.js';
import {
  formatExplanation,
  type Derivation,
  type Explanation,
  type Grammar,
  type Lazy,
  type Search,
} from '../index.js';
import { citation, formatFault, type Item } from './batch.js';
import { failureFrom } from '../cli/failure.js';
import type { Invocation } from '../cli/invocation.js';
import { standardOutput } from '../cli/streams/output.js';
import { Status } from './output.js';

export type TreeFormat = 'text' | 'brackets' | 'dot' | 'latex';

/** What sets generation and parsing apart. */
export interface Direction<T> {
  results: 'sentences' | 'readings';
  search(grammar: Grammar, input: string, max: number | undefined): Search<T>;
  explain(grammar: Grammar, input: string): Explanation;
  text(result: T): string;
  /** The result as JSON shows it. */
  plain(result: T): unknown;
}

export interface ReportOptions {
  max: number;
  all?: boolean;
  count?: boolean;
  json?: boolean;
  stats?: boolean;
  printTree?: (derivation: Derivation) => string;
}

/** Answers the inputs of `generate` or `parse`, in the form that the flags ask for. */
export class SearchReport<T> {
  constructor(
    private readonly direction: Direction<T>,
    private readonly grammar: Grammar,
    private readonly invocation: Invocation,
    private readonly options: ReportOptions,
  ) {}

  /** Returns the item's exit status. */
  answer(item: Item): number {
    const { max, all, json, stats } = this.options;
    const line = json ? new JsonLine((text) => standardOutput.write(text)) : undefined;
    if (item.place !== undefined) this.invocation.progress.tick(`line ${item.place.line}`);
    try {
      const search = this.direction.search(this.grammar, item.text, all ? undefined : max);
      const isFound = line === undefined ? this.printText(item, search) : this.printJson(item, search, line);
      if (!isFound) this.sayWhyNot(item);
      if (stats) this.invocation.note(citation(item) + statsLine(search.stats));
      return isFound ? Status.result : Status.nothing;
    } catch (error) {
      // An endless lexicon is no fault of this line, and would run away again for each of the others.
      if (error instanceof LimitError && error.limit === 'entries') throw error;
      this.refuse(item, failureFrom(error), line);
      return Status.refused;
    }
  }

  private printText(item: Item, search: Search<T>): boolean {
    const { count, printTree } = this.options;
    if (count) {
      const total = search.count();
      this.invocation.print(String(total));
      return total > 0n;
    }
    const derivations = printTree && search.derivations();
    const isFound = derivations
      ? this.printEach(derivations, printTree)
      : this.printEach(search, (result) => oneLine(this.direction.text(result)));
    if ((derivations ?? search).more) {
      const more = `${search.stats.filled ? 'are' : 'may be'} more than ${this.options.max}`;
      this.invocation.note(`${citation(item)}there ${more}: see --max, --all and --count`);
    }
    return isFound;
  }

  private printEach<Result>(results: Lazy<Result>, text: (result: Result) => string): boolean {
    let isFound = false;
    for (const result of results) {
      this.invocation.print(text(result));
      isFound = true;
    }
    return isFound;
  }

  private printJson(item: Item, search: Search<T>, line: JsonLine): boolean {
    let isFound: boolean;
    if (this.options.count) {
      const total = search.count();
      line.field('count', String(total));
      isFound = total > 0n;
    } else {
      isFound = line.list(this.direction.results, search, this.direction.plain) > 0;
      line.field('more', String(search.more));
      if (this.options.printTree !== undefined)
        line.list('trees', search.derivations(), ({ text, tree }) => ({ text, tree: plainTree(tree) }));
    }
    line.field('stats', JSON.stringify({ ...search.stats, ms: Math.round(search.stats.ms * 1000) / 1000 }));
    this.endJson(item, line);
    return isFound;
  }

  private endJson({ place }: Item, line: JsonLine): void {
    if (place !== undefined) line.field('line', String(place.line));
    line.end();
  }

  /** The search is over and its answer stands, even if finding the reason runs into a limit. */
  private sayWhyNot(item: Item): void {
    let reason: string;
    try {
      reason = formatExplanation(this.direction.explain(this.grammar, item.text));
    } catch (error) {
      reason = `the reason was not found: ${failureFrom(error).message}`;
    }
    this.invocation.note(`${citation(item)}no ${this.direction.results}: ${reason}`);
  }

  /** In a batch, a refused input has its line of output too, so that inputs and outputs stay in step. */
  private refuse(item: Item, error: GrmError, line: JsonLine | undefined): void {
    if (line !== undefined && (line.isStarted || item.place !== undefined)) {
      if (!line.isStarted && !this.options.count) line.field(this.direction.results, '[]');
      line.field('error', toJson(error.diagnostics.map(({ message }) => message).join('\n')));
      this.endJson(item, line);
    } else if (this.options.count && item.place !== undefined) this.invocation.print('error');
    for (const diagnostic of error.diagnostics) this.invocation.note(formatFault(item, diagnostic));
  }
}
