import { deref, Float, struct, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { bind } from '../../../lang/terms/trail.js';
import { evaluate } from '../../engine/arithmetic/evaluate.js';
import { domainError } from '../../engine/runtime/errors.js';

/** Adds up the calls of `cost/1` on the way to a solution. They extend an open chain, so backtracking takes them back. */
export class CostCounter {
  private readonly chain = new Var();

  get total(): number {
    let total = 0;
    for (let link = deref(this.chain); link instanceof Struct; link = deref(link.args[1]))
      total += (link.args[0] as Float).value;
    return total;
  }

  add(expression: Term): void {
    const value = evaluate(expression);
    const amount = value instanceof Float ? value.value : Number(value);
    if (!(amount >= 0 && amount < Infinity)) throw domainError('not_less_than_zero', value);
    let end = deref(this.chain);
    while (end instanceof Struct) end = deref(end.args[1]);
    bind(end as Var, struct('cost', new Float(amount), new Var()));
  }
}
