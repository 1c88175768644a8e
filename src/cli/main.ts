import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { ownProcess } from '../host/node/own-process.js';
import { Status } from '../operations/output.js';
import { reportFailure } from './failure.js';
import { addSharedFlags, examplesHelp, type Flags } from './flags.js';
import { makeRoomFor } from './room.js';
import { lspCommand, queryCommand, replCommand } from './own-commands.js';
import { grammarCommands, portCommand } from './shared-commands.js';
import { hideProgress, standardError, standardOutput } from './streams/output.js';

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
    // These two give their workers the room that they need.
    .hook('preAction', (_, command) =>
      ['repl', 'lsp'].includes(command.name()) ? undefined : makeRoomFor(command.opts<Flags>(), command.args),
    )
    .addHelpText(
      'after',
      examplesHelp([
        "grm generate paper 's : def(d), dog(d), sleep(s,d), past(s)'",
        "grm parse paper 'John saw the cat in the garden'",
        'grm help generate',
      ]),
    );
  const commands = [
    ...grammarCommands(),
    queryCommand(),
    portCommand(),
    replCommand(manifest.version),
    lspCommand(manifest.version),
  ];
  for (const command of commands) {
    grm.addCommand(
      addSharedFlags(command).copyInheritedSettings(grm).showHelpAfterError(`Try \`grm ${command.name()} --help\`.`),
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
