import { GrmError, type Location, type Source } from '../../../lang/diagnostics/errors.js';
import { quoteAtom } from '../../../lang/syntax/writer/writer.js';
import type { Term } from '../../../lang/terms/terms.js';

const LAST_CODE_POINT = 0x10ffff;

/** Text in double quotes is a list of character codes, which would be taken for a list of words that are numbers. */
export function refuseDoubleQuotes(
  words: readonly Term[],
  sources: () => Iterable<Source>,
  locate: () => Location | undefined,
): void {
  const isCode = (word: Term): word is number => typeof word === 'number' && word > 0 && word <= LAST_CODE_POINT;
  if (words.length === 0 || !words.every(isCode)) return;
  const text = words.map((code) => String.fromCodePoint(code)).join('');
  if (![...sources()].some((source) => source.text.includes(`"${text}"`))) return;
  throw new GrmError(`"${text}" in double quotes is a list of numbers, not a word; write ${quoteAtom(text)}`, locate());
}
