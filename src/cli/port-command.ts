import { Command } from 'commander';
import { DIALECTS } from '../port/read/dialect-names.js';
import type { PortOptions } from '../port/port.js';
import { example } from './help.js';
import { Invocation } from './invocation.js';
import type { SharedOptions } from './flags.js';
import { Status } from '../operations/output.js';

/** Without `--output` the grammar is the result, and the report goes to standard error. */
async function port(files: string[], options: SharedOptions & PortOptions): Promise<void> {
  const { differs, formatPortReport, portGrammar } = await import('../port/port.js');
  const invocation = new Invocation(options);
  const report = portGrammar(files, {
    ...options,
    limits: invocation.limits,
    onProgress: invocation.loadOptions.onProgress,
  });
  if (options.output === undefined) {
    invocation.print(report.text.trimEnd());
    invocation.note(formatPortReport(report));
  } else invocation.print(formatPortReport(report));
  process.exitCode = report.verified?.some(differs) ? Status.nothing : Status.result;
}

export function portCommand(): Command {
  return new Command('port')
    .summary('turn a DCG, PATR, GULP or NLTK grammar into a .grm file')
    .description('Turns a grammar in an old dialect into a .grm file, and reports what has no exact equivalent.')
    .argument('<file...>', 'the old grammar. The files that it consults are read too')
    .option('-o, --output <file>', 'the .grm file to write (default: standard output)')
    .option('--force', 'replace the output file if it exists')
    .option('--dialect <name>', `one of ${DIALECTS.join(', ')} (default: detected)`)
    .option('--start <category>', "the start category (default: the one declared, or the first rule's mother)")
    .option(
      '--semantics <place>',
      "where the categories hold flat predicates: last, an argument's number, or a path of features",
    )
    .option(
      '--verify <file>',
      'try these sentences, one a line, on the original and on the port, and list the differences',
    )
    .addHelpText(
      'after',
      example(
        'grm port old.pl --output new.grm',
        'grm port old.pl --output new.grm --force --semantics last --verify sentences.txt',
      ),
    )
    .action(port);
}
