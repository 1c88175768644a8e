// Finds the entries whose words stand in a lattice.
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import { JOINER, spelling, wordTerm } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Arc, Lattice } from './lattice.js';

/** An entry whose words lead from some vertex to `end`. */
export interface Match {
  readonly entry: Entry;
  readonly sign: Term;
  readonly words: readonly string[];
  readonly end: number;
}

/** Whether an entry's word can be this arc's. It binds a word that is open. */
function takes(word: Term, arc: Arc): boolean {
  const spelt = spelling(word);
  if (spelt !== undefined) return spelt === arc.word;
  if (!arc.isOpen || (deref(word) instanceof Var && arc.word.includes(JOINER))) return false;
  return unifyFinite(word, wordTerm(arc.word));
}

/** The entries that begin at a vertex. */
export function matchesAt(grammar: LoadedGrammar, { arcs }: Lattice, start: number): Match[] {
  const matches: Match[] = [];
  const extend = (entry: Entry, words: readonly string[], end: number): void => {
    if (words.length === entry.words.length) {
      matches.push({ entry, sign: grammar.category(copyTerm(entry.sign)), words, end });
      return;
    }
    for (const arc of arcs[end])
      inTrial(() => takes(entry.words[words.length], arc) && extend(entry, [...words, arc.word], arc.end));
  };
  for (const first of new Set([...arcs[start].map(({ word }) => word), undefined]))
    for (const entry of grammar.lexicon.beginningWith(first)) extend(entry, [], start);
  return matches;
}
