import { printable } from '../../../lang/diagnostics/format.js';

/** A user's text with every control character spelled out, line ends and tabs too. */
export function oneLine(text: string): string {
  return /[^ -~]/.test(text) ? printable(text).replaceAll('\n', '\\n').replaceAll('\t', '\\t') : text;
}
