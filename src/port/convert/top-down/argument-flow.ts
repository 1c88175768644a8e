// How values travel between the arguments of categories when a DCG runs top-down and from left to right.
import { places, type Path } from '../../../../lang/terms/signs.js';
import { deref, isStruct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { canUnifyFinite } from '../../../../lang/terms/unify.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, categoryKey, indicator } from '../../clause-terms.js';
import { categoriesOf, termsOf, type Item, type Rule, type Statement } from '../../draft.js';
import type { SourceProgram } from '../../read/source-program.js';
import { Partition } from '../slots.js';

function positionOf(category: Term, path: Path): string {
  return typeof path.at(-1) === 'string' ? `${path.at(-1)}:` : `${categoryKey(category)} ${path.join(':')}`;
}

/** What can stand at the positions of categories. Positions that share a variable in some rule count as one class. */
export class PositionClasses {
  private readonly links = new Partition();
  private readonly values = new Map<string, Term[]>();

  constructor(statements: Statement[], program: SourceProgram) {
    const found: [string, Term][] = [];
    for (const statement of statements) {
      const positions = this.positionsIn(statement, (position, value) => found.push([position, value]));
      for (const [variable, [first, ...others]] of positions) {
        for (const other of others) this.links.join(first, other);
        if (statement.kind === 'helper') continue;
        for (const goal of termsOf(statement.body, 'goal'))
          for (const value of valuesGiven(deref(goal), variable, program)) found.push([first, value]);
      }
    }
    for (const [position, value] of found) {
      const key = this.links.classOf(position);
      if (!this.values.get(key)?.push(value)) this.values.set(key, [value]);
    }
  }

  /** The values that the grammar writes, in any rule, where this statement's categories have the variable. */
  valuesOf(variable: Var, statement: Statement): Term[] {
    const position = this.positionsIn(statement).get(variable)?.[0];
    return position === undefined ? [] : (this.values.get(this.links.classOf(position)) ?? []);
  }

  /** The values that can stand at a place in a category. */
  valuesAt(category: Term, path: Path): Term[] {
    return this.values.get(this.links.classOf(positionOf(category, path))) ?? [];
  }

  private positionsIn(statement: Statement, onValue?: (position: string, value: Term) => void): Map<Var, string[]> {
    const positions = new Map<Var, string[]>();
    for (const category of categoriesOf(statement)) {
      for (const [value, path] of places(category)) {
        if (path.length === 0 || path.length > MOST_DEPTH) continue;
        if (!(value instanceof Var)) onValue?.(positionOf(category, path), value);
        else positions.set(value, [...(positions.get(value) ?? []), positionOf(category, path)]);
      }
    }
    return positions;
  }
}

/** Positions deeper than this inside a category are not told apart. */
const MOST_DEPTH = 8;

/** What a goal plainly binds a variable to: the other side of `=`, a term that `=..` builds, or a value in a table. */
function valuesGiven(goal: Term, variable: Var, program: SourceProgram): Term[] {
  const args = argumentsOf(goal);
  const position = args.indexOf(variable);
  if (position < 0) return [];
  if (isStruct(goal, '=..', 2)) return [args[1]];
  const values = isStruct(goal, '=', 2)
    ? args
    : program
        .clauses(indicator(goal))
        .map((clause) => headAndBody(clause)[0])
        .filter((head) => canUnifyFinite(head, goal))
        .map((head) => argumentsOf(head)[position]);
  return values.filter((value) => value !== undefined && !(value instanceof Var));
}

/** For each rule, the variables of its mother that the rule above may have bound before this rule begins. */
export function inheritedVariables(rules: Rule[], starts: Term[]): Map<Rule, Set<Var>> {
  const inherited = new Map(rules.map((rule) => [rule, new Set<Var>()]));
  const byMother = new Map<string, Rule[]>();
  for (const rule of rules) {
    const key = categoryKey(rule.category);
    if (!byMother.get(key)?.push(rule)) byMother.set(key, [rule]);
  }
  const agenda = new Set(rules);
  const call = (daughter: Term, bound: Set<Var>): void => {
    for (const rule of byMother.get(categoryKey(daughter)) ?? []) {
      const known = inherited.get(rule) as Set<Var>;
      const before = known.size;
      passDown(daughter, rule.category, bound, known);
      if (known.size > before) agenda.add(rule);
    }
  };
  for (const start of starts) call(start, new Set());
  for (const rule of agenda) {
    agenda.delete(rule);
    const bound = new Set(inherited.get(rule));
    for (const { kind, term } of simpleItems(rule.body)) {
      if (kind === 'category') call(term, bound);
      for (const variable of variablesOf(term)) bound.add(variable);
    }
  }
  return inherited;
}

function simpleItems(body: Item[]): Exclude<Item, { kind: 'choice' }>[] {
  return body.flatMap((part) => (part.kind === 'choice' ? part.branches.flatMap(simpleItems) : [part]));
}

function passDown(given: Term, taken: Term, bound: Set<Var>, inherited: Set<Var>): void {
  const [above, below] = [deref(given), deref(taken)];
  if (above instanceof Var ? bound.has(above) : below instanceof Var) {
    for (const variable of variablesOf(below)) inherited.add(variable);
  } else if (above instanceof Struct && indicator(above) === indicator(below)) {
    above.args.forEach((argument, i) => passDown(argument, (below as Struct).args[i], bound, inherited));
  }
}
