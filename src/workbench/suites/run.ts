import { printable } from '../../../lang/diagnostics/format.js';
import {
  formatLocation,
  GrmError,
  Interrupted,
  LimitError,
  type Diagnostic,
  type Location,
} from '../../../lang/diagnostics/errors.js';
import { fold, type Explanation } from '../../diagnosis/explanation.js';
import { hasTermMeanings } from '../../chart/meanings/directive.js';
import { generationOf } from '../../chart/search.js';
import type { Reading } from '../../chart/parsing/readings.js';
import { isTypedAs } from '../../chart/parsing/typed-text.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { SAYING, type ExplainOptions, type GenerateOptions, type ParseOptions } from '../options.js';
import { readSuite, type SuiteItem, type SuiteLine } from './file.js';
import { readSource } from '../../host/index.js';

export interface SuiteFailure {
  readonly location: Location;
  /** The sentence or the input. */
  readonly item: string;
  readonly problem: string;
  /** Sentences that should have been generated. */
  readonly missing: readonly string[];
  /** Sentences or readings that should not have come out. */
  readonly unexpected: readonly string[];
}

export interface SuiteReport {
  readonly passed: number;
  readonly failed: number;
  readonly failures: readonly SuiteFailure[];
}

/** What a suite tries. Each call is one operation to the limit on time. */
export interface Tested {
  readonly loaded: LoadedGrammar;
  generate(input: string, options: GenerateOptions): Iterable<string>;
  parse(sentence: string, options: ParseOptions): Iterable<Reading>;
  explain(input: string, options: ExplainOptions): Explanation;
  explainParse(sentence: string, options: ExplainOptions): Explanation;
}

type Difference = Pick<SuiteFailure, 'problem'> & Partial<SuiteFailure>;

/** A failure lists no more results than this. */
const MOST_LISTED = 10;
/** How many sentences beyond those expected are searched for the expected ones. */
const MOST_SEARCHED = 10_000;

function* first<Result>(results: Iterable<Result>, most: number): Generator<Result> {
  let count = 0;
  for (const result of results) {
    yield result;
    if (++count === most) return;
  }
}

function startingAt(grammar: LoadedGrammar, { start }: SuiteItem): LoadedGrammar {
  return start === undefined ? grammar : grammar.startingAt(start);
}

function because(problem: string, { causes: [cause] }: Explanation): string {
  return cause === undefined
    ? problem
    : `${problem}: ${cause.summary}${cause.location ? ` (${formatLocation(cause.location)})` : ''}`;
}

/** The run of one item. */
class ItemRun {
  private readonly options: ExplainOptions;

  constructor(
    private readonly tested: Tested,
    private readonly line: SuiteLine,
    options: GenerateOptions,
  ) {
    const { item } = line;
    const generating = 'input' in item ? { bag: item.bag, ...(item.say && SAYING) } : {};
    this.options = { ...options, ...generating, start: item.start, brief: true };
  }

  private get grammar(): LoadedGrammar {
    return startingAt(this.tested.loaded, this.line.item);
  }

  difference(): Difference | undefined {
    const { item, location } = this.line;
    try {
      if ('input' in item)
        return item.say ? this.says(item.input, item.sentences) : this.generates(item.input, item.sentences);
      return item.parses ? this.comesBack(item.sentence) : this.isRefused(item.sentence);
    } catch (error) {
      if (error instanceof LimitError)
        throw new LimitError(error.limit, `the suite stopped at this item: ${error.message}`, location);
      if (!(error instanceof GrmError) || error instanceof Interrupted) throw error;
      return { problem: `raises an error: ${error.message}` };
    }
  }

  /** Tells whether a generated sentence is this typed text, give or take a capital and a final stop. */
  private recogniser(typed: string): (sentence: string) => boolean {
    return (sentence) => sentence === typed || isTypedAs(this.grammar, sentence, typed);
  }

