import type { Diagnostic } from '../../../lang/diagnostics/errors.js';
import { nearNames } from '../../../lang/diagnostics/near-names.js';
import { deref, isStruct, Struct, type Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import type { Statement } from '../../grammar/program.js';
import { categoriesOf } from './categories.js';
import { finding, locateTerm } from './finding.js';
import { distinct, series, suggestion } from '../../../lang/diagnostics/wording.js';
import { eachSubterm } from '../../../lang/terms/traverse.js';

interface Call {
  readonly term: Term;
  readonly name: string;
  readonly arity: number;
}

/** The arguments that are goals. `catch/3` is absent, since its goal may be meant to be undefined. */
const GOAL_ARGUMENTS = new Map([
  ...[',/2', ';/2', '|/2', '->/2', '*->/2', 'forall/2'].map((key) => [key, [0, 1]] as const),
  ...['\\+/1', 'not/1', 'once/1', 'ignore/1'].map((key) => [key, [0]] as const),
  ...['findall/3', 'findall/4', 'bagof/3', 'setof/3', '^/2', 'freeze/2', 'when/2', 'aggregate_all/3'].map(
    (key) => [key, [1]] as const,
  ),
] as (readonly [string, readonly number[]])[]);

function callsIn(goal: Term, extra = 0): Call[] {
  const term = deref(goal);
  if (typeof term === 'string') return [{ term, name: term, arity: extra }];
  if (!(term instanceof Struct) || isStruct(term, ':', 2) || isStruct(term, '>>', 2)) return [];
  const { name, args } = term as Struct;
  const own = { term, name, arity: args.length + extra };
  if (extra > 0) return [own];
  if (name === 'call' || name === 'maplist') return callsIn(args[0], args.length - 1);
  return GOAL_ARGUMENTS.get(`${name}/${args.length}`)?.flatMap((at) => callsIn(args[at])) ?? [own];
}

function goalsOf({ clause, rules }: Statement): Term[] {
  const term = deref(clause.term);
  if (rules)
    return distinct(rules.flatMap(({ items }) => items.filter(({ kind }) => kind === 'goal').map((item) => item.term)));
  return isStruct(term, ':-', 2) ? [term.args[1]] : [];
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
      .flatMap((goal) => callsIn(goal))
      .flatMap(({ term, name, arity }) => {
        if (name === '!' || engine.isDefined(name, arity) || later.has(`${name}/${arity}`)) return [];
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
