// Finds the distinguished index for the `start` directive.
import { unifyOrClash } from '../../../../lang/terms/clashes.js';
import { Bundle, deref, isStruct, listItems, SIGN, Var, type Struct, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, categoryKey, subterms } from '../../clause-terms.js';
import { termsOf, type Statement } from '../../draft.js';
import { statementTerm } from '../../statement-terms.js';
import { bundleAt } from '../feature-structures.js';
import { argumentSlot, Slots, visitSlots } from '../slots.js';

/** The arguments of an entry's predicates, of those that `=..` builds, and of those that a dictionary lists. */
function indicesIn(statement: Statement): Term[] {
  if (statement.kind === 'rule') return [];
  if (statement.kind === 'helper') {
    return subterms(statement.term).flatMap((part) => (isStruct(part, '.', 2) ? argumentsOf(deref(part.args[0])) : []));
  }
  const built = termsOf(statement.body, 'goal')
    .map(deref)
    .flatMap((goal) => (isStruct(goal, '=..', 2) ? (listItems(goal.args[1]) ?? []).slice(1) : []));
  return [...(listItems(statement.predicates) ?? []).flatMap(argumentsOf), ...built];
}

function indexSlotTest(statements: Statement[]): (slot: string) => boolean {
  const slots = new Slots(statements.map(statementTerm));
  const classes = new Set<string>();
  for (const statement of statements) {
    const indices = new Set(indicesIn(statement).filter((index) => index instanceof Var));
    if (indices.size > 0) {
      visitSlots(
        statementTerm(statement),
        (part, slot) => indices.has(part as Var) && classes.add(slots.classOf(slot)),
      );
    }
  }
  return (slot) => classes.has(slots.classOf(slot));
}

/** The start category with a variable at the first place that can hold an index, and that variable. */
export function withIndex(start: Term, statements: Statement[]): [Term, Var] | undefined {
  const holdsIndex = indexSlotTest(statements);
  if (!isStruct(start, SIGN, 2)) {
    const index = argumentsOf(start).find(
      (argument, i) => argument instanceof Var && holdsIndex(argumentSlot(start as Struct, i)),
    );
    return index instanceof Var ? [start, index] : undefined;
  }
  const mothers = statements.filter((statement) => statement.kind !== 'helper').map(({ category }) => deref(category));
  const paths = mothers
    .filter((mother) => categoryKey(mother) === categoryKey(start))
    .map((mother): [Term, string[]] => [argumentsOf(mother)[1], []]);
  for (const [value, path] of paths) {
    if (value instanceof Bundle)
      value.layout.names.forEach((name, slot) => paths.push([deref(value.values[slot]), [...path, name]]));
    if (!(value instanceof Var) || !holdsIndex(`${path.at(-1)}:`)) continue;
    const index = new Var();
    if (unifyOrClash(start.args[1], bundleAt(path, index)) === undefined) return [start, index];
  }
  return undefined;
}
