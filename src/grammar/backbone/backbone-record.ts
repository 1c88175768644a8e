// The part of a backbone that does not depend on the start signs. It is the costly part, and the one that is cached.
import { categoryName } from '../../../lang/terms/signs.js';
import { struct } from '../../../lang/terms/terms.js';
import { variantKey } from '../../../lang/terms/variants.js';
import { digest } from '../../host/index.js';
import { TableCache } from '../cache/table-cache.js';
import { classKey } from '../lexicon/lexical-classes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import { oncePerRules } from '../once-per-grammar.js';
import { Instantiation, type Room } from './instantiation.js';
import type { BackboneNode } from './nodes.js';
import { Places } from './places.js';
import { productionsOf } from './productions.js';
import type { Precision } from './restrictor.js';
import { codecFor, type BackboneRecord } from './record-codes.js';
import { seedsOf } from './seeds.js';

/** A grammar with fewer rules and lexical classes than this is compiled faster than it is hashed and read. */
const WORTH_CACHING = 15;

const TYPE_DECLARATIONS = [
  ['type', 2],
  ['features', 2],
  ['constraint', 1],
  ['constraint', 2],
] as const;

export function sizeOf({ rules, lexicon }: LoadedGrammar): number {
  return rules.length + lexicon.classes.all.length;
}

/** The cache of a grammar's tables. The order of the lexical classes is no part of its fingerprint, for a new word may change that. */
export const cacheOf = oncePerRules((grammar: LoadedGrammar) => {
  const classes = grammar.lexicon.classes.all;
  if (sizeOf(grammar) < WORTH_CACHING) return { cache: new TableCache(grammar, undefined), order: [...classes.keys()] };
  const keys = classes.map(classKey);
  const order = [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  const source = [
    productionsOf(grammar).key(),
    ...TYPE_DECLARATIONS.flatMap(([name, arity]) =>
      grammar
        .declarations(name, arity)
        .map(({ args, isBundled }) => variantKey(struct(name, Number(isBundled), ...args))),
    ),
    JSON.stringify([grammar.indexPaths, [...grammar.signNames].sort()]),
    ...order.map((id) => keys[id]),
  ];
  return { cache: new TableCache(grammar, source.join('\n')), order };
});

/**
 * The precisions to try in turn. An attempt may make `nodes` more nodes than there are categories. It may do `work`, and
 * `perRule` more for each production, so that a grammar whose signs never settle wastes time only in proportion to its size.
 */
const ATTEMPTS: readonly (Precision & Room & { readonly perRule: number })[] = [
  { keeps: 'all', depth: 12, nodes: 400, work: 400_000, perRule: 200 },
  { keeps: 'choices', depth: 12, nodes: 300, work: 250_000, perRule: 300 },
  { keeps: 'nothing', depth: 12, nodes: 5000, work: 800_000, perRule: 2000 },
  { keeps: 'nothing', depth: 4, nodes: 2000, work: 40_000, perRule: 500 },
  { keeps: 'nothing', depth: 0, nodes: 2000, work: 100_000, perRule: 500 },
  { keeps: 'nothing', depth: -1, nodes: Infinity, work: Infinity, perRule: 0 },
];

/** If its rules have fewer mothers than this, a grammar tells its phrases apart by features, as PATR does by `cat`. */
const FEW_MOTHERS = 4;

/** Instantiates the rules as precisely as their number allows. */
function instantiate(grammar: LoadedGrammar): BackboneRecord {
  const productions = productionsOf(grammar).inSteps();
  const seeds = seedsOf(grammar);
  const places = new Places(productions, productionsOf(grammar).goals.definitions, seeds);
  const ids = (nodes: readonly BackboneNode[]): number[] => nodes.map(({ id }) => id);
  const mothers = new Set(grammar.rules.map(({ mother }) => categoryName(mother))).size;
  const categories = new Set(
    [...productions.map(({ mother }) => mother), ...seeds.map(({ sign }) => sign)].map(categoryName),
  ).size;
  for (let number = 0; ; number++) {
    const attempt = ATTEMPTS[number];
    const room = { nodes: attempt.nodes + categories, work: attempt.work + attempt.perRule * productions.length };
    // Where features stand in for categories, dropping them lets nearly all nodes combine, which is not worth much work.
    if (attempt.keeps === 'nothing' && mothers < FEW_MOTHERS) room.work /= 8;
    // So many kinds of word would fill the room before the rules had begun.
    if (attempt.keeps !== 'nothing' && seeds.length > room.nodes && mothers >= FEW_MOTHERS) continue;
    const built = new Instantiation(grammar, productions, places, attempt, room);
    if (!built.run(seeds)) continue;
    const { order } = cacheOf(grammar);
    return {
      nodes: built.nodes,
      instances: built.instances,
      classNodes: order.map((id) => built.lexical[id].id),
      undefinedCategories: ids(built.lexical.slice(order.length)),
      ruleWords: [...built.ruleWords].map(([word, { id }]) => [word ?? null, id]),
      isCoarse: built.restrictor.isLossy,
      numbering: digest(order.join()),
    };
  }
}

export function isRecorded(grammar: LoadedGrammar): boolean {
  return cacheOf(grammar).cache.find('backbone', codecFor(grammar)) !== undefined;
}

export function compileRecord(grammar: LoadedGrammar): BackboneRecord {
  return cacheOf(grammar).cache.remember('backbone', codecFor(grammar), () =>
    grammar.monitor.during('instantiating the rules', () => instantiate(grammar)),
  );
}
