import { deref, isStruct, listItems, Struct, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { AttributedVar, COROUTINES } from '../../../../lang/terms/trail.js';
import { eachSubterm } from '../../../../lang/terms/traverse.js';
import { attachmentsOf, liveAttributes } from '../../../../lang/terms/waiting.js';
import type { Module } from '../../../engine/database/modules.js';
import type { Predicate } from '../../../engine/database/predicate.js';
import type { Engine } from '../../../engine/engine.js';
import { TYPED } from '../../../grammar/types/typed-clauses.js';

/** Control constructs, with the places of the arguments that are goals. */
// prettier-ignore
const CONTROL = new Map([
  [',/2', [0, 1]], [';/2', [0, 1]], ['->/2', [0, 1]], ['*->/2', [0, 1]], ['\\+/1', [0]], ['not/1', [0]], ['once/1', [0]],
  ['call/1', [0]], ['forall/2', [0, 1]], ['findall/3', [1]], ['freeze/2', [1]], ['when/2', [1]], ['dif/2', []],
  ['!/0', []], ['true/0', []], ['fail/0', []], ['false/0', []],
]);

/** Built-ins that have no effect, and neither look at the spelling of an atom nor make one. */
// prettier-ignore
const PURE_BUILT_INS = new Set([
  '=/2', '\\=/2', '==/2', '\\==/2', 'var/1', 'nonvar/1', 'atom/1', 'atomic/1', 'number/1', 'integer/1', 'float/1', 'compound/1',
  'is_list/1', 'ground/1', 'arg/3', 'is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2', 'succ/2', 'between/3', 'length/2',
  'memberchk/2', 'reverse/2', 'unify_with_occurs_check/2', 'subsumes_term/2', 'copy_term/2', 'cost/1', 'unifiable/3',
  'throw/1',
]);

/** Arithmetic gives another value each time for these. */
const UNSTEADY = /^(random|random_float|cputime|realtime)$/;

/** Adds the atoms of a term, and of the goals that wait in it, to a set. Returns the variables on which goals wait. */
export function addAtoms(term: Term, atoms: Set<string>): Set<AttributedVar> {
  const attributed = new Set<AttributedVar>();
  const add = (part: Term): void => {
    if (typeof part === 'string') atoms.add(part);
    else if (part instanceof AttributedVar) attributed.add(part);
  };
  eachSubterm(term, add);
  for (const variable of attributed) eachSubterm(attachmentsOf(variable) ?? variable, add);
  return attributed;
}

/**
 * Finds the goals that are pure: they change nothing, give the same solutions each time, and treat all opaque constants
 * alike. The solutions of such a goal can be kept, and used again for other constants. When in doubt, a goal is not pure.
 */
export class PureGoals {
  private readonly verdicts = new Map<Predicate, boolean>();
  private mayLearn = true;

  /** @param atoms gains the atoms in the clauses of the pure predicates, for those are not opaque to them */
  constructor(
    private readonly engine: Engine,
    private readonly atoms: Set<string>,
  ) {}

  /** @param mayLearn if false, only the predicates that have been found pure before count as pure, and `atoms` stays as it is */
  isPure(goal: Term, module = this.engine.program.user, mayLearn = true): boolean {
    const called = new Set<Predicate>();
    this.mayLearn = mayLearn;
    if (!this.callsOnlyPure(goal, module, called) || (!mayLearn && called.size > 0)) return false;
    // The set grows while it is read, until it has all the predicates that the goal can reach.
    for (const predicate of called) {
      if (this.hasPureClauses(predicate, called)) continue;
      this.verdicts.set(predicate, false);
      return false;
    }
    for (const predicate of called) this.verdicts.set(predicate, true);
    return true;
  }

  /** Whether all the goals that wait on a variable are pure. */
  waitsPurely(variable: AttributedVar, mayLearn: boolean): boolean {
    return liveAttributes(variable).every(([module, value]) => {
      if (module !== COROUTINES) return false;
      const home = this.engine.program.module(COROUTINES);
      return listItems(value)?.every((waiting) => this.isPure((waiting as Struct).args[2], home, mayLearn));
    });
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

  /** A clause's typed signs are kept apart from it, under a number. This fetches them, for the sake of their atoms. */
  private readTypedSigns(number: Term): boolean {
    const signs = new Var();
    const query = this.engine.query(struct(TYPED, number, signs));
    try {
      return query.next() && [...addAtoms(signs, this.atoms)].every(({ attributes }) => attributes.size === 0);
    } finally {
      query.close();
    }
  }

  /** Checks the built-ins in a body, and adds the other predicates in it to `called`. */
  private callsOnlyPure(body: Term, module: Module, called: Set<Predicate>): boolean {
    const goal = deref(body);
    if (typeof goal !== 'string' && !(goal instanceof Struct)) return false;
    const [name, args] = typeof goal === 'string' ? [goal, []] : [goal.name, goal.args];
    const indicator = `${name}/${args.length}`;
    const { program } = this.engine;
    if (isStruct(goal, ':', 2)) {
      const home = deref(args[0]);
      return typeof home === 'string' && this.callsOnlyPure(args[1], program.module(home), called);
    }
    if (name === TYPED) return this.mayLearn && this.readTypedSigns(args[0]);
    // This is what dif/2 leaves waiting.
    if (module.name === COROUTINES && indicator === 'differ/2') return true;
    if (program.visible(module, name, args.length)?.module?.isLibrary !== false) {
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
