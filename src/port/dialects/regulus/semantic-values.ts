// The functions that Regulus evaluates in `sem` and `gsem`, as goals at the end of a rule.
import { isStruct, list, NIL, struct, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { argumentsOf, replaced } from '../../clause-terms.js';
import { concatenated } from '../../convert/new-clauses.js';

const OPERATIONS = new Map([
  ['add', '+'],
  ['sub', '-'],
  ['mul', '*'],
  ['div', '/'],
]);

/** A value that is missing, because its optional phrase is absent, is `[]`. It leaves the other operand as it is. */
export const FUNCTION_CLAUSES = new Map([
  [
    'calculated/4',
    `calculated(_, [], Y, Y) :- !.
    calculated(_, X, [], X) :- !.
    calculated(Operator, X, Y, Z) :- Expression =.. [Operator, X, Y], Z is Expression.`,
  ],
  ['slot_value/3', `slot_value(Slots, Name, Value) :- ( member(Name = Found, Slots) -> Value = Found ; Value = [] ).`],
]);

/** The value with its functions evaluated. `given` holds the variables that the daughters bind. */
export function evaluated(value: Term, given: Set<Term>, goals: Term[]): Term {
  const operand = (term: Term): Term => (term instanceof Var && !given.has(term) ? NIL : evaluated(term, given, goals));
  const listsIn = (term: Term): Term[] =>
    term instanceof Struct && term.name === 'concat' ? argumentsOf(term).flatMap(listsIn) : [operand(term)];
  return replaced(value, (part) => {
    if (!(part instanceof Struct)) return undefined;
    const operandsOf = (): Term[] => argumentsOf(part).map(operand);
    const result = new Var();
    const operator = OPERATIONS.get(part.name);
    if (part.name === 'concat') return concatenated(listsIn(part), goals);
    if (part.name === 'strcat') goals.push(struct('atomic_list_concat', list(operandsOf()), result));
    else if (operator !== undefined && part.args.length === 2)
      goals.push(struct('calculated', operator, ...operandsOf(), result));
    else if (isStruct(part, 'neg', 1)) goals.push(struct('calculated', '-', 0, ...operandsOf(), result));
    else if (isStruct(part, 'slot_value', 2)) goals.push(struct('slot_value', ...operandsOf(), result));
    else return undefined;
    return result;
  });
}
