import { deref, struct, type Term, Var } from '../../../lang/terms/terms.js';
import type { ClauseIndex, Link } from '../database/clause-index.js';
import { compileClause, compilePredicate } from '../compiler/predicates.js';
import { type Choice, Frame, machine, pause, proceed, pushChoice } from '../runtime/machine.js';
import type { Module } from '../database/modules.js';
import type { Predicate } from '../database/predicate.js';
import { callNamed, invoke, solve } from './solve.js';
import { goalTerm } from '../database/goals.js';
import { context, noteRunning } from './context.js';
import type { StoredClause } from '../database/stored-clause.js';
import { mayMatchAll } from '../database/template.js';
import { store } from '../../../lang/terms/trail.js';

/** Uses after which compiling pays for itself. Tests lower it, to run the same programs both ways. */
export const tuning = { hotCalls: 100 };

/** Calls a predicate that has clauses but no code of its own yet. */
export function resolve(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  if (--store.fuel < 0) return suspend(predicate, args, next);
  if (predicate.isAbolished) return callNamed(predicate.name, args, predicate.module as Module, next);
  const blockers = predicate.blocks && unboundArguments(predicate.blocks, args);
  if (blockers !== undefined) return delay(predicate, args, blockers, next);
  if (predicate.isTabled)
    return context.engine.tables.call(predicate, args, next, (collect) => tryClauses(predicate, args, collect));
  if (predicate.heat++ === tuning.hotCalls && mayCompile(predicate) && compilePredicate(predicate)) {
    return invoke(predicate, args, next);
  }
  return tryClauses(predicate, args, next);
}

function unboundArguments(blocks: readonly (readonly number[])[], args: readonly Term[]): Term[] | undefined {
  return blocks
    .map((positions) => positions.map((i) => deref(args[i])))
    .find((terms) => terms.every((term) => term instanceof Var));
}

/** Makes the call again once one of the variables is bound. */
function delay({ name, module }: Predicate, args: readonly Term[], variables: Term[], next: Frame): boolean {
  const condition = variables
    .map((variable) => struct('nonvar', variable))
    .reduce((left, right) => struct(';', left, right));
  const goal = struct(':', (module as Module).name, goalTerm(name, args));
  return callNamed('when', [condition, goal], context.engine.program.system, next);
}

function mayCompile(predicate: Predicate): boolean {
  return !context.engine.tracer.isDebugging || !predicate.isUsers;
}

/** Leaves a call for the query's loop to make. The calls seen here are also a sample of what the program is busy with. */
export function suspend(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  noteRunning(predicate);
  return pause(new Frame(resumeCall, next, predicate, args));
}

function resumeCall(frame: Frame): boolean {
  return invoke(frame.a as Predicate, frame.b as Term[], frame.next);
}

function tryClauses(predicate: Predicate, args: readonly Term[], next: Frame): boolean {
  return eachClause(predicate.clauses as ClauseIndex, args, runClause, next);
}

function runClause(clause: StoredClause, args: readonly Term[], barrier: Choice, next: Frame): boolean {
  if (clause.code !== undefined) return clause.code(next, barrier, ...args);
  if (clause.isFact) return clause.enter(args) !== undefined && proceed(next);
  // A clause waits longer than its predicate, which may be compiled as a whole.
  if (clause.heat++ === 2 * tuning.hotCalls && mayCompile(clause.predicate)) compileClause(clause);
  if (clause.predicate.isUsers) noteRunning(clause.predicate);
  const body = clause.enter(args);
  return body !== undefined && solve(body, clause.module, barrier, next);
}

type Visit = (clause: StoredClause, args: readonly Term[], barrier: Choice, next: Frame) => boolean;

/** Visits, on backtracking, each clause that may match among those that exist now. */
export function eachClause(clauses: ClauseIndex, args: readonly Term[], visit: Visit, next: Frame): boolean {
  const link = firstCandidate(clauses.candidates(args), args, clauses.version);
  return link !== null && visitFrom(link, args, clauses.version, visit, next);
}

function visitFrom(link: Link, args: readonly Term[], version: number, visit: Visit, next: Frame): boolean {
  const barrier = machine.choice;
  const following = firstCandidate(link.next, args, version);
  if (following !== null) pushChoice(new Frame(resumeVisiting, next, following, args, version, visit));
  return visit(link.clause, args, barrier, next);
}

function resumeVisiting(frame: Frame): boolean {
  return visitFrom(frame.a as Link, frame.b as Term[], frame.c as number, frame.d as Visit, frame.next);
}

function firstCandidate(link: Link | null, args: readonly Term[], version: number): Link | null {
  for (; link !== null; link = link.next) {
    const { clause } = link;
    if (clause.born > version) return null;
    if (clause.died > version && mayMatchAll(clause.head, args)) return link;
  }
  return null;
}
