// Runs the predicates that have not been compiled: it finds the clauses for a call, and follows their instructions.
import { clock, type Term } from '../../../lang/terms/terms.js';
import { store, undoTo } from '../../../lang/terms/trail.js';
import type { Bytecode } from '../database/bytecode.js';
import { type Chain, type ClauseIndex, FEW_CLAUSES } from '../database/clause-index.js';
import { eachClause } from '../database/each-clause.js';
import { instantiate, instantiateTuple, matchHead, type Slots, slotsOfTuple } from '../database/matching.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import type { StoredClause } from '../database/stored-clause.js';
import {
  type Choice,
  choiceOf,
  cutTo,
  Frame,
  frameOf,
  machine,
  pause,
  proceed,
  pushChoice,
} from '../runtime/machine.js';
import { blockedCall } from '../solver/blocks.js';
import { context, noteRunning } from '../solver/context.js';
import { callNamed, invoke, solve, suspend } from '../solver/solve.js';
import { type ClauseTable, Entry, firstEntry, NO_ENTRY } from './clause-table.js';
import { runInline } from './inline.js';
import { Field, Header, Operation } from './instructions.js';
import { compileIfHot, prepareIfWarm, tableIfStable } from './tiers.js';

/** Stands for the table of a predicate with so many clauses that each call takes one from an index. */
const INDEXED: ClauseTable = [];

/** Calls a predicate that has clauses. */
export function resolve(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  if (--store.fuel < 0) return suspend(predicate, args, next);
  if (isSpecial(predicate)) return resolveSpecially(predicate, args, next);
  if (predicate.heat++ >= predicate.reviewAt && compileIfHot(predicate)) return invoke(predicate, args, next);
  const { all } = predicate.clauses as ClauseIndex;
  predicate.table = all.size <= FEW_CLAUSES ? all.table : INDEXED;
  return tryClauses(predicate, args, next);
}

function isSpecial(predicate: Predicate): boolean {
  return predicate.isAbolished || predicate.isTabled || predicate.blocks !== undefined;
}

function resolveSpecially(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  const { program, tables } = context.engine;
  if (predicate.isAbolished) return callNamed(predicate.name, args, predicate.module as Module, next);
  const blocked = blockedCall(predicate, args);
  if (blocked !== undefined) return callNamed('when', blocked, program.system, next);
  const run = (exit: Frame): boolean => tryClauses(predicate, args, exit);
  return predicate.isTabled ? tables.call(predicate, args, next, run) : run(next);
}

/** The clauses of one call share its slots. That is safe, because a clause is only tried once the last one is done with. */
function slotsFor({ arity, slotCount }: Predicate, args: readonly Term[]): Slots {
  const slots = new Array<Term>(slotCount);
  for (let i = 0; i < arity; i++) slots[i] = args[i];
  return slots;
}

function tryClauses(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  const chain = (predicate.clauses as ClauseIndex).candidates(args);
  return chain.size > 0 && tryChain(predicate, chain, slotsFor(predicate, args), next);
}

function tryChain(predicate: Predicate, chain: Chain, slots: Slots, next: Frame): boolean {
  const table = chain.table ?? tableIfStable(predicate, chain);
  return table === undefined
    ? tryChanging(predicate, slots, next)
    : tryTable(table, firstEntry(table, 0, slots), slots, next, undefined);
}

/** Tries the clauses of a predicate that is new, or keeps changing. */
function tryChanging({ clauses }: Predicate, args: Slots, next: Frame): boolean {
  const run = (clause: StoredClause, barrier: Choice): boolean => {
    const code = clause.isFact ? undefined : prepareIfWarm(clause);
    if (code === undefined) return runCopy(clause, args, barrier, next);
    const slots = slotsFor(clause.predicate, args);
    return matchHead(code, Header.Head, slots) && runBody(code, code[Header.Start] as number, slots, barrier, next);
  };
  return eachClause(clauses as ClauseIndex, args, run, next);
}

function runCopy(clause: StoredClause, args: readonly Term[], barrier: Choice, next: Frame): boolean {
  if (!clause.isFact && clause.predicate.isUsers) noteRunning(clause.predicate);
  const body = clause.enter(args);
  return body !== undefined && solve(body, clause.module, barrier, next);
}

function retry(frame: Frame): boolean {
  return tryTable(
    frame.a as ClauseTable,
    frame.b as number,
    frame.c as Slots,
    frame.next,
    frame.d as Choice | undefined,
  );
}

/**
 * The choice for the later clauses is made only once a head and its leading tests succeed, and not if a cut follows.
 * After backtracking, the choice that was just taken serves again.
 */
