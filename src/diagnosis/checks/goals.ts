import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { deref, isStruct, Struct, type Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Statement } from '../../grammar/statements.js';
import { categoriesOf } from './categories.js';
import { finding, locateTerm } from './finding.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';
import { callsIn, type Call } from '../../grammar/goals/calls.js';

function goalsOf({ clause, rules }: Statement): Term[] {
  const term = deref(clause.term);
  if (rules?.length) {
    const items = rules.flatMap((rule) => rule.items);
    const goals = items.filter(({ kind }) => kind === 'goal').map((item) => item.term);
    // Braces may also stand inside a repetition or any_order.
    for (const { kind, term: part } of items)
      if (kind === 'category' && part instanceof Struct && /^([?*+]|any_order)$/.test(part.name))
        eachSubterm(part, (inner) => isStruct(inner, '{}', 1) && goals.push(inner.args[0]));
    return distinct(goals);
  }
  return isStruct(term, ':-', 2) ? [term.args[1]] : [];
}

/** A goal under `catch/3` may be meant to be undefined, and one with a module is looked up elsewhere. */
function uncaughtCalls(body: Term): Call[] {
  const excused = new Set<Term>();
  eachSubterm(body, (part) => {
    if (isStruct(part, 'catch', 3) || isStruct(part, ':', 2)) for (const { goal } of callsIn(part)) excused.add(goal);
  });
  return callsIn(body).filter(({ goal }) => !excused.has(goal));
}

/** The predicates that the program defines as it runs. */
function asserted({ statements }: LoadedGrammar): Set<string> {
  const heads = new Set<string>();
  for (const { clause } of statements) {
    eachSubterm(clause.term, (term) => {
      if (!(term instanceof Struct && /^(assert[az]?|retractall)$/.test(term.name))) return;
      const added = deref(term.args[0]);
      for (const { name, arity } of callsIn(isStruct(added, ':-', 2) ? added.args[0] : added))
        heads.add(`${name}/${arity}`);
    });
  }
  return heads;
}

export function undefinedPredicates(grammar: LoadedGrammar): Diagnostic[] {
  const { engine, statements } = grammar;
  const later = asserted(grammar);
  return statements.flatMap((statement) =>
    goalsOf(statement)
      .flatMap(uncaughtCalls)
      .flatMap(({ goal: term, name, arity }) => {
        if (name === undefined || name === '!' || engine.isDefined(name, arity) || later.has(`${name}/${arity}`))
          return [];
        const known = engine
          .predicateNames()
          .map((indicator) => ({ indicator, stem: indicator.slice(0, indicator.lastIndexOf('/')) }));
        const namesakes = known.filter(({ stem }) => stem === name).map(({ indicator }) => indicator);
        const near = nearNames(
          name,
          known.filter(({ indicator }) => indicator.endsWith(`/${arity}`)).map(({ stem }) => stem),
        ).map((stem) => `${stem}/${arity}`);
        const isCategory =
          statement.rules !== undefined && grammar.rules.length > 0 && categoriesOf(grammar).rules.has(name);
        const advice =
          namesakes.length > 0
            ? `; there is only ${series(namesakes)}`
            : isCategory
              ? '; a category goes outside the braces'
              : suggestion(near);
        return [finding(`undefined predicate ${name}/${arity}${advice}`, locateTerm(statement.clause, term, name))];
      }),
  );
}
