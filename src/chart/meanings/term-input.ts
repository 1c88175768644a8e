import { GrmError } from '../../../lang/diagnostics/errors.js';
import { sourceFromText } from '../../../lang/diagnostics/source.js';
import { readTerm } from '../../../lang/syntax/reader.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import {
  Bundle,
  CONS,
  deref,
  listItems,
  NIL,
  SIGN,
  Struct,
  Var,
  type Cell,
  type Term,
} from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { spelling, splitWord, wordTerm } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { requireFinite } from './plain-meaning.js';

/** A meaning to generate from. */
export interface TermInput {
  readonly term: Term;
  /** The names under which its variables were typed. */
  readonly names: ReadonlyMap<Cell, string>;
}

/** The most words that `open_lex/3` is asked about at once, as in parsing. */
const LONGEST_RUN = 5;

export function termInputOf(grammar: LoadedGrammar, term: Term): TermInput {
  requireFinite(term, grammar.monitor.limits);
  return { term: copyTerm(term), names: new Map() };
}

export function readTermInput(grammar: LoadedGrammar, text: string): TermInput {
  const source = sourceFromText('input', text);
  if (source.text.trim() === '')
    throw new GrmError('the input is empty; this grammar generates from a term, such as `grm parse` prints');
  const { term, variables, location } = readTerm(source, grammar.engine.readOptions());
  requireFinite(term, grammar.monitor.limits, location);
  const [typed, ...named] = (grammar.typed(new Struct('', [term, ...variables.values()]), location) as Struct).args;
  const names = [...variables.keys()].map((name, at) => [deref(named[at]) as Cell, name] as const);
  return { term: typed, names: new Map(names) };
}

/** The runs of words that could have put a constant, the name of a structure or a list of constants into a meaning. */
export function wordsIn(meaning: Term): Term[][] {
  const runs = new Map<string, Term[]>();
  const add = (constants: readonly Term[] = []): void => {
    const words = constants.flatMap(splitWord).map(spelling);
    if (words.length > 0 && words.length <= LONGEST_RUN && words.every((word) => word !== undefined))
      runs.set(words.join(' '), words.map(wordTerm));
  };
  eachSubterm(meaning, (term) => {
    if (term instanceof Var || term instanceof Bundle || term === NIL) return;
    if (!(term instanceof Struct)) add([term]);
    else if (term.name === CONS) add(listItems(term));
    else if (term.name !== SIGN) add([term.name]);
  });
  return [...runs.values()];
}
