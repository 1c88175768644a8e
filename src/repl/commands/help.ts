import { GrmError } from '../../../lang/diagnostics/errors.js';
import { table } from '../../display/index.js';
import { COMMAND_GROUPS, COMMAND_NAMES, COMMANDS, commandsNamed, usageOf, type CommandName } from './table.js';
import type { Arguments } from './arguments.js';
import type { Channel } from '../session/channel.js';
import { didYouMean, folded } from '../session/messages.js';
import type { Session } from '../session/session.js';

const ENTRIES = [
  ['member(X, [a,b]).', 'a query: ; gives the next answer, and * all of them'],
  ['s ---> np, vp.', 'a rule, or a clause with :-, is added'],
];

const KEYS = [
  ['Enter', 'run the entry, or go on with an unfinished one'],
  ['Alt-Enter', 'start another line'],
  ['Tab, Shift-Tab', "complete; on an empty line, type the grammar's examples"],
  ['Up, Down', 'history, or the line above or below'],
  ['Ctrl-R', 'search the history'],
  ['Home, End', 'start and end of the line (also Ctrl-A, Ctrl-E)'],
  ['Ctrl-Left, Ctrl-Right', 'move by words (also Alt-B, Alt-F)'],
  ['Ctrl-W, Alt-D', 'cut the word before, or after'],
  ['Ctrl-U, Ctrl-K', 'cut to the start, or the end, of the line'],
  ['Ctrl-Y', 'put back what was cut'],
  ['Ctrl-L', 'clear the screen'],
  ['Ctrl-C', 'stop the work, or drop the entry; the program stays'],
  ['Ctrl-Z', 'suspend'],
  ['Ctrl-D', 'leave'],
];

const USAGE_WIDTH = Math.max(...COMMAND_NAMES.map((name) => usageOf(name).length));

export function unknownCommand(word: string): GrmError {
  const names = commandsNamed(word);
  if (names.length > 1) return new GrmError(`:${word} could be ${names.map((name) => `:${name}`).join(' or ')}`);
  return new GrmError(`there is no command :${word}${didYouMean(word, COMMAND_NAMES, ':') || '. :help lists them'}`);
}

function printTable(channel: Channel, rows: string[][]): void {
  const { command, feature } = channel.palette;
  const text = table(rows, { width: channel.width - 2 }).replace(/^/gm, '  ');
  channel.print(text, (safe) => safe.replace(/(?<=^ {2}):\w+/gm, command).replace(/(?<=^ {2})--\w+/gm, feature));
}

function describe({ channel, examples }: Session, name: CommandName): void {
  const { summary, more, options = {} } = COMMANDS[name];
  channel.print(usageOf(name), channel.palette.strong);
  channel.print(`${summary[0].toUpperCase()}${summary.slice(1)}. ${more ?? ''}`.trim(), (safe) =>
    folded(channel, safe),
  );
  const rows = Object.entries(options).map(([option, { value = '', choices, summary: meaning }]) => [
    `--${option} ${value}`,
    choices ? `${meaning} (${choices.join(', ')})` : meaning,
  ]);
  if (rows.length > 0) printTable(channel, rows);
  const example = examples.find((each) => each.startsWith(`:${name} `));
  if (example) channel.print(`For example:\n  ${example}`);
}

export function help(session: Session, given: Arguments): void {
  const { channel } = session;
  const topic = given.bare.replace(/^:/, '');
  if (topic === 'keys') return printTable(channel, KEYS);
  if (topic !== '') {
    const names = commandsNamed(topic);
    if (names.length !== 1) throw unknownCommand(topic);
    return describe(session, names[0]);
  }
  const groups = COMMAND_GROUPS.map(
    ([title, commands]) =>
      [title, (Object.keys(commands) as CommandName[]).map((name) => [usageOf(name), COMMANDS[name].summary])] as const,
  );
  for (const [title, rows] of [['Queries and clauses', ENTRIES] as const, ...groups]) {
    channel.print(title, channel.palette.strong);
    printTable(
      channel,
      rows.map(([usage, summary]) => [usage.padEnd(USAGE_WIDTH), summary]),
    );
  }
  return undefined;
}
