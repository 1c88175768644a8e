// The lexical signs from which the backbone is built.
import { valueAt } from '../../../lang/terms/signs.js';
import { Var, type Term } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import type { Daughter } from './node-table.js';
import type { Seed } from './places.js';
import { productionsOf } from './productions.js';

/** A lexical sign, in the form of a daughter that is its own mother. */
export type LexicalSeed = Seed & Daughter;

/**
 * @param own the variables that the sign may share with its predicates
 * @param proved those that it is sure to share
 */
function seedOf(
  grammar: LoadedGrammar,
  sign: Term,
  own: readonly Var[],
  isConnectable: boolean,
  proved = own,
): LexicalSeed {
  const indices = [...own, ...declaredIndices(grammar, sign)];
  return {
    sign,
    indices,
    node: { slotCount: indices.length, groups: isConnectable ? [[...own.keys()]] : [] },
    terms: { sign, classes: indices.map((index) => [index]), provedGroups: isConnectable ? [proved] : [] },
  };
}

function declaredIndices({ indexPaths }: LoadedGrammar, sign: Term): Var[] {
  return indexPaths.map((path) => valueAt(sign, path)).filter((value) => value instanceof Var);
}

/** One for each lexical class. Then one for each daughter that nothing defines, so that rules have domains before there is a lexicon. */
export function seedsOf(grammar: LoadedGrammar): LexicalSeed[] {
  const classes = grammar.lexicon.classes.all;
  const mayHaveIndices = classes.length === 0 || classes.some(({ isConnectable }) => isConnectable);
  return [
    ...classes.map((each) => seedOf(grammar, each.sign, each.indices, each.isConnectable, each.provedIndices)),
    ...productionsOf(grammar)
      .undefinedDaughters()
      .map((sign) => {
        const indices =
          grammar.indexPaths.length > 0 || !mayHaveIndices ? declaredIndices(grammar, sign) : variablesOf(sign);
        return seedOf(grammar, sign, indices, indices.length > 0);
      }),
  ];
}
