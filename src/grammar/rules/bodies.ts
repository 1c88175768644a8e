// Reads the plain parts of a rule's body: daughters, words, goals and alternatives.
import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { operands } from '../../../lang/terms/signs.js';
import { CONS, deref, isStruct, listItems, NIL, Struct, type Term } from '../../../lang/terms/terms.js';
import { refuseDoubleQuotes } from '../lexicon/double-quotes.js';
import { isWord, spelling, splitWord } from '../lexicon/words.js';
import type { Item, Rule } from './rules.js';

const MOST_ALTERNATIVES = 20_000;

/** Prolog's control constructs, which depend on an order of search that a chart does not have. */
const NO_EQUIVALENT = new Map([
  ['!/0', 'a cut has no meaning in a ---> rule; remove it'],
  ['\\+/1', 'a ---> rule cannot negate a category; test a feature with {\\+ Goal} instead'],
  ['->/2', 'a ---> rule has no if-then-else; write the alternatives with ; and a {Goal} in each'],
]);

function wordItems(words: Term, location: Location): Item[] {
  const items = listItems(words);
  if (items?.every(isWord) !== true) {
    throw new GrmError(
      'brackets in a rule hold a list of words, as in [that]; daughters go outside them, joined by commas',
      location,
    );
  }
  refuseDoubleQuotes(
    items,
    () => [location.source],
    () => location,
  );
  return items.flatMap(splitWord).map((term) => ({ kind: 'word', term }));
}

/** Each of the first sequences followed by each of the second. */
export function concatenations(
  befores: readonly (readonly Item[])[],
  afters: readonly Item[][],
  location: Location,
): Item[][] {
  if (befores.length * afters.length > MOST_ALTERNATIVES) {
    throw new GrmError(
      `this rule has over ${MOST_ALTERNATIVES} combinations of alternatives; give some of them a category of their own`,
      location,
    );
  }
  return befores.flatMap((before) => afters.map((after) => [...before, ...after]));
}

/** The sequences of items that a body stands for. */
export function alternatives(body: Term, clause: Clause): Item[][] {
  const term = deref(body);
  const place = (): Location => (term instanceof Struct && clause.locate(term)) || clause.location;
  if (isStruct(term, ';', 2) || isStruct(term, '|', 2))
    return operands(term, term.name).flatMap((choice) => alternatives(choice, clause));
  if (isStruct(term, ',', 2)) {
    return operands(term, ',').reduce<Item[][]>(
      (befores, part) => concatenations(befores, alternatives(part, clause), clause.location),
      [[]],
    );
  }
  if (isStruct(term, '{}', 1)) return [[{ kind: 'goal', term: term.args[0] }]];
  if (term === NIL || term === '{}') return [[]];
  if (isStruct(term, CONS, 2)) return [wordItems(term, place())];
  const problem = NO_EQUIVALENT.get(
    term instanceof Struct ? `${term.name}/${term.args.length}` : `${spelling(term)}/0`,
  );
  if (problem !== undefined) throw new GrmError(problem, place());
  return [[{ kind: 'category', term }]];
}

/** The rules that a `--->` clause stands for. */
export function readRules(head: Term, body: Term, clause: Clause): Rule[] {
  const { location } = clause;
  const mother = deref(head);
  if (isStruct(mother, ',', 2))
    throw new GrmError('a ---> rule has one mother; pushback has no meaning in a chart', location);
  if (mother === NIL || isStruct(mother, CONS, 2))
    throw new GrmError('the mother of a rule is a category, not a list of words', location);
  return alternatives(body, clause).map((items) => ({ mother, items, location, clause }));
}
