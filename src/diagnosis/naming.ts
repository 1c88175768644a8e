import { numberedVariable } from '../../lang/syntax/writer/atoms.js';
import { list, type Term } from '../../lang/terms/terms.js';
import { writeTerm } from '../../lang/syntax/writer/writer.js';
import { variablesOf } from '../../lang/terms/traverse.js';
import { series } from '../../lang/diagnostics/wording.js';
import type { Entry } from '../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import { type Rule, isHidden, daughtersOf } from '../grammar/rules/rules.js';
import { categoryName } from '../../lang/terms/signs.js';
import { spelling, JOINER } from '../grammar/lexicon/words.js';
import { categoryLabel } from '../chart/forest/derivations.js';
import type { ForestNode } from '../chart/forest/forest.js';
import type { Input } from '../chart/generation/input/input.js';
import { wordsIn, type LenientEdge } from './lenient/lenient-edges.js';

/** Words in quotes. The middle of a long phrase is left out. */
export function quoted(words: string, most = 7): string {
  words = words.replaceAll(` ${JOINER}`, '').replaceAll(`${JOINER} `, '').replaceAll(JOINER, '');
  const all = words.split(' ');
  return `"${all.length > most ? [...all.slice(0, most - 3), '...', ...all.slice(-2)].join(' ') : words}"`;
}

/** A whole sentence in quotes. */
export function quotedWhole(words: string): string {
  return quoted(words, Infinity);
}

/** `"the dog" (np)` */
export function phraseName(grammar: LoadedGrammar, words: string, sign: Term): string {
  if (isHidden(sign)) return words === '' ? 'nothing' : quoted(words);
  const label = categoryLabel(grammar, sign);
  return words === '' ? `an empty ${label}` : `${quoted(words)} (${label})`;
}

/** A phrase is best named by a start category if it has one, and else by the first that it was given. This puts those last. */
export function lowestLast<Node extends ForestNode>({ starts }: LoadedGrammar, edges: readonly Node[]): Node[] {
  const names = new Set(starts.map(({ sign }) => categoryName(sign)));
  const isStart = ({ sign }: Node): boolean => sign !== undefined && names.has(categoryName(sign));
  const phrases = edges.filter(({ sign }) => sign === undefined || !isHidden(sign));
  return [...phrases.filter(isStart), ...phrases.filter((edge) => !isStart(edge))].reverse();
}

export function edgeName(grammar: LoadedGrammar, { parts, sign }: LenientEdge): string {
  return phraseName(grammar, wordsIn(parts).join(' '), sign);
}

export function entryWords({ words }: Entry): string {
  return words.map((word) => spelling(word) ?? '_').join(' ');
}

export function entryName(grammar: LoadedGrammar, entry: Entry): string {
  return entry.words.length === 0 ? `the wordless ${categoryLabel(grammar, entry.sign)}` : quoted(entryWords(entry));
}

/** `see(A,B,C) and past(A)` */
export function predicateNames(grammar: LoadedGrammar, predicates: readonly Term[]): string {
  const variables: Term[] = variablesOf(list(predicates));
  const options = {
    operators: grammar.engine.operators,
    quoted: true,
    priority: 999,
    variableName: (each: Term) => numberedVariable(variables.indexOf(each)),
  };
  return series(predicates.map((predicate) => writeTerm(predicate, options))) || 'no predicates';
}

export function entryMeaning(grammar: LoadedGrammar, entry: Entry): string {
  return `${entryName(grammar, entry)} has ${predicateNames(grammar, entry.predicates)}`;
}

/** `def(d), dog(d) and big(d)` */
export function itemNames(grammar: LoadedGrammar, { items }: Input, places: readonly number[], most = 4): string {
  return series(
    places.map((place) => grammar.show(items[place])),
    'and',
    most,
  );
}

/** `np ---> det, n`: of a rule with alternatives, the one concerned. */
export function ruleOutline(grammar: LoadedGrammar, { mother, items, clause }: Rule): string {
  const text = clause.location.source.text.slice(clause.start, clause.end);
  const isExpanded = [mother, ...daughtersOf({ items })].some(isHidden);
  if (isExpanded || (text.length <= 160 && !text.includes('%'))) return text.replace(/%.*/g, '').replace(/\s+/g, ' ');
  const body = items.map(({ kind, term }) =>
    kind === 'category' ? categoryLabel(grammar, term) : kind === 'word' ? `[${spelling(term) ?? '_'}]` : '{...}',
  );
  return `${categoryLabel(grammar, mother)} ---> ${body.join(', ') || '[]'}`;
}
