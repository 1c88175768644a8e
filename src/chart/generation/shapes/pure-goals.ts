import { deref, Struct, type Term } from '../../../../lang/terms/terms.js';
import type { Module } from '../../../engine/database/modules.js';
import type { Predicate } from '../../../engine/database/predicate.js';
import type { Engine } from '../../../engine/engine.js';
import { addAtoms } from './parameters.js';

/** Control constructs, with the places of the arguments that are goals. */
// prettier-ignore
const CONTROL = new Map([
  [',/2', [0, 1]], [';/2', [0, 1]], ['->/2', [0, 1]], ['*->/2', [0, 1]], ['\\+/1', [0]], ['not/1', [0]], ['once/1', [0]],
  ['call/1', [0]], ['forall/2', [0, 1]], ['findall/3', [1]], ['!/0', []], ['true/0', []], ['fail/0', []], ['false/0', []],
]);

/** Built-ins that have no effect, and neither look at the spelling of an atom nor make one. */
// prettier-ignore
const PURE_BUILT_INS = new Set([
  '=/2', '\\=/2', '==/2', '\\==/2', 'var/1', 'nonvar/1', 'atom/1', 'atomic/1', 'number/1', 'integer/1', 'float/1', 'compound/1',
  'is_list/1', 'ground/1', 'arg/3', 'is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2', 'succ/2', 'between/3', 'length/2',
  'memberchk/2', 'reverse/2', 'unify_with_occurs_check/2', 'subsumes_term/2', 'copy_term/2', 'cost/1',
]);

/** Arithmetic gives another value each time for these. */
const UNSTEADY = /^(random|random_float|cputime|realtime)$/;

/**
 * Finds the goals that are pure: they change nothing, give the same solutions each time, and treat all opaque constants
 * alike. The solutions of such a goal can be kept, and used again for other constants. When in doubt, a goal is not pure.
 */
export class PureGoals {
  private readonly verdicts = new Map<Predicate, boolean>();

  /** @param atoms gains the atoms in the clauses of the pure predicates, for those are not opaque to them */
  constructor(
    private readonly engine: Engine,
    private readonly atoms: Set<string>,
  ) {}

  isPure(goal: Term): boolean {
    const called = new Set<Predicate>();
    if (!this.callsOnlyPure(goal, this.engine.program.user, called)) return false;
    // The set grows while it is read, until it has all the predicates that the goal can reach.
    for (const predicate of called) {
      if (this.hasPureClauses(predicate, called)) continue;
      this.verdicts.set(predicate, false);
      return false;
    }
    for (const predicate of called) this.verdicts.set(predicate, true);
    return true;
  }

  private hasPureClauses(predicate: Predicate, called: Set<Predicate>): boolean {
    // The goal of another rule might assert or retract the clauses of a dynamic predicate while the chart is filled.
    if (predicate.clauses === undefined || predicate.isDynamic || predicate.blocks !== undefined) return false;
    return predicate.clauses.all.living().every((clause) => {
      const { head, body } = clause.toTerms();
      addAtoms(head, this.atoms);
      addAtoms(body, this.atoms);
      return this.callsOnlyPure(body, clause.module, called);
    });
  }

  /** Checks the built-ins in a body, and adds the other predicates in it to `called`. */
  private callsOnlyPure(body: Term, module: Module, called: Set<Predicate>): boolean {
    const goal = deref(body);
    if (typeof goal !== 'string' && !(goal instanceof Struct)) return false;
    const [name, args] = typeof goal === 'string' ? [goal, []] : [goal.name, goal.args];
    const indicator = `${name}/${args.length}`;
    const { program } = this.engine;
    if (program.visible(module, name, args.length) === undefined) {
      const goals = CONTROL.get(indicator);
      if (goals !== undefined) return goals.every((place) => this.callsOnlyPure(args[place], module, called));
      if (PURE_BUILT_INS.has(indicator)) return !args.some(isUnsteady);
    }
    const predicate = program.lookup(module, name, args.length);
    if (predicate === undefined) return false;
    if (!this.verdicts.has(predicate)) called.add(predicate);
    return this.verdicts.get(predicate) !== false;
  }
}

function isUnsteady(part: Term): boolean {
  const term = deref(part);
  if (term instanceof Struct) return UNSTEADY.test(term.name) || term.args.some(isUnsteady);
  return typeof term === 'string' && UNSTEADY.test(term);
}
