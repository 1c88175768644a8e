// The Prolog of the original: what it defines, and what calls what.
import { deref, isStruct, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { operands } from '../../../lang/terms/signs.js';
import { isUnclaimed, type ClausePassage, type Passage } from '../draft.js';
import { directiveOf } from './prolog-files.js';
import { bodyParts, headAndBody, indicator, isCallable } from '../clause-terms.js';

/** For each argument that is a goal, how many arguments are added to it. `-` is data, and `/` the body of a grammar rule. */
const META = new Map([
  ...[',/2', ';/2', '->/2', '*->/2', 'forall/2'].map((key) => [key, '00'] as const),
  ...['\\+/1', 'not/1', 'once/1', 'ignore/1'].map((key) => [key, '0'] as const),
  ...['findall/3', 'findall/4', 'bagof/3', 'setof/3', '^/2', ':/2', 'freeze/2', 'when/2', 'aggregate_all/3'].map(
    (key) => [key, '-0'] as const,
  ),
  ...['assert/1', 'asserta/1', 'assertz/1', 'retract/1', 'retractall/1', 'clause/2'].map((key) => [key, '0'] as const),
  ...[1, 2, 3, 4, 5, 6].flatMap(
    (arity) =>
      [
        [`call/${arity}`, `${arity - 1}`],
        [`maplist/${arity}`, `${arity - 1}`],
      ] as const,
  ),
  ['if/3', '000'],
  ['catch/3', '0-0'],
  ['include/3', '1'],
  ['exclude/3', '1'],
  ['foldl/4', '3'],
  ['phrase/2', '/'],
  ['phrase/3', '/'],
]);

export interface Call {
  /** Empty if the goal is a variable. */
  readonly key: string;
  readonly goal: Term;
}

function callsInRuleBody(body: Term): Call[] {
  return bodyParts(body).flatMap((part) => {
    if (isStruct(part, '{}', 1)) return callsIn(part.args[0]);
    if (isStruct(part, '\\+', 1)) return callsInRuleBody(part.args[0]);
    return part === '!' || part === '[]' || isStruct(part, '.', 2) ? [] : [{ key: indicator(part, 2), goal: part }];
  });
}

/** Every predicate that a goal calls itself, also through `findall/3` and its like. */
export function callsIn(body: Term, extraArguments = 0): Call[] {
  return operands(body, ',', ';').flatMap((goal) => {
    if (!isCallable(goal) && !(goal instanceof Var)) return [];
    const key = indicator(goal, extraArguments);
    const inner = Array.from((extraArguments === 0 && META.get(key)) || '').flatMap((mode, i) => {
      const argument = (goal as Struct).args[i];
      return mode === '-' ? [] : mode === '/' ? callsInRuleBody(argument) : callsIn(argument, Number(mode));
    });
    return ['->/2', '*->/2', '^/2', ':/2'].includes(key) ? inner : [{ key, goal }, ...inner];
  });
}

/** The predicate that a clause or a DCG rule defines. */
export function definedBy(clause: Term): string {
  return isStruct(clause, '-->', 2)
    ? indicator(operands(clause.args[0], ',')[0], 2)
    : indicator(headAndBody(clause)[0]);
}

export function callsOf(reference: Term): Call[] {
  const clause = deref(reference);
  return isStruct(clause, '-->', 2) ? callsInRuleBody(clause.args[1]) : callsIn(headAndBody(clause)[1]);
}

export class SourceProgram {
  private readonly definitions = new Map<string, ClausePassage[]>();

  constructor(passages: Passage[]) {
    for (const passage of passages.filter(isUnclaimed)) {
      if (directiveOf(passage.clause.term) !== undefined) continue;
      const key = definedBy(passage.clause.term);
      if (!this.definitions.get(key)?.push(passage)) this.definitions.set(key, [passage]);
    }
  }

  keys(): string[] {
    return [...this.definitions.keys()];
  }

  defines(key: string): boolean {
    return this.definitions.has(key);
  }

  passages(key: string): ClausePassage[] {
    return this.definitions.get(key) ?? [];
  }

  clauses(key: string): Term[] {
    return this.passages(key).map(({ clause }) => clause.term);
  }

  /** The predicates, and all that they call, directly or not. */
  reachedFrom(keys: Iterable<string>): Set<string> {
    const reached = new Set(keys);
    for (const key of reached)
      for (const clause of this.clauses(key)) for (const call of callsOf(clause)) reached.add(call.key);
    return reached;
  }
}
