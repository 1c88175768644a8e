import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { solve } from '../solver/solve.js';
import { newFrame, savedValues } from './frames.js';
import { bindsNothing, type Conditional, type Goal, isInline, slotsNeededBy } from './goals.js';
import { writeEvaluation, writeTest } from './inline.js';
import { build, match } from './terms.js';
import { Routine } from './unit.js';

const FAIL = 'return false;';

/** Writes goals into one JavaScript function. What follows a call goes into another, which a frame resumes. */
export class BodyWriter {
  /** `looping` is the predicate whose entry this function is, so that a call to it can be a jump. */
  constructor(
    private readonly routine: Routine,
    private readonly module: Module,
    private readonly looping?: Predicate,
  ) {}

  /** Writes the goals and then the step to the frame `next`. Control never comes out below. */
  write(goals: readonly Goal[], next: string): void {
    const { routine } = this;
    for (const [position, goal] of goals.entries()) {
      if (goal.kind === 'fail') return routine.emit(FAIL);
      if (goal.kind === 'cut') routine.emit(`cutTo(${routine.slot(goal.barrier)});`);
      else if (isInline(goal)) this.writeInline([goal], FAIL);
      else return this.writeTransfer(goal, goals.slice(position + 1), next);
    }
    routine.emit(`return proceed(${next});`);
  }

  /** Writes goals that `isInline` accepts. */
  writeInline(goals: readonly Goal[], fail: string): void {
    const { routine } = this;
    for (const goal of goals) {
      if (goal.kind === 'test') writeTest(routine, goal.predicate, goal.args, fail);
      else if (goal.kind === 'evaluate') writeEvaluation(routine, goal.predicate, goal.args, fail);
      else if (goal.kind === 'unify')
        match(routine, goal.args[1], routine.temporary(build(routine, goal.args[0])), fail);
      else if (goal.kind === 'make') for (const cell of goal.args) routine.emit(`${build(routine, cell)};`);
      else if (goal.kind === 'if') this.writeInlineConditional(goal, fail);
      else routine.emit(fail);
    }
  }

  private writeInlineConditional(goal: Conditional, fail: string): void {
    const { routine } = this;
    const end = routine.unit.freshName('end');
    routine.emit(`${end}:{`);
    this.writeCondition(goal, () => {
      this.writeInline(goal.then, fail);
      routine.emit(`break ${end};`);
    });
    this.writeInline(goal.otherwise, fail);
    routine.emit('}');
  }

  /** Writes a condition that runs in line and needs no choice. Control comes out below when it fails. */
  private writeCondition({ condition }: Conditional, writeThen: () => void): void {
    const { routine } = this;
    const label = routine.unit.freshName('otherwise');
    const binds = !condition.every(bindsNothing);
    const [mark, boundary] = binds
      ? [routine.temporary('store.trail.length'), routine.temporary('store.boundary')]
      : [];
    const restore = binds ? `store.boundary=${boundary};` : '';
    routine.emit(`${binds ? 'store.boundary=clock.now;' : ''}${label}:{`);
    this.writeInline(condition, `break ${label};`);
    routine.emit(restore);
    writeThen();
    routine.emit(`}${binds ? `undoTo(${mark});` : ''}${restore}`);
  }

  /** Writes a goal that passes control on, with a frame for the goals that follow it. */
  private writeTransfer(goal: Goal, rest: readonly Goal[], next: string): void {
    const { routine } = this;
    const { unit } = routine;
    const args = 'args' in goal ? goal.args.map((arg) => routine.temporary(build(routine, arg))) : [];
    const after = this.continuation(rest, next);
    if (goal.kind === 'call' && goal.predicate === this.looping) {
      routine.emit(`${args.map((arg, i) => `a${i}=${arg};`).join('')}next=${after};untried=undefined;continue entry;`);
    } else if (goal.kind === 'call') {
      // V8 bets on the function that it has seen called, and loses when that changes. It makes no bet on `call`.
      const mayChange = goal.predicate.isInterpreted && goal.predicate !== unit.predicate;
      routine.emit(
        `return ${unit.constant(goal.predicate)}.code${mayChange ? '.call(undefined,' : '('}${[after, ...args].join(',')});`,
      );
    } else if (goal.kind === 'solve') {
      const values = [...args, unit.constant(this.module), routine.slot(goal.barrier), after];
      routine.emit(`return ${unit.constant(solve)}(${values.join(',')});`);
    } else if (goal.kind === 'if') {
      this.writeConditional(goal, after);
    } else if (goal.kind === 'or') {
      routine.emit(`pushChoice(${this.continuation(goal.right, after)});`);
      this.write(goal.left, after);
    } else {
      this.write([], after);
    }
  }

  private writeConditional(goal: Conditional, next: string): void {
    const { routine } = this;
    if (goal.condition.every(isInline)) {
      this.writeCondition(goal, () => this.write(goal.then, next));
      return this.write(goal.otherwise, next);
    }
    const otherwise = this.continuation(goal.otherwise, next);
    routine.emit(`${routine.slot(goal.outer)}=machine.choice;${routine.slot(goal.inner)}=pushChoice(${otherwise});`);
    return this.write([...goal.condition, { kind: 'cut', barrier: goal.outer }, ...goal.then], next);
  }

  /** Names a frame that runs the goals and then `next`. It saves only the slots that they need. */
  private continuation(goals: readonly Goal[], next: string): string {
    if (goals.length === 0) return next;
    const { routine } = this;
    const needed = slotsNeededBy(goals);
    const resumed = new Routine(routine.unit);
    resumed.emit('var next=frame.next;');
    savedValues(needed.length).forEach((value, i) => resumed.emit(`${resumed.slot(needed[i])}=${value};`));
    new BodyWriter(resumed, this.module).write(goals, 'next');
    const name = routine.unit.freshName('resume');
    routine.unit.addFunction(name, ['frame'], resumed.finish());
    const saved = needed.map((slot) => routine.slot(slot));
    return routine.temporary(newFrame(name, next, saved));
  }
}
