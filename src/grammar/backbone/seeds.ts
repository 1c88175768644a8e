// The lexical signs from which the backbone is built.
import { valueAt } from '../../../lang/terms/signs.js';
import { list, Var, type Term } from '../../../lang/terms/terms.js';
import { variablesOf } from '../../../lang/terms/traverse.js';
import { variantKey } from '../../../lang/terms/variants.js';
import { digest } from '../../host/index.js';
import type { LexicalClass } from '../lexicon/lexical-classes.js';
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

/** Classes outlive a grammar to which a word is added, and so do their keys. */
const classKeys = new WeakMap<LexicalClass, string>();

/** A hash that two lexical classes share only if the tables cannot tell them apart. */
export function classKey(lexicalClass: LexicalClass): string {
  let key = classKeys.get(lexicalClass);
  if (key === undefined) {
    const { sign, indices, provedIndices, isConnectable, hasWords } = lexicalClass;
    key = digest(variantKey(list([Number(isConnectable), Number(hasWords), sign, list(provedIndices), ...indices])));
    classKeys.set(lexicalClass, key);
  }
  return key;
}
