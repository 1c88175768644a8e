import { Command } from 'commander';
import type { Diagnostic } from '../../lang/diagnostics/errors.js';
import { findingLine } from '../display/messages.js';
import { formatSuiteReport, type PruneMode } from '../index.js';
import { example, GRAMMAR_HELP } from './help.js';
import { Invocation } from './invocation.js';
import { pruneOption, type SharedOptions } from './flags.js';
import { Status } from '../operations/output.js';

/** Warnings from loading are findings too. */
function check(path: string, options: SharedOptions): void {
  const invocation = new Invocation(options);
  const warnings: Diagnostic[] = [];
  const found = invocation.load(path, { onWarning: (warning) => warnings.push(warning) }).check();
  const findings = new Set([...found, ...warnings].map(findingLine));
  for (const finding of findings) invocation.print(finding);
  if (findings.size === 0) invocation.note('no findings');
  process.exitCode = findings.size === 0 ? Status.result : Status.nothing;
}

function test(path: string, suite: string, options: SharedOptions & { prune: PruneMode }): void {
  const invocation = new Invocation(options);
  const report = invocation.load(path).test(suite, { prune: options.prune });
  invocation.print(formatSuiteReport(report));
  process.exitCode = report.failed === 0 ? Status.result : Status.nothing;
}

export function checkCommand(): Command {
  return new Command('check')
    .summary('find likely mistakes in a grammar')
    .description('Prints the likely mistakes in a grammar, one a line, each after its file:line:column.')
    .argument('<grammar>', GRAMMAR_HELP)
    .addHelpText('after', example('grm check paper'))
    .action(check);
}

export function testCommand(): Command {
  return new Command('test')
    .summary('run a regression suite')
    .description(
      'Runs a suite of sentences and inputs against a grammar, and shows where the results differ from those expected.',
    )
    .argument('<grammar>', GRAMMAR_HELP)
    .argument('<suite>', 'the file of the suite')
    .addOption(pruneOption())
    .addHelpText('after', example('grm test my.grm my.suite'))
    .action(test);
}
