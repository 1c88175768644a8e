import { DEFAULT_LIMITS } from '../../lang/diagnostics/limits.js';
import { sourceFromText } from '../../lang/diagnostics/source.js';
import { readTerm, type Clause } from '../../lang/syntax/reader.js';
import { defineChartPredicates } from '../chart/chart-predicates.js';
import { Engine } from '../engine/engine.js';
import { Monitor } from '../grammar/monitor.js';
import { GrammarProgram } from '../grammar/program.js';
import { defineLibraryPredicates } from '../grammar/tables/library-predicates.js';
import { host } from '../host/index.js';
import { safeHost, type SafeHost } from '../host/safe.js';
import { findGrammar } from './bundled.js';
import { guarded } from './lazy.js';
import type { LoadOptions } from './options.js';

/** Sets up an engine as the options say, and reads files, texts and queries into it. */
export class ProgramLoader {
  readonly program: GrammarProgram;
  private readonly safeHost: SafeHost | undefined;
  /** Plain Prolog stays plain until a .grm file joins it. */
  private kind: 'pl' | 'grm' | undefined;
  private hasGrammarPredicates = false;
  private texts = 0;

  constructor(options: LoadOptions) {
    const limits = {
      ...DEFAULT_LIMITS,
      ...Object.fromEntries(Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined)),
    };
    const { askTracer } = options;
    const monitor = new Monitor(limits, options);
    this.safeHost = options.safe ? safeHost(options.host ?? host) : undefined;
    const engine: Engine = new Engine(
      {
        write: (text) => options.write?.(text),
        writeError: (text) => options.writeError?.(text),
        readLine: () => options.readLine?.(),
        askTracer: askTracer && ((prompt) => monitor.whileWaiting(() => askTracer(prompt))),
        warn: (warning) => monitor.warn(warning),
        poll: () => monitor.poll(engine.running?.isUsers ? engine.running.indicator : undefined),
      },
      limits,
      this.safeHost ?? options.host,
    );
    this.program = new GrammarProgram(engine, monitor, options.cacheFolder);
  }

  loadFile(name: string): void {
    const path = findGrammar(name);
    this.safeHost?.allow(path);
    this.expect(/\.grm$/i.test(path) ? 'grm' : 'pl');
    this.loading(() => this.program.engine.consultFile(path));
  }

  loadText(text: string, name = ++this.texts === 1 ? 'text' : `text ${this.texts}`): void {
    const kind = /\.pl$/i.test(name) || (this.kind === 'pl' && !/\.grm$/i.test(name)) ? 'pl' : 'grm';
    this.expect(kind);
    this.loading(() => this.program.engine.consultSource(sourceFromText(name, text), kind));
  }

  /** The query as it is to be run, with its signs typed. */
  readQuery(text: string): Clause {
    const { engine } = this.program;
    if (this.kind === undefined) this.offerGrammarPredicates();
    // The prompt is blanked and not cut, so that columns stay true.
    const goal = text.replace(/^\s*\?-/, (prompt) => ' '.repeat(prompt.length));
    const clause = readTerm(sourceFromText('query', goal), engine.readOptions());
    return this.kind === 'grm'
      ? { ...clause, term: this.loading(() => this.program.clauses.typedGoal(clause)) }
      : clause;
  }

  private loading<Result>(work: () => Result): Result {
    return guarded(this.program.monitor, { spent: 0 }, 'loading', work);
  }

  private expect(kind: 'pl' | 'grm'): void {
    if (kind === 'grm') this.offerGrammarPredicates();
    if (this.kind !== 'grm') this.kind = kind;
  }

  private offerGrammarPredicates(): void {
    if (this.hasGrammarPredicates) return;
    this.hasGrammarPredicates = true;
    this.program.engine.signs = true;
    defineLibraryPredicates(this.program);
    defineChartPredicates(this.program);
  }
}
