import { Command, Option } from 'commander';
import { GrmError } from '../../lang/diagnostics/errors.js';
import type { Term } from '../../lang/terms/terms.js';
import { bracketed, formatExplanation, type PruneMode, type Reading } from '../index.js';
import { batchItems } from '../operations/batch.js';
import { example, GRAMMAR_HELP, WHITE_CAT } from './help.js';
import { Invocation } from './invocation.js';
import { bagOption, pruneOption, wholeNumber, type SharedOptions } from './flags.js';
import { standardOutput } from './streams/output.js';
import { SearchReport, type Direction, type ReportOptions, type TreeFormat } from '../operations/search.js';
import { Status } from '../operations/output.js';

interface SearchOptions extends SharedOptions, ReportOptions {
  batch?: string;
  trees?: boolean;
  format?: TreeFormat;
}

interface GenerateOptions extends SearchOptions {
  prune: PruneMode;
  bag?: boolean;
  chart?: boolean;
}

function addSearchOptions(command: Command, results: string): Command {
  return command
    .addOption(new Option('--max <n>', `print this many ${results} at most`).argParser(wholeNumber).default(100))
    .addOption(new Option('--all', `print all the ${results}, as they are found`).conflicts('max'))
    .addOption(
      new Option('--count', 'print the number of derivations, without listing them').conflicts(['trees', 'format']),
    )
    .option('--trees', 'print each derivation as a tree')
    .addOption(
      new Option('--format <format>', 'how to print trees; implies --trees').choices([
        'text',
        'brackets',
        'dot',
        'latex',
      ]),
    )
    .addOption(new Option('--json', 'print one line of JSON for each input').conflicts('format'))
    .option('--stats', 'report the edges and the time')
    .option('--batch <file>', 'take one input from each line of a file, or of standard input for -');
}

function generation({ prune, bag }: GenerateOptions): Direction<string> {
  return {
    results: 'sentences',
    search: (grammar, input, max) => grammar.generate(input, { prune, bag, max }),
    explain: (grammar, input) => grammar.explain(input, { prune, bag, brief: true }),
    text: (sentence) => sentence,
    plain: (sentence) => sentence,
  };
}

const PARSING: Direction<Reading> = {
  results: 'readings',
  search: (grammar, sentence, max) => grammar.parse(sentence, { max }),
  explain: (grammar, sentence) => grammar.explainParse(sentence, { brief: true }),
  text: ({ semantics }) => semantics,
  plain: ({ semantics, index, predicates }) => ({ semantics, index, predicates }),
};

/** How a derivation is printed. Drawing is loaded only when it is asked for. */
async function treePrinter({ trees, format }: SearchOptions): Promise<ReportOptions['printTree']> {
  if (!trees && format === undefined) return undefined;
  const { drawTree, oneLine, treeDot, treeLatex } = await import('../display/index.js');
  switch (format) {
    case 'brackets':
      return ({ tree }) => oneLine(bracketed(tree));
    case 'dot':
      return ({ tree }) => treeDot(tree);
    case 'latex':
      return ({ text, tree }) => `% ${oneLine(text)}\n${treeLatex(tree)}\n`;
    default:
      return ({ text, tree }) => `${oneLine(text)}\n${drawTree(tree, { width: standardOutput.width })}\n`;
  }
}

/** A batch ends with the worst status of its lines. */
async function search<T>(
  direction: Direction<T>,
  path: string,
  input: string | undefined,
  options: SearchOptions,
): Promise<void> {
  if ((input === undefined) === (options.batch === undefined)) {
    throw new GrmError(
      `give an input after the grammar, or --batch FILE${input === undefined ? '' : ', but not both'}`,
    );
  }
  const invocation = new Invocation(options);
  const items = options.batch === undefined ? [{ text: input as string }] : batchItems(options.batch, invocation);
  const grammar = invocation.load(path);
  const report = new SearchReport(direction, grammar, invocation, {
    ...options,
    printTree: await treePrinter(options),
  });
  let worst: number | undefined;
  for (const item of items) worst = Math.max(worst ?? Status.result, report.answer(item));
  if (worst === undefined) invocation.note('the batch holds no input');
  process.exitCode = worst ?? Status.nothing;
}

async function printChart(path: string, input: string | undefined, options: GenerateOptions): Promise<void> {
  const { prune, bag, format = 'text' } = options;
  if (input === undefined) throw new GrmError('give an input after the grammar');
  if (format !== 'text' && format !== 'dot')
    throw new GrmError(`--format ${format} is for trees. A chart is printed as text or dot`);
  const invocation = new Invocation(options);
  const grammar = invocation.load(path);
  const edges = grammar.chart(input, { prune, bag });
  const { chartDot, chartTable } = await import('../display/index.js');
  const drawing = { width: standardOutput.width, show: (term: Term) => grammar.show(term) };
  if (edges.length === 0)
    invocation.note(`no edges: ${formatExplanation(grammar.explain(input, { prune, bag, brief: true }))}`);
  else invocation.print(format === 'dot' ? chartDot(edges, drawing) : chartTable(edges, drawing));
  process.exitCode = edges.length > 0 ? Status.result : Status.nothing;
}

export function generateCommand(): Command {
  const command = new Command('generate')
    .summary('turn semantics into sentences')
    .description('Prints the sentences that express an input, one a line, or else the reason why there are none.')
    .argument('<grammar>', GRAMMAR_HELP)
    .argument('[input]', 'Index : Predicate, Predicate, ...')
    .addOption(pruneOption())
    .addOption(bagOption());
  return addSearchOptions(command, 'sentences')
    .addOption(
      new Option('--chart', 'print the edges of the chart, as text or dot').conflicts([
        'batch',
        'count',
        'json',
        'trees',
        'stats',
      ]),
    )
    .addHelpText(
      'after',
      example(`grm generate paper ${WHITE_CAT}`, "grm generate paper --bag --trees 's : dog(d), slept(s,d), the(d)'"),
    )
    .action((path: string, input: string | undefined, options: GenerateOptions) =>
      options.chart ? printChart(path, input, options) : search(generation(options), path, input, options),
    );
}

export function parseCommand(): Command {
  const command = new Command('parse')
    .summary('turn a sentence into semantics')
    .description('Prints the readings of a sentence, one a line, each written as input to generate.')
    .argument('<grammar>', GRAMMAR_HELP)
    .argument('[sentence...]', 'the words, in quotes or not');
  return addSearchOptions(command, 'readings')
    .addHelpText(
      'after',
      example(
        "grm parse paper 'John saw the cat in the garden'",
        "grm parse paper 'the big old dog ran' | grm generate paper --batch -",
      ),
    )
    .action((path: string, words: string[], options: SearchOptions) =>
      search(PARSING, path, words.length > 0 ? words.join(' ') : undefined, options),
    );
}
