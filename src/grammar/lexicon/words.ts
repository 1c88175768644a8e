import { deref, Float, type Term } from '../../../lang/terms/terms.js';
import { formatFloat } from '../../../lang/syntax/writer/writer.js';

/** How a word is spelt, or undefined for a term that is no word (yet). */
export function spelling(word: Term): string | undefined {
  const value = deref(word);
  if (value instanceof Float) return formatFloat(value.value);
  return typeof value === 'object' ? undefined : String(value);
}

/** A word such as `'New York'` is two words to whoever types it. */
export function splitWord(word: Term): Term[] {
  if (word === '') return [];
  return typeof word === 'string' && /\s/.test(word) ? word.split(/\s+/).filter((part) => part !== '') : [word];
}

/** What a variable word is bound to when it meets this text: a number, if the text is exactly how one is written. */
export function wordTerm(text: string): Term {
  if (!/^-?\d+(\.\d+)?$/.test(text)) return text;
  const number = Number(text);
  const term = text.includes('.') ? new Float(number) : Number.isSafeInteger(number) ? number : BigInt(text);
  return spelling(term) === text ? term : text;
}
