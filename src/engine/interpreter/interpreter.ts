// Runs the predicates that have not been compiled: it finds the clauses for a call, and follows their instructions.
import { clock, type Term } from '../../../lang/terms/terms.js';
import { store, undoTo } from '../../../lang/terms/trail.js';
import type { Bytecode } from '../database/bytecode.js';
import { type ClauseIndex, firstCandidate, type Link } from '../database/clause-index.js';
import {
  instantiate,
  instantiateTuple,
  matchConstants,
  matchTuple,
  newArguments,
  type Slots,
} from '../database/matching.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import type { StoredClause } from '../database/stored-clause.js';
import { Choice, cutTo, Frame, machine, pause, proceed, pushChoice } from '../runtime/machine.js';
import { blockedCall } from '../solver/blocks.js';
import { context, noteRunning } from '../solver/context.js';
import { callNamed, invoke, solve, suspend } from '../solver/solve.js';
import { runInline } from './inline.js';
import { CONSTANT_FACT, Field, Header, Operation } from './instructions.js';
import { compileIfHot, prepareIfWarm, REVIEW_MASK } from './tiers.js';

/** Calls a predicate that has clauses. */
export function resolve(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  if (--store.fuel < 0) return suspend(predicate, args, next);
  if (isSpecial(predicate)) return resolveSpecially(predicate, args, next);
  if ((predicate.heat++ & REVIEW_MASK) === 0 && compileIfHot(predicate)) return invoke(predicate, args, next);
  return tryClauses(predicate, slotsFor(predicate, args), next);
}

function isSpecial(predicate: Predicate): boolean {
  return predicate.isAbolished || predicate.isTabled || predicate.blocks !== undefined;
}

function resolveSpecially(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  const { program, tables } = context.engine;
  if (predicate.isAbolished) return callNamed(predicate.name, args, predicate.module as Module, next);
  const blocked = blockedCall(predicate, args);
  if (blocked !== undefined) return callNamed('when', blocked, program.system, next);
  const run = (exit: Frame): boolean => tryClauses(predicate, slotsFor(predicate, args), exit);
  return predicate.isTabled ? tables.call(predicate, args, next, run) : run(next);
}

/** The clauses of one call share its slots. That is safe, because a clause is only tried once the last one is done with. */
function slotsFor({ arity, slotCount }: Predicate, args: readonly Term[]): Slots {
  const slots = new Array<Term>(slotCount);
  for (let i = 0; i < arity; i++) slots[i] = args[i];
  return slots;
}

function tryClauses(predicate: Predicate, slots: Slots, next: Frame): boolean {
  const clauses = predicate.clauses as ClauseIndex;
  const link = firstCandidate(clauses.candidates(slots), slots, clauses.version);
  return link !== null && tryFrom(link, slots, clauses.version, next);
}

function retry(frame: Frame): boolean {
  return tryFrom(frame.a as Link, frame.b as Term[], frame.c as number, frame.next);
}

/** The choice for the later clauses is made only once a head and its leading tests succeed, and not if a cut follows. */
function tryFrom(link: Link, slots: Slots, version: number, next: Frame): boolean {
  const barrier = machine.choice;
  const trailSize = store.trail.length;
  for (;;) {
    const { clause } = link;
    const code = clause.prepared ?? prepareIfWarm(clause);
    const following = firstCandidate(link.next, slots, version);
    if (code === undefined) {
      if (following !== null) pushChoice(new Frame(retry, next, following, slots, version));
      return runUnprepared(clause, slots, barrier, next);
    }
    const stamp = (store.boundary = following === null ? barrier.stamp : clock.now);
    if (slots.length < (code[Header.SlotCount] as number)) slots = slotsFor(clause.predicate, slots);
    const matches =
      code === CONSTANT_FACT ? matchConstants(clause.head, slots) : matchTuple(code, Header.Head, slots, slots);
    let address = matches ? (code[Header.Start] as number) : Header.Fail;
    while ((code[address] as Operation) <= Operation.Make && store.woken === null)
      address = runInline(code, address, slots);
    if (address !== Header.Fail) {
      if (code[address] === Operation.Cut && store.woken === null) {
        store.boundary = barrier.stamp;
        address = code[address + Field.Next] as number;
      } else if (following !== null) {
        machine.choice = new Choice(new Frame(retry, next, following, slots, version), barrier, trailSize, stamp);
      }
      return address === Header.Exit ? proceed(next) : runBody(code, address, slots, barrier, next);
    }
    if (following === null) return false;
    undoTo(trailSize);
    store.woken = null;
    link = following;
  }
}

function runUnprepared(clause: StoredClause, args: readonly Term[], barrier: Choice, next: Frame): boolean {
  if (!clause.isFact && clause.predicate.isUsers) noteRunning(clause.predicate);
  const body = clause.enter(args);
  return body !== undefined && solve(body, clause.module, barrier, next);
}

function resumeBody(frame: Frame): boolean {
  return runBody(frame.a as Bytecode, frame.b as number, frame.c as Slots, frame.d as Choice, frame.next);
}

/** A frame that runs the rest of a body. After the last goal there is none, so a last call needs no memory. */
function bodyFrame(code: Bytecode, address: number, slots: Slots, barrier: Choice, next: Frame): Frame {
  return address === Header.Exit ? next : new Frame(resumeBody, next, code, address, slots, barrier);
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
  const { isDebugging } = context.engine.tracer;
  const isPlain = predicate.isInterpreted && (predicate.heat & REVIEW_MASK) !== 0 && !isSpecial(predicate);
  if (isPlain && !isDebugging && --store.fuel >= 0) {
    predicate.heat++;
    return tryClauses(predicate, instantiateTuple(code, tuple, new Array<Term>(predicate.slotCount), slots), next);
  }
  const args = instantiateTuple(code, tuple, newArguments(predicate.arity), slots);
  return isDebugging
    ? callNamed(predicate.name, args, code[Header.Module] as Module, next)
    : invoke(predicate, args, next);
}
