import { LimitError, type GrmError } from '../../../lang/diagnostics/errors.js';
import { list, struct, type Term, type Var } from '../../../lang/terms/terms.js';
import { bindQuietly, inTrial } from '../../../lang/terms/trail.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { takeWokenGoals } from '../../../lang/terms/waiting.js';
import { conjunction } from '../../grammar/goals/bodies.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Rule } from '../../grammar/rules/rules.js';
import { NEXT, type Dotted } from '../dotted-rules.js';
import { isFault } from '../sampling/bottom-up/open-words.js';
import { RuleSteps, type Step } from '../sampling/bottom-up/rule-steps.js';
import { BLIND_MASK, hasMask, hasMaskedFeatures, unmasked, type Masking } from './filter/masking.js';

/** How many calls a goal may make on terms that have masks, and on terms that may have lost values to a mask. */
const MASKED_CALLS = 50_000;
const VAGUE_CALLS = 500_000;
/** A goal that has once run for ever will do so again, on many phrases. */
const SUSPECT_CALLS = 4_000;
/** A goal that only tests a feature fails soon. Watching one of its masks takes a few calls more. */
const UNMASKED_CALLS = 400;
const CALLS_PER_ALARM = 20;

/** What `read` makes of each solution. A mask may make a goal raise an error or run for ever, and then this is undefined. */
export function solveBriefly<Result>(
  grammar: LoadedGrammar,
  goal: Term,
  read: () => Result,
  maxSteps = hasMask(goal) ? MASKED_CALLS : VAGUE_CALLS,
): Result[] | undefined {
  const results: Result[] = [];
  const query = grammar.engine.query(goal, 'user', { maxSteps });
  try {
    grammar.program.unchangedBy(() => {
      while (query.next()) results.push(read());
    });
    return results;
  } catch (error) {
    if (isFault(error) || (error instanceof LimitError && error.limit === 'steps')) return undefined;
    throw error;
  } finally {
    query.close();
  }
}

/** Whether the goal is sure to fail without having looked under any of its masks. */
function failsWithoutLooking(grammar: LoadedGrammar, goal: Term): boolean {
  const hidden: Var[] = [];
  const general = struct('once', unmasked(goal, hidden));
  const alarms = hidden.map((variable) => struct(':', 'system', struct('freeze', variable, struct('throw', 'looked'))));
  const most = UNMASKED_CALLS + CALLS_PER_ALARM * alarms.length;
  return solveBriefly(grammar, conjunction([...alarms, general]), () => true, most)?.length === 0;
}

/**
 * Whether a goal would have done the same whatever its masks hide. One that fails on a mask might not fail on the real value,
 * and one that looks for a feature may take a default in place of a value that is hidden.
 */
function isReliable(grammar: LoadedGrammar, goal: Term, hasFailed: boolean): boolean {
  if (hasFailed) return !hasMask(goal) || failsWithoutLooking(grammar, goal);
  return !hasMaskedFeatures(goal) || failsWithoutLooking(grammar, struct(',', goal, 'fail'));
}

/** In the open trial, stands in for a goal that could not be run. */
export function maskVariables(...terms: Term[]): void {
  for (const variable of variablesOf(list(terms))) bindQuietly(variable, BLIND_MASK);
}

/**
 * Steps over signs that have masks. Where a mask hides the answer, they go on. A goal that only passes a mask on, or drops it,
 * has its usual solutions. One that fails may have needed to see under the mask, so it is taken to succeed and give masks.
 */
export class MaskedSteps extends RuleSteps {
  /** The first error that was raised where nothing was masked. */
  fault: GrmError | undefined;
  /** The rules whose goals have been stopped. */
  private readonly suspects = new Set<Rule>();
  /** Whether the sign of an edge has a mask. Each is asked about once for every edge that it fails to combine with. */
  private readonly maskedSigns = new Map<Term, boolean>();

  constructor(
    grammar: LoadedGrammar,
    words: readonly Term[],
    private readonly masking: Masking,
  ) {
    super(grammar, words);
  }

  protected override afterDaughter(dotted: Dotted, wanted: Term, sign: Term): Step[] {
    const isMasked = (): boolean => this.isMasked(sign) || this.isMasked(wanted);
    let steps: Step[] = [];
    try {
      steps = super.afterDaughter(dotted, wanted, sign);
    } catch (error) {
      if (!isFault(error) || !isMasked()) throw error;
    }
    if (steps.length > 0 || !isMasked()) return steps;
    return inTrial(() => (this.masking.unify(wanted, sign) ? [this.blindly(dotted, takeWokenGoals() ?? 'true')] : []));
  }

  protected override afterGoal(dotted: Dotted): Step[] {
    const goal = dotted.terms[NEXT];
    if (hasMask(goal) || this.masking.hasGuessed) {
      const own = { ...dotted, terms: this.rules.snapshot(dotted.terms, dotted.rule) };
      const { engine } = this.grammar;
      const before = engine.steps;
      const most = this.suspects.has(dotted.rule) ? SUSPECT_CALLS : undefined;
      const steps = solveBriefly(this.grammar, own.terms[NEXT], () => this.passing(own), most);
      if (steps === undefined && engine.steps - before >= MASKED_CALLS) this.suspects.add(dotted.rule);
      if (steps !== undefined && isReliable(this.grammar, own.terms[NEXT], steps.length === 0)) return steps;
    } else {
      try {
        return super.afterGoal(dotted);
      } catch (error) {
        if (!isFault(error)) throw error;
        this.fault ??= error;
      }
    }
    return [inTrial(() => this.blindly(dotted, goal))];
  }

  private isMasked(sign: Term): boolean {
    let isMasked = this.maskedSigns.get(sign);
    if (isMasked === undefined) this.maskedSigns.set(sign, (isMasked = hasMask(sign)));
    return isMasked;
  }

  private blindly(dotted: Dotted, goal: Term): Step {
    maskVariables(goal);
    return this.passing(dotted);
  }

  /** No one reads the goals of a masked derivation, so it does not record them. */
  private passing(dotted: Dotted): Step {
    return { dotted: this.rules.advance(dotted), passed: [] };
  }
}
