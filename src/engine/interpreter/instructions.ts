// A clause is prepared by turning it into bytecode: a header, its head, and the instructions of its body.
import { analyse } from '../compiler/analysis.js';
import { bindsNothing, builtinName, CLAUSE_BARRIER, type Goal, slotsNeededBy } from '../compiler/goals.js';
import { type Bytecode, writeHead, writeTuple } from '../database/bytecode.js';
import type { StoredClause } from '../database/stored-clause.js';
import type { Template } from '../database/template.js';

/** The places at the start of a clause's bytecode. The first two are the addresses at which a body ends. */
export const enum Header {
  Exit,
  Fail,
  SlotCount,
  /** The address of the first instruction. */
  Start,
  Module,
  Predicate,
  Head,
}

/** The places of an instruction, after its operation. */
export const enum Field {
  /** The addresses to go on at when it succeeds, and when it fails. */
  Next = 1,
  Otherwise,
  /** The predicate that it calls, or the slot of the barrier that it uses. */
  Subject,
  /** A tuple. */
  Args,
  FirstArg,
}

/** The operations up to `Make` run at once, and either succeed or fail. */
export const enum Operation {
  // An arithmetic comparison has a bit for each outcome that passes.
  Less = 0b001,
  Equal = 0b010,
  Greater = 0b100,
  Unify = 8,
  Evaluate,
  Test,
  Make,
  Call,
  Solve,
  Cut,
  CutCondition,
  /** Saves the newest choice in a slot. */
  SaveBarrier,
  /** Pushes a choice that goes on at `Otherwise`. */
  Try,
  End,
}

const COMPARISONS = new Map<string, Operation>([
  ['</2', Operation.Less],
  ['=:=/2', Operation.Equal],
  ['>/2', Operation.Greater],
  ['=</2', Operation.Less | Operation.Equal],
  ['>=/2', Operation.Greater | Operation.Equal],
  ['=\\=/2', Operation.Less | Operation.Greater],
]);

export function prepare(clause: StoredClause): Bytecode | undefined {
  const analysed = analyse(clause, 'interpreter');
  if (analysed === undefined) return undefined;
  const code: unknown[] = [Operation.End, Operation.End, analysed.slotCount, 0, clause.module, clause.predicate];
  writeHead(code, analysed.head);
  code[Header.Start] = writeGoals(code, analysed.body, Header.Exit);
  return code.slice();
}

/** Writes the goals, last first, and gives the address of the first. They go on at `last`, or fail to `otherwise`. */
function writeGoals(code: unknown[], goals: readonly Goal[], last: number, otherwise: number = Header.Fail): number {
  return goals.reduceRight((next, goal) => writeGoal(code, goal, next, otherwise), last);
}

function writeGoal(code: unknown[], goal: Goal, next: number, otherwise: number): number {
  const write = (
    operation: Operation,
    subject: unknown,
    args: readonly Template[] = [],
    ifSo = next,
    ifNot = otherwise,
  ): number => {
    const address = code.length;
    code.push(operation, ifSo, ifNot, subject);
    writeTuple(code, args);
    return address;
  };
  const writeTry = (first: number, second: number): number => write(Operation.Try, undefined, [], first, second);
  switch (goal.kind) {
    case 'fail':
      return Header.Fail;
    case 'wake':
      return next;
    case 'cut':
      return write(goal.barrier === CLAUSE_BARRIER ? Operation.Cut : Operation.CutCondition, goal.barrier);
    case 'make':
      return write(Operation.Make, undefined, goal.args);
    case 'unify':
      return write(Operation.Unify, undefined, goal.args);
    case 'evaluate':
      return write(Operation.Evaluate, goal.predicate, goal.args);
    case 'test':
      return write(COMPARISONS.get(builtinName(goal.predicate)) ?? Operation.Test, goal.predicate, goal.args);
    case 'call':
      return write(Operation.Call, goal.predicate, goal.args);
    case 'solve':
      return write(Operation.Solve, goal.barrier === CLAUSE_BARRIER ? undefined : goal.barrier, goal.args);
    case 'or':
      return writeTry(writeGoals(code, goal.left, next), writeGoals(code, goal.right, next));
    case 'if': {
      const [ifSo, ifNot] = [writeGoals(code, goal.then, next), writeGoals(code, goal.otherwise, next)];
      if (goal.condition.every(bindsNothing)) return writeGoals(code, goal.condition, ifSo, ifNot);
      let condition = writeGoals(code, goal.condition, write(Operation.CutCondition, goal.outer, [], ifSo));
      if (slotsNeededBy(goal.condition).includes(goal.inner))
        condition = write(Operation.SaveBarrier, goal.inner, [], condition);
      return write(Operation.SaveBarrier, goal.outer, [], writeTry(condition, ifNot));
    }
  }
}
