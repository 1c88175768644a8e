import { formatLocation, type Diagnostic, type Location } from './errors.js';
import { lineAt } from './locations.js';

/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 72;

// eslint-disable-next-line no-control-regex -- these are the characters that drive a terminal
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]|[^\0-\uffff]/u;

/** The text with its control characters, other than line ends and tabs, spelled as escapes. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => `\\x${control.charCodeAt(0).toString(16).toUpperCase()}\\`);
}

function blankOfSameWidth(text: string): string {
  return Array.from(text, (char) =>
    char < '\x80' ? ' ' : /[\p{Mn}\p{Cf}]/u.test(char) ? '' : WIDE.test(char) ? '  ' : ' ',
  ).join('');
}

function excerpt(location: Location): string {
  const line = lineAt(location);
  if (line.trim() === '') return '';
  const at = location.column - 1;
  const shown = (text: string): string => printable(text.replaceAll('\t', '    '));
  const before = shown(at > CONTEXT ? `...${line.slice(at - CONTEXT, at)}` : line.slice(0, at));
  const after = shown(line.length > at + CONTEXT ? `${line.slice(at, at + CONTEXT)}...` : line.slice(at));
  return `\n  ${(before + after).trimEnd()}\n  ${blankOfSameWidth(before)}^`;
}

/** `file:line:column: error: message`, then the line and a caret. There is no final line end. */
export function formatDiagnostic({ severity, message, location }: Diagnostic): string {
  if (location === undefined) return printable(`${severity}: ${message}`);
  return printable(`${formatLocation(location)}: ${severity}: ${message}`) + excerpt(location);
}
