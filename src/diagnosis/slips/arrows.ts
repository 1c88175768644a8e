// Rules that were written with the DCG's arrow, `-->`. They load as Prolog, and the chart never sees them.
import { readTerm } from '../../../lang/syntax/reader.js';
import { sourceFromText } from '../../../lang/diagnostics/source.js';
import { categoryName } from '../../../lang/terms/signs.js';
import { deref, isStruct, struct, type Term } from '../../../lang/terms/terms.js';
import { callsIn, callsInDcgBody } from '../../grammar/goals/calls.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { oncePerGrammar } from '../../grammar/once-per-grammar.js';
import { directiveOf, headAndBody, type Statement } from '../../grammar/statements.js';
import { attempt } from '../attempts.js';

export interface WrongArrow {
  readonly statement: Statement;
  /** The `--->` rule that was meant. */
  readonly rule: Term;
  readonly mother: string;
  readonly daughters: readonly string[];
}

/** The predicates that the grammar's goals call, which includes the DCG rules that it uses as such. */
function calledNames({ statements, rules }: LoadedGrammar, dcgRules: readonly WrongArrow[]): Set<string | undefined> {
  const own = new Set(dcgRules.map(({ statement }) => statement));
  const goals = [
    ...statements
      .filter((each) => !own.has(each))
      .map(({ clause: { term } }) => directiveOf(term) ?? headAndBody(term)[1]),
    ...rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'goal').map(({ term }) => term)),
  ];
  const called = new Set(goals.flatMap((goal) => callsIn(goal)).map(({ name }) => name));
  for (const name of called)
    for (const { mother, daughters } of dcgRules)
      if (mother === name) daughters.forEach((daughter) => called.add(daughter));
  return called;
}

/** The `-->` rules that no goal calls, and whose mothers or daughters are categories of the chart's rules or entries. */
export const wrongArrowsOf = oncePerGrammar((grammar: LoadedGrammar): WrongArrow[] => {
  const dcgRules = grammar.statements.flatMap((statement): WrongArrow[] => {
    const { location, start, end } = statement.clause;
    const text = location.source.text.slice(start, end);
    if (statement.rules !== undefined || !/[^-]-->/.test(text)) return [];
    const term = attempt(() => deref(readTerm(sourceFromText('rule', text), grammar.engine.readOptions()).term));
    if (term === undefined || !isStruct(term, '-->', 2)) return [];
    const daughters = callsInDcgBody(term.args[1]).flatMap(({ goal }) => categoryName(goal) ?? []);
    return [{ statement, rule: struct('--->', ...term.args), mother: categoryName(term.args[0]) ?? '', daughters }];
  });
  if (dcgRules.length === 0) return [];
  const called = calledNames(grammar, dcgRules);
  const categories = new Set([
    ...grammar.starts.map(({ sign }) => categoryName(sign)),
    ...grammar.rules.flatMap(({ items }) =>
      items.filter(({ kind }) => kind === 'category').map(({ term }) => categoryName(term)),
    ),
    ...grammar.lexicon.classes.all.map(({ sign }) => categoryName(sign)),
  ]);
  return dcgRules.filter(
    ({ mother, daughters }) => !called.has(mother) && [mother, ...daughters].some((name) => categories.has(name)),
  );
});

export const WRONG_ARROW =
  'this rule is written with -->, so it is a Prolog DCG rule and the chart does not use it; write --->';
