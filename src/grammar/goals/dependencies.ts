// Whether a goal's answers can depend on some predicates, judged from the text of the clauses that it can reach.
import { deref, Struct, type Term } from '../../../lang/terms/terms.js';
import { usersClauses } from '../../engine/database/rewriting.js';
import type { Engine } from '../../engine/engine.js';
import { headAndBody } from '../statements.js';
import { type Call, callsIn, hasKnownGoalArguments } from './calls.js';
import { hasCut } from './bodies.js';

/** Built-ins that look at the program itself, or whose answers are not the same each time. */
const IMPURE =
  /^(clause|current_.*|predicate_property|assert.?|retract.*|abolish|record.*|erase|bb_.*|nb_.*|flag|gensym|random.*|consult|read.*|get.*|apply|listed_word|generate|parse)$/;

/** What the clauses of one predicate call. */
interface Summary {
  readonly calls: readonly Call[];
  /** The arguments of its head that it calls, and how many arguments it adds to each. */
  readonly called: readonly (readonly [position: number, extra: number])[];
  readonly callsUnknown: boolean;
}

export class Dependencies {
  private readonly summaries = new Map<string, Summary>();

  /** The predicates that have been found to depend on none of the changed ones. */
  private readonly independent = new Set<string>();

  /** @param changed the predicates in question, each as `name/arity` */
  constructor(
    private readonly engine: Engine,
    private readonly changed: ReadonlySet<string>,
  ) {}

  /** False only if it is sure that the goal calls none of the changed predicates, and has no effects. */
  mayDependOn(goal: Term): boolean {
    const { program } = this.engine;
    const pending = callsIn(goal);
    const seen = new Set<string>();
    for (const { goal: call, name, arity } of pending) {
      if (name === undefined || this.changed.has(`${name}/${arity}`)) return true;
      const predicate = program.lookup(program.user, name, arity);
      if (predicate === undefined || !predicate.isUsers) {
        const takesGoals = predicate?.meta !== undefined && !hasKnownGoalArguments(name, arity);
        if (takesGoals || (IMPURE.test(name) && !/^get_(assoc|attr)$/.test(name))) return true;
        continue;
      }
      const { calls, called, callsUnknown } = this.summary(name, arity);
      if (callsUnknown) return true;
      for (const [position, extra] of called) {
        const argument = call instanceof Struct ? call.args[position] : undefined;
        if (argument === undefined) return true;
        pending.push(...callsIn(argument, extra));
      }
      const indicator = `${name}/${arity}`;
      if (!seen.has(indicator) && !this.independent.has(indicator)) pending.push(...calls);
      seen.add(indicator);
    }
    for (const indicator of seen) this.independent.add(indicator);
    return false;
  }

  /** Whether adding facts to a goal's predicate only adds answers, after those that it had. */
  isExtendedByFacts(goal: Term): boolean {
    const { program } = this.engine;
    if (!(goal instanceof Struct)) return false;
    const predicate = program.lookup(program.user, goal.name, goal.args.length);
    if (predicate?.isUsers !== true || predicate.isTabled) return false;
    return usersClauses(program, goal.name, goal.args.length).every(({ term }) => {
      const [, body] = headAndBody(term);
      return body === 'true' || !(hasCut(body) || this.mayDependOn(body));
    });
  }

  private summary(name: string, arity: number): Summary {
    const key = `${name}/${arity}`;
    const known = this.summaries.get(key);
    if (known !== undefined) return known;
    const summary = { calls: [] as Call[], called: [] as [number, number][], callsUnknown: false };
    for (const { term } of usersClauses(this.engine.program, name, arity)) {
      const [head, body] = headAndBody(term);
      for (const call of body === 'true' ? [] : callsIn(body)) {
        const position = head instanceof Struct ? head.args.findIndex((each) => deref(each) === call.goal) : -1;
        if (call.name !== undefined) summary.calls.push(call);
        else if (position >= 0) summary.called.push([position, call.arity]);
        else summary.callsUnknown = true;
      }
    }
    this.summaries.set(key, summary);
    return summary;
  }
}
