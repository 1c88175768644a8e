// The operations that look into a grammar or a search. Each returns its status.
import { GrmError } from '../../lang/diagnostics/errors.js';
import type { Term } from '../../lang/terms/terms.js';
import { formatExplanation } from '../diagnosis/explanation.js';
import { chartDot, chartTable, domainsDot, domainTable, findingLine, toJson, whyNoTriples } from '../display/index.js';
import type { ChartEdge } from '../workbench/chart-edges.js';
import { formatSuiteReport } from '../workbench/suites/run.js';
import type { Options } from './options.js';
import { Status, type Context } from './output.js';
import { explanationOf, type Question } from './questions.js';

const DOMAIN_TITLES = { inner: 'Inner domains', outer: 'Outer domains' };

/** For the pictures that are not trees. */
export function wantsDot({ format = 'text' }: Options): boolean {
  if (format !== 'text' && format !== 'dot')
    throw new GrmError(`--format ${format} is for trees. This is printed as text or dot`);
  return format === 'dot';
}

export function explain({ grammar, output }: Context, question: Question, options: Options): number {
  output.print(formatExplanation(explanationOf(grammar, question, options)), 'explanation');
  return Status.result;
}

/** Returns the edges that it printed. */
export function chart({ grammar, output }: Context, question: Question, options: Options): ChartEdge[] {
  const asDot = wantsDot(options);
  const edges = grammar.chart(question.text, { ...options, bag: question.kind === 'bag' });
  const drawing = {
    width: output.width,
    show: (term: Term) => grammar.show(term),
    labelOf: (sign: Term) => grammar.loaded.labelOf(sign),
  };
  if (edges.length === 0) {
    const reason = formatExplanation(explanationOf(grammar, question, { ...options, brief: true }));
    output.note(`no edges: ${reason}`, 'reason');
  } else if (asDot) output.print(chartDot(edges, drawing));
  else output.print(chartTable(edges, drawing), 'chart');
  return edges;
}

/** Prints the findings, among which are the warnings from loading, and returns how many there were. */
export function check(context: Context): number {
  const findings = new Set([...context.grammar.check(), ...context.warnings].map(findingLine));
  for (const finding of findings) context.output.print(finding, 'report');
  return findings.size;
}

export function test({ grammar, output }: Context, suite: string, options: Options): number {
  const report = grammar.test(suite, options);
  output.print(formatSuiteReport(report), 'suite');
  // A suite that tests nothing must not pass for one that holds.
  if (report.passed + report.failed === 0) output.note(`${suite} holds no item, so nothing was tested`);
  return report.failed === 0 && report.passed > 0 ? Status.result : Status.nothing;
}

export function domains({ grammar, output }: Context, options: Options, { titled = true } = {}): number {
  const asDot = wantsDot(options);
  const kinds = (['inner', 'outer'] as const).filter((kind) => options[kind] || options.inner === options.outer);
  const tables = kinds.map((kind) => [kind, grammar.domains(kind, options)] as const);
  const filled = tables.filter(([, triples]) => triples.length > 0);
  const drawn = (): string[] =>
    filled.map(([kind, triples]) => {
      const title = titled ? DOMAIN_TITLES[kind] : undefined;
      return asDot ? domainsDot(triples, title) : (title ? `${title}\n` : '') + domainTable(triples, output);
    });
  if (options.json) output.print(toJson(Object.fromEntries(tables)));
  else if (filled.length > 0) output.print(drawn().join('\n\n'), asDot ? undefined : 'drawing');
  if (filled.length === 0) output.note(whyNoTriples(grammar, options));
  return filled.length > 0 ? Status.result : Status.nothing;
}