  private comesBack(sentence: string): Difference | undefined {
    const isSame = this.recogniser(sentence);
    const { lexicon } = this.grammar;
    let parses = false;
    for (const { semantics, predicates } of this.tested.parse(sentence, this.options)) {
      parses = true;
      const isOnlyTree = predicates.length === 0 && !hasTermMeanings(this.grammar);
      // Without predicates a grammar can have very many trees, and none is to be generated from.
      if (isOnlyTree && lexicon.meaningless.length === lexicon.entries.length) break;
      if (isOnlyTree) continue;
      const others: string[] = [];
      let isBack = false;
      for (const result of first(this.tested.generate(semantics, this.options), MOST_SEARCHED)) {
        if ((isBack = isSame(result))) break;
        others.push(result);
      }
      if (isBack) continue;
      const problem = `does not generate again from the reading ${semantics}`;
      return { problem, missing: [sentence], unexpected: others.slice(0, MOST_LISTED) };
    }
    return parses
      ? undefined
      : { problem: because('does not parse', this.tested.explainParse(sentence, this.options)) };
  }

  private isRefused(sentence: string): Difference | undefined {
    const unexpected = Array.from(
      first(this.tested.parse(sentence, this.options), MOST_LISTED),
      ({ semantics }) => semantics,
    );
    return unexpected.length === 0 ? undefined : { problem: 'parses, and should not', unexpected };
  }

  /** Finished text is compared letter for letter. */
  private says(input: string, missing: readonly string[]): Difference | undefined {
    const [said] = this.tested.generate(input, this.options);
    if (said === missing[0]) return undefined;
    if (said !== undefined) return { problem: 'says something else', missing, unexpected: [said] };
    return { problem: because('says nothing', this.tested.explain(input, this.options)), missing };
  }

  private generates(input: string, sentences: readonly string[]): Difference | undefined {
    const most = sentences.length + MOST_SEARCHED;
    const results = [...first(this.tested.generate(input, this.options), most)];
    const unexpected = new Set(results);
    const missing = [...new Set(sentences)]
      .filter((sentence) => !unexpected.delete(sentence))
      .filter((sentence) => {
        const match = [...unexpected].find(this.recogniser(sentence));
        return match === undefined || !unexpected.delete(match);
      });
    if (missing.length + unexpected.size === 0) return undefined;
    if (results.length === 0)
      return { problem: because('generates nothing', this.tested.explain(input, this.options)), missing };
    const count = `${results.length === most ? 'at least ' : ''}${unexpected.size}`;
    const problem =
      unexpected.size === 0
        ? 'lacks some of its sentences'
        : unexpected.size > MOST_LISTED
          ? `generates ${count} other sentences, such as these`
          : 'generates other sentences';
    return { problem, missing, unexpected: [...unexpected].slice(0, MOST_LISTED) };
  }
}

/** The faults of an item's input and start category, at their places in the suite. */
function inputFaults(grammar: LoadedGrammar, { item, location, column }: SuiteLine): Diagnostic[] {
  try {
    const started = startingAt(grammar, item);
    if ('input' in item) generationOf(started, item.input, { prune: 'both', bag: item.bag ?? false });
    return [];
  } catch (error) {
    if (!(error instanceof GrmError) || error instanceof LimitError) throw error;
    return error.diagnostics.map(({ location: inner = { line: 1, column: 1 }, ...diagnostic }) => ({
      ...diagnostic,
      location: { ...location, line: location.line + inner.line - 1, column: column + inner.column - 1 },
    }));
  }
}

export function runSuite(tested: Tested, path: string, options: GenerateOptions): SuiteReport {
  const grammar = tested.loaded;
  const lines = readSuite(readSource(path, grammar.monitor.limits));
  const faults = lines.flatMap((line) => inputFaults(grammar, line));
  if (faults.length > 0) throw new GrmError(faults);
  grammar.requireStart();
  const failures = lines.flatMap((line) => {
    const { item, location } = line;
    const difference = new ItemRun(tested, line, options).difference();
    return difference
      ? [{ location, item: 'input' in item ? item.input : item.sentence, missing: [], unexpected: [], ...difference }]
      : [];
  });
  return { passed: lines.length - failures.length, failed: failures.length, failures };
}

/** Each failure after its `file:line:column`, then the totals. There is no final line end. */
export function formatSuiteReport({ passed, failed, failures }: SuiteReport): string {
  const blocks = failures.map(({ location, item, problem, missing, unexpected }) =>
    [
      `${formatLocation(location)}: ${item.replace(/\s*\n\s*/g, ' ')}`,
      fold(problem, '  '),
      ...missing.map((sentence) => `  missing:    ${sentence}`),
      ...unexpected.map((result) => `  unexpected: ${result}`),
    ].join('\n'),
  );
  return printable([...blocks, `${passed} passed, ${failed} failed`].join('\n\n'));
}
