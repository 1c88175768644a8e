import { GrmError } from '../../../lang/diagnostics/errors.js';
import { checkOutput, writeWhole } from '../../port/write/output-file.js';
import type { Paint } from '../colours.js';
import type { Arguments } from './arguments.js';
import { remark } from '../session/messages.js';
import type { Session } from '../session/session.js';

/** Prints a text, or writes it to the file that `--output` names. */
export function deliver({ channel, program }: Session, given: Arguments, text: string, paint?: Paint): void {
  const path = given.path('output');
  if (path === undefined) return channel.print(text, paint);
  checkOutput(path, program.grammar.files(), given.has('force'));
  writeWhole(path, `${text}\n`);
  return remark(channel, `Wrote ${path}.`);
}

/** `--format`, or else what the output file's name suggests. */
export function formatOf(given: Arguments): string {
  const path = given.value('output') ?? '';
  return given.value('format') ?? (/\.(dot|gv)$/.test(path) ? 'dot' : path.endsWith('.tex') ? 'latex' : 'text');
}

/** For the pictures that are not trees. */
export function wantsDot(given: Arguments): boolean {
  const format = formatOf(given);
  if (format !== 'text' && format !== 'dot')
    throw new GrmError(`${format} is for trees. :${given.command} writes text or dot`);
  return format === 'dot';
}
