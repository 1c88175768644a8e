import { context } from '../solver/context.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { isConnective } from '../database/goals.js';
import type { StoredClause } from '../database/stored-clause.js';
import { BundlePattern, isCompound, Pattern, Slot, type Template } from '../database/template.js';

/** A clause's body, with its names looked up. The barriers of cuts have slots, as variables do. */
export type Goal =
  | { readonly kind: 'fail' }
  | { readonly kind: 'cut'; readonly barrier: number }
  /** A built-in with at most one solution, which runs in line. */
  | { readonly kind: 'test'; readonly predicate: Predicate; readonly args: Template[] }
  | { readonly kind: 'call'; readonly predicate: Predicate; readonly args: Template[] }
  /** A goal left to the interpreter. */
  | { readonly kind: 'solve'; readonly goal: Template; readonly barrier: number }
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

const FAIL: Goal = { kind: 'fail' };
const WAKE: Goal = { kind: 'wake' };

/** The built-ins that never bind anything. */
// prettier-ignore
const PURE_TESTS = new Set([
  'var/1', 'nonvar/1', 'atom/1', 'integer/1', 'float/1', 'number/1', 'atomic/1', 'compound/1', 'callable/1', 'is_list/1', 'ground/1',
  '==/2', '\\==/2', '@</2', '@>/2', '@=</2', '@>=/2', '=:=/2', '=\\=/2', '</2', '>/2', '=</2', '>=/2',
]);

export function bindsNothing(goal: Goal): boolean {
  return goal.kind === 'test' && goal.predicate.module === undefined && PURE_TESTS.has(goal.predicate.indicator);
}

/** Whether the goal runs to its end within one JavaScript function, and cuts nothing. */
export function isInline(goal: Goal): boolean {
  if (goal.kind === 'if') return [goal.condition, goal.then, goal.otherwise].every((goals) => goals.every(isInline));
  return goal.kind === 'test' || goal.kind === 'fail';
}

/** Reads the body of one clause. Its own barrier has the slot after its last variable. */
export class GoalReader {
  private readonly module: Module;
  private slotCount: number;

  constructor(private readonly clause: StoredClause) {
    this.module = clause.module;
    this.slotCount = clause.slotCount + 1;
  }

  body(): Goal[] {
    return this.afterBinding(this.read(this.clause.body, this.clause.slotCount));
  }

  private afterBinding(goals: Goal[]): Goal[] {
    return context.engine.program.hasCoroutines && goals.length > 0 && goals[0].kind !== 'call'
      ? [WAKE, ...goals]
      : goals;
  }

  private read(goal: Template, barrier: number): Goal[] {
    if (goal === 'true') return [];
    if (goal === '!') return [{ kind: 'cut', barrier }];
    const interpreted: Goal[] = [{ kind: 'solve', goal, barrier }];
    if (typeof goal !== 'string' && !isCompound(goal)) return interpreted;
    const [name, args] = typeof goal === 'string' ? [goal, []] : [goal.name, goal.args];
    const [first, second] = args;
    const { program } = context.engine;
    const predicate = program.lookup(this.module, name, args.length);
    if (predicate === undefined) return interpreted;
    switch (predicate.module === undefined && predicate.indicator) {
      case ',/2':
        return [...this.read(first, barrier), ...this.read(second, barrier)];
      case 'fail/0':
      case 'false/0':
        return [FAIL];
      case '->/2':
        return this.conditional(first, this.read(second, barrier), [FAIL]);
      case '*->/2':
      case ':/2':
        return interpreted;
      case ';/2':
      case '|/2':
        if (isApplication(first, '*->')) return interpreted;
        if (isApplication(first, '->')) {
          return this.conditional(first.args[0], this.read(first.args[1], barrier), this.read(second, barrier));
        }
        return [{ kind: 'or', left: this.read(first, barrier), right: this.read(second, barrier) }];
      case '\\=/2':
        return this.conditional(new Pattern('=', args), [FAIL], []);
      case '\\+/1':
      case 'not/1':
        return this.conditional(called(first), [FAIL], []);
      case 'once/1':
        return this.conditional(called(first), [], [FAIL]);
      case 'ignore/1':
        return this.conditional(called(first), [], []);
      case 'forall/2':
        return this.conditional(new Pattern(',', [called(first), new Pattern('\\+', [second])]), [FAIL], []);
    }
    const qualified = predicate.needsQualifying(this.module) ? predicate.meta : undefined;
    const actuals = args.map((arg, i) => (qualified?.includes(i) ? new Qualified(this.module.name, arg) : arg));
    if (predicate.test === undefined) return [{ kind: 'call', predicate, args: actuals }];
    const test: Goal = { kind: 'test', predicate, args: actuals };
    return program.hasCoroutines && !bindsNothing(test) ? [test, WAKE] : [test];
  }

  private conditional(condition: Template, then: Goal[], otherwise: Goal[]): Goal[] {
    const [outer, inner] = [this.slotCount++, this.slotCount++];
    return [{ kind: 'if', condition: this.read(condition, inner), then, otherwise, outer, inner }];
  }
}

/** `Module:Argument`, unless the argument turns out to name its module already. */
export class Qualified extends Pattern {
  constructor(module: string, argument: Template) {
    super(':', [module, argument]);
  }
}

function isApplication(template: Template, name: string): template is Pattern {
  return isCompound(template) && template.name === name && template.args.length === 2;
}

/** The argument of a meta-predicate, as a goal: in line if its shape is known, and else through `call/1`. */
function called(goal: Template): Template {
  const isKnown = (part: Template): boolean =>
    typeof part === 'string' ||
    (isCompound(part) && (!isConnective(part.name, part.args.length) || part.args.every(isKnown)));
  return isKnown(goal) ? goal : new Pattern('call', [goal]);
}

/** The variables and bundles in a template, by slot. */
export type Uses = Map<number, Slot | BundlePattern>;

export function noteTemplate(template: Template, uses: Uses): Uses {
  if (template instanceof Slot || template instanceof BundlePattern) uses.set(template.index, template);
  if (template instanceof Pattern || template instanceof BundlePattern)
    for (const arg of template.args) noteTemplate(arg, uses);
  return uses;
}

export function usesOf(goals: readonly Goal[], uses: Uses = new Map()): Uses {
  for (const goal of goals) {
    if ('barrier' in goal) uses.set(goal.barrier, new Slot(goal.barrier));
    if ('args' in goal) for (const arg of goal.args) noteTemplate(arg, uses);
    if (goal.kind === 'solve') noteTemplate(goal.goal, uses);
    if (goal.kind === 'or') usesOf([...goal.left, ...goal.right], uses);
    if (goal.kind === 'if') usesOf([...goal.condition, ...goal.then, ...goal.otherwise], uses);
  }
  return uses;
}
