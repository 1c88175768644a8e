import type { CommandHead, CommandName } from '../command-table.js';
import type { Reply } from '../protocol.js';
import { Arguments } from './arguments.js';
import { check, domains, lex, rules } from './grammar-commands.js';
import { help, unknownCommand } from './help.js';
import { add, limit, load, reload, typed, undo, unload } from './loading.js';
import { port } from './porting.js';
import { chart, compare, explain, phrase, prune, stats } from './reason-commands.js';
import { bag, count, generate, parse } from './search-commands.js';
import type { Session } from './session.js';
import { save, test } from './suite-commands.js';
import { sign, tree } from './tree-commands.js';

// prettier-ignore
const ACTIONS: Record<Exclude<CommandName, 'quit'>, (session: Session, given: Arguments) => void> = {
  generate, bag, parse, count, tree, sign,
  explain, phrase, chart, compare, prune, stats,
  rules, lex, check, test, save,
  inner: (session, given) => domains(session, given, 'inner'),
  outer: (session, given) => domains(session, given, 'outer'),
  load, unload, reload, add, typed, undo, port, limit, help,
};

export function runCommand(session: Session, { word, name }: CommandHead, line: string): Reply {
  if (name === undefined) throw unknownCommand(word);
  if (name === 'quit') return { exit: 0 };
  ACTIONS[name](session, new Arguments(name, line));
  return {};
}
