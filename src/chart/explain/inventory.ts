import { Var, type Term } from '../../../lang/syntax/terms.js';
import { copyTerm } from '../../engine/copy.js';
import { unifyFinite } from '../../engine/unify.js';
import { inTrial } from '../../grammar/checks/attempts.js';
import { fileUnder, Filing } from '../../grammar/filing.js';
import { unifies } from '../../grammar/instantiation.js';
import { LexicalClasses } from '../../grammar/lexical-classes.js';
import { predicateName, type Entry } from '../../grammar/lexicon.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules.js';
import { categoryName } from '../../grammar/signs.js';

/** The mother of the rules that stand for start directives. */
export const SENTENCE = '$sentence';

const CLOSED_CLASS = 80;

/** The grammar, indexed in the ways that only explanations need. */
export class Inventory {
  /** Every entry, under the name of each of its predicates. */
  readonly byPredicate = new Map<string, Entry[]>();
  private readonly classes = new Filing<string, { sign: Term; entries: Entry[] }>();
  private readonly phrasal: Set<string | undefined>;

  constructor(private readonly grammar: LoadedGrammar) {
    const lexical = grammar.part(LexicalClasses);
    const classes = lexical.all.map(({ sign }) => ({ sign, entries: [] as Entry[] }));
    for (const entry of grammar.lexicon.entries) {
      classes[lexical.of(entry).id].entries.push(entry);
      for (const name of new Set(entry.predicates.map(predicateName))) fileUnder(this.byPredicate, name ?? '', entry);
    }
    for (const each of classes) this.classes.add(categoryName(each.sign), each);
    this.phrasal = new Set(grammar.rules.map(({ mother }) => categoryName(mother)));
  }

  /** Whether only words have a category of this name, and not many. */
  isClosedClass(category: Term): boolean {
    const name = categoryName(category);
    const size = name === undefined || this.phrasal.has(name) ? 0 : this.classes.matching(name).reduce((sum, { entries }) => sum + entries.length, 0);
    return size > 0 && size <= CLOSED_CLASS;
  }

  /** Copies of the distinct signs of the entries that fit a category. */
  lexicalSigns(category: Term): Term[] {
    return this.fitting(category).map(({ sign }) => copyTerm(sign));
  }

  /** The entries that fit a category, in the order of the lexicon but with each sign's first entry before the rest. */
  entriesFor(category: Term): Entry[] {
    const classes = this.fitting(category);
    return [...classes.map(({ entries }) => entries[0]), ...classes.flatMap(({ entries }) => entries.slice(1))];
  }

  /** Each start directive as a rule with one daughter, which has the distinguished index. */
  startRules(index: Term | undefined): Rule[] {
    return this.grammar.statements.filter(({ start }) => start).flatMap(({ clause }, at) => inTrial(() => {
      const start = this.grammar.starts[at];
      if (!unifyFinite(start.index ?? new Var(), index ?? new Var())) return [];
      const term = copyTerm(start.sign);
      return [{ mother: SENTENCE, items: [{ kind: 'category' as const, term }], location: start.location, clause }];
    }));
  }

  private fitting(category: Term): { sign: Term; entries: Entry[] }[] {
    return this.classes.matching(categoryName(category)).filter(({ sign }) => unifies(sign, category));
  }
}
