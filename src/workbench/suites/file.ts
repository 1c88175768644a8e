import { encodeText, isUtf8, latin1Bytes, textFromUnits, type Encoding } from '../../../lang/diagnostics/encodings.js';
import { GrmError, type Diagnostic, type Location, type Source } from '../../../lang/diagnostics/errors.js';
import { decodeSource, sourceFromText } from '../../../lang/diagnostics/source.js';
import { dirname, fileFault, host, readSource } from '../../host/index.js';

/**
 * An input with exactly its sentences, or with `say` the one text that it is said as; or a sentence that must or must not
 * parse. With `start` the item is about a phrase of that category.
 */
export type SuiteItem = { start?: string } & (
  { input: string; sentences: string[]; bag?: boolean; say?: boolean } | { sentence: string; parses: boolean }
);

export interface SuiteLine {
  readonly item: SuiteItem;
  /** Of the marker. The text stands in `column`, as it does on each line that continues it. */
  readonly location: Location;
  readonly column: number;
}

const MARKERS =
  'a line of a suite starts with + (parses), * (does not), > (an input), & (a bag), ! (an input to say), = (its sentence), @ (a start category) or % (a comment)';

function singleSpaced(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

/** The items of a suite. All its malformed lines are reported together. */
export function readSuite(source: Source): SuiteLine[] {
  const lines: SuiteLine[] = [];
  const faults: Diagnostic[] = [];
  let previous = '';
  let start: string | undefined;
  source.text.split('\n').forEach((line, at) => {
    const [lead, indent, marker] = /^(\s*)(\S?)\s*/.exec(line) as RegExpExecArray;
    const text = line.slice(lead.length).trimEnd();
    const location = { source, line: at + 1, column: indent.length + 1 };
    const fault = (message: string): number => faults.push({ severity: 'error', message, location });
    const add = (item: SuiteItem): number =>
      lines.push({ item: start === undefined ? item : { ...item, start }, location, column: lead.length + 1 });
    const last = lines.at(-1)?.item;
    const above = last !== undefined && 'input' in last ? last : undefined;
    if (marker === '+' || marker === '*') {
      if (text === '') fault(`a sentence must follow ${marker}`);
      add({ sentence: text, parses: marker === '+' });
    } else if (marker === '>' || marker === '&' || marker === '!') {
      if (text === '') fault(`an input must follow ${marker}`);
      add({ input: text, sentences: [], bag: marker === '&', ...(marker === '!' && { say: true }) });
    } else if (marker === '@') {
      start = text || undefined;
    } else if (marker === '=') {
      if (above === undefined) fault('a line that starts with = belongs under an input (>, & or !)');
      else if (above.say && above.sentences.length > 0) fault('an input to say has only one sentence');
      else above.sentences.push(singleSpaced(text));
    } else if (marker === '|') {
      if (above === undefined || !/[>&!|]/.test(previous))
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
  const input = text
    .split('\n')
    .map((line, at) => `${at > 0 ? '|' : item.say ? '!' : item.bag ? '&' : '>'} ${line.trim()}`);
  return [...input, ...item.sentences.map((sentence) => `= ${singleSpaced(plain(sentence))}`)].map((line) =>
    line.trimEnd(),
  );
}

/** The file's bytes with the lines added in one encoding. They go before a final Ctrl-Z, and end as the file's own lines do. */
function withLines(bytes: Uint8Array, needsLineEnd: boolean, lines: readonly string[], encoding: Encoding): Uint8Array {
  // Bytes are easier to search as a text with one character for each.
  const old = textFromUnits(bytes);
  const encoded = (text: string): string => textFromUnits(encodeText(text, encoding));
  const lineEnd = ['\r\n', '\n', '\r'].find((end) => old.includes(encoded(end))) ?? '\n';
  const step = encoded(' ').length;
  const isAmong = (characters: string, at: number): boolean =>
    [...characters].some((each) => old.startsWith(encoded(each), at));
  let at = old.length;
  for (let end = at - step; end >= 0 && isAmong('\x1a\0\r\n', end); end -= step) if (isAmong('\x1a', end)) at = end;
  const added = encoded((needsLineEnd ? lineEnd : '') + lines.join(lineEnd) + lineEnd);
  return latin1Bytes(old.slice(0, at) + added + old.slice(at));
}

function readsAs(bytes: Uint8Array, text: string): boolean {
  try {
    return decodeSource('suite', bytes).text === text;
  } catch (error) {
    if (error instanceof GrmError) return false;
    throw error;
  }
}

/** Adds an item to the end of a suite, which it creates if need be. A file that is no suite is left alone. */
export function appendToSuite(path: string, item: SuiteItem): void {
  const { files } = host;
  const lines = item.start === undefined ? linesOf(item) : [`@ ${singleSpaced(item.start)}`, ...linesOf(item), '@'];
  const isNew = files.status(path) === undefined;
  const source = isNew ? sourceFromText(path, '') : readSource(path);
  // The suite may end within the reach of an @ line.
  if (
    readSuite({ ...source, text: `${source.text}\n+ x` }).at(-1)?.item.start !== undefined &&
    item.start === undefined
  )
    lines.unshift('@');
  try {
    const bytes = isNew ? new Uint8Array() : files.read(path);
    const needsLineEnd = source.text !== '' && !source.text.endsWith('\n');
    const expected = `${source.text}${needsLineEnd ? '\n' : ''}${lines.join('\n')}\n`;
    // The file's encoding is the one in which the whole reads back right.
    const encodings: Encoding[] = [...(isUtf8(bytes) ? [] : ['windows1252' as const]), 'utf8', 'utf16le', 'utf16be'];
    const contents = encodings
      .map((encoding) => withLines(bytes, needsLineEnd, lines, encoding))
      .find((candidate) => readsAs(candidate, expected));
    if (contents === undefined) throw new GrmError(`cannot add to ${path}: the text would not read back the same`);
    files.replace(path, contents);
  } catch (error) {
    if (error instanceof GrmError) throw error;
    const reason = files.status(dirname(path)) === undefined ? 'its folder does not exist' : fileFault(error);
    throw new GrmError(`cannot write ${path}: ${reason}`);
  }
}
