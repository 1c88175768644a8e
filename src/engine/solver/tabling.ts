import { Struct, type Term } from '../../../lang/terms/terms.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { Frame, proceed, pushChoice, pushGuardedChoice } from '../runtime/machine.js';
import type { Predicate } from '../database/predicate.js';
import { isConstant } from '../../../lang/terms/traverse.js';
import { unifyAll } from '../../../lang/terms/unify.js';
import { variantKey } from '../../../lang/terms/variants.js';

/** The answers to one variant of a call. */
class Table {
  readonly answers: { readonly tuple: Struct; readonly isConstant: boolean }[] = [];
  keys: Set<string> | undefined = new Set();
  /** An open table has been evaluated in this round, or is being; a stale one has yet to be. */
  state: 'stale' | 'open' | 'complete' = 'stale';
  /** Its place among the open tables, and the earliest place on which its answers depend. */
  place = 0;
  dependsOn = Infinity;
  /** The fewest answers with which some caller in this round was told that there were no more. */
  exhaustedAt = Infinity;
}

/**
 * Tabling by iteration. A call that meets an open table takes the answers found so far. The oldest of a
 * group of mutually dependent tables evaluates the group again until no caller has missed an answer.
 * That ends whenever the calls and their answers are finitely many.
 */
export class Tables {
  private tables = new Map<Predicate, Map<string, Table>>();
  private readonly open: Table[] = [];
  private readonly evaluating: Table[] = [];

  clear(): void {
    this.tables = new Map();
  }

  /** `runClauses` runs the predicate's own clauses on the arguments. */
  call(predicate: Predicate, args: readonly Term[], next: Frame, runClauses: (next: Frame) => boolean): boolean {
    const tuple = new Struct('', args as Term[]);
    const table = this.tableOf(predicate, variantKey(tuple));
    if (table.state !== 'stale') return this.answer(table, args, next);
    const collect = new Frame(() => record(table, tuple), next);
    const depth = this.evaluating.length;
    const abandon = (): void => {
      this.evaluating.length = Math.min(depth, this.evaluating.length);
      this.closeFrom(table.place, 'stale');
    };
    const evaluate = (): boolean => {
      table.state = 'open';
      table.place = this.open.push(table) - 1;
      table.dependsOn = table.exhaustedAt = Infinity;
      this.evaluating.push(table);
      pushGuardedChoice(conclude, abandon);
      return runClauses(collect);
    };
    const conclude = (): boolean => {
      this.evaluating.pop();
      if (table.dependsOn >= table.place) {
        const missed = this.open.slice(table.place).some((member) => member.exhaustedAt < member.answers.length);
        this.closeFrom(table.place, missed ? 'stale' : 'complete');
        if (missed) return evaluate();
      }
      return this.answer(table, args, next);
    };
    return evaluate();
  }

  private tableOf(predicate: Predicate, key: string): Table {
    let variants = this.tables.get(predicate);
    if (variants === undefined) this.tables.set(predicate, (variants = new Map()));
    let table = variants.get(key);
    if (table === undefined) variants.set(key, (table = new Table()));
    return table;
  }

  private closeFrom(place: number, state: 'stale' | 'complete'): void {
    for (const table of this.open.splice(place)) {
      table.state = state;
      if (state === 'complete') table.keys = undefined;
    }
  }

  private answer(table: Table, args: readonly Term[], next: Frame): boolean {
    const caller = this.evaluating.at(-1);
    if (table.state === 'open' && caller !== undefined)
      caller.dependsOn = Math.min(caller.dependsOn, table.place, table.dependsOn);
    return answerFrom(new Frame(answerFrom, next, table, args, 0));
  }
}

function record(table: Table, tuple: Struct): false {
  const key = variantKey(tuple);
  if (table.keys?.has(key) === false) {
    table.keys.add(key);
    table.answers.push({ tuple: copyTerm(tuple) as Struct, isConstant: isConstant(tuple) });
  }
  return false;
}

function answerFrom({ next, a, b, c }: Frame): boolean {
  const [table, args, position] = [a as Table, b as Term[], c as number];
  const answer = table.answers[position];
  if (answer === undefined) {
    table.exhaustedAt = Math.min(table.exhaustedAt, position);
    return false;
  }
  if (table.state !== 'complete' || position + 1 < table.answers.length) {
    pushChoice(new Frame(answerFrom, next, table, args, position + 1));
  }
  return unifyAll(args, (answer.isConstant ? answer.tuple : (copyTerm(answer.tuple) as Struct)).args) && proceed(next);
}
