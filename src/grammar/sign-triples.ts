import { deref, Var, type Term } from '../../lang/syntax/terms.js';
import { copyTerm } from '../engine/copy.js';
import { Backbone } from './backbone.js';
import { unifies } from './instantiation.js';
import type { LoadedGrammar } from './loaded-grammar.js';
import type { SignNode } from './nodes.js';
import { bareSign, isSign, type Path } from './signs.js';
import { Tables, type TableName } from './tables.js';

/** A triple as the paper writes it. */
export interface SignTriple {
  readonly left: Term;
  readonly right: Term;
  readonly bindings: readonly (readonly [Path, Path])[];
}

function signOf({ sign }: SignNode): Term {
  // At the coarsest precision a variable stands for all the features.
  return isSign(sign) && deref(sign.args[1]) instanceof Var && typeof sign.args[0] === 'string' ? bareSign(sign.args[0]) : copyTerm(sign);
}

/** The triples of a table whose signs unify with these, with signs and paths in place of numbers. */
export function signTriples(grammar: LoadedGrammar, name: TableName, left: Term, right: Term): Iterable<SignTriple> {
  const { nodes, top, end } = grammar.part(Backbone);
  const [lefts, rights] = [left, right].map((wanted) => nodes.map((node) => node !== top && node !== end && unifies(wanted, node.sign)));
  const triples = grammar.part(Tables).get(name).filter(([from, to]) => lefts[from] && rights[to]);
  const hasPaths = name !== 'first' && name !== 'follow';
  return (function* () {
    for (const [from, to, slots] of triples) {
      const bindings = (hasPaths ? slots : []).flatMap(([i, j]) => nodes[from].paths[i - 1].flatMap((p) => nodes[to].paths[j - 1].map((q) => [p, q] as const)));
      yield { left: signOf(nodes[from]), right: signOf(nodes[to]), bindings };
    }
  })();
}
