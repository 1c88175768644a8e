// Moves flat predicates out of the categories, where a DCG had to thread them, and into the entries.
import { GrmError } from '../../../../lang/diagnostics/errors.js';
import {
  Bundle,
  deref,
  isStruct,
  list,
  listItems,
  NIL,
  SIGN,
  Struct,
  Var,
  type Term,
} from '../../../../lang/terms/terms.js';
import { splitIndicator } from '../../../engine/database/predicate.js';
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
import { differenceList, isJoiner, PredicateBag } from './predicate-bags.js';
import type { SourceProgram } from '../../read/source-program.js';
import { semanticPath, split, type Split } from './semantic-place.js';
import {
  argumentsOf,
  categoryKey,
  cite,
  freshName,
  indicator,
  isCallable,
  nameOf,
  subterms,
  variablesIn,
  withArguments,
} from '../../clause-terms.js';

const MOST_ALTERNATIVES = 256;

function looksLikePredicates(value: Term): boolean {
  return differenceList(value) !== undefined || (isStruct(value, '.', 2) && deref(value.args[0]) instanceof Struct);
}

export class SemanticsMover {
  private readonly path: string[];
  /** The categories that have semantics at the path. In others the same argument may be something else. */
  private readonly carriers = new Set<string>();
  private readonly categoryNames: Set<string>;

  constructor(
    private readonly option: string,
    private readonly passages: Passage[],
    private readonly program: SourceProgram,
    start: Term,
  ) {
    this.path = semanticPath(option);
    const statements = statementsOf(passages);
    const categories = statements.flatMap(categoriesOf);
    this.categoryNames = new Set(categories.map((category) => splitIndicator(categoryKey(category))[0]));
    const isFeature = !/^(last|\d+)$/.test(this.path[0]);
    for (const category of categories) {
      const value = split(category, this.path)?.semantics;
      const isStart = categoryKey(category) === categoryKey(start);
      if (value !== undefined && (isFeature || isStart || looksLikePredicates(value)))
        this.carriers.add(categoryKey(category));
    }
    if (this.carriers.size === 0) throw new GrmError(`--semantics ${option}: no category has predicates there`);
    for (let known = 0; known < this.carriers.size;) {
      known = this.carriers.size;
      for (const statement of statements) this.spread(statement);
    }
  }

  /** The category without its semantics. */
  strip(category: Term): Term {
    return this.split(category)?.rest ?? category;
  }

  move(): void {
    mapStatements(this.passages, (statement, passage) => {
      if (statement.kind === 'helper') return statement;
      if (statement.kind === 'entry') return this.entry(statement, passage);
      const bodies = alternatives(statement.body, MOST_ALTERNATIVES) ?? [statement.body];
      return bodies.flatMap((body) => this.rule({ ...statement, body }, passage));
    });
    for (const passage of this.passages) {
      const hasSums = (): boolean =>
        passage.statements
          .flatMap(categoriesOf)
          .flatMap(subterms)
          .some((part) => isStruct(part, '+', 2));
      passage.notes = passage.notes.filter(({ kind }) => kind !== 'concatenation' || hasSums());
    }
  }

  private split(category: Term): Split | undefined {
    return this.carriers.has(categoryKey(category)) ? split(category, this.path) : undefined;
  }

  /** A daughter carries semantics if its mother's takes them in, and a mother if it takes in a daughter's. */
  private spread(statement: Statement): void {
    if (statement.kind !== 'rule') return;
    const [mother, ...daughters] = categoriesOf(statement);
    const semantics = split(mother, this.path)?.semantics;
    if (semantics === undefined) return;
    const places = daughters.map((daughter) => split(daughter, this.path)?.semantics);
    const { used } = new PredicateBag(
      semantics,
      places.filter((place) => place !== undefined),
      termsOf(statement.body, 'goal').map(deref),
      this.program,
    );
    const linked = [mother, ...daughters.filter((_, i) => used.includes(places[i] as Term))].map(categoryKey);
    if (linked.some((key) => this.carriers.has(key))) for (const key of linked) this.carriers.add(key);
  }

