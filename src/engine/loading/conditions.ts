import { isStruct, type Term } from '../../../lang/terms/terms.js';

/** Follows the directives `if`, `elif`, `else` and `endif` through a file. */
export class Conditions {
  /** For each open `:- if`: whether this branch counts, or one before it did, or none has yet. */
  private readonly open: ('taken' | 'past' | 'waiting')[] = [];

  constructor(private readonly holds: (goal: Term) => boolean) {}

  get isSkipping(): boolean {
    return this.open.some((state) => state !== 'taken');
  }

  /** False if the directive is none of the four. */
  follow(directive: Term): boolean {
    const { open } = this;
    if (isStruct(directive, 'if', 1)) {
      open.push(this.isSkipping ? 'past' : 'waiting');
      if (open.at(-1) === 'waiting') this.decide(directive.args[0]);
    } else if (open.length > 0 && (directive === 'else' || isStruct(directive, 'elif', 1))) {
      if (open.at(-1) === 'waiting') this.decide(directive === 'else' ? 'true' : directive.args[0]);
      else open[open.length - 1] = 'past';
    } else {
      return directive === 'endif' && open.pop() !== undefined;
    }
    return true;
  }

  private decide(goal: Term): void {
    if (this.holds(goal)) this.open[this.open.length - 1] = 'taken';
  }
}
