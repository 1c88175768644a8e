// `open_lex/3` gives entries that are never listed, such as names and numbers. It is asked about each input and each sentence.
import { limitReached } from '../../../lang/diagnostics/limits.js';
import type { Location } from '../../../lang/diagnostics/errors.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import {
  CONS,
  deref,
  isStruct,
  list,
  type Struct,
  struct,
  type Term,
  Var,
  listItems,
} from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { canUnifyFinite } from '../../../lang/terms/unify.js';
import { VariantMap } from '../../../lang/terms/variants.js';
import { usersClauses } from '../../engine/database/rewriting.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { headAndBody } from '../statements.js';
import { eachSolution, type Entry, predicateName, readEntry } from './entries.js';
import type { LexicalClass, LexicalClasses } from './lexical-classes.js';
import { subsumes } from '../../../lang/terms/subsume.js';

export class OpenEntries {
  /** One class for each clause, from its head. */
  private readonly clauses: { readonly lexicalClass: LexicalClass; readonly location: Location | undefined }[];
  /** The names of the first predicates in the clauses' heads. Undefined stands for one that the body supplies. */
  private readonly firstNames = new Set<string | undefined>();

  constructor(
    private readonly grammar: LoadedGrammar,
    classes: LexicalClasses,
  ) {
    this.clauses = usersClauses(grammar.engine.program, 'open_lex', 3).map(({ term, location }) => {
      const [head, written] = headAndBody(term) as [Struct, Term];
      const parts = list([...head.args.with(1, grammar.asSign(head.args[1])), list(variablesOf(written))]);
      const [words, sign, predicates, body] = listItems(grammar.typed(parts, location)) as Term[];
      const first = deref(isStruct(predicates, CONS, 2) ? predicates.args[0] : predicates);
      this.firstNames.add(first instanceof Var ? undefined : predicateName(first));
      const among = (...terms: Term[]): Var[] => {
        const variables = new Set(variablesOf(list(terms)));
        return variablesOf(sign).filter((variable) => variables.has(variable));
      };
      // Where the body makes a predicate, it may put any variable that it has into it.
      const areWritten = listItems(predicates)?.every((predicate) => !(predicate instanceof Var));
      const indices = areWritten ? among(predicates) : among(predicates, body);
      const mayBeBound = among(words, body);
      const proved = among(predicates).filter((variable) => !mayBeBound.includes(variable));
      return { lexicalClass: classes.classifyOpen(sign, indices, proved), location };
    });
  }

  get exist(): boolean {
    return this.clauses.length > 0;
  }

  /** The entries whose first predicate is this one, from an input. */
  forPredicate(predicate: Term): Entry[] {
    if (!this.firstNames.has(undefined) && !this.firstNames.has(predicateName(predicate))) return [];
    return this.solve(struct('open_lex', new Var(), new Var(), list([copyTerm(predicate)], new Var())));
  }

  /** The entries with just these words. */
  forWords(words: readonly Term[]): Entry[] {
    return this.solve(struct('open_lex', list(words), new Var(), new Var()));
  }

  /** Where the first clause that could have given this sign stands. */
  locate(sign: Term): Location | undefined {
    return this.clauseFor(sign).location;
  }

  private clauseFor(sign: Term): OpenEntries['clauses'][number] {
    const first = (fits: (head: Term, sign: Term) => boolean): OpenEntries['clauses'][number] | undefined =>
      this.clauses.find(({ lexicalClass }) => fits(lexicalClass.sign, sign));
    return first(subsumes) ?? first(canUnifyFinite) ?? this.clauses[0];
  }

  private solve(goal: Struct): Entry[] {
    if (!this.exist) return [];
    const { grammar } = this;
    const { limits } = grammar.monitor;
    const locate = ({ args }: Struct): Location | undefined => this.locate(grammar.category(args[1]));
    const entries: Entry[] = [];
    const distinct = new VariantMap<number>();
    let count = 0;
    eachSolution(grammar, goal, goal, locate, (solution, cost) => {
      if (++count > limits.entries)
        throw limitReached(
          'entries',
          limits,
          `open_lex/3 has too many solutions, such as ${grammar.show(solution)}`,
          locate(solution),
        );
      const entry = readEntry(grammar, solution, cost, locate, (sign) => this.clauseFor(sign).lexicalClass);
      const at = distinct.intern(solution.args, () => entries.length);
      if (at === entries.length || cost < entries[at].cost) entries[at] = entry;
    });
    return entries;
  }
}