function tryTable(table: ClauseTable, entry: number, slots: Slots, next: Frame, taken: Choice | undefined): boolean {
  if (entry === NO_ENTRY) return false;
  const barrier = machine.choice;
  const trailSize = store.trail.length;
  for (;;) {
    const code = (table[entry + Entry.Code] ??= prepareIfWarm(table[entry + Entry.Clause] as StoredClause)) as
      Bytecode | undefined;
    const following = firstEntry(table, table[entry] as number, slots);
    if (code === undefined) {
      if (following !== NO_ENTRY) pushChoice(new Frame(retry, next, table, following, slots));
      return runCopy(table[entry + Entry.Clause] as StoredClause, slots, barrier, next);
    }
    const stamp = (store.boundary = following === NO_ENTRY ? barrier.stamp : clock.now);
    if (slots.length < (code[Header.SlotCount] as number))
      slots = slotsFor((table[entry + Entry.Clause] as StoredClause).predicate, slots);
    let address = matchHead(code, Header.Head, slots) ? (code[Header.Start] as number) : Header.Fail;
    while ((code[address] as Operation) <= Operation.Make && store.woken === null)
      address = runInline(code, address, slots);
    if (address !== Header.Fail) {
      if (code[address] === Operation.Cut && store.woken === null) {
        store.boundary = barrier.stamp;
        address = code[address + Field.Next] as number;
      } else if (following !== NO_ENTRY) {
        if (taken === undefined) {
          const frame = frameOf(retry, next, table, following, slots, undefined);
          frame.d = machine.choice = choiceOf(frame, barrier, trailSize, stamp);
        } else {
          taken.frame.b = following;
          taken.stamp = stamp;
          machine.choice = taken;
        }
      }
      return address === Header.Exit ? proceed(next) : runBody(code, address, slots, barrier, next);
    }
    if (following === NO_ENTRY) return false;
    undoTo(trailSize);
    store.woken = null;
    entry = following;
  }
}

/** A body that generates and tests may do much work in few calls, so each return into it adds heat. */
function resumeBody(frame: Frame): boolean {
  const code = frame.a as Bytecode;
  (code[Header.Predicate] as Predicate).heat++;
  return runBody(code, frame.b as number, frame.c as Slots, frame.d as Choice, frame.next);
}

/** A frame that runs the rest of a body. After the last goal there is none, so a last call needs no memory. */
function bodyFrame(code: Bytecode, address: number, slots: Slots, barrier: Choice, next: Frame): Frame {
  return address === Header.Exit ? next : frameOf(resumeBody, next, code, address, slots, barrier);
}

function runBody(code: Bytecode, address: number, slots: Slots, barrier: Choice, next: Frame): boolean {
  for (;;) {
    if (store.woken !== null) return pause(bodyFrame(code, address, slots, barrier, next));
    if (address === Header.Exit) return proceed(next);
    if (address === Header.Fail) return false;
    const following = code[address + Field.Next] as number;
    const subject = code[address + Field.Subject];
    switch (code[address]) {
      case Operation.Call:
        return runCall(
          subject as Predicate,
          code,
          address + Field.Args,
          slots,
          bodyFrame(code, following, slots, barrier, next),
        );
      case Operation.Solve: {
        const goal = instantiate(code, code[address + Field.FirstArg] as number, slots);
        const cutBarrier = subject === undefined ? barrier : (slots[subject as number] as unknown as Choice);
        return solve(goal, code[Header.Module] as Module, cutBarrier, bodyFrame(code, following, slots, barrier, next));
      }
      case Operation.Cut:
        cutTo(barrier);
        break;
      case Operation.CutCondition:
        cutTo(slots[subject as number] as unknown as Choice);
        break;
      case Operation.SaveBarrier:
        (slots as unknown[])[subject as number] = machine.choice;
        break;
      case Operation.Try:
        pushChoice(bodyFrame(code, code[address + Field.Otherwise] as number, slots, barrier, next));
        break;
      default:
        address = runInline(code, address, slots);
        continue;
    }
    address = following;
  }
}

/** A call from one interpreted predicate to another puts its arguments straight into the new slots. */
function runCall(predicate: Predicate, code: Bytecode, tuple: number, slots: Slots, next: Frame): boolean {
  const { table } = predicate;
  if (table === undefined || predicate.heat >= predicate.reviewAt || --store.fuel < 0)
    return runOtherCall(predicate, code, tuple, slots, next);
  predicate.heat++;
  const args = slotsOfTuple(code, tuple, predicate.slotCount, slots);
  if (table !== INDEXED) return tryTable(table, firstEntry(table, 0, args), args, next, undefined);
  const chain = (predicate.clauses as ClauseIndex).candidates(args);
  return chain.size > 0 && tryChain(predicate, chain, args, next);
}

function runOtherCall(predicate: Predicate, code: Bytecode, tuple: number, slots: Slots, next: Frame): boolean {
  const args = instantiateTuple(code, tuple, slots);
  if (!context.engine.tracer.isDebugging) return invoke(predicate, args, next);
  return callNamed(predicate.name, args, code[Header.Module] as Module, next);
}
