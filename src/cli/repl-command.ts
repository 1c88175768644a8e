import { Command } from 'commander';
import { example } from './help.js';
import { Invocation } from './invocation.js';
import type { SharedOptions } from './flags.js';

export function replCommand(version: string): Command {
  return new Command('repl')
    .summary('work on a grammar interactively')
    .description('Opens the REPL. A line is a :command, a clause or rule to add, or a query. Type :help there.')
    .argument('[files...]', '.grm or .pl files to load')
    .addHelpText('after', example('grm repl paper'))
    .action(async (files: string[], options: SharedOptions) => {
      const {
        limits,
        loadOptions: { cacheFolder },
      } = new Invocation(options);
      const { startRepl } = await import('../../repl.js');
      process.exitCode = await startRepl(files, { limits, cacheFolder, version });
    });
}
