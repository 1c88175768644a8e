import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { GrmError, type Source } from './errors.js';
import { DEFAULT_LIMITS, limitReached, type Limits } from './limits.js';

const MEGABYTE = 1 << 20;
/** Windows-1252 is Latin-1 with these in place of the controls 0x80 to 0x9F. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** One character of well-formed UTF-8 beyond ASCII, in bytes read as Latin-1. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** Why the system refused a file, in plain words. */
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

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its spaces and punctuation. */
function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const pairs = Math.min(bytes.length >> 1, 2048);
  let lead = 0;
  for (let i = 0; i < 2 * pairs; i += 2) lead += Number(bytes[i + 1] === 0) - Number(bytes[i] === 0);
  return Math.abs(lead) * 8 > pairs ? (lead > 0 ? 'le' : 'be') : undefined;
}

function decodeUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  return !text.includes('\ufffd') || Buffer.from(text).equals(bytes) ? text : undefined;
}

/** Decided line by line, since a file that was edited on two systems may hold both encodings. */
function decodeLegacy(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xff]/.test(line.replace(UTF8_SEQUENCE, ''))) return Buffer.from(line, 'latin1').toString('utf8');
    return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  });
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order === undefined) return decodeUtf8(bytes) ?? decodeLegacy(bytes);
  const units = bytes.subarray(0, bytes.length & ~1);
  return (order === 'le' ? units : Buffer.from(units).swap16()).toString('utf16le');
}

function checkSize(name: string, size: number, limits: Limits): void {
  if (size > limits.fileSize * MEGABYTE) throw limitReached('fileSize', limits, `${name} holds too many megabytes`);
}

/** Decodes UTF-8, UTF-16, Latin-1 or Windows-1252, whichever the bytes are. */
export function decodeSource(name: string, bytes: Uint8Array, limits: Limits = DEFAULT_LIMITS): Source {
  checkSize(name, bytes.length, limits);
  const source = sourceFromText(name, decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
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

/** The one reader of users' files. */
export function readSource(path: string, limits: Limits = DEFAULT_LIMITS): Source {
  try {
    return decodeSource(path, readBytes(path, limits), limits);
  } catch (error) {
    throw error instanceof GrmError ? error : new GrmError(`cannot read ${path}: ${fileFault(error)}`);
  }
}
