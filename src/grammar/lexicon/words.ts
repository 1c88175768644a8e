// In a grammar a word is an atom, a number, or one of those inside `prefix(_)` or `suffix(_)`. In a chart it is a string,
// its *spelling*, in which an affix has a joiner on the side where it attaches. A phrase is its spellings with spaces between.
import { deref, Float, Struct, struct, Var, type Term } from '../../../lang/terms/terms.js';
import { formatFloat } from '../../../lang/syntax/writer/writer.js';

/** The zero-width no-break space. It counts as white space, at which words are split, so it is part of no word's own text. */
export const JOINER = '\ufeff';

export function isAffix(term: Term): term is Struct {
  return term instanceof Struct && term.args.length === 1 && (term.name === 'prefix' || term.name === 'suffix');
}

/** How a word is spelt, or undefined for a term that is no word, or that is still open. */
export function spelling(word: Term): string | undefined {
  const value = deref(word);
  if (typeof value !== 'object') return String(value);
  if (value instanceof Float) return formatFloat(value.value);
  if (!isAffix(value)) return undefined;
  const text = spelling(value.args[0]);
  return text === undefined ? undefined : value.name === 'prefix' ? text + JOINER : JOINER + text;
}

/** Whether a word has yet to be given its text, as `W` and `suffix(W)` have. */
export function isOpenWord(word: Term): boolean {
  const value = deref(word);
  return value instanceof Var || (isAffix(value) && isOpenWord(value.args[0]));
}

/** Whether a term may stand in the words of an entry or a rule. */
export function isWord(term: Term): boolean {
  return spelling(term) !== undefined || isOpenWord(term);
}

/** A spelling as people see it, for trees and messages. */
export function bareWord(spelt: string): string {
  return spelt.replaceAll(JOINER, '');
}

/** A word such as `'New York'` is two words to whoever types it. Of an affix's words, the outermost attaches. */
export function splitWord(word: Term): Term[] {
  if (isAffix(word)) {
    const parts = splitWord(deref(word.args[0]));
    const outermost = word.name === 'prefix' ? parts.length - 1 : 0;
    return parts.map((part, at) => (at === outermost ? struct(word.name, part) : part));
  }
  if (word === '') return [];
  return typeof word === 'string' && /\s/.test(word) ? word.split(/\s+/).filter((part) => part !== '') : [word];
}

/** The word that has this spelling. It is a number if the text is exactly how one is written. */
export function wordTerm(spelt: string): Term {
  if (spelt.endsWith(JOINER)) return struct('prefix', wordTerm(spelt.slice(0, -1)));
  if (spelt.startsWith(JOINER)) return struct('suffix', wordTerm(spelt.slice(1)));
  if (!/^-?\d+(\.\d+)?$/.test(spelt)) return spelt;
  const number = Number(spelt);
  const term = spelt.includes('.') ? new Float(number) : Number.isSafeInteger(number) ? number : BigInt(spelt);
  return spelling(term) === spelt ? term : spelt;
}
