import type { LoadedGrammar } from '../loaded-grammar.js';
import type { Path } from '../../../lang/terms/signs.js';
import { InstantiationByCategory } from './by-category.js';
import { InstantiationBySign } from './by-sign.js';
import type { Connection, Instantiation, Occurrence } from './instantiation.js';
import type { SignNode } from './nodes.js';
import type { Precision } from './restrictor.js';
import { encodeTerm, type TermCode } from '../cache/term-codes.js';

/** A backbone as plain data, with its nodes by number. */
export interface BackboneRecord {
  readonly nodes: { sign: TermCode; paths: Path[][]; isMark: boolean }[];
  /** `occurrences` begins with the mother. Each is a node and then its indices. */
  readonly instances: { production: number; occurrences: number[][]; connection: Connection }[];
  readonly top: number;
  readonly end: number;
  readonly classNodes: number[];
  readonly undefinedCategories: number[];
  readonly ruleWords: [string | null, number][];
  readonly isCoarse: boolean;
  readonly isExact: boolean;
  readonly isRootAnchored: boolean;
}

/** Whole signs, and then only their indices and the features that choose between rules. */
const PRECISIONS: readonly Precision[] = [
  { depth: 12, constancy: 0 },
  { depth: 8, constancy: 0.5 },
];

function instantiate(grammar: LoadedGrammar): Instantiation {
  for (const precision of PRECISIONS) {
    const attempt = new InstantiationBySign(grammar, precision);
    if (attempt.run()) return attempt;
  }
  const last = new InstantiationByCategory(grammar);
  last.run();
  return last;
}

/** Whether a sentence's distinguished index is surely that of one of its predicates, if it has any. */
function anchors([{ node, indices }, end]: readonly Occurrence[]): boolean {
  const isSure = (place: number): boolean =>
    !node.classes[place].vague && node.groups.some((group) => group.includes(place));
  return (
    node.groups.length === 0 || node.slots.some((place, slot) => indices[slot] === end.indices[0] && isSure(place))
  );
}

/** Instantiates the rules as precisely as their number allows. */
export function recordBackbone(grammar: LoadedGrammar): BackboneRecord {
  const built = grammar.monitor.during('instantiating the rules', () => instantiate(grammar));
  const ids = (nodes: readonly SignNode[]): number[] => nodes.map(({ id }) => id);
  return {
    nodes: built.nodes.map((node) => ({
      sign: encodeTerm(node.sign),
      paths: built.pathsOf(node),
      isMark: built.marks.has(node),
    })),
    instances: built.instances.map(({ production, mother, daughters, connection }) => ({
      production,
      occurrences: [mother, ...daughters].map(({ node, indices }) => [node.id, ...indices]),
      connection,
    })),
    top: built.top.id,
    end: built.end.id,
    classNodes: ids(built.classNodes),
    undefinedCategories: ids(built.undefinedCategories),
    ruleWords: [...built.ruleWords].map(([word, { id }]) => [word ?? null, id]),
    isCoarse: built.isCoarse,
    isExact: !built.isCoarse && !built.isGuessing && built.undefinedCategories.length === 0,
    isRootAnchored:
      built.hasSureGroups &&
      built.instances.every(({ mother, daughters }) => mother.node !== built.top || anchors(daughters)),
  };
}
