import type { CommandHead, CommandName } from './table.js';
import type { Reply } from '../protocol.js';
import { Arguments } from './arguments.js';
import { check, domains, lex, rules, type } from './inspecting.js';
import { help, unknownCommand } from './help.js';
import { add, limit, load, port, reload, typed, undo, unload } from './loading.js';
import { chart, compare, explain, phrase, prune, stats } from './explaining.js';
import { bag, count, generate, parse, sample, say } from './searching.js';
import type { Session } from '../session/session.js';
import { save, test } from './suites.js';
import { sign, tree } from './trees.js';

// prettier-ignore
const ACTIONS: Record<Exclude<CommandName, 'quit'>, (session: Session, given: Arguments) => void> = {
  generate, say, bag, parse, sample, count, tree, sign,
  explain, phrase, chart, compare, prune, stats,
  rules, lex, type, check, test, save,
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
