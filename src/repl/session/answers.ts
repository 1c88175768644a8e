import { printable } from '../../../lang/diagnostics/format.js';
import { widthOf } from '../../display/text/columns.js';
import type { Answer } from '../../index.js';
import type { Reply } from '../protocol.js';
import type { Channel } from './channel.js';
import type { Session } from './session.js';

/** Columns that stay free after an answer, for the `;`. */
const ROOM_TO_ASK = 4;
const BETWEEN_BINDINGS = /(?<=,) (?=[\p{Lu}_][\p{L}\p{N}_]* = )/u;

/** With `isOpen`, a terminal's last line is not printed but returned, if there is room to ask for more beside it. */
function printAnswer(channel: Channel, text: string, isOpen: boolean): string {
  const paint = text === 'yes' ? channel.palette.good : channel.highlighted;
  const isTerminal = channel.screen.frontend === 'terminal';
  const fits = (line: string): boolean =>
    line.length < 4 * channel.width && widthOf(line) + ROOM_TO_ASK <= channel.width;
  const lines = isTerminal && !fits(text) ? text.split(BETWEEN_BINDINGS) : [text];
  const held = isOpen && isTerminal && fits(lines[lines.length - 1]) ? lines.splice(-1)[0] : '';
  for (const line of lines) channel.print(line, paint);
  return paint(printable(held));
}

/** Prints up to `count` more answers. `found` is the first of them, if it has been computed already. */
export function moreAnswers(session: Session, count: number, found?: IteratorResult<Answer>): Reply {
  const { channel } = session;
  for (let wanted = count; ; found = undefined) {
    const next = found ?? session.program.noticingChanges(() => session.answers?.next());
    if (next === undefined || next.done) {
      session.closeQuery();
      if (count < Infinity) channel.print('no', channel.palette.error);
      return {};
    }
    const { text, bindings, last } = next.value;
    session.lastBindings = bindings;
    if (last) session.closeQuery();
    const isOpen = --wanted === 0 && !last;
    const answer = printAnswer(channel, text, isOpen);
    if (wanted === 0) return isOpen ? { answer } : {};
  }
}
