// Moves flat predicates out of the categories, where a DCG had to thread them, and into the entries.
import { categoryName } from '../../../../lang/terms/signs.js';
import { deref, isStruct, list, NIL, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { cite, freshName, isCallable, nameOf, subterms, withArguments } from '../../clause-terms.js';
import {
  alternatives,
  categoriesOf,
  item,
  mapCategories,
  mapStatements,
  statementsOf,
  termsOf,
  type Entry,
  type Passage,
  type Rule,
  type Statement,
} from '../../draft.js';
import { note } from '../../notes.js';
import type { SourceProgram } from '../../read/source-program.js';
import { Carriers } from './carriers.js';
import { isFlat, type Analysed } from './flatness.js';
import { PredicateBag } from './predicate-bags.js';

const MOST_ALTERNATIVES = 256;

export class FlatSemantics {
  private readonly carriers: Carriers;
  private readonly categoryNames: Set<string | undefined>;
  private readonly analyses = new Map<Statement, Analysed[]>();

  constructor(
    path: string[],
    private readonly passages: Passage[],
    private readonly program: SourceProgram,
    starts: Term[],
  ) {
    const statements = statementsOf(passages);
    this.carriers = new Carriers(path, statements, starts, program);
    this.categoryNames = new Set(statements.flatMap(categoriesOf).map(categoryName));
    for (const statement of statements) {
      if (statement.kind === 'helper') continue;
      const bodies = alternatives(statement.body, MOST_ALTERNATIVES) ?? [statement.body];
      this.analyses.set(
        statement,
        bodies.map((body) => this.analysed({ ...statement, body })),
      );
    }
  }

  isFlat(): boolean {
    return isFlat([...this.analyses.values()].flat(), this.program);
  }

  /** The category without its semantics. */
  strip(category: Term): Term {
    return this.carriers.split(category)?.rest ?? category;
  }

  move(): void {
    mapStatements(
      this.passages,
      (statement, passage) =>
        this.analyses.get(statement)?.flatMap((analysed) => {
          for (const lost of analysed.bag.unused())
            note(
              passage,
              'semantics',
              `the mother did not take in the semantics ${cite(lost, statement.names)}, and now it does`,
            );
          const { stripped } = analysed;
          return stripped.kind === 'entry' ? [this.entry(stripped, analysed)] : this.rule(stripped, analysed.bag);
        }) ?? statement,
    );
    for (const passage of this.passages) {
      const parts = passage.statements.flatMap(categoriesOf).flatMap(subterms);
      if (!parts.some((part) => isStruct(part, '+', 2)))
        passage.notes = passage.notes.filter(({ kind }) => kind !== 'concatenation');
    }
  }

  private analysed(statement: Rule | Entry): Analysed {
    const semantics = this.carriers.split(statement.category)?.semantics ?? NIL;
    const daughters = termsOf(statement.body, 'category').flatMap(
      (daughter) => this.carriers.split(daughter)?.semantics ?? [],
    );
    const bag = new PredicateBag(semantics, daughters, termsOf(statement.body, 'goal').map(deref), this.program);
    const body = statement.body.filter((part) => part.kind !== 'goal' || !bag.joiners.has(deref(part.term)));
    const stripped = mapCategories({ ...statement, body }, (category) => this.strip(category)) as Rule | Entry;
    return { statement, semantics, bag, stripped };
  }

  private entry(stripped: Entry, { statement, semantics, bag }: Analysed): Entry {
    const given = termsOf(statement.body, 'goal').flatMap(variablesOf);
    const lookedUp = bag.unknown.filter((variable) => given.includes(variable));
    // Only one list from a dictionary can be the tail of the predicates. Several must still be joined.
    if (lookedUp.length > 1) return { ...stripped, body: statement.body, predicates: semantics };
    return { ...stripped, predicates: list(bag.predicates, lookedUp[0]) };
  }

  /** A rule has no predicates of its own. Those that it added go to a new entry without words. */
  private rule(stripped: Rule, bag: PredicateBag): Statement[] {
    const { body, names } = stripped;
    const predicates = bag.predicates.filter(isCallable);
    if (predicates.length === 0) return [stripped];
    const meaning: Entry = {
      kind: 'entry',
      words: NIL,
      category: stripped.category,
      predicates: list(predicates),
      body: [],
      names,
    };
    if (body.length === 0) return [meaning];
    const name = freshName(`${nameOf(predicates[0])}_meaning`, (candidate) => this.categoryNames.has(candidate));
    this.categoryNames.add(name);
    const category = withArguments(name, variablesOf(meaning.predicates));
    return [
      { ...stripped, body: [item('category', category), ...body] },
      { ...meaning, category },
    ];
  }
}
