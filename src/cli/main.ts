import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { ownProcess } from '../host/node/own-process.js';
import { checkCommand, testCommand } from './check-commands.js';
import { domainsCommand } from './domains-command.js';
import { explainCommand } from './explain-command.js';
import { reportFailure } from './failure.js';
import { makeRoomFor } from './heap.js';
import { example } from './help.js';
import { addSharedOptions } from './flags.js';
import { hideProgress, standardError, standardOutput } from './streams/output.js';
import { portCommand } from './port-command.js';
import { queryCommand } from './query-command.js';
import { replCommand } from './repl-command.js';
import { generateCommand, parseCommand } from './search-commands.js';
import { Status } from '../operations/output.js';

function program(): Command {
  const grm = new Command('grm')
    .description(
      'Turns flat semantics into sentences with a unification grammar, and sentences back into semantics. With no command it opens the REPL.',
    )
    .version(manifest.version)
    .configureOutput({
      writeOut: (text) => standardOutput.write(text),
      writeErr: (text) => standardError.writeText(text),
    })
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
    })
    .exitOverride()
    .hook('preAction', (_, command) => makeRoomFor(command.opts()))
    .addHelpText(
      'after',
      example(
        "grm generate paper 's : def(d), dog(d), sleep(s,d), past(s)'",
        "grm parse paper 'John saw the cat in the garden'",
        'grm help generate',
      ),
    );
  const commands = [
    generateCommand(),
    parseCommand(),
    explainCommand(),
    checkCommand(),
    testCommand(),
    domainsCommand(),
    queryCommand(),
    portCommand(),
    replCommand(manifest.version),
  ];
  for (const command of commands) {
    grm.addCommand(
      addSharedOptions(command).copyInheritedSettings(grm).showHelpAfterError(`Try \`grm ${command.name()} --help\`.`),
    );
  }
  return grm.showHelpAfterError('Try `grm --help`, or `grm repl FILE` to open a file.');
}

function fail(error: unknown): void {
  process.exitCode =
    error instanceof CommanderError ? (error.exitCode === 0 ? Status.result : Status.refused) : reportFailure(error);
}

ownProcess();
process.on('exit', () => {
  hideProgress();
  standardOutput.flush();
});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
const words = process.argv.slice(2);
program()
  .parseAsync(words.length > 0 ? words : ['repl'], { from: 'user' })
  .catch(fail);
