// Decides whether a grammar's semantics is a bag of flat predicates. Only then does it mean the same in any order, and
// only then can the entries hold it. Every other kind of meaning stays where its author put it.
import { Bundle, deref, isStruct, listItems, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { isGround, variablesOf } from '../../../../lang/terms/traverse.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, indicator, isCallable } from '../../clause-terms.js';
import { categoriesOf, termsOf, type Entry, type Rule } from '../../draft.js';
import { usesIn, type SourceProgram } from '../../read/source-program.js';
import { PositionClasses } from '../top-down/argument-flow.js';
import { differenceList, type PredicateBag } from './predicate-bags.js';

/** One alternative of a rule, or an entry, with its semantics taken apart. */
export interface Analysed {
  readonly statement: Rule | Entry;
  readonly semantics: Term;
  readonly bag: PredicateBag;
  /** The statement without its semantics, and without the goals that only joined the parts. */
  readonly stripped: Rule | Entry;
}

/** The arguments of the predicates that a statement writes, or builds with `=..`. */
function predicateArguments({ bag, stripped }: Analysed): Term[] {
  const built = termsOf(stripped.body, 'goal')
    .map(deref)
    .flatMap((goal) =>
      isStruct(goal, '=..', 2) && bag.predicates.includes(deref(goal.args[0]))
        ? (listItems(goal.args[1]) ?? []).slice(1)
        : [],
    );
  return [...bag.predicates.flatMap(argumentsOf), ...built];
}

/** Whether nothing is done with the semantics but to put its parts together, each once at most. */
function onlyJoins({ statement, bag, stripped }: Analysed): boolean {
  const goals = termsOf(stripped.body, 'goal');
  const categories = categoriesOf(stripped);
  const isPredicate = (term: Term): boolean => term instanceof Var || (isCallable(term) && indicator(term) !== '^/2');
  // A dictionary may give an entry its predicates. Any other part must come from a daughter.
  const elsewhere = [...categories, ...(statement.kind === 'rule' ? goals : [])].flatMap(variablesOf);
  return (
    bag.predicates.every(isPredicate) &&
    new Set(bag.used).size === bag.used.length &&
    ![...bag.unknown, ...bag.predicates].some((part) => elsewhere.includes(part as Var)) &&
    !bag.isInspectedBy([...categories, ...goals, ...bag.predicates])
  );
}

/** Whether a dictionary that the statement calls has a structure with a variable, which can be a predicate with an index. */
function looksUpIndex({ bag, stripped }: Analysed, program: SourceProgram): boolean {
  if (bag.unknown.length === 0 && !bag.predicates.some((predicate) => predicate instanceof Var)) return false;
  const called = termsOf(stripped.body, 'goal').flatMap((goal) => usesIn(goal).map(({ key }) => key));
  return [...program.reachedFrom(called)]
    .flatMap((key) => program.clauses(key))
    .flatMap((clause) => argumentsOf(headAndBody(clause)[0]))
    .some((argument) => argument instanceof Struct && !isGround(argument));
}

/** Whether a predicate has an argument that the category shares and that is not the word itself. */
function sharesIndex(analysed: Analysed): boolean {
  const { stripped } = analysed;
  const shared = categoriesOf(stripped).flatMap(variablesOf);
  const words = stripped.kind === 'entry' ? variablesOf(stripped.words) : [];
  return predicateArguments(analysed).some(
    (argument) => shared.includes(argument as Var) && !words.includes(argument as Var),
  );
}

export function isFlat(all: Analysed[], program: SourceProgram): boolean {
  if (!all.every(onlyJoins)) return false;
  const classes = new PositionClasses(
    all.map(({ stripped }) => stripped),
    program,
  );
  const values = all.flatMap((analysed) =>
    predicateArguments(analysed)
      .flatMap(variablesOf)
      .flatMap((variable) => classes.valuesOf(variable, analysed.stripped)),
  );
  const isListed = ({ semantics, bag }: Analysed): boolean =>
    isStruct(differenceList(semantics)?.[0] ?? semantics, '.', 2) ||
    [...bag.joiners].some((joiner) => !isStruct(joiner, '=', 2));
  const isConjoined = ({ bag }: Analysed): boolean => bag.used.length + bag.predicates.length > 1;
  // Without lists, `and(A, B)` is taken for a bag only where every argument is an index and never a constant.
  const isBag = all.some(isListed) || (all.some(isConjoined) && values.length === 0);
  const hasIndices = all.some((analysed) => sharesIndex(analysed) || looksUpIndex(analysed, program));
  return isBag && hasIndices && !values.some((value) => value instanceof Struct || value instanceof Bundle);
}
