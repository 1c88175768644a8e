// From a phrase, as the charts spell it, to what is printed.
import { bareWord, JOINER } from '../lexicon/words.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { capitalised } from './capitals.js';
import { isSpaced, isTurkic } from './conventions.js';
import { closes, hasLetterOrDigit, isFinalMark, isOpener } from './punctuation.js';

export { finalMarkOf, hasFinalMarks } from './conventions.js';

const JOINS = new RegExp(` ?${JOINER}[ ${JOINER}]*`, 'g');

/** A phrase as a result shows it: with its affixes attached, and without spaces if the grammar has none. */
export function writeWords(grammar: LoadedGrammar, phrase: string): string {
  if (!isSpaced(grammar)) return bareWord(phrase).replaceAll(' ', '');
  return phrase.includes(JOINER) ? phrase.replace(JOINS, '') : phrase;
}

/** The full-width marks of East Asian scripts have their white space built in. */
const FULL_WIDTH = /^[\u3001-\u3003\u3008-\u3011\u3014-\u301f\u30fb\uff01-\uff0f\uff1a-\uff1f]+$/;
const JOINS_LEFT = /^[\p{Terminal_Punctuation}\p{Pe}…%‰»”’›]+$/u;
const JOINS_RIGHT = /^[\p{Ps}¿¡]+$/u;

/** Makes each mark an affix of the word that it belongs to. A quote opens or closes according to those before it. */
function attachMarks(words: readonly string[]): string[] {
  const open: string[] = [];
  return words.map((word, at) => {
    if (closes(open.at(-1) ?? '', word)) {
      open.pop();
      return JOINER + word + (FULL_WIDTH.test(word) ? JOINER : '');
    }
    const opens = isOpener(word) && words.slice(at + 1).some((later) => closes(word, later));
    if (opens) open.push(word);
    if (FULL_WIDTH.test(word)) return JOINER + word + JOINER;
    if (opens || JOINS_RIGHT.test(word)) return word + JOINER;
    // A lone apostrophe is that of a genitive.
    return JOINS_LEFT.test(word) || word === "'" ? JOINER + word : word;
  });
}

/** Gives a capital to the first word of each sentence among the words. */
function withCapitals(grammar: LoadedGrammar, words: readonly string[]): string[] {
  let isFirst = true;
  return words.map((word) => {
    if (!hasLetterOrDigit(word)) {
      // A question may go on after its mark, as in "¿vienes?, preguntó".
      if (/^[,;:]$/.test(word)) isFirst = false;
      else isFirst ||= /^[.?!。？！]$/.test(word);
      return word;
    }
    const shown = isFirst ? capitalised(word, () => isTurkic(grammar)) : word;
    isFirst = false;
    return shown;
  });
}

function fullStopFor(grammar: LoadedGrammar, text: string): string {
  return !isSpaced(grammar) && /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text) ? '。' : '.';
}

/**
 * A phrase as finished text, with a capital, its punctuation set, and a final mark.
 * @param mark from `finalMarkOf`. If it begins with ¿ or ¡, that part goes before the sentence.
 */
export function finishText(grammar: LoadedGrammar, phrase: string, mark?: string): string {
  if (phrase === '') return '';
  const words = phrase.split(' ');
  const text = writeWords(grammar, attachMarks(withCapitals(grammar, words)).join(' '));
  const last = words.map(bareWord).findLast((word) => !/^[\p{Pe}\p{Pf}\p{Pi}"']+$/u.test(word)) ?? '';
  if (isFinalMark(last)) return text;
  const [, before, after] = /^([¿¡]*)(.*)$/s.exec(mark ?? fullStopFor(grammar, text)) as RegExpExecArray;
  // The stop of "Inc." ends a statement too, but not a question.
  const isEnded = mark === undefined ? isFinalMark(last.slice(-1)) : text.endsWith(after);
  return (text.includes(before) ? '' : before) + text + (isEnded ? '' : after);
}
