import { deref, Struct, struct, type Term, Var } from '../../../../lang/terms/terms.js';
import { domainError } from '../../runtime/errors.js';
import { characterOf, characterWithCode } from '../arguments.js';
import { relation } from '../registry.js';

/** Patterns are made into expressions only when used: those over Unicode classes are slow to set up. */
const CLASSES = new Map([
  ['alnum', '[\\p{L}\\p{N}]'],
  ['alpha', '[\\p{L}\\p{N}_]'],
  ['csym', '[\\p{L}\\p{N}_]'],
  ['csymf', '[\\p{L}_]'],
  ['digit', '[0-9]'],
  ['lower', '\\p{Ll}'],
  ['upper', '\\p{Lu}'],
  ['punct', '[\\p{P}\\p{S}]'],
  ['graph', '[^\\s\\p{C}]'],
  ['cntrl', '\\p{Cc}'],
  ['space', '\\s'],
  ['white', '[ \\t]'],
  ['end_of_line', '[\\n\\r]'],
  ['ascii', '[\\0-\\x7f]'],
]);

/** The types with an argument, and that argument for a character that is of the type. */
const CONVERSIONS = new Map<string, (character: string) => string | number | undefined>([
  ['digit', (character) => (/[0-9]/.test(character) ? Number(character) : undefined)],
  ['upper', (character) => (character.toLowerCase() === character ? undefined : character.toLowerCase())],
  ['lower', (character) => (character.toUpperCase() === character ? undefined : character.toUpperCase())],
  ['to_lower', (character) => character.toLowerCase()],
  ['to_upper', (character) => character.toUpperCase()],
]);

/** An unbound character ranges over the Latin, Greek and Cyrillic blocks. */
const ENUMERATED_CODES = 0x530;

for (const name of ['char_type', 'code_type']) {
  const spell = (text: string): Term => (name === 'char_type' ? text : (text.codePointAt(0) as number));
  relation(`${name}/2`, function* (subject, type) {
    const textOf = (term: Term): string => (typeof term === 'number' ? characterWithCode(term) : characterOf(term));
    const pattern = typeof type === 'string' ? CLASSES.get(type) : undefined;
    const convert = type instanceof Struct && type.args.length === 1 ? CONVERSIONS.get(type.name) : undefined;
    if (pattern === undefined && convert === undefined) throw domainError('character_type', type);
    const expression = new RegExp(pattern ?? '', 'u');
    const characters =
      subject instanceof Var
        ? Array.from({ length: ENUMERATED_CODES }, (_, code) => String.fromCharCode(code))
        : [textOf(subject)];
    for (const character of characters.filter((candidate) => expression.test(candidate))) {
      const spelled = subject instanceof Var ? spell(character) : subject;
      const value = convert?.(character);
      if (!(type instanceof Struct)) yield [spelled, type];
      else if (value !== undefined) {
        const [given, found] = [deref(type.args[0]), typeof value === 'string' ? spell(value) : value];
        if (given instanceof Var || given === found) yield [spelled, struct(type.name, found)];
      }
    }
  });
}
