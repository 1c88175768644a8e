// A DCG runs a goal with the word, and often the mother, already known. A chart lists its lexicon beforehand and
// builds mothers last. This tells, without running anything, whether a goal can work with what is known by then.
import { operands } from '../../../../lang/terms/signs.js';
import { deref, listItems, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { headAndBody } from '../../../grammar/statements.js';
import { argumentsOf, indicator, occurrences } from '../../clause-terms.js';
import type { SourceProgram } from '../../read/source-program.js';

/** What each built-in needs. `'01 2'` says that arguments 0 and 1 must be known, or else argument 2. */
const NEEDS = new Map(
  [
    ['atom/1 atomic/1 number/1 integer/1 float/1 nonvar/1 var/1 compound/1 callable/1 ground/1 is_list/1', '0'],
    [
      'atom_length/2 sub_atom/5 upcase_atom/2 downcase_atom/2 char_type/2 atom_number/2 sort/2 msort/2 flatten/2 last/2 delete/3',
      '0',
    ],
    [
      'name/2 atom_codes/2 atom_chars/2 number_codes/2 number_chars/2 char_code/2 succ/2 length/2 reverse/2 =../2 functor/3',
      '0 1',
    ],
    ['is/2 member/2 select/3 nth0/3 nth1/3 nth/3 arg/3', '1'],
    ['</2 >/2 =</2 >=/2 =:=/2 =\\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 between/3', '01'],
    ['atom_concat/3 string_concat/3', '01 2'],
    ['append/3 atomic_list_concat/3', '0 2'],
    ['atomic_list_concat/2 concat_atom/2 append/2', '0'],
  ].flatMap(([keys, needs]) => keys.split(' ').map((key) => [key, needs.split(' ')] as const)),
);

/** These need only the length of a list, or its first element, and not all that it holds. */
const NEED_SHAPE = new Set([
  'append/3',
  'member/2',
  'select/3',
  'nth0/3',
  'nth1/3',
  'nth/3',
  'length/2',
  'reverse/2',
  'last/2',
  'flatten/2',
]);
/** These bind nothing, so every variable that matters elsewhere must be known. */
const TESTS = new Set(['\\+/1', 'not/1', '\\=/2', 'memberchk/2', 'dif/2']);

export class Modes {
  private readonly verdicts = new Map<string, { runs: boolean; blindCut?: string }>();
  /** The latest helper with a blind cut: one that commits to a clause by an argument that is not known yet. */
  private blindCut: string | undefined;

  constructor(private readonly program: SourceProgram) {}

  /** The goals in an order that works, their own if possible. `context` is the clause that holds them. */
  ordered(goals: Term[], known: Set<Var>, context: Term): Term[] | undefined {
    const waiting = [...goals];
    const order: Term[] = [];
    while (waiting.length > 0) {
      const next = waiting.findIndex((goal) => this.runs(goal, known, context));
      if (next < 0) return undefined;
      order.push(...waiting.splice(next, 1));
    }
    return order;
  }

  /** A helper that may cut away solutions when these goals start with nothing known. */
  blindCutIn(goals: Term[], context: Term): string | undefined {
    this.blindCut = undefined;
    this.ordered(goals, new Set(), context);
    return this.blindCut;
  }

  /** Like `runs`, but false too if a cut in the goal would choose by a value that is not known. */
  runsWithoutGuessing(goal: Term, known: Set<Var>, context: Term): boolean {
    this.blindCut = undefined;
    return this.runs(goal, known, context) && this.blindCut === undefined;
  }

  /** Like `runs`, but it trusts a helper that is given something to work on. */
  mayRun(goal: Term, known: Set<Var>, context: Term): boolean {
    const variables = variablesOf(goal);
    if (!this.program.defines(indicator(goal)) || !variables.some((variable) => known.has(variable))) {
      return this.runs(goal, known, context);
    }
    for (const variable of variables) known.add(variable);
    return true;
  }

  /** If the goal can run, what it binds is added to `known`. */
  runs(reference: Term, known: Set<Var>, context: Term): boolean {
    const goal = deref(reference);
    const key = indicator(goal);
    const args = argumentsOf(goal);
    const isKnown = (term: Term): boolean => variablesOf(term).every((variable) => known.has(variable));
    if (goal instanceof Var) return known.has(goal);
    if (key === ',/2' || key === ';/2' || key === '->/2' || key === 'once/1')
      return this.controlRuns(goal as Struct, known, context);
    if (key === '=/2' && !args.some(isKnown)) return true;
    if (this.program.defines(key)) {
      const given = args.map((argument) => isKnown(argument) || listItems(argument) !== undefined);
      if (!this.predicateRuns(key, given)) return false;
    } else if (TESTS.has(key)) {
      const isLocal = (variable: Var): boolean => occurrences(variable, goal) === occurrences(variable, context);
      return variablesOf(goal).every((variable) => known.has(variable) || isLocal(variable));
    } else {
      const isEnough = (argument: Term): boolean => {
        const items = listItems(argument);
        if (key === '=../2' && argument instanceof Struct)
          return argument === args[0] || isKnown(items?.[0] ?? argument);
        return isKnown(argument) || (NEED_SHAPE.has(key) && items !== undefined);
      };
      if (NEEDS.get(key)?.every((needed) => !Array.from(needed).every((i) => isEnough(args[Number(i)])))) return false;
    }
    for (const variable of variablesOf(goal)) known.add(variable);
    return true;
  }

  private controlRuns(goal: Struct, known: Set<Var>, context: Term): boolean {
    // A commitment would keep the first word of many.
    const tested = goal.name === '->' || goal.name === 'once' ? variablesOf(goal.args[0]) : [];
    if (tested.length > 0 && !tested.some((variable) => known.has(variable))) return false;
    const branches = operands(goal, ';').map((branch) => ({ branch, bound: new Set(known) }));
    const steps = (branch: Term): Term[] =>
      branch !== goal ? [branch] : goal.name === ',' ? operands(goal, ',') : goal.args;
    if (!branches.every(({ branch, bound }) => steps(branch).every((step) => this.runs(step, bound, context))))
      return false;
    for (const variable of branches[0].bound)
      if (branches.every(({ bound }) => bound.has(variable))) known.add(variable);
    return true;
  }

  private predicateRuns(key: string, given: boolean[]): boolean {
    const mode = `${key} ${given.map(Number).join('')}`;
    let verdict = this.verdicts.get(mode);
    const before = this.blindCut;
    if (verdict === undefined) {
      // Recursion is taken to end if it has something known to consume.
      this.verdicts.set(mode, { runs: given.includes(true) });
      this.blindCut = undefined;
      const runs = this.program.clauses(key).every((clause) => this.clauseRuns(clause, given));
      this.verdicts.set(mode, (verdict = { runs, blindCut: this.blindCut }));
    }
    this.blindCut = verdict.blindCut ?? before;
    return verdict.runs;
  }

  private clauseRuns(clause: Term, given: boolean[]): boolean {
    const [head, body] = headAndBody(clause);
    if (body === 'true' || indicator(head) === '-->/2') return true;
    const args = argumentsOf(head);
    const known = new Set(args.flatMap((argument, i) => (given[i] ? variablesOf(argument) : [])));
    const goals = operands(body, ',');
    if (goals.includes('!') && args.length > 0) {
      if (!args.some((argument, i) => given[i] && (i === 0 || typeof argument !== 'string'))) return false;
      const guarded = goals.slice(0, goals.indexOf('!')).flatMap(variablesOf);
      const chooses = (argument: Term): boolean =>
        !(argument instanceof Var) || (guarded.includes(argument) && !known.has(argument));
      if (args.some((argument, i) => !given[i] && chooses(argument))) this.blindCut = indicator(head);
    }
    return this.runs(body, known, clause);
  }
}
