import { CONS, deref, isStruct, list, listItems, NIL, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { writeTerm } from '../../../lang/syntax/writer/writer.js';
import { isInteger, isNumeric } from '../arithmetic/functions.js';
import { domainError, instantiationError, representationError, resourceError, typeError } from '../runtime/errors.js';
import { exceedsMemory } from '../../host/memory.js';
import { isCyclic } from '../../../lang/terms/traverse.js';
import { yieldSoon } from '../../../lang/terms/trail.js';
import { currentEngine } from './context.js';

// Each check takes a dereferenced term, and throws the standard's error for one of the wrong kind.

export function atomOf(term: Term): string {
  if (typeof term !== 'string') throw typeError('atom', term);
  return term;
}

/** An integer beyond the safe range comes back rounded, which serves for a count or a position. */
export function integerOf(term: Term): number {
  if (!isInteger(term)) throw typeError('integer', term);
  return Number(term);
}

export function countOf(term: Term): number {
  if (integerOf(term) < 0) throw domainError('not_less_than_zero', term);
  return Number(term);
}

/** Checks an argument that may also be unbound. */
export function optional<Value>(term: Term, check: (term: Term) => Value): Value | undefined {
  return term instanceof Var ? undefined : check(term);
}

/** The number of cells in a list, and what follows them. That is a cell still if the list is cyclic. */
export function skipList(term: Term): [length: number, tail: Term] {
  let rest = deref(term);
  let landmark = rest;
  let length = 0;
  while (rest instanceof Struct && rest.name === CONS && rest.args.length === 2) {
    rest = deref(rest.args[1]);
    if (rest === landmark) break;
    if ((++length & (length - 1)) === 0) landmark = rest;
  }
  return [length, rest];
}

export function itemsOf(term: Term): Term[] {
  const items = listItems(term);
  if (items === undefined) throw skipList(term)[1] instanceof Var ? instantiationError() : typeError('list', term);
  if (items.length > 10_000) yieldSoon();
  return items;
}

export function checkPartialList(term: Term): void {
  if (term instanceof Var) return;
  const [, tail] = skipList(term);
  if (tail !== NIL && !(tail instanceof Var)) throw typeError('list', term);
}

/** The members of a list or of a comma-separated sequence. */
export function sequenceOf(term: Term): Term[] {
  const items: Term[] = [];
  let rest = deref(term);
  if (isCyclic(rest)) throw typeError('acyclic_term', rest);
  for (; isStruct(rest, ',', 2); rest = deref(rest.args[1])) items.push(deref(rest.args[0]));
  return items.concat(listItems(rest) ?? [rest]);
}

/** Refuses to make so many nodes at one go that the memory limit would be passed before it could be checked. */
export function reserve(nodes: number): void {
  if (nodes < 10_000) return;
  if (exceedsMemory(currentEngine().limits.memory, nodes * 100)) throw resourceError('memory');
}

/** `Name/Arity`, or `Name//Arity` for a nonterminal. */
export function predicateIndicator(term: Term): [name: string, arity: number] {
  if (!isStruct(term, '/', 2) && !isStruct(term, '//', 2)) throw typeError('predicate_indicator', term);
  const [name, arity] = term.args.map(deref);
  if (name instanceof Var || arity instanceof Var) throw instantiationError();
  if (countOf(arity) > 2 ** 24) throw representationError('max_arity');
  return [atomOf(name), countOf(arity) + (term.name === '//' ? 2 : 0)];
}

export function isCharacter(term: Term): term is string {
  return (
    typeof term === 'string' && (term.length === 1 || (term.length === 2 && (term.codePointAt(0) as number) > 0xffff))
  );
}

export function characterOf(term: Term): string {
  if (!isCharacter(term)) throw typeError('character', term);
  return term;
}

export function characterWithCode(term: Term): string {
  const code = integerOf(term);
  if (code < 0 || code > 0x10ffff) throw representationError('character_code');
  return String.fromCodePoint(code);
}

export function atomicText(term: Term): string {
  if (typeof term === 'string') return term;
  if (!isNumeric(term)) throw typeError('atomic', term);
  return writeTerm(term);
}

/** The text of a list of codes or of characters. */
export function listText(term: Term): string {
  return itemsOf(term)
    .map((item) => (typeof item === 'string' ? characterOf(item) : characterWithCode(item)))
    .join('');
}

/** The text of an atom, a number or a list, where `[]` is the empty text. */
export function textOf(term: Term): string {
  return term === NIL || term instanceof Struct ? listText(term) : atomicText(term);
}

export function characterList(text: string): Term {
  reserve(text.length);
  return list([...text]);
}

export function codeList(text: string): Term {
  reserve(text.length);
  return list(Array.from(text, (character) => character.codePointAt(0) as number));
}

/** Options written `name(Value)`, each checked by `isValid`. */
export function optionsOf(
  term: Term,
  domain: string,
  isValid: (name: string, value: Term) => boolean,
): Map<string, Term> {
  const options = new Map<string, Term>();
  for (const option of itemsOf(term)) {
    if (!(option instanceof Struct) || option.args.length !== 1) throw domainError(domain, option);
    const value = deref(option.args[0]);
    if (value instanceof Var && !isValid(option.name, value) && isValid(option.name, 'true'))
      throw instantiationError();
    if (!isValid(option.name, value)) throw domainError(domain, option);
    options.set(option.name, value);
  }
  return options;
}

export function isBoolean(term: Term): boolean {
  return term === 'true' || term === 'false';
}
