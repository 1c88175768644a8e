// Goals and bodies as terms.
import { deref, isStruct, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { isCyclic } from '../../../lang/terms/traverse.js';
import { typeError } from '../runtime/errors.js';

const NO_ARGS: Term[] = [];

export function argumentsOf(goal: Term): Term[] {
  return goal instanceof Struct ? goal.args : NO_ARGS;
}

export function goalTerm(name: string, args: readonly Term[]): Term {
  return args.length === 0 ? name : new Struct(name, args as Term[]);
}

/** `Module:Term`, unless the term names its module already. */
export function qualifiedBy(module: string, term: Term): Term {
  const node = deref(term);
  return isStruct(node, ':', 2) && typeof deref(node.args[0]) === 'string' ? node : new Struct(':', [module, node]);
}

/** The constructs through which a cut reaches its clause. */
export function isConnective(name: string, arity: number): boolean {
  return arity === 2 && (name === ',' || name === ';' || name === '->' || name === '*->' || name === '|');
}

const SHALLOW_BODY = 50;
const LARGE_BODY = 10_000;

/** Checks a term that is to be run, and wraps each variable goal in `call/1`, so that a cut bound to it later stays local. */
export function toBody(term: Term): Term {
  if (roomAfter(term, SHALLOW_BODY) >= 0) return deref(term);
  const root = [term];
  const pending = [root];
  let size = 0;
  for (let goals = pending.pop(); goals !== undefined; goals = pending.pop()) {
    if (++size === LARGE_BODY && isCyclic(term)) throw typeError('acyclic_term', term);
    for (let i = 0; i < goals.length; i++) {
      const goal = (goals[i] = deref(goals[i]));
      if (goal instanceof Var) goals[i] = new Struct('call', [goal]);
      else if (!(goal instanceof Struct)) {
        if (typeof goal !== 'string') throw typeError('callable', deref(term));
      } else if (isConnective(goal.name, goal.args.length)) {
        const copy = (goals[i] = new Struct(goal.name, goal.args.slice()));
        pending.push(copy.args);
      }
    }
  }
  return root[0];
}

/** How many more connectives there is room for after a body that can run as it is. It is negative for any other term. */
function roomAfter(term: Term, room: number): number {
  const goal = deref(term);
  if (room < 0 || !(goal instanceof Struct)) return typeof goal === 'string' ? room : -1;
  return isConnective(goal.name, goal.args.length) ? roomAfter(goal.args[1], roomAfter(goal.args[0], room - 1)) : room;
}
