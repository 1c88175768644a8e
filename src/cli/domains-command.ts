import { Command, Option } from 'commander';
import { toJson } from '../display/json.js';
import { whyNoTriples } from '../display/messages.js';
import { example, GRAMMAR_HELP } from './help.js';
import { Invocation } from './invocation.js';
import type { SharedOptions } from './flags.js';
import { standardOutput } from './streams/output.js';
import { Status } from '../operations/output.js';

interface DomainOptions extends SharedOptions {
  inner?: boolean;
  outer?: boolean;
  left?: string;
  right?: string;
  json?: boolean;
  format?: 'text' | 'dot';
}

const TITLES = { inner: 'Inner domains', outer: 'Outer domains' };

async function domains(path: string, options: DomainOptions): Promise<void> {
  const { inner, outer, left, right, json, format } = options;
  const invocation = new Invocation(options);
  const grammar = invocation.load(path);
  const kinds = (['inner', 'outer'] as const).filter((kind) => options[kind] || inner === outer);
  const tables = kinds.map((kind) => [kind, grammar.domains(kind, { left, right })] as const);
  const filled = tables.filter(([, triples]) => triples.length > 0);
  if (json) invocation.print(toJson(Object.fromEntries(tables)));
  else if (filled.length > 0) {
    const { domainsDot, domainTable } = await import('../display/index.js');
    const drawn = filled.map(([kind, triples]) =>
      format === 'dot'
        ? domainsDot(triples, TITLES[kind])
        : `${TITLES[kind]}\n${domainTable(triples, { width: standardOutput.width })}`,
    );
    invocation.print(drawn.join('\n\n'));
  }
  if (filled.length === 0) invocation.note(whyNoTriples(grammar, options));
  process.exitCode = filled.length > 0 ? Status.result : Status.nothing;
}

export function domainsCommand(): Command {
  return new Command('domains')
    .summary('show the inner and outer domains')
    .description(
      'Prints the triples that pruning relies on: which signs (right) may stand inside or outside a sign (left), and which indices they may share.',
    )
    .argument('<grammar>', GRAMMAR_HELP)
    .option('--inner', 'the inner domains only')
    .option('--outer', 'the outer domains only')
    .option('--left <category>', 'the domains of this category only')
    .option('--right <category>', 'the triples that have this category on the right only')
    .addOption(new Option('--format <format>', 'how to print the triples').choices(['text', 'dot']))
    .addOption(new Option('--json', 'print the triples as JSON').conflicts('format'))
    .addHelpText('after', example('grm domains paper --outer --left np'))
    .action(domains);
}
