import { Interrupted } from '../../../lang/diagnostics/errors.js';
import { asGrmError } from '../../display/index.js';
import { Halt } from '../../index.js';
import { COMMAND_NAMES, commandHead } from '../commands/table.js';
import type { Reply, Request } from '../protocol.js';
import { MORE, type Entry } from '../script.js';
import { runCommand } from '../commands/actions.js';
import { moreAnswers } from './answers.js';
import { complete } from './completion.js';
import { refresh, start } from '../commands/loading.js';
import { remark, report } from './messages.js';
import { acknowledge, entryName, runTerm } from './queries.js';
import type { Session } from './session.js';

function run(session: Session, entry: Entry): Reply {
  const more = MORE.exec(entry.text)?.[1];
  if (more !== undefined) return moreAnswers(session, more.startsWith('*') ? Infinity : more.split(';').length - 1);
  refresh(session);
  const head = commandHead(entry.text);
  if (!session.facts.isOpen && head?.name !== 'add') session.facts.texts = [];
  return head ? runCommand(session, head, entry.text.slice(head.end)) : runTerm(session, entry);
}

function carryOut(session: Session, request: Request): Reply {
  if (request.type !== 'run' || !MORE.test(request.entry.text)) session.closeQuery();
  switch (request.type) {
    case 'start':
      return start(session, request.how);
    case 'refresh':
      return refresh(session);
    case 'complete':
      return { completion: complete(session, request.text) };
    case 'run':
      return run(session, request.entry);
  }
}

/** The command that an entry was probably meant for, when it failed as a query. */
function meantAs(text: string): string | undefined {
  const [first] = text.trim().split(/[\s.]/);
  if (first === 'exit' || COMMAND_NAMES.some((name) => name === first))
    return `Commands start with a colon, as in :${first}`;
  if (/^\s*\w+\s*:\s*\w+\(/.test(text)) return 'To generate from semantics, put :generate before it.';
  return /^\s*[\p{L}'’,]+( [\p{L}'’,]+)+[.?!]?$/u.test(text) && !/^\S+ is \p{Lu}/u.test(text)
    ? 'To parse a sentence, put :parse before it.'
    : undefined;
}

function failure(session: Session, error: unknown, entry?: Entry): Reply {
  if (error instanceof Halt) return { exit: error.code };
  if (error instanceof Interrupted) return { interrupted: true };
  const name = entryName(session);
  // A script's errors do not stand under their lines, so each must say where it arose.
  const start =
    entry && session.channel.screen.frontend === 'script'
      ? { source: { name, text: '' }, line: 1, column: 1 }
      : undefined;
  for (const { location = start, ...fault } of asGrmError(error, Boolean(process.env.GRM_DEBUG)).diagnostics) {
    report(session.channel, { ...fault, location }, start && location?.source.name === name ? entry?.line : 1);
  }
  const advice = entry && meantAs(entry.text);
  if (advice) remark(session.channel, advice);
  return {};
}

/** Nothing that goes wrong here ends the session. */
export function respond(session: Session, request: Request): Reply {
  const entry = request.type === 'run' ? request.entry : undefined;
  let reply: Reply;
  try {
    reply = carryOut(session, request);
  } catch (error) {
    session.answers = undefined;
    reply = failure(session, error, entry);
  }
  if (entry && !entry.followed) acknowledge(session);
  return reply;
}
