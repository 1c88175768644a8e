import { GrmError, type Diagnostic } from '../../lang/diagnostics/errors.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import type { Term } from '../../lang/terms/terms.js';
import type { Explanation } from '../diagnosis/explanation.js';
import { explainGeneration, explainSentence } from '../diagnosis/index.js';
import { GenerationChart } from '../chart/generation/generation-chart.js';
import { readInput } from '../chart/generation/input/input.js';
import type { Reading } from '../chart/parsing/readings.js';
import { hasTermMeanings } from '../chart/meanings/directive.js';
import type { Sliced } from '../chart/results.js';
import { generationOf, parsingOf, samplingOf } from '../chart/search.js';
import type { Engine } from '../engine/engine.js';
import { checkGrammar } from '../diagnosis/checks/index.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { Monitor } from '../grammar/monitor.js';
import { answers, type Answer } from './answers.js';
import { listEdges, type ChartEdge } from './chart-edges.js';
import { listEntries, listNames, listRules, type LexicalEntry, type Names, type RuleText } from './contents.js';
import { guarded, LazyResults, LazySearch, type Lazy, type LazyOptions, type Search } from './lazy.js';
import { ProgramLoader } from './loader.js';
import {
  completed,
  textOf,
  type ExplainOptions,
  type GenerateOptions,
  type Input,
  type LoadOptions,
  type ParseOptions,
  type SampleOptions,
  type SayOptions,
  SAYING,
} from './options.js';
import { runSuite, type SuiteReport } from './suites/run.js';
import { listTriples, type Triple, type TripleFilter } from './triples.js';
import { describeType, type TypeDescription } from './types.js';

const SAMPLE_SIZE = 20;

/** A loaded grammar or Prolog program, and all that can be done with it. */
export class Grammar {
  /** @internal */
  readonly engine: Engine;
  private readonly loader: ProgramLoader;
  private readonly monitor: Monitor;

  constructor(options: LoadOptions = {}) {
    this.loader = new ProgramLoader(options);
    this.engine = this.loader.program.engine;
    this.monitor = this.loader.program.monitor;
  }

  /** Reads a file, or the bundled grammar of that name. */
  load(name: string): void {
    this.loader.loadFile(name);
  }

  /** Adds clauses, rules and directives, as if from a file of this name. Text that was added under that name before is dropped. */
  add(text: string, name?: string): void {
    this.loader.loadText(text, name);
  }

  /** Every file that has been read, included ones too. */
  files(): string[] {
    return this.engine.loadedFiles();
  }

  /** The distinct sentences that express an input such as `e : def(d), dog(d), sleep(e,d)`. */
  generate(input: Input, options: GenerateOptions = {}): Search<string> {
    const search = (grammar: LoadedGrammar): Search<string> =>
      new LazySearch(grammar, 'generating', options, generationOf(grammar, textOf(input), completed(options)));
    // A signal takes effect when the results are asked for.
    return this.operate('generating', search, { start: options.start });
  }

  /** The one sentence to ship: the cheapest, as finished text, with defaults. If there is none, the error says why. */
  say(input: Input, options: SayOptions = {}): string {
    for (const sentence of this.generate(input, { ...options, ...SAYING })) return sentence;
    const { causes } = this.explain(input, { ...options, ...SAYING, brief: true });
    throw new GrmError(
      `no sentence expresses this input${causes[0] ? `: ${causes[0].summary}` : ''}`,
      causes[0]?.location,
    );
  }

  /** The distinct readings of typed text. */
  parse(sentence: string, options: ParseOptions = {}): Search<Reading> {
    const search = (grammar: LoadedGrammar): Search<Reading> =>
      new LazySearch(grammar, 'parsing', options, parsingOf(grammar, sentence));
    return this.operate('parsing', search, options);
  }

