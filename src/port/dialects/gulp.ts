// Covington's GULP: a DCG whose arguments are feature structures, `np(case:nom..agr:num:sg)`.
import { operands } from '../../../lang/terms/signs.js';
import { Bundle, deref, isStruct, sign, SIGN, struct, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { conjunction } from '../../grammar/goals/bodies.js';
import { directiveOf } from '../../grammar/statements.js';
import { categoryKey, cite, indicator, replaced, subterms } from '../clause-terms.js';
import { bundleAt, hasBundle, mustEquate, structuresToSigns } from '../convert/feature-structures.js';
import { argumentSlot } from '../convert/slots.js';
import { categoriesOf, isUnclaimed, statementsOf, type Passage } from '../draft.js';
import { translate, Untranslatable } from '../notes.js';
import type { PrologDialect } from '../read/dialect.js';
import { dcg, originalDcg } from './dcg/dcg.js';

function isConjoined(term: Term): boolean {
  return isStruct(term, '..', 2) || isStruct(term, '::', 2);
}

/** GULP 4 writes `~` for the colon, which modules have taken. */
function isPair(term: Term): term is Struct {
  return isStruct(term, ':', 2) || isStruct(term, '~', 2);
}

function withBundles(term: Term): Term {
  return replaced(term, (part) => {
    if (isPair(part) && typeof part.args[0] === 'string') return bundleAt([part.args[0]], withBundles(part.args[1]));
    if (!isConjoined(part)) return undefined;
    const whole = new Var();
    for (const conjunct of operands(part, '..', '::')) {
      const features = withBundles(conjunct);
      if (!(features instanceof Bundle || features instanceof Var)) {
        throw new Untranslatable(`${cite(conjunct)} is not feature:value`, conjunct);
      }
      mustEquate(whole, features, conjunct);
    }
    return whole;
  });
}

/** Goals such as `NP = case:nom` are solved now, which writes their features into the categories. */
function folded(body: Term, isRule: boolean): Term {
  const kept = operands(body, ',').flatMap((part) => {
    if (isRule && isStruct(part, '{}', 1)) return [struct('{}', folded(part.args[0], false))];
    if (isRule || !isStruct(part, '=', 2) || !hasBundle(part)) return [part];
    mustEquate(part.args[0], part.args[1]);
    return [];
  });
  return conjunction(kept);
}

function convert(passages: Passage[], fold: boolean): void {
  for (const passage of passages.filter(isUnclaimed)) {
    const { clause } = passage;
    if (
      directiveOf(clause.term) !== undefined ||
      !subterms(clause.term).some((part) => isPair(part) || isConjoined(part))
    ) {
      continue;
    }
    translate(passage, () => {
      const term = withBundles(clause.term);
      const hasBody = term instanceof Struct && ['-->/2', ':-/2'].includes(indicator(term));
      passage.clause = {
        ...clause,
        term:
          fold && hasBody ? struct(term.name, term.args[0], folded(term.args[1], term.name === '-->')) : deref(term),
      };
      passage.role = 'program';
      return [];
    });
  }
}

export const gulp: PrologDialect = {
  hasSigns: true,

  detect: (program) =>
    dcg.detect(program) &&
    (program.defines('g_features/1') ||
      program
        .keys()
        .some((key) =>
          program
            .clauses(key)
            .some((clause) => subterms(clause).some((part) => isConjoined(part) && isPair((part as Struct).args[0]))),
        )),

  read(passages, program) {
    convert(passages, true);
    return dcg.read(passages, program);
  },

  finish(passages) {
    // In a .grm file `np` is `np[]`, but here np//0 and np//1 are two nonterminals.
    const keys = new Set(statementsOf(passages).flatMap(categoriesOf).map(categoryKey));
    structuresToSigns(
      passages,
      (category, slots) => !keys.has(`${category.name}/0`) && slots.featuresAt(argumentSlot(category, 0)).length > 0,
      sign,
    );
  },

  original(passages) {
    convert(passages, false);
    const original = originalDcg(passages);
    const nonterminal = (start: Term): Term =>
      isStruct(start, SIGN, 2) ? struct(start.args[0] as string, start.args[1]) : start;
    return { ...original, goal: (start, words) => original.goal(nonterminal(start), words) };
  },
};
