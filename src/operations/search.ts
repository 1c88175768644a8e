// `generate`, `say` and `parse` for one input: the results in the form that the options ask for, or the reason for none.
import type { Reading } from '../chart/parsing/readings.js';
import { formatExplanation } from '../diagnosis/explanation.js';
import { drawTree, JsonLine, oneLine, plainTree, formatStats, toJson, writeTree } from '../display/index.js';
import { SAYING } from '../workbench/options.js';
import { USUAL_MAX, type Options } from './options.js';
import { Status, type Context } from './output.js';
import { explanationOf, nameOfResults, searchFor, type Question, type Results } from './questions.js';

/** A question, and where it stands if it came from a batch. */
export interface Item extends Question {
  readonly place?: { readonly file: string; readonly line: number };
}

export interface SearchContext extends Context {
  /** Called once an input has been read. The list that it returns is filled with the distinct results that are shown. */
  onSearch?(question: Question, search: Results): string[];
}

/** What to put before a message about an item. */
export function citation({ place }: Item, column = 1): string {
  return place === undefined ? '' : `${place.file}:${place.line}:${column}: `;
}

function textOf(result: string | Reading): string {
  return typeof result === 'string' ? result : result.semantics;
}

function wantsTrees({ trees, format }: Options): boolean {
  return trees === true || format !== undefined;
}

class SearchReport {
  private readonly search: Results;
  private readonly shown: string[] | undefined;
  private isFound = false;

  constructor(
    private readonly context: SearchContext,
    private readonly item: Item,
    private readonly options: Options,
  ) {
    this.search = searchFor(context.grammar, item, options);
    this.shown = context.onSearch?.(item, this.search);
  }

  /** Returns the status. With `line`, the results go there as JSON. */
  print(line: JsonLine | undefined): number {
    const { context, item, options, search } = this;
    if (line !== undefined) this.printJson(line);
    else if (options.count) context.output.print(this.count());
    else if (wantsTrees(options) ? this.printTrees() : this.printResults()) {
      const more = `${search.stats.filled ? 'are' : 'may be'} more than ${options.max}`;
      context.output.note(`${citation(item)}there ${more}: see --max, --all and --count`);
    }
    return this.close();
  }

  /** Prints the first result alone, and returns the status. */
  printFirst(): number {
    const [first] = this.search;
    if (first !== undefined) this.printResult(first);
    return this.close();
  }

  /** The notes that follow the results. */
  private close(): number {
    const { context, item, options, search } = this;
    if (this.isFound && search.added.length > 0)
      context.output.note(`${citation(item)}added by default: ${search.added.join(', ')}`);
    // A batch that is only counted would pay more for its explanations than for its searches.
    if (!this.isFound && !(options.count && item.place !== undefined)) this.sayWhyNot();
    if (options.stats) context.output.note(citation(item) + formatStats(search.stats));
    return this.isFound ? Status.result : Status.nothing;
  }

  private found(text: string): void {
    this.isFound = true;
    this.shown?.push(text);
  }

  private count(): string {
    const total = this.search.count();
    this.isFound = total > 0n;
    return String(total);
  }

  private printResult(result: string | Reading): void {
    this.found(textOf(result));
    this.context.output.print(oneLine(textOf(result)), typeof result === 'string' ? 'sentence' : 'reading');
  }

  /** Returns whether there were more. */
  private printResults(): boolean {
    for (const result of this.search) this.printResult(result);
    return this.search.more;
  }

  /** Returns whether there were more. */
  private printTrees(): boolean {
    const { output } = this.context;
    const { format = 'text' } = this.options;
    const derivations = this.search.derivations();
    for (const { text, tree } of derivations) {
      if (!this.shown?.includes(text)) this.found(text);
      if (format === 'text') {
        output.print(oneLine(text), 'heading');
        output.print(`${drawTree(tree, output)}\n`, 'drawing');
      } else
        output.print(format === 'latex' ? `% ${oneLine(text)}\n${writeTree(tree, format)}\n` : writeTree(tree, format));
    }
    return derivations.more;
  }

  private printJson(line: JsonLine): void {
    const { item, options, search } = this;
    if (options.count) line.field('count', this.count());
    else {
      line.list<string | Reading>(nameOfResults(item), search, (result) => (this.found(textOf(result)), result));
      line.field('more', String(search.more));
      if (wantsTrees(options))
        line.list('trees', search.derivations(), ({ text, tree }) => ({ text, tree: plainTree(tree) }));
    }
    if (options.defaults) line.field('added', toJson(search.added));
    line.field('stats', toJson({ ...search.stats, ms: Math.round(search.stats.ms * 1000) / 1000 }));
    endJson(line, item);
  }

  /** The search is over and its answer stands, even if finding the reason runs into a limit. */
  private sayWhyNot(): void {
    const { context, item, options } = this;
    let reason: string;
    try {
      reason = formatExplanation(explanationOf(context.grammar, item, { ...options, brief: true }));
    } catch (error) {
      reason = `the reason was not found: ${context.failureFrom(error).message}`;
    }
    context.output.note(`${citation(item)}no ${nameOfResults(item)}: ${reason}`, 'reason');
  }
}

function endJson(line: JsonLine, { place }: Item): void {
  if (place !== undefined) line.field('line', String(place.line));
  line.end();
}

/**
 * Prints the results for one input, and returns the status. A refusal is thrown, after a line of JSON that was begun
 * has been ended. In a batch a refused input has its line of output too, so that inputs and outputs stay in step.
 */
export function answer(context: SearchContext, item: Item, options: Options): number {
  const { output } = context;
  const line = options.json ? new JsonLine((text) => output.write(text)) : undefined;
  const max = options.all ? undefined : (options.max ?? USUAL_MAX);
  try {
    return new SearchReport(context, item, { ...options, max }).print(line);
  } catch (error) {
    const failure = context.failureFrom(error);
    if (line !== undefined && (line.isStarted || item.place !== undefined)) {
      if (!line.isStarted && !options.count) line.field(nameOfResults(item), '[]');
      line.field('error', toJson(failure.diagnostics.map(({ message }) => message).join('\n')));
      endJson(line, item);
    } else if (options.count && item.place !== undefined) output.print('error');
    throw failure;
  }
}

/** Prints the one sentence to ship. In a batch, an input that has none gets an empty line. */
export function say(context: SearchContext, item: Item, options: Options): number {
  let status: number | undefined;
  try {
    return (status = new SearchReport(context, item, { ...options, ...SAYING }).printFirst());
  } finally {
    if (status !== Status.result && item.place !== undefined) context.output.print('');
  }
}
