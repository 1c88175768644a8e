import { deref, Struct, struct, type Term } from '../../../lang/terms/terms.js';
import { operands } from '../../../lang/terms/signs.js';

const CONNECTIVES = new Set([',/2', ';/2', '|/2', '->/2', '*->/2', '\\+/1']);

export function conjunction(goals: readonly Term[]): Term {
  const needed = goals.filter((goal) => goal !== 'true');
  return needed.length === 0 ? 'true' : needed.reduceRight((rest, goal) => struct(',', goal, rest));
}

/** A body with each of its goals changed. Where none changes, it is the same term, dereferenced. */
export function mapGoals(body: Term, change: (goal: Term) => Term): Term {
  const term = deref(body);
  if (!(term instanceof Struct && CONNECTIVES.has(`${term.name}/${term.args.length}`))) return change(term);
  const args = term.args.map((part) => mapGoals(part, change));
  return args.every((part, at) => part === deref(term.args[at])) ? term : new Struct(term.name, args);
}

/** Whether a body has a cut that could keep later clauses from being tried. */
export function hasCut(body: Term): boolean {
  return operands(body, ',', ';', '|', '->', '*->').includes('!');
}

/** `name/arity` */
export function indicatorOf(goal: Term): string {
  return goal instanceof Struct ? `${goal.name}/${goal.args.length}` : `${String(goal)}/0`;
}