  private bagOf(statement: Rule | Entry, passage: Passage): PredicateBag {
    const daughters = termsOf(statement.body, 'category').flatMap((daughter) => this.split(daughter)?.semantics ?? []);
    const bag = new PredicateBag(
      this.split(statement.category)?.semantics ?? NIL,
      daughters,
      termsOf(statement.body, 'goal').map(deref),
      this.program,
    );
    const odd = bag.predicates.find(
      (predicate) =>
        predicate instanceof Bundle ||
        indicator(predicate) === '^/2' ||
        !(isCallable(predicate) || predicate instanceof Var),
    );
    if (odd !== undefined) {
      throw new GrmError(
        `--semantics ${this.option}: ${cite(odd, statement.names)} is not a flat predicate such as dog(X). ` +
          'Port without --semantics, and add predicates by hand',
        passage.location,
      );
    }
    const lost = daughters.find((daughter) => bag.used.filter((used) => used === daughter).length !== 1);
    if (lost !== undefined) {
      note(
        passage,
        'semantics',
        `the mother did not take in the semantics ${cite(lost, statement.names)} exactly once, and now it does`,
      );
    }
    return bag;
  }

  private entry(entry: Entry, passage: Passage): Entry {
    const bag = this.bagOf(entry, passage);
    const category = this.strip(entry.category);
    const lookedUp = bag.unknown.filter((variable) =>
      termsOf(entry.body, 'goal').some((goal) => variablesIn(goal).includes(variable)),
    );
    if (lookedUp.length > 1) return { ...entry, category, predicates: this.split(entry.category)?.semantics ?? NIL };
    const body = entry.body.filter((part) => part.kind !== 'goal' || !bag.joiners.has(deref(part.term)));
    return { ...entry, category, body, predicates: list(bag.predicates, lookedUp[0]) };
  }

  /** A rule has no predicates of its own. Those that it added go to a new entry without words. */
  private rule(rule: Rule, passage: Passage): Statement[] {
    const bag = this.bagOf(rule, passage);
    const stripped = mapCategories(
      { ...rule, body: rule.body.filter((part) => part.kind !== 'goal' || !bag.joiners.has(deref(part.term))) },
      (category) => this.strip(category),
    ) as Rule;
    const goals = termsOf(stripped.body, 'goal');
    const computed = [...bag.unknown, ...bag.predicates.filter((predicate) => predicate instanceof Var)].filter(
      (variable) => goals.flatMap(variablesIn).includes(variable),
    );
    if (computed.length > 0) {
      note(
        passage,
        'semantics',
        `the semantics ${cite(computed[0], rule.names)} was computed by a goal, and is left out`,
      );
    }
    const isBroken = (goal: Term): boolean =>
      bag.isInspectedBy([goal]) &&
      (isJoiner(goal, this.program) || argumentsOf(goal).some((argument) => computed.includes(argument as Var)));
    const body = stripped.body.filter((part) => part.kind !== 'goal' || !isBroken(deref(part.term)));
    if (
      bag.isInspectedBy([stripped.category, ...termsOf(body, 'category'), ...termsOf(body, 'goal'), ...bag.predicates])
    ) {
      note(passage, 'semantics', "this rule looks at a daughter's semantics, which its category no longer holds");
    }
    const predicates = bag.predicates.filter(isCallable);
    if (predicates.length === 0) return [{ ...stripped, body }];
    const meaning: Entry = {
      kind: 'entry',
      words: NIL,
      category: stripped.category,
      predicates: list(predicates),
      body: [],
      names: rule.names,
    };
    if (body.length === 0) return [meaning];
    const name = freshName(`${nameOf(predicates[0])}_meaning`, (candidate) => this.categoryNames.has(candidate));
    this.categoryNames.add(name);
    const category = withArguments(name, [...new Set(variablesIn(meaning.predicates))]);
    return [
      { ...stripped, body: [item('category', category), ...body] },
      { ...meaning, category },
    ];
  }
}

export function hasPredicates(statement: Statement): boolean {
  return statement.kind === 'entry' && listItems(statement.predicates)?.length !== 0;
}

function isFeatureList(value: Term): boolean {
  return isStruct(value, '.', 2) && [':/2', '=/2'].includes(indicator(value.args[0]));
}

/** The value of `--semantics` that the entries suggest, if any has a list of predicates. */
export function likelySemantics(statements: Statement[]): string | undefined {
  for (const statement of statements) {
    const category = deref(statement.kind === 'entry' ? statement.category : NIL);
    const features = isStruct(category, SIGN, 2) ? (deref(category.args[1]) as Bundle) : undefined;
    const values = features?.values.map(deref) ?? argumentsOf(category);
    const at = values.findLastIndex(
      (value) => looksLikePredicates(differenceList(value)?.[0] ?? value) && !isFeatureList(value),
    );
    if (at >= 0) return features?.layout.names[at] ?? (at === values.length - 1 ? 'last' : String(at + 1));
  }
  return undefined;
}
