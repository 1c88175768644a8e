// Solves the simplified goals of known-goals.ts.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, list, listItems, Struct, struct, type Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { canUnify, unifyFinite } from '../../../../lang/terms/unify.js';

/** A call that takes more steps than this, as one on a list that is still open does, counts as unknown. */
const MOST_STEPS = 300;

const COMPARISONS: Record<string, (left: number, right: number) => boolean> = {
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '=<': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '=:=': (left, right) => left === right,
  '=\\=': (left, right) => left !== right,
};

export class GoalSolver {
  /** The `constants/1` and `unknown/1` goals that the solution in hand leaves unsolved. */
  readonly unsolved: Struct[] = [];
  /** All the steps taken so far. */
  steps = 0;
  /** While a call is tried out, the step at which to give it up. */
  private lastStep = Infinity;

  constructor(private readonly definitions: readonly (readonly Struct[])[]) {}

  /** Calls `next` for each solution, while its bindings stand. */
  solve(goal: Term, next: () => void): void {
    if (++this.steps > this.lastStep || goal === 'fail') return;
    if (!(goal instanceof Struct)) return next();
    const [first, second, third] = goal.args;
    switch (goal.name) {
      case 'and':
        return this.solve(first, () => this.solve(second, next));
      case 'or':
        this.solve(first, next);
        return this.solve(second, next);
      case 'unify':
        return this.unify(first, second, next);
      case 'copy':
        return this.unify(copyTerm(first), second, next);
      case 'compare': {
        const [left, right] = [deref(second), deref(third)];
        if (typeof left !== 'number' || typeof right !== 'number' || COMPARISONS[first as string](left, right)) next();
        return;
      }
      case 'length': {
        const items = listItems(first);
        return items ? this.unify(second, items.length, next) : this.leave(struct('constants', list(goal.args)), next);
      }
      case 'call':
        return this.endsSoon(goal) ? this.call(goal, next) : this.leave(struct('unknown', second), next);
      default:
        return this.leave(goal, next);
    }
  }

  private call({ args: [number, args] }: Struct, next: () => void): void {
    for (const clause of this.definitions[number as number]) {
      if (++this.steps > this.lastStep) return;
      const [head, body] = (copyTerm(clause) as Struct).args;
      this.unify(head, args, () => this.solve(body, next));
    }
  }

  private endsSoon(goal: Struct): boolean {
    if (this.lastStep < Infinity) return true;
    const lastStep = (this.lastStep = this.steps + MOST_STEPS);
    this.call(goal, () => undefined);
    this.lastStep = Infinity;
    return this.steps <= lastStep;
  }

  /** A real goal may build a term that contains itself. The tables hold no such terms, so they leave that unification open. */
  private unify(left: Term, right: Term, next: () => void): void {
    const unifies = inTrial(() => {
      if (!unifyFinite(left, right)) return false;
      next();
      return true;
    });
    if (!unifies && canUnify(left, right)) this.leave(struct('unknown', list([left, right])), next);
  }

  private leave(goal: Struct, next: () => void): void {
    this.unsolved.push(goal);
    next();
    this.unsolved.pop();
  }
}
