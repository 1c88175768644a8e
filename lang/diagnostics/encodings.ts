// Between bytes and text, in the encodings that users' files have.

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows1252';

/** Windows-1252 is Latin-1 with these in place of the controls 0x80 to 0x9F. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** One character of well-formed UTF-8 beyond ASCII, in bytes read as Latin-1. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** How many arguments one call may safely be given. */
const PIECE = 8192;

/** The text with one character for each number. For bytes, that is Latin-1. */
export function textFromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += PIECE) text += String.fromCharCode(...units.subarray(at, at + PIECE));
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its spaces and punctuation. */
function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const pairs = Math.min(bytes.length >> 1, 2048);
  let lead = 0;
  for (let i = 0; i < 2 * pairs; i += 2) lead += Number(bytes[i + 1] === 0) - Number(bytes[i] === 0);
  return Math.abs(lead) * 8 > pairs ? (lead > 0 ? 'le' : 'be') : undefined;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined;
}

/** Decided line by line, since a file that was edited on two systems may hold both encodings. */
function decodeLegacy(bytes: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return textFromUnits(bytes).replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xff]/.test(line.replace(UTF8_SEQUENCE, ''))) return decoder.decode(latin1Bytes(line));
    return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  });
}

/** Decodes UTF-8, UTF-16, Latin-1 or Windows-1252, whichever the bytes are. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order === undefined) return decodeUtf8(bytes) ?? decodeLegacy(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return textFromUnits(new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, order === 'le')));
}

/** A character that Windows-1252 lacks comes out as another one, so the caller should check what the bytes read as. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf8') return new TextEncoder().encode(text);
  if (encoding === 'windows1252')
    return latin1Bytes(text.replace(/[^\0-\xff]/g, (char) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(char))));
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf16le');
  return new Uint8Array(view.buffer);
}
