// What `:- meaning(Sign, Meaning)` and `:- meaning(Sign, Meaning, Goal)` say.
import type { Diagnostic, Location } from '../../../lang/diagnostics/errors.js';
import { limitReached } from '../../../lang/diagnostics/limits.js';
import { copyTerm } from '../../../lang/terms/copy.js';
import { Struct, type Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import type { Start } from '../../grammar/rules/rules.js';

/** A start category with the place of its meaning, and the goal that finishes the meaning. The three share variables. */
export interface Directive {
  readonly sign: Term;
  readonly meaning: Term;
  readonly goal: Term | undefined;
  readonly location: Location;
}

export function hasTermMeanings({ starts }: LoadedGrammar): boolean {
  return starts.some(({ meaning }) => meaning !== undefined);
}

/**
 * A goal that builds a term meaning often assumes the phrase that its author had in mind, and a chart runs it on others too.
 * If it lacks a value there, that phrase is left out, and this warns of it once. Undefined if meanings are not terms.
 */
export const unboundWarningOf = oncePerGrammar((grammar: LoadedGrammar) => {
  const warned = new Set<Location | undefined>();
  const warn = ({ message, location }: Diagnostic): void => {
    if (warned.size < warned.add(location).size)
      grammar.monitor.warn({ severity: 'warning', message: `${message}; such phrases are left out`, location });
  };
  return hasTermMeanings(grammar) ? warn : undefined;
});

/** Beside a `meaning` directive, a plain start category has its whole sign as its meaning. */
export function directivesOf({ starts }: LoadedGrammar): Directive[] {
  return starts.map(({ sign, meaning, location }: Start) => ({
    sign,
    meaning: meaning?.term ?? sign,
    goal: meaning?.goal,
    location,
  }));
}

/** A fresh copy of the directive. */
export function renamed({ sign, meaning, goal, location }: Directive): Directive {
  const { args } = copyTerm(
    new Struct('', goal === undefined ? [sign, meaning] : [sign, meaning, goal]),
    true,
  ) as Struct;
  return { sign: args[0], meaning: args[1], goal: args[2], location };
}

/** Copies of the directive as it applies to a phrase with this sign: one, unless it does not fit or wakes goals. */
export function appliedTo(grammar: LoadedGrammar, directive: Directive, sign: Term): Directive[] {
  const applied: Directive[] = [];
  inTrial(() => {
    if (!unifyFinite(directive.sign, sign)) return;
    grammar.resumeGoals(
      () => applied.push(renamed(directive)),
      () => directive.location,
    );
  });
  return applied;
}

/** The directive as each solution of its finishing goal binds it. It runs the goal on the directive's own variables. */
export function finished(grammar: LoadedGrammar, applied: Directive): Directive[] {
  const { goal, location } = applied;
  if (goal === undefined) return [applied];
  const { limits } = grammar.monitor;
  const solutions: Directive[] = [];
  grammar.solve(
    goal,
    () => {
      if (solutions.push(renamed(applied)) > limits.edges)
        throw limitReached('edges', limits, 'this finishing goal has too many solutions', location);
    },
    () => location,
    unboundWarningOf(grammar),
  );
  return solutions;
}

/** Each way in which a sentence with this sign has a meaning. */
export function interpretations(grammar: LoadedGrammar, sign: Term): Directive[] {
  return directivesOf(grammar)
    .flatMap((directive) => appliedTo(grammar, directive, sign))
    .flatMap((applied) => finished(grammar, applied));
}

/** A phrase is a sentence if it fits a start category, and the finishing goal, if there is one, succeeds. */
export function isSentence(grammar: LoadedGrammar, sign: Term): boolean {
  return interpretations(grammar, sign).length > 0;
}
