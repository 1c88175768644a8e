// The commands that show the grammar itself.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { tokenize } from '../../../lang/syntax/lexer/lexer.js';
import { domainsDot, domainTable, findingLine, oneLine, toJson, whyNoTriples } from '../../display/index.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import { unquoted, type Arguments } from './arguments.js';
import { didYouMean, folded, place, remark } from '../session/messages.js';
import { deliver, wantsDot } from './output.js';
import type { Session } from '../session/session.js';
import { matrixOf, paintTree } from './trees.js';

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
    channel.print(matrixOf(session, entry.sign), paintTree(channel));
  }
  return undefined;
}

export function domains(session: Session, given: Arguments, kind: 'inner' | 'outer'): void {
  const { grammar, channel } = session;
  const asDot = wantsDot(given);
  const filter = { left: given.bare || undefined, right: given.value('right') };
  const triples = grammar.domains(kind, filter);
  if (given.has('json')) deliver(session, given, toJson({ [kind]: triples }));
  else if (triples.length === 0) remark(channel, whyNoTriples(grammar, filter));
  else if (asDot) deliver(session, given, domainsDot(triples));
  else deliver(session, given, domainTable(triples, { width: channel.width }), paintTree(channel));
}

/** Warnings from loading are findings too. */
export function check({ grammar, program, channel }: Session): void {
  const { palette } = channel;
  const findings = new Set([...grammar.check(), ...program.warnings].map(findingLine));
  for (const finding of findings)
    channel.print(finding, (safe) =>
      folded(channel, safe).replace('warning:', palette.warning).replace('error:', palette.error),
    );
  channel.note(
    findings.size === 0 ? 'No findings.' : `${counted(findings.size, 'finding')}.`,
    findings.size === 0 ? palette.good : palette.quiet,
  );
}
