import { deref, isStruct, type Term } from '../../../lang/terms/terms.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { bareWord, isAffix, isOpenWord, JOINER, spelling } from '../lexicon/words.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { addTo } from '../multimap.js';
import { oncePerGrammar } from '../once-per-grammar.js';
import { inCapitals } from './capitals.js';
import { straighten } from './punctuation.js';

const NONE: readonly string[] = [];

/** Clauses and lexical signs outlive a grammar to which a word is added, so each is searched only once. */
const knownAffixes = new WeakMap<object, Term[]>();

function affixesIn(term: Term): readonly Term[] {
  if (typeof term !== 'object') return NONE;
  if (!knownAffixes.has(term)) {
    const affixes: Term[] = [];
    eachSubterm(term, (part) => isAffix(part) && affixes.push(part));
    knownAffixes.set(term, affixes);
  }
  return knownAffixes.get(term) as Term[];
}

/** The words of a grammar, from its entries and its rules. */
export class Vocabulary {
  /** The spellings of the listed words. */
  readonly words = new Set<string>();
  /** Whether a word of a rule or an entry is a variable, so that any word may be known. */
  hasVariableWords = false;
  readonly hasOpenEntries: boolean;
  /** Whether `open_lex/3` speaks of affixes, and so may be asked about them. */
  hasOpenEntryAffixes = false;
  hasAffixes = false;
  /** How the affixes whose text is a variable are spelt, with a space in place of that text. */
  readonly openAffixes = new Set<string>();
  /** The length of the longest listed word. */
  longest = 0;
  /** The spellings that differ from what is typed for them, by a joiner or by the kind of apostrophe. */
  private readonly byTyped = new Map<string, string[]>();
  private byCapitals: Map<string, string[]> | undefined;

  constructor({ lexicon, rules, statements }: LoadedGrammar) {
    const inRules = rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'word').map(({ term }) => term));
    for (const word of inRules) this.add(word);
    for (const { words } of lexicon.entries) for (const word of words) this.add(word);

    const openClauses = statements.map(({ clause }) => deref(clause.term)).filter(isOpenLexClause);
    this.hasOpenEntries = lexicon.open.exist;
    for (const clause of openClauses) this.hasOpenEntryAffixes = this.addAffixesIn(clause) || this.hasOpenEntryAffixes;

    // A variable word of a rule may get an affix from a sign, as a verb gives its preposition, or from a goal.
    if (!inRules.some(isOpenWord)) return;
    for (const { sign } of lexicon.classes.all) this.addAffixesIn(sign, false);
    for (const { items } of rules) for (const { term } of items) this.addAffixesIn(term, false);
    if (this.hasAffixes) for (const { clause } of statements) this.addAffixesIn(clause.term, false);
  }

  /** Whether words that are not listed may be part of a sentence. */
  get isOpen(): boolean {
    return this.hasVariableWords || this.hasOpenEntries;
  }

  knows(spellings: readonly string[]): boolean {
    return spellings.some((word) => this.words.has(word));
  }

  /** The listed words that are typed as this text. */
  typedAs(text: string): readonly string[] {
    const others = this.byTyped.get(text) ?? NONE;
    return this.words.has(text) ? [text, ...others] : others;
  }

  /** The listed words that are this text when they are written in capitals. */
  typedInCapitalsAs(text: string): readonly string[] {
    if (this.byCapitals === undefined) {
      this.byCapitals = new Map();
      for (const word of this.words) addTo(this.byCapitals, inCapitals(straighten(bareWord(word))), word);
    }
    return this.byCapitals.get(inCapitals(straighten(text))) ?? NONE;
  }

  private add(word: Term): void {
    const spelt = spelling(word);
    if (spelt === undefined) {
      this.hasVariableWords = true;
      if (isAffix(deref(word))) this.addOpenAffix(word);
      return;
    }
    if (this.words.size === this.words.add(spelt).size) return;
    this.longest = Math.max(this.longest, spelt.length);
    if (!/[^ -_a-~]/.test(spelt)) return;
    this.hasAffixes ||= spelt.includes(JOINER);
    for (const typed of new Set([bareWord(spelt), straighten(bareWord(spelt))]))
      if (typed !== spelt) addTo(this.byTyped, typed, spelt);
  }

  private addOpenAffix(word: Term): void {
    let pattern = ' ';
    for (let part = deref(word); isAffix(part); part = deref(part.args[0]))
      pattern = part.name === 'prefix' ? pattern + JOINER : JOINER + pattern;
    this.openAffixes.add(pattern);
    this.hasAffixes = true;
  }

  /** Tells whether there were any. */
  private addAffixesIn(term: Term, withOpenOnes = true): boolean {
    const affixes = affixesIn(term);
    for (const affix of affixes) {
      if (spelling(affix) !== undefined) this.add(affix);
      else if (withOpenOnes && isOpenWord(affix)) this.addOpenAffix(affix);
    }
    return affixes.length > 0;
  }
}

function isOpenLexClause(clause: Term): boolean {
  return isStruct(isStruct(clause, ':-', 2) ? deref(clause.args[0]) : clause, 'open_lex', 3);
}

export const vocabularyOf = oncePerGrammar((grammar: LoadedGrammar) => new Vocabulary(grammar));
