// A DCG's goal may need a value that comes down from the rule above, such as the discourse so far. A chart builds the
// daughters first, so there the value is still missing. Such goals are deferred: each category above them gets one more
// argument, the conjunction of the deferred goals in the original's order, and they run once the sentence is complete.
import { deref, isStruct, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { conjunction } from '../../../grammar/goals/bodies.js';
import { argumentsOf, categoryKey, freshName, subterms } from '../../clause-terms.js';
import {
  alternatives,
  categoriesOf,
  item,
  mapStatements,
  rulesOf,
  termsOf,
  type Item,
  type Passage,
  type Rule,
} from '../../draft.js';
import { ExtraArguments, withAncestors } from '../../extra-arguments.js';
import type { SourceProgram } from '../../read/source-program.js';
import { statementTerm } from '../../statement-terms.js';
import { inheritedVariables, PositionClasses } from './argument-flow.js';
import type { Dictionary } from '../entries/dictionary.js';
import { lookedUpWords } from '../entries/lexicon.js';
import type { Modes } from '../entries/modes.js';

const MOST_ALTERNATIVES = 256;

/** Whether a term is incomplete while the variable is: it is that variable, or holds a list that ends in it. */
function endsIn(term: Term, variables: Set<Var>): boolean {
  const ends = [
    deref(term),
    ...subterms(term).flatMap((part) => (isStruct(part, '.', 2) ? [deref(part.args[1])] : [])),
  ];
  return ends.some((end) => variables.has(end as Var));
}

type CanRun = (goal: Term, known: Set<Var>, rule: Rule) => boolean;

class DeferredGoals {
  readonly goals = new Set<Term>();
  /** The arguments, as `np/3 1`, that a deferred goal will fill. */
  private readonly pending = new Set<string>();
  /** The arguments that are built on a structure which the category was given. */
  private readonly dependent = new Set<string>();
  private readonly inherited: Map<Rule, Set<Var>>;
  private readonly structures = new Map<Rule, Var[]>();

  constructor(
    rules: Rule[],
    starts: Term[],
    program: SourceProgram,
    private readonly canRun: CanRun,
  ) {
    this.inherited = inheritedVariables(rules, starts);
    const classes = new PositionClasses(rules, program);
    for (const [rule, variables] of this.inherited) {
      const isStructure = (value: Term): boolean => value instanceof Struct || value === NIL;
      this.structures.set(
        rule,
        [...variables].filter((variable) => classes.valuesOf(variable, rule).some(isStructure)),
      );
    }
    const size = (): number => this.goals.size + this.pending.size + this.dependent.size;
    for (let before = -1; before < size();) {
      before = size();
      for (const rule of rules) this.examine(rule);
    }
  }

  private examine(rule: Rule): void {
    const given = new Set(this.structures.get(rule));
    const unfilled = new Set<Var>();
    const daughters = termsOf(rule.body, 'category').map(deref);
    for (const daughter of daughters) {
      const variables = variablesOf(daughter);
      const [isGiven, isUnfilled] = [given, unfilled].map((set) => variables.some((variable) => set.has(variable)));
      argumentsOf(daughter).forEach((argument, i) => {
        const position = `${categoryKey(daughter)} ${i}`;
        const isDependent = this.dependent.has(position);
        if (!(argument instanceof Var)) return;
        if (this.pending.has(position) || (isUnfilled && isDependent)) unfilled.add(argument);
        if (isGiven && isDependent) given.add(argument);
      });
    }
    const below = [...daughters, ...termsOf(rule.body, 'word')].flatMap(variablesOf);
    const known = new Set(below.filter((variable) => !given.has(variable) && !unfilled.has(variable)));
    for (const goal of termsOf(rule.body, 'goal')) {
      const missing = variablesOf(goal).filter((variable) => !known.has(variable));
      const isOpen = (variable: Var): boolean => given.has(variable) || unfilled.has(variable);
      const couldWait = missing.some((variable) => isOpen(variable) || this.inherited.get(rule)?.has(variable));
      if (couldWait && !this.canRun(goal, new Set(known), rule)) this.goals.add(goal);
      if (this.goals.has(goal)) for (const variable of missing) unfilled.add(variable);
      else if (missing.some(isOpen)) for (const variable of missing) given.add(variable);
      else for (const variable of missing) known.add(variable);
    }
    argumentsOf(deref(rule.category)).forEach((argument, i) => {
      if (endsIn(argument, unfilled)) this.pending.add(`${categoryKey(rule.category)} ${i}`);
      if (endsIn(argument, given)) this.dependent.add(`${categoryKey(rule.category)} ${i}`);
    });
  }
}

function withGoalsArgument(rule: Rule, deferred: Set<Term>, extra: ExtraArguments): Rule {
  const names = new Map(rule.names);
  const goals: Term[] = [];
  const body = rule.body.flatMap((part): Item[] => {
    if (part.kind === 'goal' && deferred.has(part.term)) {
      goals.push(part.term);
      return [];
    }
    if (part.kind !== 'category' || !extra.applyTo(part.term)) return [part];
    const below = new Var();
    names.set(
      freshName(`G${names.size - rule.names.size + 1}`, (name) => names.has(name)),
      below,
    );
    goals.push(below);
    return [item('category', extra.added(part.term, [below]))];
  });
  return { ...rule, category: extra.added(rule.category, [conjunction(goals)]), body, names };
}

export interface Deferral {
  readonly extra: ExtraArguments;
  readonly goals: Term[];
}

/** Defers the goals that need it, if there are any. It cannot where a variable stands for a category. */
export function deferGoals(
  passages: Passage[],
  starts: Term[],
  program: SourceProgram,
  modes: Modes,
  dictionary: Dictionary,
): Deferral | undefined {
  const rules = rulesOf(passages);
  const hasVariableCategory = (rule: Rule): boolean =>
    categoriesOf(rule).some((category) => deref(category) instanceof Var && deref(category) !== lookedUpWords(rule));
  if (rules.every(({ body }) => termsOf(body, 'goal').length === 0) || rules.some(hasVariableCategory))
    return undefined;
  // A goal that would only guess at the missing value waits too, in a rule with daughters, where the guesses multiply.
  const enumerating = new Map<Term, boolean>();
  const canRun: CanRun = (goal, known, rule) => {
    if (termsOf(rule.body, 'category').length === 0) return modes.runs(goal, known, statementTerm(rule));
    if (!modes.runsWithoutGuessing(goal, known, statementTerm(rule))) return false;
    if (!enumerating.has(goal)) enumerating.set(goal, dictionary.enumerates(goal));
    return !enumerating.get(goal);
  };
  const { goals } = new DeferredGoals(rules, starts, program, canRun);
  const deferring = rules.filter(({ body }) => termsOf(body, 'goal').some((goal) => goals.has(goal)));
  const extended = withAncestors(
    deferring.map(({ category }) => categoryKey(category)),
    rules,
  );
  const rewritten = rules.filter(({ category }) => extended.has(categoryKey(category)));
  const bodies = new Map(rewritten.map((rule) => [rule, alternatives(rule.body, MOST_ALTERNATIVES)]));
  if (goals.size === 0 || [...bodies.values()].includes(undefined)) return undefined;
  const extra = new ExtraArguments(extended, rules.flatMap(categoriesOf), 1, () => [new Var()]);
  mapStatements(passages, (rule) =>
    rule.kind === 'rule'
      ? (bodies.get(rule)?.map((body) => withGoalsArgument({ ...rule, body }, goals, extra)) ?? rule)
      : rule,
  );
  return { extra, goals: [...goals] };
}
