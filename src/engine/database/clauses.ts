import type { Operators } from '../../../lang/syntax/operators.js';
import { deref, isStruct, Struct, type Term } from '../../../lang/terms/terms.js';
import { indicator, permissionError, typeError } from '../runtime/errors.js';
import type { Module, ModuleTable } from './modules.js';
import { argumentsOf, isConnective, toBody } from './goals.js';

export interface Head {
  readonly module: Module;
  readonly name: string;
  readonly args: Term[];
}

export function headOf(program: ModuleTable, term: Term, context?: Module): Head {
  const [head, module] = program.unqualify(term, context);
  if (typeof head !== 'string' && !(head instanceof Struct)) throw typeError('callable', head);
  return { module, name: typeof head === 'string' ? head : head.name, args: argumentsOf(head) };
}

/** A clause taken apart. The body is as written, and runs in `module`. */
export function splitClause(
  program: ModuleTable,
  term: Term,
  context?: Module,
): { head: Head; body: Term; module: Module } {
  const [clause, module] = program.unqualify(term, context);
  if (!isStruct(clause, ':-', 2)) return { head: headOf(program, clause, module), body: 'true', module };
  return { head: headOf(program, clause.args[0], module), body: deref(clause.args[1]), module };
}

export function storableBody(body: Term): Term {
  return body === 'true' ? body : toBody(body);
}

/** No program may give its own meaning to these. */
export function refuseControl(name: string, arity: number): void {
  const isControl =
    arity === 0 ? name === '!' || name === 'true' : arity === 1 ? name === 'call' : name === ':' && arity === 2;
  if (isControl || isConnective(name, arity))
    throw permissionError('modify', 'static_procedure', indicator(name, arity));
}

/**
 * In the earliest Prologs priorities ended at 255, so `op(255, xfx, --->)` made an arrow looser than the comma. Today
 * `s ---> np, vp` then reads as a conjunction, which cannot be a clause. This gives it the shape that its author meant.
 */
export function withEarlyNeck(term: Term, operators: Operators): Term {
  const spine: Struct[] = [];
  let first = term;
  for (; isStruct(first, ',', 2) || isStruct(first, ';', 2); first = deref(first.args[0]))
    if (spine.push(first) > 2) return term;
  if (spine.length === 0 || !(first instanceof Struct) || first.args.length !== 2) return term;
  if (operators.infix(first.name)?.priority !== 255) return term;
  const body = spine.reduceRight((left, { name, args }) => new Struct(name, [left, args[1]]), first.args[1]);
  return new Struct(first.name, [first.args[0], body]);
}

const ASSERTING = new Set(['assert', 'asserta', 'assertz', 'retract', 'retractall']);
const DELAYING = new Set(['dif', 'freeze', 'when', 'put_attr']);
const MAX_NODES = 10_000;

/**
 * Looks through a body before it runs. The predicates that it asserts or retracts become dynamic without a declaration,
 * and if it delays goals, compiled code must from now on pause for them.
 */
export function surveyBody(program: ModuleTable, body: Term, module: Module): void {
  const pending = [body];
  // What each variable was last equated with, which is how `Fact = word(W), assert(Fact)` is understood.
  const values = new Map<Term, Term>();
  for (let count = 0; pending.length > 0 && count < MAX_NODES; count++) {
    const goal = deref(pending.pop() as Term);
    if (!(goal instanceof Struct)) continue;
    if (DELAYING.has(goal.name) && goal.args.length > 1 && !module.isLibrary) program.expectCoroutines();
    if (ASSERTING.has(goal.name) && goal.args.length <= 2) {
      noteAsserted(program, values.get(goal.args[0]) ?? goal.args[0], module);
    }
    if (isStruct(goal, '=', 2)) values.set(goal.args[0], goal.args[1]);
    if (isStruct(goal, ':', 2) && typeof deref(goal.args[0]) === 'string')
      surveyBody(program, ...program.unqualify(goal, module));
    else for (const arg of goal.args.toReversed()) if (arg instanceof Struct) pending.push(arg);
  }
}

function noteAsserted(program: ModuleTable, term: Term, context: Module): void {
  const [clause, clauseModule] = program.unqualify(term, context);
  const [head, module] = program.unqualify(isStruct(clause, ':-', 2) ? clause.args[0] : clause, clauseModule);
  if (typeof head !== 'string' && !(head instanceof Struct)) return;
  const [name, arity] = typeof head === 'string' ? [head, 0] : [head.name, head.args.length];
  if (module.asserted.get(name, arity) || program.provider.builtins.get(name, arity)?.isStandard) return;
  module.asserted.set(name, arity, true);
  const predicate = program.local(module, name, arity);
  if (predicate?.isUsers) predicate.isDynamic = true;
  else program.relink(module, name, arity);
}
