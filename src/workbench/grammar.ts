import { GrmError, type Diagnostic } from '../../lang/diagnostics/errors.js';
import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { readTerm } from '../../lang/syntax/reader.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import type { Term } from '../../lang/terms/terms.js';
import { defineChartPredicates } from '../chart/chart-predicates.js';
import type { Explanation } from '../diagnosis/explanation.js';
import { explainInput, explainSentence } from '../diagnosis/index.js';
import { GenerationChart } from '../chart/generation/generation-chart.js';
import { readInput } from '../chart/generation/input/input.js';
import type { Reading } from '../chart/parsing/readings.js';
import { hasTermMeanings } from '../chart/meanings/directive.js';
import type { Sliced } from '../chart/results.js';
import { generationOf, parsingOf, samplingOf } from '../chart/search.js';
import { Engine } from '../engine/engine.js';
import { checkGrammar } from '../diagnosis/checks/index.js';
import { defineLibraryPredicates } from '../grammar/tables/library-predicates.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { GrammarProgram } from '../grammar/program.js';
import { Monitor } from '../grammar/monitor.js';
import { host } from '../host/index.js';
import { safeHost, type SafeHost } from '../host/safe.js';
import { answers, type Answer } from './answers.js';
import { findGrammar } from './bundled.js';
import { listEdges, type ChartEdge } from './chart-edges.js';
import { listEntries, listNames, listRules, type LexicalEntry, type Names, type RuleText } from './contents.js';
import { guarded, LazyResults, LazySearch, type Lazy, type LazyOptions, type Search } from './lazy.js';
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
  private readonly program: GrammarProgram;
  private readonly monitor: Monitor;
  private readonly safeHost: SafeHost | undefined;
  /** Plain Prolog stays plain until a .grm file joins it. */
  private kind: 'pl' | 'grm' | undefined;
  private hasPredicates = false;
  private texts = 0;

  constructor(options: LoadOptions = {}) {
    const limits = {
      ...DEFAULT_LIMITS,
      ...Object.fromEntries(Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined)),
    };
    const { askTracer } = options;
    const monitor = (this.monitor = new Monitor(limits, options));
    this.safeHost = options.safe ? safeHost(options.host ?? host) : undefined;
    this.engine = new Engine(
      {
        write: (text) => options.write?.(text),
        writeError: (text) => options.writeError?.(text),
        readLine: () => options.readLine?.(),
        askTracer: askTracer && ((prompt) => monitor.whileWaiting(() => askTracer(prompt))),
        warn: (warning) => monitor.warn(warning),
        poll: () => monitor.poll(this.engine.running?.isUsers ? this.engine.running.indicator : undefined),
      },
      limits,
      this.safeHost ?? options.host,
    );
    this.program = new GrammarProgram(this.engine, monitor, options.cacheFolder);
  }

  /** Reads a file, or the bundled grammar of that name. */
  load(name: string): void {
    const path = findGrammar(name);
    this.safeHost?.allow(path);
    if (/\.grm$/i.test(path)) this.becomeGrammar();
    this.kind ??= 'pl';
    guarded(this.monitor, { spent: 0 }, 'loading', () => this.engine.consultFile(path));
  }

  /** Adds clauses, rules and directives, as if from a file of this name: messages cite it, and text added under it before is replaced. */
  add(text: string, name = ++this.texts === 1 ? 'text' : `text ${this.texts}`): void {
    const isPlain = /\.pl$/i.test(name) || (this.kind === 'pl' && !/\.grm$/i.test(name));
    if (!isPlain) this.becomeGrammar();
    this.kind ??= 'pl';
    guarded(this.monitor, { spent: 0 }, 'loading', () =>
      this.engine.consultSource(sourceFromText(name, text), isPlain ? 'pl' : 'grm'),
    );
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

  query(text: string, options: LazyOptions = {}): Lazy<Answer> {
    if (this.kind === undefined) this.offerPredicates();
    const source = sourceFromText(
      'query',
      text.replace(/^\s*\?-/, (prompt) => ' '.repeat(prompt.length)),
    );
    const clause = readTerm(source, this.engine.readOptions());
    const goal =
      this.kind === 'grm' ? this.operate('loading', () => this.program.clauses.typedGoal(clause)) : clause.term;
    return new LazyResults(
      this.monitor,
      'running the query',
      options,
      () => answers(this.engine, { ...clause, term: goal }),
      undefined,
      ({ last }) => last,
    );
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
      (grammar) =>
        explainInput(
          grammar,
          readInput(grammar, textOf(input), options.bag ?? false),
          completed(options).prune,
          options,
        ),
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
    return listRules(this.program.grammar);
  }

  entries(word: string): LexicalEntry[] {
    return this.operate('reading the lexicon', (grammar) => listEntries(grammar, sourceFromText('word', word).text));
  }

  names(): Names {
    return this.operate('reading the lexicon', listNames);
  }

  /** A declared type, with its parents, subtypes and features. */
  type(name: string): TypeDescription {
    return describeType(this.program.grammar, name);
  }

  /** @internal The grammar as it is now defined, for the faces' own look-ups. */
  get loaded(): LoadedGrammar {
    return this.program.grammar;
  }

  /** A term, written with the grammar's operators. */
  show(term: Term): string {
    return this.program.grammar.show(term);
  }

  private operate<Result>(
    stage: string,
    work: (grammar: LoadedGrammar) => Result,
    { signal, start }: ParseOptions = {},
  ): Result {
    return guarded(this.monitor, { spent: 0, signal }, stage, () => {
      const { grammar } = this.program;
      return work(start === undefined ? grammar : grammar.startingAt(start));
    });
  }

  private becomeGrammar(): void {
    this.kind = 'grm';
    this.offerPredicates();
  }

  private offerPredicates(): void {
    if (this.hasPredicates) return;
    this.hasPredicates = true;
    this.engine.signs = true;
    defineLibraryPredicates(this.program);
    defineChartPredicates(this.program);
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
