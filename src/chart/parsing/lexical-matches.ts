// Finds the entries whose words stand in a lattice.
import { copyTerm } from '../../../lang/terms/copy.js';
import { deref, list, Var, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { areAllVariants } from '../../../lang/terms/variants.js';
import type { Entry } from '../../grammar/lexicon/lexicon.js';
import { JOINER, spelling, wordTerm } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { vocabularyOf } from '../../grammar/text/vocabulary.js';
import type { Arc, Lattice } from './lattice.js';

/** An entry whose words lead from some vertex to `end`. */
export interface Match {
  readonly entry: Entry;
  readonly sign: Term;
  readonly words: readonly string[];
  readonly end: number;
}

/** `open_lex/3` is asked about each run of up to this many words. */
const LONGEST_RUN = 5;

/** Whether an entry's word can be this arc's. It binds a word that is open. */
function takes(word: Term, arc: Arc): boolean {
  const spelt = spelling(word);
  if (spelt !== undefined) return spelt === arc.word;
  if (!arc.isOpen || (deref(word) instanceof Var && arc.word.includes(JOINER))) return false;
  return unifyFinite(word, wordTerm(arc.word));
}

function listedMatches(grammar: LoadedGrammar, { arcs }: Lattice, start: number): Match[] {
  const matches: Match[] = [];
  const extend = (entry: Entry, words: readonly string[], end: number): void => {
    if (words.length === entry.words.length) {
      grammar.resumeGoals(
        () => matches.push({ entry, sign: grammar.category(copyTerm(entry.sign, true)), words, end }),
        () => grammar.lexicon.locate(entry.solution),
      );
      return;
    }
    for (const arc of arcs[end])
      inTrial(() => takes(entry.words[words.length], arc) && extend(entry, [...words, arc.word], arc.end));
  };
  for (const first of new Set([...arcs[start].map(({ word }) => word), undefined]))
    for (const entry of grammar.lexicon.beginningWith(first)) extend(entry, [], start);
  return matches;
}

function openMatches(grammar: LoadedGrammar, { arcs }: Lattice, start: number, answers: Map<string, Entry[]>): Match[] {
  const { hasOpenEntryAffixes } = vocabularyOf(grammar);
  const matches: Match[] = [];
  const extend = (before: readonly string[], vertex: number): void => {
    for (const { word, end, isOpen, joinsRuns } of arcs[vertex]) {
      if (!isOpen || (before.length > 0 && !joinsRuns) || (word.includes(JOINER) && !hasOpenEntryAffixes)) continue;
      grammar.monitor.tick();
      const words = [...before, word];
      const key = words.join(' ');
      if (!answers.has(key)) answers.set(key, grammar.lexicon.open.forWords(words.map(wordTerm)));
      for (const entry of answers.get(key) as Entry[])
        matches.push({ entry, sign: copyTerm(entry.sign, true), words, end });
      if (joinsRuns && words.length < LONGEST_RUN) extend(words, end);
    }
  };
  extend([], start);
  return matches;
}

function isSameEntry({ entry, end }: Match, other: Match): boolean {
  const termsOf = ({ sign, predicates, words }: Entry): Term[] => [sign, list(predicates), list(words)];
  return end === other.end && areAllVariants(termsOf(entry), termsOf(other.entry));
}

/** For each vertex, the entries that begin there. A name that is both listed and open makes one derivation, not two. */
export function lexicalMatches(grammar: LoadedGrammar, lattice: Lattice): Match[][] {
  const answers = new Map<string, Entry[]>();
  return lattice.arcs.map((_, start) => {
    const listed = listedMatches(grammar, lattice, start);
    if (!grammar.lexicon.open.exist) return listed;
    const open = openMatches(grammar, lattice, start, answers);
    return [...listed, ...open.filter((match) => !listed.some((other) => isSameEntry(match, other)))];
  });
}
