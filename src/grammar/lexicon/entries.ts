// Turns the solutions of `lex/3` and `open_lex/3` into entries.
import { GrmError, type Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { copyBounded } from '../../../lang/terms/copy.js';
import { Bundle, deref, listItems, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { AttributedVar, inTrial, store } from '../../../lang/terms/trail.js';
import { isCyclic, someCell, variablesOf } from '../../../lang/terms/traverse.js';
import { conjunction } from '../goals/bodies.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { TypeClash, TypeFault } from '../types/faults.js';
import { refuseDoubleQuotes } from './double-quotes.js';
import type { LexicalClass } from './lexical-classes.js';
import { isOpenWord, isWord, spelling, splitWord } from './words.js';
import { type TypeSystem } from '../types/type-system.js';

/** One solution of `lex/3` or `open_lex/3`. */
export interface Entry {
  /** Atoms, numbers, affixes, or variables for words that a predicate supplies. */
  readonly words: readonly Term[];
  readonly sign: Term;
  readonly predicates: readonly Term[];
  /** The variables of the predicates that the sign shows. */
  readonly indices: readonly Var[];
  readonly lexicalClass: LexicalClass;
  /** What its calls of `cost/1` add to a derivation. */
  readonly cost: number;
  /** The solution as the grammar gave it. */
  readonly solution: Struct;
}

export type Locate = (solution: Struct) => Location | undefined;
export type Classify = (sign: Term, indices: Var[], isConnectable: boolean, hasWords: boolean) => LexicalClass;

/** The name of a predicate, or of a word in a bag. */
export function predicateName(predicate: Term): string | undefined {
  return predicate instanceof Struct ? predicate.name : spelling(predicate);
}

/** For each solution of `body`, visits a copy of `goal`, which is a call of `lex/3` or `open_lex/3`. It is typed, and with the goals of its constraints run. */
export function eachSolution(
  grammar: LoadedGrammar,
  goal: Struct,
  body: Term,
  locate: Locate,
  visit: (solution: Struct, cost: number) => void,
): void {
  const { types, monitor, engine } = grammar;
  const somewhere = (): Location | undefined => (body === goal ? engine.clauseLocation(goal.name, 3) : locate(goal));
  const copyOf = (args: Term[]): Struct => {
    const copy = copyBounded(args, monitor.limits.signDepth);
    if (copy !== undefined) return new Struct(goal.name, copy);
    if (isCyclic(goal)) throw new GrmError(`${goal.name}/3 gives an entry that contains itself`, locate(goal));
    throw limitReached('signDepth', monitor.limits, `${goal.name}/3 gives an entry that is too deep`, locate(goal));
  };
  const takeTyped = (system: TypeSystem, solution: Struct, cost: number): void => {
    const [words, category, predicates] = solution.args;
    const typer = system.typer();
    let typed: Struct;
    try {
      typed = inTrial(() => {
        const trailSize = store.trail.length;
        const sign = typer.term(grammar.asSign(category));
        const goals = conjunction([...typer.goals, ...system.constraintGoals(sign)]);
        // Most signs come from typed clauses, and are left as they are.
        const isSame = sign === category && goals === 'true' && store.trail.length === trailSize;
        return isSame ? solution : copyOf([words, sign, predicates, goals]);
      });
    } catch (fault) {
      if (fault instanceof TypeClash) return;
      if (fault instanceof TypeFault) throw new GrmError(`${fault.message}, in ${grammar.show(goal)}`, locate(goal));
      throw fault;
    }
    const [args, goals = 'true'] = [typed.args.slice(0, 3), typed.args[3]];
    if (goals === 'true') visit(new Struct(goal.name, args), cost);
    else grammar.solve(goals, (more) => visit(copyOf(args), cost + more), somewhere);
  };
  const take = (cost: number): void => {
    monitor.tick();
    const solution = copyOf(goal.args);
    if (types === undefined) visit(solution, cost);
    else takeTyped(types, solution, cost);
  };
  if (body === 'true') take(0);
  else grammar.solve(body, take, somewhere);
}

export function readEntry(
  grammar: LoadedGrammar,
  solution: Struct,
  cost: number,
  locate: Locate,
  classify: Classify,
): Entry {
  const [written, category, semantics] = solution.args;
  const fault = (problem: string): GrmError =>
    new GrmError(`${problem}, in ${grammar.show(solution)}`, locate(solution));
  const given = listItems(written) ?? [deref(written)];
  const sources = (): Set<Location['source']> =>
    new Set(grammar.statements.map(({ clause }) => clause.location.source));
  for (const words of [given, ...given.map((word) => (word instanceof Struct && listItems(word)) || [])])
    if (typeof words[0] === 'number') refuseDoubleQuotes(words, sources, () => locate(solution));
  if (!given.every(isWord))
    throw fault(`the first argument of ${solution.name}/3 must be a word, a list of words or []`);
  const predicates = listItems(semantics);
  if (!predicates?.every((predicate) => predicateName(predicate) !== undefined))
    throw fault(`the last argument of ${solution.name}/3 must be a list of predicates`);
  const words = given.length === 1 ? splitWord(given[0]) : given.flatMap(splitWord);
  const sign = grammar.category(category);
  const variables = variablesOf(semantics);
  const indices = variables.filter((variable) => someCell(sign, (cell) => cell === variable));
  const lexicalClass = classify(sign, indices, variables.length > 0, words.length > 0);
  return { words, sign, predicates, indices, lexicalClass, cost, solution };
}

/** Whether its indices are all that its sign has in common with its words and its predicates. */
export function isTiedByIndicesAlone({ words, sign, solution }: Entry): boolean {
  const isWaiting = (cell: Term): boolean => cell instanceof AttributedVar && cell.attributes.size > 0;
  return (
    !words.some(isOpenWord) &&
    !someCell(solution.args[2], (cell) => cell instanceof Bundle || isWaiting(cell)) &&
    !someCell(sign, isWaiting)
  );
}

/** Signs are most of a lexicon, and few of them differ. The chart copies an entry's sign whenever it uses one like this. */
export function withSignOfClass(entry: Entry): Entry {
  const { indices, lexicalClass, solution } = entry;
  const rename = ({ args }: Struct): void =>
    args.forEach((argument, at) => {
      if (argument instanceof Struct) rename(argument);
      else if (argument instanceof Var) args[at] = lexicalClass.indices[indices.indexOf(argument)] ?? argument;
    });
  rename(solution.args[2] as Struct);
  if (typeof solution.args[1] === 'object') solution.args[1] = lexicalClass.sign;
  return { ...entry, sign: lexicalClass.sign, indices: lexicalClass.indices };
}
