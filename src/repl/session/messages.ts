// How the session's messages are worded, folded and coloured.
import { isAbsolute, relative } from 'node:path';
import wrapAnsi from 'wrap-ansi';
import { formatDiagnostic } from '../../../lang/diagnostics/format.js';
import { formatLocation, type Diagnostic, type Location } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { widthOf } from '../../display/text/columns.js';
import type { Channel } from './channel.js';

/** A sentence to append to a message, or nothing. */
export function didYouMean(name: string, known: Iterable<string>, prefix = ''): string {
  const near = nearNames(name, known);
  return near.length > 0 ? `. Did you mean ${near.map((each) => prefix + each).join(' or ')}?` : '';
}

/** A path from here, if it lies below here. */
export function shortPath(path: string): string {
  const fromHere = isAbsolute(path) ? relative('.', path) : path;
  return fromHere.startsWith('..') ? path : fromHere;
}

export function place(location: Location): string {
  return `${shortPath(location.source.name)}:${location.line}`;
}

/** Prose is folded between words for a person, each line under its own indent. A script gets whole lines. */
export function folded(channel: Channel, text: string): string {
  if (channel.screen.frontend === 'script') return text;
  return text.replace(/^( *)(.+)$/gm, (line, indent: string, rest: string) => {
    if (widthOf(line) <= channel.width) return line;
    const hanging = indent === '' ? '' : `${indent}  `;
    return indent + wrapAnsi(rest, Math.max(20, channel.width - hanging.length - 1)).replaceAll('\n', `\n${hanging}`);
  });
}

/** A remark that is neither a result nor a fault. */
export function remark(channel: Channel, text: string): void {
  channel.note(text, (safe) => channel.palette.quiet(folded(channel, safe)));
}

/** Folds and colours what `formatDiagnostic` wrote. The quoted line and its caret stay as they are. */
export function paintFault(channel: Channel, text: string): string {
  const [label = '', severity] = /(?<=^|: )(error|warning):/.exec(text) ?? [];
  const paint = channel.palette[severity === 'warning' ? severity : 'error'];
  const lines = text.split('\n');
  const excerpt = text.endsWith(' ^') ? lines.splice(-2) : [];
  const message = folded(channel, lines.join('\n')).replace(label, paint);
  return [message, ...excerpt.map((line, row) => (row === 0 ? line : paint(line)))].join('\n');
}

/** `firstLine` is where the diagnostic's source starts, when that is one entry of a longer input. */
export function report(channel: Channel, diagnostic: Diagnostic, firstLine = 1): void {
  const { location } = diagnostic;
  const cite = (shift: number): string =>
    location ? formatLocation({ ...location, line: location.line + shift }) : '';
  const text = formatDiagnostic(diagnostic).replace(cite(0), () => cite(firstLine - 1));
  channel.note(text, (safe) => paintFault(channel, safe));
}
