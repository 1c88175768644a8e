// A clause as the interpreter and the compiler take it: its names are looked up, and its terms are templates.
import type { Predicate } from '../database/predicate.js';
import { Kind, type Template } from '../database/template.js';

export interface AnalysedClause {
  readonly head: Template[];
  readonly body: Goal[];
  readonly slotCount: number;
  readonly size: number;
}

/** A barrier is the choice that a cut keeps. A condition's barriers have slots, and the clause's own has this number. */
export const CLAUSE_BARRIER = -1;

export type Goal =
  | { readonly kind: 'fail' }
  | { readonly kind: 'cut'; readonly barrier: number }
  /** Makes the variables that first appear in a branch of the next construct and are used outside it. */
  | { readonly kind: 'make'; readonly args: Template[] }
  /** Builds the first template, and matches the second with it. */
  | { readonly kind: 'unify'; readonly args: Template[] }
  /** Evaluates the first template, and matches the second with its value. */
  | { readonly kind: 'evaluate'; readonly predicate: Predicate; readonly args: Template[] }
  /** Any other built-in with at most one solution. */
  | { readonly kind: 'test'; readonly predicate: Predicate; readonly args: Template[] }
  | { readonly kind: 'call'; readonly predicate: Predicate; readonly args: Template[] }
  /** Builds the one template, and leaves it to the solver. */
  | { readonly kind: 'solve'; readonly args: Template[]; readonly barrier: number }
  /** A pause in which woken goals run. */
  | { readonly kind: 'wake' }
  | { readonly kind: 'or'; readonly left: Goal[]; readonly right: Goal[] }
  | Conditional;

export interface Conditional {
  readonly kind: 'if';
  readonly condition: Goal[];
  readonly then: Goal[];
  readonly otherwise: Goal[];
  /** The slots of the choice before the construct, and of the one that a cut in the condition keeps. */
  readonly outer: number;
  readonly inner: number;
}

/** The arithmetic comparisons, each with its operator in JavaScript. */
export const COMPARISONS = new Map([
  ['=:=/2', '==='],
  ['=\\=/2', '!=='],
  ['</2', '<'],
  ['>/2', '>'],
  ['=</2', '<='],
  ['>=/2', '>='],
]);

// prettier-ignore
const PURE_TESTS = new Set([
  'var/1', 'nonvar/1', 'atom/1', 'integer/1', 'float/1', 'number/1', 'atomic/1', 'compound/1', 'callable/1', 'is_list/1', 'ground/1',
  '==/2', '\\==/2', '@</2', '@>/2', '@=</2', '@>=/2', ...COMPARISONS.keys(),
]);

/** The `name/arity` of a built-in. It is empty for a predicate that a program has defined, under whatever name. */
export function builtinName(predicate: Predicate): string {
  return predicate.module === undefined ? predicate.indicator : '';
}

export function bindsNothing(goal: Goal): boolean {
  return goal.kind === 'test' && PURE_TESTS.has(builtinName(goal.predicate));
}

/** Whether the goal runs to its end at once: it calls no clause, leaves no choice and cuts nothing. */
export function isInline(goal: Goal): boolean {
  if (goal.kind === 'if') return [goal.condition, goal.then, goal.otherwise].every((goals) => goals.every(isInline));
  return ['test', 'unify', 'evaluate', 'make', 'fail'].includes(goal.kind);
}

/** The slots that the goals read and do not fill themselves. */
export function slotsNeededBy(goals: readonly Goal[]): number[] {
  const [read, filled] = [new Set<number>(), new Set<number>()];
  const visitTemplate = (template: Template): void => {
    if (template.kind === Kind.Constant) return;
    if (template.slot >= 0) (template.kind === Kind.Repeated ? read : filled).add(template.slot);
    template.args.forEach(visitTemplate);
  };
  const visit = (goal: Goal): void => {
    if ('barrier' in goal) read.add(goal.barrier);
    if ('args' in goal) goal.args.forEach(visitTemplate);
    if (goal.kind === 'or') [...goal.left, ...goal.right].forEach(visit);
    if (goal.kind !== 'if') return;
    filled.add(goal.outer).add(goal.inner);
    [...goal.condition, ...goal.then, ...goal.otherwise].forEach(visit);
  };
  goals.forEach(visit);
  return [...read].filter((slot) => !filled.has(slot));
}
