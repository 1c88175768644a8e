// A clause runs in one of three ways, each quicker than the last and dearer to set up. At first it is copied, and the
// solver runs the copy. Then it is prepared for the interpreter. At last its predicate may be compiled to JavaScript.
import { compilePredicate } from '../compiler/predicates.js';
import type { Bytecode } from '../database/bytecode.js';
import type { Chain } from '../database/clause-index.js';
import type { Predicate } from '../database/predicate.js';
import type { StoredClause } from '../database/stored-clause.js';
import { context } from '../solver/context.js';
import { type ClauseTable, clauseTableOf } from './clause-table.js';
import { Header, prepare } from './instructions.js';

/**
 * A clause is prepared after `warmRuns` runs. A predicate is compiled once `hotCalls` calls of it have been at least
 * `hotShare` of the engine's steps. Tests change these, to run the same programs in each way.
 */
export const tuning = { warmRuns: 2, hotCalls: 1024, hotShare: 0.004 };

/** The heat that is given to a predicate which cannot be compiled. */
const COLD = -(2 ** 29);

/** The tracer sees only the goals that go through the solver. */
function isTraced(predicate: Predicate): boolean {
  return context.engine.tracer.isDebugging && predicate.isUsers;
}

export function prepareIfWarm(clause: StoredClause): Bytecode | undefined {
  const { predicate } = clause;
  if (clause.prepared !== undefined) return clause.prepared;
  if (isTraced(predicate) || clause.unpreparedRuns++ !== tuning.warmRuns) return undefined;
  const code = prepare(clause);
  if (code === undefined) return undefined;
  if (!clause.isFact) context.engine.program.code.add(predicate);
  predicate.slotCount = Math.max(predicate.slotCount, code[Header.SlotCount] as number);
  return (clause.prepared = code);
}

/** A chain gets a table once enough calls have found it unchanged to pay for making one. */
export function tableIfStable(predicate: Predicate, chain: Chain): ClauseTable | undefined {
  if (isTraced(predicate) || chain.callsSinceChange++ < tuning.warmRuns * (1 + (chain.size >> 3))) return undefined;
  context.engine.program.code.add(predicate);
  return (chain.table = clauseTableOf(chain));
}

/**
 * Generated code is no faster than the interpreter until V8 has optimised it, and that of many predicates crowds the
 * processor's cache. So a predicate is compiled only if its calls are a good share of all the recent work.
 */
export function compileIfHot(predicate: Predicate): boolean {
  const { steps } = context.engine;
  if (predicate.reviewAt === 0) [predicate.reviewAt, predicate.reviewedAt] = [Math.min(tuning.hotCalls, -COLD), steps];
  if (predicate.heat < predicate.reviewAt) return false;
  if (predicate.heat < tuning.hotShare * (steps - predicate.reviewedAt)) {
    [predicate.heat, predicate.reviewedAt] = [0, steps];
    return false;
  }
  if (!isTraced(predicate) && compilePredicate(predicate)) return true;
  predicate.heat = isTraced(predicate) ? 0 : COLD;
  return false;
}
