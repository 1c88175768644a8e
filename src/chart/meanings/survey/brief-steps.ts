import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import type { Term } from '../../../../lang/terms/terms.js';
import { NEXT, type Dotted } from '../../dotted-rules.js';
import { SolvedGoal } from '../../forest/forest.js';
import { RuleSteps, type Step } from '../../sampling/bottom-up/rule-steps.js';
import { appliedTo, directivesOf } from '../directive.js';
import { solveBriefly } from '../masked-steps.js';

/** A goal that lists all the scopes of a long sentence may take minutes, and would show no more than it does for a short one. */
export const MOST_CALLS = 100_000;

/** Steps that give up a phrase if one of its goals raises an error or takes long. */
export class BriefSteps extends RuleSteps {
  protected override afterGoal(dotted: Dotted): Step[] {
    const own = { ...dotted, terms: this.rules.snapshot(dotted.terms, dotted.rule) };
    const goal = own.terms[NEXT];
    const step = (): Step => ({ dotted: this.rules.advance(own), passed: [new SolvedGoal(copyTerm(goal), 0)] });
    return solveBriefly(this.grammar, goal, step, MOST_CALLS) ?? [];
  }
}

/** Whether a phrase is a sentence whose meanings are soon found. */
export function isBriefSentence(grammar: LoadedGrammar, sign: Term): boolean {
  const counts = directivesOf(grammar)
    .flatMap((directive) => appliedTo(grammar, directive, sign))
    .map(({ goal }) => (goal === undefined ? 1 : solveBriefly(grammar, goal, () => true, MOST_CALLS)?.length));
  return !counts.includes(undefined) && counts.some(Boolean);
}
