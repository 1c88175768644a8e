// The commands that only the command line has.
import { Option, type Command } from 'commander';
import { OPTIONS } from '../operations/options.js';
import { Status } from '../operations/output.js';
import { commandFor, type Flags } from './flags.js';
import { Invocation } from './invocation.js';
import { standardOutput } from './streams/output.js';

const LSP_SECONDS = 10;

function query(files: string[], flags: Flags & { goal: string }): void {
  const invocation = new Invocation(files, flags);
  const program = invocation.load({
    write: (text) => standardOutput.writeForProgram(text),
    readLine: () => invocation.input.next().value,
  });
  let isProved = false;
  for (const { text } of program.query(flags.goal, { max: flags.max })) {
    invocation.output.print(text);
    isProved = true;
  }
  if (!isProved) invocation.output.print('no');
  process.exitCode = isProved ? Status.result : Status.nothing;
}

export function queryCommand(): Command {
  return commandFor('query', {
    summary: 'run a Prolog goal',
    description:
      'Loads Prolog programs or grammars, runs a goal, and prints one answer a line. The program may read standard input.',
    options: { max: { ...OPTIONS.max, summary: 'stop after N answers' } },
    examples: ["--goal 'append(X, Y, [a,b])'", "paper --goal 'outer(np[], vtra[], Bindings)'"],
  })
    .argument('[files...]', '.pl or .grm files')
    .requiredOption('--goal <GOAL>', 'the goal to run')
    .action(query);
}

export function replCommand(version: string): Command {
  return commandFor('repl', {
    summary: 'work on a grammar interactively',
    description: 'Opens the REPL. A line is a :command, a clause or rule to add, or a query. Type :help there.',
    options: {},
    examples: ['paper'],
  })
    .argument('[files...]', '.grm or .pl files to load')
    .action(async (files: string[], flags: Flags) => {
      const { limits, cacheFolder, safe } = new Invocation(files, flags).loadOptions;
      const { startRepl } = await import('../../repl.js');
      process.exitCode = await startRepl(files, { limits, cacheFolder, safe, version });
    });
}

export function lspCommand(version: string): Command {
  return commandFor('lsp', {
    summary: 'serve an editor',
    description: `Runs the language server. It always loads grammars as --safe does, and --max-time is ${LSP_SECONDS} unless you set it.`,
    options: {},
    examples: ['--stdio'],
  })
    .option('--stdio', 'talk to the editor on standard input and output, which is the only way')
    .addOption(new Option('--clientProcessId <PID>', 'end when this process does').hideHelp())
    .action(async (flags: Flags) => {
      const { limits, loadOptions } = new Invocation([], { maxTime: LSP_SECONDS, ...flags });
      const { serve } = await import('../lsp/server.js');
      serve({ limits, cacheFolder: loadOptions.cacheFolder }, version);
    });
}