  /** Distinct sentences that the grammar accepts. Unless `max` or `all` says otherwise, they are 20 random ones. */
  sample(options: SampleOptions = {}): Lazy<string> {
    const { max = options.all ? undefined : SAMPLE_SIZE } = options;
    const grammar = this.operate('sampling', (loaded) => (loaded.requireStart(), loaded), options);
    const start = (): Sliced<string> => samplingOf(grammar, options);
    return new LazyResults(this.monitor, 'sampling', { ...options, max }, start, undefined, () => false);
  }

  /** The answers to a Prolog goal. */
  query(goal: string, options: LazyOptions = {}): Lazy<Answer> {
    const clause = this.loader.readQuery(goal);
    const start = (): Sliced<Answer> => answers(this.engine, clause);
    return new LazyResults(this.monitor, 'running the query', options, start, undefined, ({ last }) => last);
  }

  domains(kind: 'inner' | 'outer', filter: TripleFilter = {}): Triple[] {
    return this.operate('compiling the domains', (grammar) => listTriples(grammar, kind, filter));
  }

  /** The filled generation chart, with the edges that validation discarded. */
  chart(input: Input, options: GenerateOptions = {}): ChartEdge[] {
    return this.operate(
      'generating',
      (grammar) => {
        const { prune, bag } = completed(options);
        grammar.requireStart();
        if (hasTermMeanings(grammar) && !bag)
          throw new GrmError(
            'a chart is shown for flat semantics or a bag, and the meanings of this grammar are terms',
          );
        const chart = new GenerationChart(grammar, readInput(grammar, textOf(input), bag), {
          prune,
          keepDiscarded: true,
        });
        chart.run();
        return listEdges(chart);
      },
      options,
    );
  }

  /** Why an input generates nothing. */
  explain(input: Input, options: ExplainOptions = {}): Explanation {
    return this.operate(
      'explaining',
      (grammar) => explainGeneration(grammar, textOf(input), { ...options, ...completed(options) }),
      options,
    );
  }

  /** Why a sentence does not parse. */
  explainParse(sentence: string, options: Pick<ExplainOptions, 'brief' | 'signal' | 'start'> = {}): Explanation {
    return this.operate('explaining', (grammar) => explainSentence(grammar, sentence, options), options);
  }

  /** The likely mistakes in the grammar, in the order of its text. */
  check(): Diagnostic[] {
    return this.operate('checking', checkGrammar);
  }

  /** Runs a regression suite. */
  test(suitePath: string, { prune, signal }: Pick<GenerateOptions, 'prune' | 'signal'> = {}): SuiteReport {
    return runSuite(this, suitePath, { prune: completed({ prune }).prune, signal });
  }

  rules(): RuleText[] {
    return listRules(this.loaded);
  }

  entries(word: string): LexicalEntry[] {
    return this.operate('reading the lexicon', (grammar) => listEntries(grammar, sourceFromText('word', word).text));
  }

  names(): Names {
    return this.operate('reading the lexicon', listNames);
  }

  /** A declared type, with its parents, subtypes and features. */
  type(name: string): TypeDescription {
    return describeType(this.loaded, name);
  }

  /** @internal The grammar as it is now defined, for look-ups by the commands and the REPL. */
  get loaded(): LoadedGrammar {
    return this.loader.program.grammar;
  }

  /** A term, written with the grammar's operators. */
  show(term: Term): string {
    return this.loaded.show(term);
  }

  private operate<Result>(
    stage: string,
    work: (grammar: LoadedGrammar) => Result,
    { signal, start }: ParseOptions = {},
  ): Result {
    return guarded(this.monitor, { spent: 0, signal }, stage, () => {
      const grammar = this.loaded;
      return work(start === undefined ? grammar : grammar.startingAt(start));
    });
  }
}

/** Loads files, bundled grammars by name, or text. Loading runs a grammar as a program. */
export function loadGrammar(
  from: string | readonly string[] | { text: string; name?: string },
  options: LoadOptions = {},
): Grammar {
  const grammar = new Grammar(options);
  if (typeof from === 'string') grammar.load(from);
  else if ('text' in from) grammar.add(from.text, from.name);
  else for (const name of from) grammar.load(name);
  return grammar;
}
