import { deref, listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import type { LoadedGrammar } from '../loaded-grammar.js';

/** Runs a goal of a module in lang/library once, and reads its answer while the bindings stand. */
export function ask<Answer>(
  grammar: LoadedGrammar,
  library: string,
  goal: Term,
  read: () => Answer,
): Answer | undefined {
  grammar.engine.useLibrary(library);
  const query = grammar.engine.query(goal, library);
  try {
    return query.next() ? read() : undefined;
  } finally {
    query.close();
  }
}

export function prove(grammar: LoadedGrammar, library: string, goal: Term): boolean {
  return ask(grammar, library, goal, () => true) ?? false;
}

/** A triple over the backbone: two nodes, and pairs of their slots, all by number. */
export type NodeTriple = readonly [left: number, right: number, bindings: readonly (readonly [number, number])[]];

function numbers(term: Term): [number, number] {
  const [left, right] = (term as Struct).args;
  return [deref(left) as number, deref(right) as number];
}

/** Calls a library predicate whose last argument is a list of triples over the backbone. */
export function askTriples(grammar: LoadedGrammar, library: string, name: string, ...args: Term[]): NodeTriple[] {
  const triples = new Var();
  const read = (): NodeTriple[] =>
    (listItems(triples) ?? []).map((triple) => [
      ...numbers(triple),
      (listItems((triple as Struct).args[2]) ?? []).map(numbers),
    ]);
  const answer = ask(grammar, library, new Struct(name, [...args, triples]), read);
  if (answer === undefined) throw new Error(`${library}:${name} failed`);
  return answer;
}
