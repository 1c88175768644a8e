import { isUtf8 } from 'node:buffer';
import { closeSync, constants, existsSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { GrmError, type Diagnostic, type Location, type Source } from '../../../lang/diagnostics/errors.js';
import { decodeSource, fileFault, readSource, sourceFromText } from '../../../lang/diagnostics/source.js';

/** An input with exactly its sentences, or a sentence that must or must not parse. */
export type SuiteItem = { input: string; sentences: string[]; bag?: boolean } | { sentence: string; parses: boolean };

export interface SuiteLine {
  readonly item: SuiteItem;
  /** Of the marker. The text stands in `column`, as it does on each line that continues it. */
  readonly location: Location;
  readonly column: number;
}

const MARKERS =
  'a line of a suite starts with + (parses), * (does not), > (an input), & (a bag), = (its sentence) or % (a comment)';

function singleSpaced(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

/** The items of a suite. All its malformed lines are reported together. */
export function readSuite(source: Source): SuiteLine[] {
  const lines: SuiteLine[] = [];
  const faults: Diagnostic[] = [];
  let previous = '';
  source.text.split('\n').forEach((line, at) => {
    const [lead, indent, marker] = /^(\s*)(\S?)\s*/.exec(line) as RegExpExecArray;
    const text = line.slice(lead.length).trimEnd();
    const location = { source, line: at + 1, column: indent.length + 1 };
    const fault = (message: string): number => faults.push({ severity: 'error', message, location });
    const add = (item: SuiteItem): number => lines.push({ item, location, column: lead.length + 1 });
    const last = lines.at(-1)?.item;
    const above = last !== undefined && 'input' in last ? last : undefined;
    if (marker === '+' || marker === '*') {
      if (text === '') fault(`a sentence must follow ${marker}`);
      add({ sentence: text, parses: marker === '+' });
    } else if (marker === '>' || marker === '&') {
      if (text === '') fault(`an input must follow ${marker}`);
      add({ input: text, sentences: [], bag: marker === '&' });
    } else if (marker === '=') {
      if (above === undefined) fault('a line that starts with = belongs under an input (> or &)');
      else above.sentences.push(singleSpaced(text));
    } else if (marker === '|') {
      if (above === undefined || !/[>&|]/.test(previous))
        fault('a line that starts with | continues the input on the line above');
      else above.input += `\n${text}`;
    } else if (marker !== '' && marker !== '%') {
      fault(MARKERS);
    }
    previous = marker;
  });
  if (faults.length > 0) throw new GrmError(faults);
  return lines;
}

function linesOf(item: SuiteItem): string[] {
  const plain = (text: string): string => sourceFromText('item', text).text.trim();
  const isSentence = 'sentence' in item;
  const text = plain(isSentence ? item.sentence : item.input);
  if (text === '') throw new GrmError(`an empty ${isSentence ? 'sentence' : 'input'} cannot be saved in a suite`);
  if (isSentence) return [`${item.parses ? '+' : '*'} ${singleSpaced(text)}`];
  const input = text.split('\n').map((line, at) => `${at > 0 ? '|' : item.bag ? '&' : '>'} ${line.trim()}`);
  return [...input, ...item.sentences.map((sentence) => `= ${singleSpaced(plain(sentence))}`)].map((line) =>
    line.trimEnd(),
  );
}

type Encode = (text: string) => Buffer;

const utf8: Encode = (text) => Buffer.from(text);
const utf16le: Encode = (text) => Buffer.from(text, 'utf16le');
const utf16be: Encode = (text) => utf16le(text).swap16();
const windows1252: Encode = (text) => {
  const bytes = new Map(
    Array.from({ length: 32 }, (_, at) => [decodeSource('', Uint8Array.of(0x80 + at)).text, 0x80 + at]),
  );
  return Buffer.from(
    Array.from(text, (character) => (character < '\x80' ? undefined : bytes.get(character)) ?? character.charCodeAt(0)),
  );
};

/** What to write, and where, to add lines in one encoding. They go before a final Ctrl-Z, and end as the file's own lines do. */
function addition(
  bytes: Buffer,
  before: string,
  lines: readonly string[],
  encode: Encode,
): { at: number; added: Buffer } {
  const lineEnd = ['\r\n', '\n', '\r'].find((end) => bytes.includes(encode(end))) ?? '\n';
  const step = encode(' ').length;
  const isAmong = (characters: string, at: number): boolean =>
    [...characters].some((each) => bytes.subarray(at, at + step).equals(encode(each)));
  let at = bytes.length;
  for (let end = at - step; end >= 0 && isAmong('\x1a\0\r\n', end); end -= step) if (isAmong('\x1a', end)) at = end;
  const text = (before === '' || before.endsWith('\n') ? '' : lineEnd) + lines.join(lineEnd) + lineEnd;
  return { at, added: Buffer.concat([encode(text), bytes.subarray(at)]) };
}

function readsAs(bytes: Buffer, text: string): boolean {
  try {
    return decodeSource('suite', bytes).text === text;
  } catch (error) {
    if (error instanceof GrmError) return false;
    throw error;
  }
}

/** If the disk fills, the file is put back as it was. */
function writeAt(path: string, bytes: Buffer, at: number, added: Buffer): void {
  const file = openSync(path, constants.O_WRONLY | constants.O_CREAT);
  try {
    for (let done = 0; done < added.length;) done += writeSync(file, added, done, added.length - done, at + done);
  } catch (error) {
    ftruncateSync(file, bytes.length);
    writeSync(file, bytes, at, bytes.length - at, at);
    throw error;
  } finally {
    closeSync(file);
  }
}

/** Adds an item to the end of a suite, which it creates if need be. A file that is no suite is left alone. */
export function appendToSuite(path: string, item: SuiteItem): void {
  const lines = linesOf(item);
  const isNew = !existsSync(path);
  const source = isNew ? sourceFromText(path, '') : readSource(path);
  readSuite(source);
  try {
    const bytes = isNew ? Buffer.alloc(0) : readFileSync(path);
    const before = source.text;
    const expected = `${before}${before === '' || before.endsWith('\n') ? '' : '\n'}${lines.join('\n')}\n`;
    // The file's encoding is the one in which the whole reads back right.
    const write = [...(isUtf8(bytes) ? [] : [windows1252]), utf8, utf16le, utf16be]
      .map((encode) => addition(bytes, before, lines, encode))
      .find(({ at, added }) => readsAs(Buffer.concat([bytes.subarray(0, at), added]), expected));
    if (write === undefined) throw new GrmError(`cannot add to ${path}: the text would not read back the same`);
    writeAt(path, bytes, write.at, write.added);
  } catch (error) {
    if (error instanceof GrmError) throw error;
    throw new GrmError(
      `cannot write ${path}: ${(error as NodeJS.ErrnoException).code === 'ENOENT' ? 'its folder does not exist' : fileFault(error)}`,
    );
  }
}
