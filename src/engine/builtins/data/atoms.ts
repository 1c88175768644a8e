import { readNumber } from '../../../../lang/syntax/lexer/literals.js';
import { list, listItems, type Term, Var } from '../../../../lang/terms/terms.js';
import { isNumeric } from '../../arithmetic/functions.js';
import { instantiationError, syntaxError, typeError } from '../../runtime/errors.js';
import { unify } from '../../../../lang/terms/unify.js';
import {
  atomicText,
  atomOf,
  characterList,
  characterOf,
  characterWithCode,
  checkPartialList,
  codeList,
  countOf,
  itemsOf,
  listText,
  optional,
  reserve,
} from '../arguments.js';
import { det, ISO, relation } from '../registry.js';
import { currentEngine } from '../context.js';

/** Something to index and slice by character. Only a text beyond the basic plane has to be taken apart. */
function charactersOf(text: string): string | string[] {
  return /[\ud800-\udfff]/.test(text) ? [...text] : text;
}

function slice(characters: string | string[], from: number, to?: number): string {
  const part = characters.slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

/** A number counts as its text, as in most Prologs. The standard refuses it, and so does grm if `language` is `iso`. */
function nameOf(term: Term): string {
  return isNumeric(term) && currentEngine().flags.get('language') !== 'iso' ? atomicText(term) : atomOf(term);
}

function numberOf(text: string): Term {
  const number = readNumber(text);
  if (number === undefined) throw syntaxError('illegal_number');
  return number;
}

/** In SICStus 3 and Quintus, `atom_chars/2` and `number_chars/2` take codes. Small numbers are more likely a mistake. */
function isCodeList(term: Term): boolean {
  const items = listItems(term);
  return items !== undefined && items.length > 0 && items.every((item) => typeof item === 'number' && item >= 9);
}

function spelledBy(term: Term, kind: (item: Term) => string): string {
  if (isCodeList(term)) return listText(term);
  const items = itemsOf(term);
  if (items.some((item) => item instanceof Var)) throw instantiationError();
  return items.map(kind).join('');
}

for (const [suffix, spell, kind] of [
  ['chars', characterList, characterOf],
  ['codes', codeList, characterWithCode],
] as const) {
  det(
    `atom_${suffix}/2`,
    (atom, spelling) => {
      if (atom instanceof Var) return unify(atom, spelledBy(spelling, kind));
      if (isCodeList(spelling)) return nameOf(atom) === listText(spelling);
      checkPartialList(spelling);
      return unify(spelling, spell(nameOf(atom)));
    },
    ISO,
  );
  det(
    `number_${suffix}/2`,
    (number, spelling) => {
      if (!(number instanceof Var) && !isNumeric(number)) throw typeError('number', number);
      const isSpelled = number instanceof Var || listItems(spelling)?.every((item) => !(item instanceof Var));
      if (isSpelled) return unify(number, numberOf(spelledBy(spelling, kind)));
      checkPartialList(spelling);
      return unify(spelling, spell(atomicText(number)));
    },
    ISO,
  );
}

/** Unlike `number_codes/2`, this leaves a text with layout or a plus sign in front as an atom. */
function numberOrAtom(text: string): Term {
  return (/^-?\d/.test(text) ? readNumber(text) : undefined) ?? text;
}

det('name/2', (atomic, codes) => {
  return atomic instanceof Var
    ? unify(atomic, numberOrAtom(listText(codes)))
    : unify(codes, codeList(atomicText(atomic)));
});

det(
  'atom_length/2',
  (atom, length) => {
    const characters = charactersOf(currentEngine().signs ? nameOf(atom) : atomOf(atom));
    optional(length, countOf);
    return unify(length, characters.length);
  },
  ISO,
);

det(
  'char_code/2',
  (character, code) => {
    const spelled = optional(code, characterWithCode);
    if (character instanceof Var && spelled !== undefined) return unify(character, spelled);
    return unify(code, characterOf(character).codePointAt(0) as number);
  },
  ISO,
);

relation(
  'atom_concat/3',
  function* (left, right, whole) {
    const [start, end, text] = [left, right, whole].map((term) => optional(term, nameOf));
    if (start !== undefined && end !== undefined) {
      reserve((start.length + end.length) / 50);
      if (text === undefined || text === start + end) yield [left, right, text === undefined ? start + end : whole];
    } else if (text === undefined) {
      throw instantiationError();
    } else if (start !== undefined) {
      if (text.startsWith(start)) yield [left, text.slice(start.length), whole];
    } else if (end !== undefined) {
      if (text.endsWith(end)) yield [text.slice(0, text.length - end.length), right, whole];
    } else {
      const characters = charactersOf(text);
      for (let i = 0; i <= characters.length; i++) yield [slice(characters, 0, i), slice(characters, i), whole];
    }
  },
  ISO,
);

relation(
  'sub_atom/5',
  function* (atom, ...rest) {
    const characters = charactersOf(nameOf(atom));
    const part = optional(rest[3], nameOf);
    const [before, given, after] = rest.slice(0, 3).map((term) => optional(term, countOf));
    const size = characters.length;
    const length = given ?? (part === undefined ? undefined : charactersOf(part).length);
    const start = before ?? (length !== undefined && after !== undefined ? size - length - after : undefined);
    for (let from = Math.max(start ?? 0, 0); from <= (start ?? size); from++) {
      const end = length !== undefined ? from + length : after !== undefined ? size - after : undefined;
      for (let to = Math.max(end ?? from, from); to <= Math.min(end ?? size, size); to++) {
        const text = slice(characters, from, to);
        if (part === undefined || part === text)
          yield [atom, from, to - from, size - to, part === undefined ? text : rest[3]];
      }
    }
  },
  ISO,
);

det('atom_number/2', (atom, number) => {
  if (atom instanceof Var) return unify(atom, atomicText(number));
  const value = numberOrAtom(atomOf(atom));
  return typeof value !== 'string' && unify(number, value);
});
det('upcase_atom/2', (atom, upper) => unify(upper, atomicText(atom).toUpperCase()));
det('downcase_atom/2', (atom, lower) => unify(lower, atomicText(atom).toLowerCase()));

function joinOrSplit(parts: Term, separator: Term, whole: Term): boolean {
  const between = atomicText(separator);
  const isKnown = listItems(parts)?.every((part) => !(part instanceof Var));
  if (!isKnown && between !== '' && !(whole instanceof Var))
    return unify(parts, list(atomicText(whole).split(between)));
  const texts = itemsOf(parts).map(atomicText);
  reserve(texts.reduce((size, text) => size + text.length, 0) / 50);
  return unify(whole, texts.join(between));
}
det('atomic_list_concat/2 concat_atom/2', (parts, whole) => joinOrSplit(parts, '', whole));
det('atomic_list_concat/3 concat_atom/3', joinOrSplit);
