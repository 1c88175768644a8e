import { Var, type Term } from '../../lang/terms/terms.js';
import { copyTerm } from '../../lang/terms/copy.js';
import { unifyFinite, canUnifyFinite } from '../../lang/terms/unify.js';
import { categoriesOf } from './checks/categories.js';
import { addTo, Multimap } from '../grammar/multimap.js';
import { predicateName, type Entry } from '../grammar/lexicon/lexicon.js';
import type { LoadedGrammar } from '../grammar/loaded-grammar.js';
import type { Rule } from '../grammar/rules/rules.js';
import { categoryName } from '../../lang/terms/signs.js';
import { inTrial } from '../../lang/terms/trail.js';
import { eachSubterm } from '../../lang/terms/traverse.js';
import { oncePerGrammar } from '../grammar/once-per-grammar.js';

/** The mother of the rules that stand for start directives. */
export const SENTENCE = '$sentence';

/** A closed class has at most so many entries, or in a large lexicon this share of them. */
const CLOSED_CLASS = 80;
const CLOSED_SHARE = 0.02;
const ENTRIES_PER_RULE = 10;

function complexity({ predicates, indices }: Entry): number {
  return Math.max(predicates.length, 1) + Math.max(indices.length, 1);
}

/** The grammar, indexed in the ways that only explanations need. */
export class Inventory {
  /** Every entry, under the name of each of its predicates. */
  readonly byPredicate = new Map<string, Entry[]>();
  /** The atoms that the grammar has in one place only. As a feature's value, such an atom may well be a slip. */
  readonly uniqueAtoms = new Set<Term>();
  private readonly ranks = new Map<Entry, number>();
  private readonly classes = new Multimap<string, { sign: Term; entries: Entry[] }>();

  constructor(private readonly grammar: LoadedGrammar) {
    const classes = grammar.lexicon.classes.all.map(({ sign }) => ({ sign, entries: [] as Entry[] }));
    for (const entry of grammar.lexicon.entries) {
      this.ranks.set(entry, this.ranks.size);
      classes[entry.lexicalClass.id].entries.push(entry);
      for (const name of new Set(entry.predicates.map(predicateName))) addTo(this.byPredicate, name ?? '', entry);
    }
    const seen = new Set<Term>();
    for (const { clause } of grammar.statements) {
      eachSubterm(clause.term, (term) => {
        if (typeof term !== 'string') return;
        if (seen.has(term)) this.uniqueAtoms.delete(term);
        else this.uniqueAtoms.add(term);
        seen.add(term);
      });
    }
    for (const each of classes) {
      each.entries.sort((a, b) => complexity(a) - complexity(b));
      this.classes.add(categoryName(each.sign), each);
    }
  }

  /** Whether a category of this name is nearly always a word, and one of few. */
  isClosedClass(category: Term): boolean {
    const name = categoryName(category);
    const size =
      name === undefined ? 0 : this.classes.matching(name).reduce((sum, { entries }) => sum + entries.length, 0);
    const most = Math.max(CLOSED_CLASS, CLOSED_SHARE * this.ranks.size);
    return size <= most && size > ENTRIES_PER_RULE * (categoriesOf(this.grammar).rules.get(name)?.length ?? 0);
  }

  /** Copies of the distinct signs of the entries that fit a category. */
  lexicalSigns(category: Term): Term[] {
    return this.fitting(category).map(({ sign }) => copyTerm(sign));
  }

  /** The plainest few entries that fit a category: those that mean least, and then those that the lexicon begins with. */
  entriesFor(category: Term, most: number): Entry[] {
    const entries = this.standingFor(category).flatMap((each) => each.entries.slice(0, most));
    return entries.sort((a, b) => complexity(a) - complexity(b) || this.rank(a) - this.rank(b)).slice(0, most);
  }

  rank(entry: Entry): number {
    return this.ranks.get(entry) as number;
  }

  hasEntries(category: Term): boolean {
    const name = categoryName(category);
    if (name === undefined) return this.fitting(category).length > 0;
    return [name, ...this.onlyDaughters(name)].some((each) => this.classes.matching(each).length > 0);
  }

  /** Each start directive as a rule with one daughter, which has the distinguished index. */
  startRules(index: Term | undefined): Rule[] {
    const { starts, statements } = this.grammar;
    return starts.flatMap((start) =>
      inTrial(() => {
        if (!unifyFinite(start.index ?? new Var(), index ?? new Var())) return [];
        const { location } = start;
        const { clause } = statements.find((each) => each.clause.location === location) ?? statements[0];
        return [
          { mother: SENTENCE, items: [{ kind: 'category' as const, term: copyTerm(start.sign) }], location, clause },
        ];
      }),
    );
  }

  /** The categories that make one of this name by themselves, as a noun makes a nominal. */
  private onlyDaughters(name: string): string[] {
    return this.unaryRules(name).flatMap(({ items }) => categoryName(items[0].term) ?? []);
  }

  private unaryRules(name: string | undefined): Rule[] {
    const rules = categoriesOf(this.grammar).rules.get(name) ?? [];
    return rules.filter(({ items }) => items.length === 1 && items[0].kind === 'category');
  }

  /** The classes that fit a category, or else those that make it by one rule. */
  private standingFor(category: Term): { sign: Term; entries: Entry[] }[] {
    const own = this.fitting(category);
    if (own.length > 0) return own;
    return this.unaryRules(categoryName(category)).flatMap(({ mother, items }) =>
      inTrial(() => (unifyFinite(mother, category) ? this.fitting(this.grammar.category(items[0].term)) : [])),
    );
  }

  private fitting(category: Term): { sign: Term; entries: Entry[] }[] {
    return this.classes.matching(categoryName(category)).filter(({ sign }) => canUnifyFinite(sign, category));
  }
}

export const inventoryOf = oncePerGrammar((grammar: LoadedGrammar) => new Inventory(grammar));
