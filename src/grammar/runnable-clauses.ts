// Declarations can stand anywhere in a grammar, so what its clauses mean is settled when loading ends. This checks them against
// the declared types, and gives the engine those that have to run in another form than they were written in.
import { type Diagnostic, GrmError, type Location } from '../../lang/diagnostics/errors.js';
import type { Clause } from '../../lang/syntax/reader.js';
import { isSign } from '../../lang/terms/signs.js';
import { Bundle, deref, isStruct, Struct, struct, type Term } from '../../lang/terms/terms.js';
import { inTrial } from '../../lang/terms/trail.js';
import { eachSubterm, someCell } from '../../lang/terms/traverse.js';
import { replaceClauses } from '../engine/database/rewriting.js';
import type { Engine } from '../engine/engine.js';
import { mapGoals } from './goals/bodies.js';
import { directiveOf, headAndBody, type Statement } from './statements.js';
import { FactTables } from './types/fact-tables.js';
import { TypeClash, TypeFault } from './types/faults.js';
import { Signature } from './types/signature.js';
import { TypeSystem } from './types/type-system.js';
import { TYPED, TypedClauses } from './types/typed-clauses.js';
import { noteSignUses, type SignUse } from './types/sign-uses.js';

const SIGNATURE = new Set(['type', 'features', 'constraint']);

/** A bundled grammar's calls of these go to grm's own, even where a file that includes it defines them. */
const PROTECTED: readonly [name: string, arity: number][] = [
  ['cost', 1],
  ['listed_word', 1],
  ['dif', 2],
  ['freeze', 2],
  ['when', 2],
];

/** A variable that the reader has bound, as in `sem:S, sem:arg1:X`, may tie the signs of several goals together. */
function sharesSigns({ variables }: Clause): boolean {
  return [...variables.values()].some((variable) => variable.ref !== null);
}

function isSameList<Item>(one: readonly Item[], other: readonly Item[]): boolean {
  return one.length === other.length && one.every((item, at) => item === other[at]);
}

