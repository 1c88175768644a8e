// The commands that show the grammar itself.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { tokenize } from '../../../lang/syntax/lexer/lexer.js';
import { drawType, oneLine, typeDot } from '../../display/index.js';
import type { Describe } from '../../display/type.js';
import * as inspection from '../../operations/inspection.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { unquoted, type Arguments } from './arguments.js';
import { didYouMean, folded, place, remark } from '../session/messages.js';
import { contextOf, deliver, deliveringContext, paintDrawing, withFormat } from './output.js';
import type { Session } from '../session/session.js';
import { matrixOf } from './trees.js';

export function rules({ grammar, channel }: Session, { bare }: Arguments): void {
  const mentions = (text: string): boolean =>
    tokenize(text).tokens.some(
      ({ image }, at, tokens) => unquoted(image) === unquoted(bare) && tokens[at + 1]?.image !== ':',
    );
  const found = grammar.rules().filter(({ text }) => bare === '' || mentions(text));
  if (found.length === 0) {
    return remark(
      channel,
      bare === ''
        ? 'There are no ---> rules. listing. shows clauses, and :port turns a DCG into rules.'
        : `No rule mentions ${bare}${didYouMean(bare, grammar.names().categories) || '.'}`,
    );
  }
  const margin = found.reduce((widest, { location }) => Math.max(widest, String(location.line).length), 0);
  let file = '';
  for (const { text, location } of found) {
    const name = place(location).replace(/:\d+$/, '');
    if (name !== file) channel.print(`% ${name}`, channel.palette.quiet);
    file = name;
    const number = channel.palette.quiet(String(location.line).padStart(margin));
    const indent = ' '.repeat(margin + 2);
    channel.print(
      text,
      (safe) => `${number}  ${folded(channel, channel.highlighted(safe).replace(/^/gm, indent)).slice(indent.length)}`,
    );
  }
  return undefined;
}

export function lex(session: Session, { text, bare }: Arguments): void {
  const { grammar, channel } = session;
  if (text === '') throw new GrmError('give :lex a word');
  const entries = [text, unquoted(bare)].map((word) => grammar.entries(word)).find((found) => found.length > 0);
  if (entries === undefined)
    return remark(channel, `No entry has the word ${text}${didYouMean(unquoted(bare), grammar.names().words) || '.'}`);
  for (const [position, entry] of entries.entries()) {
    if (position > 0) channel.print('');
    if (entry.location) channel.print(oneLine(`% ${place(entry.location)}`), channel.palette.quiet);
    channel.print(entry.text, (safe) => folded(channel, channel.highlighted(safe)));
    channel.print(matrixOf(session, entry.sign), paintDrawing(channel));
  }
  return undefined;
}

export function type(session: Session, given: Arguments): void {
  const { grammar, channel } = session;
  const options = withFormat(given.options);
  const describe: Describe = (name) => grammar.type(name);
  const name = unquoted(given.bare);
  const roots =
    name === ''
      ? (grammar.loaded.types?.signature.hierarchy.names ?? ['']).filter((each) => describe(each).parents.length === 0)
      : [];
  if (name === '') deliver(session, options, roots.join(', '), (safe) => folded(channel, safe));
  else if (inspection.wantsDot(options)) deliver(session, options, typeDot(name, describe));
  else deliver(session, options, drawType(name, describe, { width: channel.width }), paintDrawing(channel));
}

export function domains(session: Session, given: Arguments, kind: 'inner' | 'outer'): void {
  const options = withFormat({ ...given.options, [kind]: true, left: given.bare || undefined });
  inspection.domains(deliveringContext(session, options), options, { titled: false });
}

export function check(session: Session): void {
  const { channel } = session;
  const count = inspection.check(contextOf(session));
  if (count === 0) channel.note('No findings.', channel.palette.good);
  else remark(channel, `${counted(count, 'finding')}.`);
}
