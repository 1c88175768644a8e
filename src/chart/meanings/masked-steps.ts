import type { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import { inTrial } from '../../../lang/terms/trail.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../lang/terms/unify.js';
import { takeWokenGoals } from '../../../lang/terms/waiting.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { NEXT, type Dotted } from '../dotted-rules.js';
import { SolvedGoal, type Part } from '../forest/forest.js';
import { isFault } from '../sampling/bottom-up/open-words.js';
import { RuleSteps } from '../sampling/bottom-up/rule-steps.js';
import { BLIND_MASK, hasMask, type Masking } from './filter/masking.js';

/**
 * Steps over signs that have masks. Where a mask hides the answer, they go on. A goal that only passes a mask on, or drops it,
 * has its usual solutions. One that fails may have needed to see under the mask, so it is taken to succeed and give masks.
 */
export class MaskedSteps extends RuleSteps {
  /** The first error that was raised where nothing was masked. */
  fault: GrmError | undefined;

  constructor(
    grammar: LoadedGrammar,
    words: readonly Term[],
    private readonly masking: Masking,
  ) {
    super(grammar, words);
  }

  protected override afterDaughter(dotted: Dotted, wanted: Term, sign: Term): Dotted[] {
    let results: Dotted[] = [];
    try {
      results = super.afterDaughter(dotted, wanted, sign);
    } catch (error) {
      if (!isFault(error) || !(hasMask(sign) || hasMask(wanted))) throw error;
    }
    if (results.length > 0 || !(hasMask(sign) || hasMask(wanted))) return results;
    return inTrial(() => (this.masking.unify(wanted, sign) ? [this.blindly(dotted, takeWokenGoals() ?? 'true')] : []));
  }

  protected override afterGoal(dotted: Dotted): [Dotted, Part][] {
    const goal = dotted.terms[NEXT];
    try {
      const solutions = super.afterGoal(dotted);
      if (solutions.length > 0 || !hasMask(goal)) return solutions;
    } catch (error) {
      if (!isFault(error)) throw error;
      if (!hasMask(goal)) this.fault ??= error;
    }
    return [[inTrial(() => this.blindly(dotted, goal)), new SolvedGoal('true')]];
  }

  private blindly(dotted: Dotted, goal: Term): Dotted {
    for (const variable of variablesOf(goal)) unifyFinite(variable, BLIND_MASK);
    return this.rules.advance(dotted);
  }
}
