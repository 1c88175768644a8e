// The commands for the operations that the REPL has too. Each hands its arguments to the operation.
import type { Command } from 'commander';
import { GrmError } from '../../lang/diagnostics/errors.js';
import { answerBatch, readBatch } from '../operations/batch.js';
import { chart, check, domains, explain, test } from '../operations/inspection.js';
import { Status } from '../operations/output.js';
import { port } from '../operations/porting.js';
import { kindByLook, kindNamed, type Question } from '../operations/questions.js';
import { sample } from '../operations/sampling.js';
import { answer, say, type Item } from '../operations/search.js';
import { OPERATIONS, type Operation, type OperationName } from '../operations/table.js';
import { differs } from '../port/port.js';
import { commandFor, type Flags } from './flags.js';
import { Invocation } from './invocation.js';
import { STANDARD_INPUT } from './streams/input-lines.js';

/** `text` is what follows the grammar. The result is the exit status. */
type Action = (invocation: Invocation, text: string | undefined, flags: Flags) => number;

/** An action that answers the input of the command line, or else those of a batch. */
function answering(
  usualKind: Question['kind'],
  answerOne: (invocation: Invocation, item: Item, flags: Flags) => number,
): Action {
  return (invocation, text, flags) => {
    const { batch: file } = flags;
    const kind = kindNamed(flags) ?? usualKind;
    if (text !== undefined && file === undefined) return answerOne(invocation, { kind, text }, flags);
    if (text !== undefined || file === undefined)
      throw new GrmError(
        `give an input after the grammar, or --batch FILE${text === undefined ? '' : ', but not both'}`,
      );
    // A wrong file name should show before a slow grammar loads, and a broken grammar only once.
    const batch = file === '-' ? { file: STANDARD_INPUT, lines: invocation.input } : readBatch(file, invocation.limits);
    invocation.load();
    return answerBatch(invocation, batch, kind, (item) => answerOne(invocation, item, flags));
  };
}

const ACTIONS: Record<Exclude<OperationName, 'port'>, Action> = {
  generate: answering('semantics', (invocation, item, flags) => {
    if (!flags.chart) return answer(invocation, item, flags);
    return chart(invocation, item, flags).length > 0 ? Status.result : Status.nothing;
  }),
  say: answering('semantics', say),
  parse: answering('sentence', answer),
  sample: (invocation, _, flags) => sample(invocation, flags),
  explain: (invocation, text = '', flags) =>
    explain(invocation, { kind: kindNamed(flags) ?? kindByLook(text, invocation.grammar), text }, flags),
  check: (invocation) => {
    invocation.isQuiet = true;
    if (check(invocation) > 0) return Status.nothing;
    invocation.output.note('no findings');
    return Status.result;
  },
  test: (invocation, suite = '', flags) => test(invocation, suite, flags),
  domains: (invocation, _, flags) => domains(invocation, flags),
};

function grammarCommand(name: keyof typeof ACTIONS): Command {
  const operation: Operation = OPERATIONS[name];
  const command = commandFor(name, operation).argument('<grammar>', 'a .grm file, or the name of a bundled grammar');
  if (operation.argument !== undefined) command.argument(...operation.argument);
  return command.action(() => {
    const [grammar, ...words] = command.args;
    const flags = command.opts<Flags>();
    const text = words.length > 0 ? words.join(' ') : undefined;
    process.exitCode = ACTIONS[name](new Invocation([grammar], flags), text, flags);
  });
}

export function grammarCommands(): Command[] {
  return (Object.keys(ACTIONS) as (keyof typeof ACTIONS)[]).map(grammarCommand);
}

export function portCommand(): Command {
  return commandFor('port', OPERATIONS.port)
    .argument('<file...>', 'the old grammar. The files that it consults are read too')
    .action((files: string[], flags: Flags) => {
      const { verified } = port(new Invocation([], flags), files, flags);
      process.exitCode = verified?.some(differs) ? Status.nothing : Status.result;
    });
}
