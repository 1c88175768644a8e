import { isStruct, SIGN, Struct, struct, type Term, Var } from '../../../lang/terms/terms.js';
import { argumentsOf, isConnective } from '../database/goals.js';
import type { Predicate } from '../database/predicate.js';
import type { StoredClause } from '../database/stored-clause.js';
import { Kind, Occurrences, Template, TemplateMaker } from '../database/template.js';
import { context } from '../solver/context.js';
import { type AnalysedClause, bindsNothing, builtinName, CLAUSE_BARRIER, type Goal } from './goals.js';

const FAIL: Goal = { kind: 'fail' };
const WAKE: Goal = { kind: 'wake' };

/** Analyses a clause for one of its two users. Gives undefined if templates cannot stand for its terms. */
export function analyse(clause: StoredClause, user: 'interpreter' | 'compiler'): AnalysedClause | undefined {
  const occurrences = new Occurrences([...clause.head, clause.body]);
  if (!occurrences.suitsTemplates) return undefined;
  const maker = new TemplateMaker(occurrences);
  const head = maker.makeHead(clause.head);
  const body = new BodyReader(maker, clause, user === 'compiler').readBody(clause.body);
  return { head, body, slotCount: maker.slotCount, size: occurrences.size };
}

/** Reads the goals of a body in the order in which they run. */
class BodyReader {
  private readonly program = context.engine.program;
  /** Whether to pause after each binding. The interpreter looks for woken goals by itself. */
  private readonly pauses: boolean;

  constructor(
    private readonly maker: TemplateMaker,
    private readonly clause: StoredClause,
    private readonly compiles: boolean,
  ) {
    this.pauses = compiles && this.program.hasCoroutines;
  }

  readBody(body: Term): Goal[] {
    const goals = this.read(body, CLAUSE_BARRIER);
    return this.pauses && goals.length > 0 && goals[0].kind !== 'call' ? [WAKE, ...goals] : goals;
  }

  private read(goal: Term, barrier: number): Goal[] {
    if (goal === 'true') return [];
    if (goal === '!') return [{ kind: 'cut', barrier }];
    const args = argumentsOf(goal);
    const [first, second] = args;
    const predicate = this.lookUp(goal);
    if (predicate === undefined || predicate.isTransparent) return this.leaveToSolver(goal, barrier);
    switch (builtinName(predicate)) {
      case ',/2':
        return [...this.read(first, barrier), ...this.read(second, barrier)];
      case 'fail/0':
      case 'false/0':
        return [FAIL];
      case '->/2':
        return this.conditional(goal, first, second, 'fail', barrier);
      case '*->/2':
      case ':/2':
        return this.leaveToSolver(goal, barrier);
      case ';/2':
      case '|/2':
        if (isStruct(first, '*->', 2)) return this.leaveToSolver(goal, barrier);
        if (isStruct(first, '->', 2)) return this.conditional(goal, first.args[0], first.args[1], second, barrier);
        return this.disjunction(goal, first, second, barrier);
      case '\\=/2':
        return this.conditional(goal, new Struct('=', args), 'fail', 'true', barrier);
      case '\\+/1':
      case 'not/1':
        return this.conditional(goal, called(first), 'fail', 'true', barrier);
      case 'once/1':
        return this.conditional(goal, called(first), 'true', 'fail', barrier);
      case 'ignore/1':
        return this.conditional(goal, called(first), 'true', 'true', barrier);
      case 'forall/2':
        return this.conditional(goal, struct(',', called(first), struct('\\+', second)), 'fail', 'true', barrier);
      case '=/2':
        return this.withPause({ kind: 'unify', args: this.maker.makeAll(this.valueAndPattern(first, second)) });
      case 'is/2':
        return this.withPause({ kind: 'evaluate', predicate, args: this.maker.makeAll([second, first]) });
      default:
        return this.plainGoal(predicate, args);
    }
  }

  /** A clause that has only run twice is no reason to load a library for a goal that it may never reach. */
  private lookUp(goal: Term): Predicate | undefined {
    if (typeof goal !== 'string' && !(goal instanceof Struct)) return undefined;
    const name = typeof goal === 'string' ? goal : goal.name;
    const callee = this.program.lookup(this.clause.module, name, argumentsOf(goal).length, this.compiles);
    if (callee !== undefined) this.program.code.noteCall(this.clause.predicate, callee);
    return callee;
  }

  private leaveToSolver(goal: Term, barrier: number): Goal[] {
    return [{ kind: 'solve', args: [this.maker.make(goal)], barrier }];
  }

  private plainGoal(predicate: Predicate, terms: readonly Term[]): Goal[] {
    const args = this.maker.makeAll(terms);
    for (const position of predicate.needsQualifying(this.clause.module) ? (predicate.meta ?? []) : [])
      args[position] = new Template(Kind.Qualified, terms[position], -1, this.clause.module.context, [args[position]]);
    if (predicate.test === undefined) return [{ kind: 'call', predicate, args }];
    return this.withPause({ kind: 'test', predicate, args });
  }

  private withPause(goal: Goal): Goal[] {
    return this.pauses && !bindsNothing(goal) ? [goal, WAKE] : [goal];
  }

  /**
   * Of the two sides of `=`, the pattern is best a new variable, which is only assigned, or else a structure, which is
   * only read. A sign stays on the left, because the order of the sides decides the order of the features.
   */
  private valueAndPattern(left: Term, right: Term): Term[] {
    const isNew = (side: Term): boolean => side instanceof Var && !this.maker.isFilled(side);
    const swaps = left instanceof Var ? isNew(left) : !isNew(right) && right instanceof Var && !isStruct(left, SIGN, 2);
    return swaps ? [right, left] : [left, right];
  }

  private disjunction(whole: Term, first: Term, second: Term, barrier: number): Goal[] {
    const made = this.makeEscaping(whole);
    const [left, right] = [first, second].map((side) => this.maker.branch(() => this.read(side, barrier)));
    return [...made, { kind: 'or', left, right }];
  }

  private conditional(whole: Term, test: Term, ifSo: Term, ifNot: Term, barrier: number): Goal[] {
    const { maker } = this;
    const made = this.makeEscaping(whole);
    const [outer, inner] = [maker.slotCount++, maker.slotCount++];
    const [condition, then] = maker.branch(() => [this.read(test, inner), this.read(ifSo, barrier)]);
    const otherwise = maker.branch(() => this.read(ifNot, barrier));
    return [...made, { kind: 'if', condition, then, otherwise, outer, inner }];
  }

  private makeEscaping(construct: Term): Goal[] {
    const cells = this.maker.escapingFrom(construct);
    return cells.length === 0 ? [] : [{ kind: 'make', args: this.maker.makeAll(cells) }];
  }
}

/** The argument of a meta-predicate as a goal: in line if its shape is known, and else through `call/1`. */
function called(goal: Term): Term {
  const isKnown = (part: Term): boolean =>
    typeof part === 'string' ||
    (part instanceof Struct && (!isConnective(part.name, part.args.length) || part.args.every(isKnown)));
  return isKnown(goal) ? goal : struct('call', goal);
}
