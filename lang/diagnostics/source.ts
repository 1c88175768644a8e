import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeText } from './encodings.js';
import { GrmError, type Source } from './errors.js';
import { DEFAULT_LIMITS, limitReached, type Limits, MEGABYTE } from './limits.js';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** @deprecated It has moved to src/host. */
export function fileFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? message;
}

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

/** Reads in pieces, because a pipe or a device does not tell its size. */
function readBytes(path: string, limits: Limits): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    checkSize(path, size, limits);
    const pieces: Buffer[] = [];
    for (let total = 0; ;) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 1 << 16));
      const count = readSync(file, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, count));
      checkSize(path, (total += count), limits);
    }
  } finally {
    closeSync(file);
  }
}

/** @deprecated It has moved to src/host. */
export function readSource(path: string, limits: Limits = DEFAULT_LIMITS): Source {
  try {
    return decodeSource(path, readBytes(path, limits), limits);
  } catch (error) {
    throw error instanceof GrmError ? error : new GrmError(`cannot read ${path}: ${fileFault(error)}`);
  }
}
