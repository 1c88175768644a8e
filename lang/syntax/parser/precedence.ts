import { leftPriority, MAX_PRIORITY, rightPriority, type Operator } from '../operators.js';
import { SyntaxFault } from '../syntax-fault.js';
import type { TermBuilder } from './term-builder.js';
import type { Term } from '../../terms/terms.js';

/** An operator that waits for its right operand. */
interface Pending {
  readonly name: string;
  readonly priority: number;
  /** The highest priority that the right operand may have. */
  readonly right: number;
  readonly left: Term | undefined;
  readonly start: number;
  readonly outer: Pending | undefined;
}

/** Groups one run of operands and operators by priority. It keeps its own stack, so a run may be of any length. */
export class OperatorChain {
  hasOperand = false;
  private pending: Pending | undefined;
  private term: Term = 0;
  /** The operator at the top of `term`, unless brackets hide it. */
  private top: { readonly name: string; readonly priority: number } | undefined;
  private start = 0;

  constructor(private readonly builder: TermBuilder) {}

  operand(term: Term, start: number): void {
    this.hasOperand = true;
    this.term = term;
    this.top = undefined;
    this.start = start;
  }

  /** Old programs write `X = \+ a`, so an operator that is too loose for its place binds as tightly as it must. */
  prefix(operator: Operator, start: number): void {
    const room = this.pending?.right ?? MAX_PRIORITY;
    const priority = Math.min(operator.priority, room);
    this.pending = {
      name: operator.name,
      priority,
      right: Math.min(rightPriority(operator), room),
      left: undefined,
      start,
      outer: this.pending,
    };
  }

  infix(operator: Operator, offset: number): void {
    this.completeLeft(operator, offset);
    const { name, priority } = operator;
    this.pending = {
      name,
      priority,
      right: rightPriority(operator),
      left: this.term,
      start: this.start,
      outer: this.pending,
    };
  }

  postfix(operator: Operator, offset: number): void {
    this.completeLeft(operator, offset);
    this.term = this.builder.compound(operator.name, [this.term], this.start);
    this.top = operator;
  }

  finish(): Term {
    this.reduceBelow(Infinity);
    return this.term;
  }

  private completeLeft(operator: Operator, offset: number): void {
    this.reduceBelow(operator.priority);
    if (this.top === undefined || this.top.priority <= leftPriority(operator)) return;
    const hint = operator.priority === MAX_PRIORITY ? 'Is a full stop missing before this clause?' : 'Add brackets';
    throw new SyntaxFault(`the priorities of ${this.top.name} and ${operator.name} clash. ${hint}`, offset);
  }

  private reduceBelow(priority: number): void {
    for (let top = this.pending; top !== undefined && top.right < priority; top = this.pending = top.outer) {
      this.term = this.builder.compound(
        top.name,
        top.left === undefined ? [this.term] : [top.left, this.term],
        top.start,
      );
      this.top = top;
      this.start = top.start;
    }
  }
}
