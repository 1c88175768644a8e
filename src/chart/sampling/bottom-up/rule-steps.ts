import type { Term } from '../../../../lang/terms/terms.js';
import { inTrial } from '../../../../lang/terms/trail.js';
import { variablesOf } from '../../../../lang/terms/traverse.js';
import { unifyFinite } from '../../../../lang/terms/unify.js';
import { spelling } from '../../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../../grammar/loaded-grammar.js';
import type { Rule } from '../../../grammar/rules/rules.js';
import { dottedRulesOf, NEXT, type Dotted, type DottedRules } from '../../dotted-rules.js';
import type { Part } from '../../forest/forest.js';
import { wordsToTry } from './open-words.js';

/** A rule that wants a daughter or is finished, and the words and goals that the dot passed on its way there. */
export interface Step {
  readonly dotted: Dotted;
  readonly passed: readonly Part[];
}

/** Moves the dot as the parser would, where no text says what the words are. */
export class RuleSteps {
  protected readonly rules: DottedRules;

  /** @param words what to try, beyond the grammar's own words, where a word is a variable */
  constructor(
    protected readonly grammar: LoadedGrammar,
    private readonly words: readonly Term[] = [],
  ) {
    this.rules = dottedRulesOf(grammar);
  }

  open(rule: Rule): Step[] {
    return this.settle(this.rules.begin(rule), []);
  }

  over(dotted: Dotted, wanted: Term, sign: Term): Step[] {
    return this.afterDaughter(dotted, wanted, sign).flatMap(({ dotted: next, passed }) => this.settle(next, passed));
  }

  protected afterDaughter(dotted: Dotted, wanted: Term, sign: Term): Step[] {
    return inTrial(() => (unifyFinite(wanted, sign) ? this.resume(dotted) : []));
  }

  protected afterGoal(dotted: Dotted): Step[] {
    return this.rules.solve(dotted).map(([next, solution]) => ({ dotted: next, passed: [solution] }));
  }

  /** Moves the dot over a daughter that the open trial has unified, once for each solution of the goals that this woke. */
  private resume(dotted: Dotted): Step[] {
    return this.rules.resume(dotted).map(([next, woken]) => ({ dotted: next, passed: woken ? [woken] : [] }));
  }

  private settle(dotted: Dotted, passed: readonly Part[]): Step[] {
    const kind = dotted.rule.items[dotted.dot]?.kind;
    if (kind === undefined || kind === 'category') return [{ dotted, passed }];
    const moves = kind === 'goal' ? this.afterGoal(dotted) : this.afterWord(dotted);
    return moves.flatMap((move) => this.settle(move.dotted, [...passed, ...move.passed]));
  }

  private afterWord(dotted: Dotted): Step[] {
    const word = dotted.terms[NEXT];
    const text = spelling(word);
    if (text !== undefined) return [{ dotted: this.rules.skip(dotted), passed: [text] }];
    const [variable] = variablesOf(word);
    if (variable === undefined) return [];
    return wordsToTry(this.grammar, dotted, variable, this.words).flatMap((value) =>
      inTrial(() => {
        const spelt = unifyFinite(variable, value) ? spelling(word) : undefined;
        return spelt === undefined
          ? []
          : this.rules.resume(dotted).map(([next]) => ({ dotted: next, passed: [spelt] }));
      }),
    );
  }
}
