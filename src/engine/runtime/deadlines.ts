import type { Term } from '../../../lang/terms/terms.js';
import { cpuTime } from '../../host/index.js';
import { Ball } from './errors.js';
import { type Deadline, Frame, machine, onBacktrack, proceed } from './machine.js';

/** Runs a goal, and throws the ball if the search for any one of its solutions takes more processor time than allowed. */
export function withDeadline(milliseconds: number, ball: Term, run: (exit: Frame) => boolean, next: Frame): boolean {
  const outer = machine.deadline;
  const arm = (): void => void (machine.deadline = { time: cpuTime() + milliseconds, ball, outer });
  const disarm = (): void => void (machine.deadline = outer);
  const exit = (): boolean => {
    disarm();
    onBacktrack(arm);
    return proceed(next);
  };
  arm();
  onBacktrack(disarm);
  return run(new Frame(exit, next));
}

/** Throws the ball of the outermost deadline that has passed. */
export function checkDeadlines(innermost: Deadline): void {
  const now = cpuTime();
  let passed: Deadline | undefined;
  for (let deadline: Deadline | null = innermost; deadline !== null; deadline = deadline.outer)
    if (now > deadline.time) passed = deadline;
  if (passed !== undefined) throw new Ball(passed.ball);
}