export class RunnableClauses {
  /** Undefined if the grammar declares no types. */
  types: TypeSystem | undefined;
  /** The names that the grammar writes as signs. */
  signNames = new Set<string>();
  private uses = new Map<string, SignUse>();
  private typed: TypedClauses | undefined;
  private tables: FactTables | undefined;
  private statements: readonly Statement[] = [];
  private declarations: readonly Statement[] = [];
  /** All else, apart from a clause itself, that decides its form. */
  private key = '';
  private forms = new Map<Statement, Term>();
  private location: Location | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly isUsersOwn: (name: string, arity: number) => boolean,
    private readonly warn: (message: string, location: Location | undefined) => void,
  ) {}

  /** The form in which a statement runs. A rule's signs are typed later, when it has been expanded. */
  runnable(statement: Statement): Term {
    return this.forms.get(statement) ?? statement.clause.term;
  }

  /** Whether the user's text writes a name as a sign that no bundled text does. That name alone then means a sign in bundled text too. */
  get hasOwnSignNames(): boolean {
    const bundled = new Set([...this.uses.values()].filter(({ isBundled }) => isBundled).map(({ name }) => name));
    return bundled.size < this.signNames.size;
  }

  /** A query's goal, with its signs typed. */
  typedGoal(clause: Clause): Term {
    if (this.typed === undefined) return clause.term;
    const errors = this.faultsOf({ clause, isBundled: false });
    if (errors.length > 0) throw new GrmError(errors);
    this.location = clause.location;
    const [, goal] = headAndBody(this.tables?.rewrite(struct(':-', 'query', clause.term), this.typed) ?? clause.term);
    return this.typed.goal(goal, sharesSigns(clause));
  }

  /** Takes in the statements as they are now. Only new ones are looked at, unless they change what the others mean. */
  update(statements: readonly Statement[]): void {
    if (isSameList(statements, this.statements)) return;
    const known = new Set(this.statements);
    const added = statements.filter((statement) => !known.has(statement));
    const isExtension = statements.length === known.size + added.length;
    const uses = new Map(isExtension ? this.uses : []);
    for (const statement of isExtension ? added : statements) noteSignUses(statement, uses);
    const declarations = statements.filter(({ declaration }) => SIGNATURE.has(declaration?.name ?? ''));
    const isRedeclared = !isSameList(declarations, this.declarations) || !this.hasSameSigns(uses);
    this.uses = uses;
    this.signNames = new Set([...uses.values()].map(({ name }) => name));
    if (isRedeclared) this.declare(declarations);

    const tables = (this.tables = this.types && new FactTables(this.types, statements));
    const captured = PROTECTED.filter(([name, arity]) => this.isUsersOwn(name, arity));
    const key = `${captured.join()} ${tables?.key ?? ''}`;
    const pending = isRedeclared || key !== this.key ? statements : added;
    // After an error, the next update looks at every statement again.
    this.key = '';
    const errors = pending.flatMap((statement) => this.faultsOf(statement));
    if (errors.length > 0) throw new GrmError(errors);
    this.rewrite(pending, (statement) => this.formOf(statement, tables, captured));
    const undeclared = pending === statements ? (tables?.undeclaredValues() ?? []) : [];
    if (undeclared.length > 0) throw new GrmError(undeclared);
    if (!isExtension) this.forms = new Map(statements.map((each) => [each, this.runnable(each)]));
    [this.statements, this.key] = [statements.slice(), key];
  }

  /** Whether the same types are written as signs. */
  private hasSameSigns(uses: ReadonlyMap<string, SignUse>): boolean {
    const ofTypes = (all: ReadonlyMap<string, SignUse>): string[] =>
      [...all].flatMap(([key, { name }]) => (this.types?.signature.hierarchy.leavesOf(name) ? [key] : [])).sort();
    return isSameList(ofTypes(uses), ofTypes(this.uses));
  }

  private declare(statements: readonly Statement[]): void {
    const declarations = statements.flatMap(({ declaration }) => declaration ?? []);
    this.types =
      statements.length === 0 ? undefined : new TypeSystem(new Signature(declarations, [...this.uses.values()]));
    this.declarations = statements;
    const typed = (this.typed =
      this.types &&
      new TypedClauses(this.types, ({ message }) => this.warn(`this can never hold: ${message}`, this.location)));
    if (typed === undefined) return;
    // Binding a typed variable can fail, and the engine hears of that as it does of a woken goal.
    this.engine.useLibrary('coroutines');
    this.engine.program.expectCoroutines();
    this.engine.define('system', TYPED, 2, ([number, terms]) => typed.instantiate(deref(number) as number, terms));
  }

  /** The features and values of a statement that the declarations do not allow. */
  private faultsOf({ clause, isBundled }: Pick<Statement, 'clause' | 'isBundled'>): Diagnostic[] {
    const { types } = this;
    if (types === undefined || !someCell(clause.term, (cell) => cell instanceof Bundle)) return [];
    const faults: Diagnostic[] = [];
    const seen = new Set<Term>();
    eachSubterm(clause.term, (part) => {
      if (!isSign(part) || seen.has(part)) return;
      eachSubterm(part, (inner) => (inner instanceof Struct || inner instanceof Bundle) && seen.add(inner));
      try {
        inTrial(() => types.typer(isBundled).term(part));
      } catch (fault) {
        if (!(fault instanceof TypeFault)) throw fault;
        const location = (fault.sign && clause.locate(fault.sign)) ?? clause.locate(part) ?? clause.location;
        if (!(fault instanceof TypeClash)) faults.push({ severity: 'error', message: fault.message, location });
      }
    });
    return faults;
  }

  private formOf(statement: Statement, tables: FactTables | undefined, captured: typeof PROTECTED): Term {
    const { clause, rules, isBundled } = statement;
    const { typed } = this;
    this.location = clause.location;
    let term = clause.term;
    if (isBundled && captured.length > 0) term = protect(term, captured);
    if (typed === undefined || tables === undefined) return term;
    term = tables.rewrite(term, typed);
    if (rules === undefined) return typed.clause(term, sharesSigns(clause));
    const [rule, condition] = headAndBody(term);
    return condition === 'true' || sharesSigns(clause) ? term : struct(':-', rule, typed.goal(condition));
  }

  private rewrite(statements: readonly Statement[], formOf: (statement: Statement) => Term): void {
    const replacements = new Map<string, { head: Struct | string; terms: Map<Location, Term> }>();
    for (const statement of statements) {
      const { clause, rules } = statement;
      if (directiveOf(clause.term) !== undefined) continue;
      const form = formOf(statement);
      if (form === this.runnable(statement)) continue;
      this.forms.set(statement, form);
      const [head] = headAndBody(form);
      if (rules !== undefined || !(head instanceof Struct || typeof head === 'string')) continue;
      const key = typeof head === 'string' ? `${head}/0` : `${head.name}/${head.args.length}`;
      if (!replacements.has(key)) replacements.set(key, { head, terms: new Map() });
      replacements.get(key)?.terms.set(clause.location, form);
    }
    for (const { head, terms } of replacements.values()) {
      const [name, arity] = typeof head === 'string' ? [head, 0] : [head.name, head.args.length];
      replaceClauses(this.engine.program, name, arity, terms);
    }
  }
}

/** Sends a clause's or a rule's calls of these predicates to the system's own. */
function protect(term: Term, predicates: typeof PROTECTED): Term {
  const inGoal = (goal: Term): Term => {
    if (isStruct(goal, '{}', 1)) return struct('{}', mapGoals(goal.args[0], inGoal));
    if (!(goal instanceof Struct) || !predicates.some(([name, arity]) => isStruct(goal, name, arity))) return goal;
    // These take a goal, which is still the user's.
    const args =
      goal.name === 'freeze' || goal.name === 'when' ? [goal.args[0], struct(':', 'user', goal.args[1])] : goal.args;
    return struct(':', 'system', new Struct(goal.name, args));
  };
  const [head, body] = headAndBody(term);
  const rule = isStruct(head, '--->', 2) ? struct('--->', head.args[0], mapGoals(head.args[1], inGoal)) : head;
  const goals = mapGoals(body, inGoal);
  return rule === head && goals === body ? term : body === 'true' ? rule : struct(':-', rule, goals);
}
