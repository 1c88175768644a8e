import { decodeText } from './encodings.js';
import { GrmError, type Source } from './errors.js';
import { DEFAULT_LIMITS, limitReached, type Limits, MEGABYTE } from './limits.js';

/** The text with one kind of line end, plain spaces and composed accents, and without the marks that editors add. */
export function sourceFromText(name: string, text: string): Source {
  if (!/[^\n\t -~]/.test(text)) return { name, text };
  const plain = text
    .replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n')
    .replace(/[\xa0\u2007\u202f]/g, ' ')
    .replace(/[\ufeff\u200b\u2060]/g, '')
    .normalize('NFC');
  let end = plain.length;
  while (end > 0 && '\x1a\0\n'.includes(plain[end - 1])) end--;
  const controlZ = plain.indexOf('\x1a', end);
  return { name, text: controlZ < 0 ? plain : plain.slice(0, controlZ) };
}

export function checkSize(name: string, size: number, limits: Limits): void {
  if (size > limits.fileSize * MEGABYTE) throw limitReached('fileSize', limits, `${name} holds too many megabytes`);
}

/** Decodes UTF-8, UTF-16, Latin-1 or Windows-1252, whichever the bytes are. */
export function decodeSource(name: string, bytes: Uint8Array, limits: Limits = DEFAULT_LIMITS): Source {
  checkSize(name, bytes.length, limits);
  const source = sourceFromText(name, decodeText(bytes));
  if (source.text.includes('\0'))
    throw new GrmError(`cannot read ${name}: it is not plain text. Save it as text, in UTF-8`);
  return source;
}
