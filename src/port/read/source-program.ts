// The Prolog of the original: what it defines, and what calls what.
import { operands } from '../../../lang/terms/signs.js';
import { deref, isStruct, Struct, type Term } from '../../../lang/terms/terms.js';
import { callsIn, callsInDcgBody, type Call } from '../../grammar/goals/calls.js';
import { directiveOf, headAndBody } from '../../grammar/statements.js';
import { indicator } from '../clause-terms.js';
import { isUnclaimed, type ClausePassage, type Passage } from '../draft.js';

/** These take a clause, whose predicate the program then uses. */
const DATABASE = new Set(['assert/1', 'asserta/1', 'assertz/1', 'retract/1', 'retractall/1', 'clause/2']);

export interface Use {
  /** `name/arity`, or empty if the goal is a variable. */
  readonly key: string;
  readonly goal: Term;
}

function asUses({ goal, name, arity }: Call): Use[] {
  const key = name === undefined ? '' : `${name}/${arity}`;
  return [{ key, goal }, ...(DATABASE.has(key) && goal instanceof Struct ? usesIn(goal.args[0]) : [])];
}

/** The predicates that a goal calls, and those whose clauses it changes or reads. */
export function usesIn(goal: Term): Use[] {
  return callsIn(goal).flatMap(asUses);
}

/** The predicate that a clause or a DCG rule defines. */
export function definedBy(clause: Term): string {
  return isStruct(clause, '-->', 2)
    ? indicator(operands(clause.args[0], ',')[0], 2)
    : indicator(headAndBody(clause)[0]);
}

export function usesOf(reference: Term): Use[] {
  const clause = deref(reference);
  return isStruct(clause, '-->', 2) ? callsInDcgBody(clause.args[1]).flatMap(asUses) : usesIn(headAndBody(clause)[1]);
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

  /** Files a passage under the predicate that it defines now that a reader has rewritten its clause. */
  rewrite(passage: ClausePassage, term: Term): void {
    const [before, after] = [passage.clause.term, term].map(definedBy);
    passage.clause = { ...passage.clause, term };
    if (before === after) return;
    this.definitions.set(after, [...this.passages(after), passage]);
    const others = this.passages(before).filter((other) => other !== passage);
    if (others.length > 0) this.definitions.set(before, others);
    else this.definitions.delete(before);
  }

  /** The predicates, and all that they call, directly or not. */
  reachedFrom(keys: Iterable<string>): Set<string> {
    const reached = new Set(keys);
    for (const key of reached)
      for (const clause of this.clauses(key)) for (const call of usesOf(clause)) reached.add(call.key);
    return reached;
  }
}
