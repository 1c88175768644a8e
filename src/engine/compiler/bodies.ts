import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { solve } from '../solver/solve.js';
import { bindsNothing, type Conditional, type Goal, isInline, usesOf } from './goals.js';
import { build } from './terms.js';
import { writeTest } from './tests.js';
import { newFrame, Routine, savedValues } from './unit.js';

const FAIL = 'return false;';

/** Writes goals into one JavaScript function. What follows a call goes into another, which a frame resumes. */
export class BodyWriter {
  /** `looping` is the predicate whose entry this function is: a call to it is a jump. */
  constructor(
    private readonly routine: Routine,
    private readonly module: Module,
    private readonly looping?: Predicate,
  ) {}

  /** Writes the goals and then the step to the frame `next`. Control never comes out below. */
  write(goals: readonly Goal[], next: string): void {
    const { routine } = this;
    for (const [position, goal] of goals.entries()) {
      const rest = goals.slice(position + 1);
      if (goal.kind === 'fail') return routine.emit(FAIL);
      if (goal.kind === 'cut') routine.emit(`cutTo(${routine.slot(goal.barrier)});`);
      else if (isInline(goal)) this.writeInline([goal], rest, FAIL);
      else return this.writeTransfer(goal, rest, next);
    }
    this.proceed(next);
  }

  /** Writes goals that `isInline` accepts. `later` are those that may use their variables. */
  writeInline(goals: readonly Goal[], later: readonly Goal[], fail: string): void {
    const { routine } = this;
    goals.forEach((goal, position) => {
      if (goal.kind === 'test') return writeTest(routine, goal.predicate, goal.args, fail);
      if (goal.kind !== 'if') return routine.emit(fail);
      this.initialiseShared(goal, [...goals.slice(position + 1), ...later]);
      const end = routine.unit.freshName('end');
      routine.emit(`${end}:{`);
      this.writeCondition(goal, () => {
        this.writeInline(goal.then, [], fail);
        routine.emit(`break ${end};`);
      });
      routine.branch(() => this.writeInline(goal.otherwise, [], fail));
      return routine.emit('}');
    });
  }

  private proceed(next: string): void {
    this.routine.emit(`return --store.fuel<0?pause(${next}):${next}.run(${next});`);
  }

  /** Writes a condition that runs in line and needs no choice. Control comes out below when it fails. */
  private writeCondition({ condition, then }: Conditional, writeThen: () => void): void {
    const { routine } = this;
    const label = routine.unit.freshName('otherwise');
    const binds = !condition.every(bindsNothing);
    const [mark, boundary] = binds
      ? [routine.temporary('store.trail.length'), routine.temporary('store.boundary')]
      : [];
    const restore = binds ? `store.boundary=${boundary};` : '';
    routine.emit(`${binds ? 'store.boundary=clock.now;' : ''}${label}:{`);
    routine.branch(() => {
      this.writeInline(condition, then, `break ${label};`);
      routine.emit(restore);
      writeThen();
    });
    routine.emit(`}${binds ? `undoTo(${mark});` : ''}${restore}`);
  }

  /** Makes the variables that first appear in some branch of a construct and are used after it. */
  private initialiseShared(construct: Goal, later: readonly Goal[]): void {
    const usedLater = usesOf(later);
    for (const [index, template] of usesOf([construct])) {
      if (usedLater.has(index) && !this.routine.known.has(index))
        this.routine.emit(`${build(this.routine, template)};`);
    }
  }

  private writeTransfer(goal: Goal, rest: readonly Goal[], next: string): void {
    const { routine } = this;
    const { unit } = routine;
    if (goal.kind === 'call') {
      const args = goal.args.map((arg) => routine.temporary(build(routine, arg)));
      const after = this.continuation(rest, next);
      if (goal.predicate !== this.looping) {
        return routine.emit(`return ${unit.constant(goal.predicate)}.code(${[after, ...args].join(',')});`);
      }
      return routine.emit(`${args.map((arg, i) => `a${i}=${arg};`).join('')}next=${after};untried=0;continue entry;`);
    }
    if (goal.kind === 'solve') {
      const body = routine.temporary(build(routine, goal.goal));
      const args = [body, unit.constant(this.module), routine.slot(goal.barrier), this.continuation(rest, next)];
      return routine.emit(`return ${unit.constant(solve)}(${args.join(',')});`);
    }
    this.initialiseShared(goal, rest);
    const after = this.continuation(rest, next);
    if (goal.kind === 'if') return this.writeConditional(goal, after);
    if (goal.kind !== 'or') return this.proceed(after);
    routine.emit(`pushChoice(${this.continuation(goal.right, after)});`);
    return this.write(goal.left, after);
  }

  private writeConditional(goal: Conditional, next: string): void {
    const { routine } = this;
    if (goal.condition.every(isInline)) {
      this.writeCondition(goal, () => this.write(goal.then, next));
      return this.write(goal.otherwise, next);
    }
    const otherwise = this.continuation(goal.otherwise, next);
    routine.emit(
      `${routine.define(goal.outer)}=machine.choice;${routine.define(goal.inner)}=pushChoice(${otherwise});`,
    );
    return this.write([...goal.condition, { kind: 'cut', barrier: goal.outer }, ...goal.then], next);
  }

  /** Names a frame that runs the goals and then `next`. It saves only the slots that they use. */
  private continuation(goals: readonly Goal[], next: string): string {
    if (goals.length === 0) return next;
    const { routine } = this;
    const live = [...usesOf(goals).keys()].filter((index) => routine.known.has(index));
    const resumed = new Routine(routine.unit);
    resumed.emit('var next=frame.next;');
    savedValues(live.length).forEach((value, i) => resumed.emit(`${resumed.define(live[i])}=${value};`));
    new BodyWriter(resumed, this.module).write(goals, 'next');
    const name = routine.unit.freshName('resume');
    routine.unit.addFunction(name, ['frame'], resumed.finish());
    return routine.temporary(
      newFrame(
        name,
        next,
        live.map((index) => routine.slot(index)),
      ),
    );
  }
}
