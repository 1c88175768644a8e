// A nonterminal such as `many(X) --> X, many(X)` learns its daughters from the rule above, which a chart builds last.
// So it gets one rule for each way in which the grammar uses it.
import { unifyOrClash } from '../../../../lang/terms/clashes.js';
import { copyTerm } from '../../../../lang/terms/copy.js';
import { deref, Var, type Term } from '../../../../lang/terms/terms.js';
import { variantKey } from '../../../../lang/terms/variants.js';
import { argumentsOf, bodyParts, copyNamed, indicator, isCallable, withArguments } from '../../clause-terms.js';
import type { ClausePassage, Rule } from '../../draft.js';
import { bodyItems, ruleOf } from '../../read/rule-bodies.js';

/** Of one template. A template that calls itself with a larger argument would have no end of them. */
const MOST_INSTANCES = 100;

export class Templates {
  /** For each template, the positions of the arguments that its rules call. */
  private readonly called = new Map<string, Set<number>>();
  private readonly uses = new Map<string, Set<string>>();

  constructor(rules: ClausePassage[]) {
    const candidates = rules
      .map(({ clause }) => argumentsOf(clause.term))
      .filter(([head]) => argumentsOf(head).length > 0);
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const [head, body] of candidates) {
        const called = bodyParts(body).flatMap((part) => this.calledIn(part));
        const positions = this.called.get(indicator(head)) ?? new Set();
        const known = positions.size;
        argumentsOf(head).forEach(
          (argument, i) => argument instanceof Var && called.includes(argument) && positions.add(i),
        );
        if (positions.size === known) continue;
        this.called.set(indicator(head), positions);
        isGrowing = true;
      }
    }
  }

  has(category: Term): boolean {
    return this.called.has(indicator(category));
  }

  /** The daughter with only its called arguments filled in, if the template has not been used in that way before. */
  newUse(daughter: Term): Term | undefined {
    const category = deref(daughter);
    const key = indicator(category);
    const positions = this.called.get(key);
    if (positions === undefined || !isCallable(category)) return undefined;
    const use = withArguments(
      category,
      argumentsOf(category).map((argument, i) => (positions.has(i) ? argument : new Var())),
    );
    const uses = this.uses.get(key) ?? new Set();
    this.uses.set(key, uses);
    return uses.size < MOST_INSTANCES && uses.size < uses.add(variantKey(use)).size ? use : undefined;
  }

  /** The template's rule for one use, if it fits. */
  instance(passage: ClausePassage, use: Term): Rule[] {
    const [rule, names] = copyNamed(passage.clause.term, passage.clause.variables);
    const [head, body] = argumentsOf(rule);
    return unifyOrClash(head, copyTerm(use)) ? [] : [{ ...ruleOf(head, bodyItems(body, passage), passage), names }];
  }

  private calledIn(part: Term): Term[] {
    if (part instanceof Var) return [part];
    if (/^(call\/\d|phrase\/1)$/.test(indicator(part))) return argumentsOf(part).slice(0, 1);
    const positions = this.called.get(indicator(part));
    return argumentsOf(part).flatMap((argument, i) =>
      positions?.has(i) ? bodyParts(argument).flatMap((inner) => this.calledIn(inner)) : [],
    );
  }
}
