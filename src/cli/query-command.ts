import { Command } from 'commander';
import { example } from './help.js';
import { Invocation } from './invocation.js';
import { wholeNumber, type SharedOptions } from './flags.js';
import { standardOutput } from './streams/output.js';
import { Status } from '../operations/output.js';

interface QueryOptions extends SharedOptions {
  goal: string;
  max?: number;
}

function query(files: string[], options: QueryOptions): void {
  const invocation = new Invocation(options);
  const program = invocation.load(files, {
    write: (text) => standardOutput.writeForProgram(text),
    readLine: () => invocation.input.next().value,
  });
  let isProved = false;
  for (const { text } of program.query(options.goal, { max: options.max })) {
    invocation.print(text);
    isProved = true;
  }
  if (!isProved) invocation.print('no');
  process.exitCode = isProved ? Status.result : Status.nothing;
}

export function queryCommand(): Command {
  return new Command('query')
    .summary('run a Prolog goal')
    .description(
      'Loads Prolog programs or grammars, runs a goal, and prints one answer a line. The program may read standard input.',
    )
    .argument('[files...]', '.pl or .grm files')
    .requiredOption('--goal <goal>', 'the goal to run')
    .option('--max <n>', 'stop after this many answers', wholeNumber)
    .addHelpText(
      'after',
      example("grm query --goal 'append(X, Y, [a,b])'", "grm query paper --goal 'outer(np[], vtra[], Bindings)'"),
    )
    .action(query);
}
