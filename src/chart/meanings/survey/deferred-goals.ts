// A grammar may pass goals up in an argument of its categories, for the finishing goal to call. Those goals are not content,
// although they may add some.
import { operands } from '../../../../lang/terms/signs.js';
import { CONS, deref, NIL, Struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { indicatorOf } from '../../../grammar/goals/bodies.js';
import { callsIn } from '../../../grammar/goals/calls.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { daughtersOf } from '../../../grammar/rules/rules.js';
import { directivesOf } from '../directive.js';
import type { Frames } from '../filter/frames.js';
import type { Reshaping } from '../filter/reshaping.js';
import { symbolsOf } from './goal-effects.js';
import type { Observation } from './observation.js';

export class DeferredGoals {
  /** For each category that passes goals up, an example of it and the place of that argument. */
  private readonly carriers = new Map<string, { category: Struct; at: number }>();

  constructor(private readonly grammar: LoadedGrammar) {
    for (const { sign, goal } of directivesOf(grammar)) this.follow(goal, [sign]);
    for (let known = 0; known < this.carriers.size;) {
      known = this.carriers.size;
      for (const rule of grammar.rules) this.follow(this.goalsOf(rule.mother), daughtersOf(rule));
    }
  }

  /** Whether the finishing goal is nothing but deferred goals, and those were never seen to add a symbol to a meaning. */
  onlyTest(observations: readonly Observation[]): boolean {
    const addsNothing = ({ meaning, unfinished }: Observation): boolean => {
      const before = symbolsOf(unfinished);
      return [...symbolsOf(meaning)].every((symbol) => before.has(symbol));
    };
    return (
      directivesOf(this.grammar).every(({ goal }) => goal !== undefined && deref(goal) instanceof Var) &&
      observations.length > 0 &&
      observations.every(addsNothing)
    );
  }

  /** Leaves the goals out of the masked chart. They still run for each real sentence. */
  disregard(frames: Frames): void {
    for (const { category, at } of this.carriers.values())
      frames.open(frames.of(category), category)[at].isDisregarded = true;
  }

  /**
   * `antecedent(X, neuter, Discourse)` only looks for its constant. The examples do not use every word, so what they show
   * for one constant is taken to hold for all that are written in calls of the same predicate.
   */
  generalise({ glue, merging }: Reshaping): void {
    if (this.carriers.size === 0) return;
    const { lexicon, rules } = this.grammar;
    const written = new Map<string, Set<string>>();
    for (const sign of [...lexicon.entries.map(({ sign }) => sign), ...rules.map(({ mother }) => mother)]) {
      for (const { goal } of callsIn(this.goalsOf(sign) ?? 'true')) {
        if (!(goal instanceof Struct)) continue;
        const symbols = written.get(indicatorOf(goal)) ?? new Set();
        written.set(indicatorOf(goal), symbols);
        for (const argument of goal.args) symbolsOf(argument, symbols);
      }
    }
    for (const symbols of written.values()) {
      const names = [...symbols].filter((symbol) => symbol !== CONS && symbol !== NIL);
      for (const loose of [glue, merging])
        if (names.some((name) => loose.has(name))) for (const name of names) loose.add(name);
    }
  }

  private goalsOf(sign: Term): Term | undefined {
    const category = deref(sign);
    return category instanceof Struct ? category.args[this.carriers.get(indicatorOf(category))?.at ?? -1] : undefined;
  }

  /** A variable among the goals is filled by one of the categories. */
  private follow(goals: Term | undefined, categories: readonly Term[]): void {
    const called = operands(goals ?? 'true', ',').filter((goal) => goal instanceof Var);
    for (const category of categories.map(deref)) {
      if (!(category instanceof Struct)) continue;
      const at = category.args.findIndex((argument) => called.includes(deref(argument) as Var));
      if (at >= 0) this.carriers.set(indicatorOf(category), { category, at });
    }
  }
}
