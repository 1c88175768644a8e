// What is kept of an instantiation, and how it is written in the cache.
import type { Codec } from '../cache/table-cache.js';
import { decodeTerm, encodeTerm, type TermCode } from '../cache/term-codes.js';
import type { LoadedGrammar } from '../loaded-grammar.js';
import type { RuleInstance } from './instantiation.js';
import type { Occurrence } from './node-table.js';
import { BackboneNode, packTerms, unpackTerms } from './nodes.js';
import { isStep } from './productions.js';

export interface BackboneRecord {
  readonly nodes: readonly BackboneNode[];
  readonly instances: readonly RuleInstance[];
  /** The node of each lexical class, in the order of the classes' keys. */
  readonly classNodes: readonly number[];
  readonly undefinedCategories: readonly number[];
  readonly ruleWords: readonly (readonly [string | null, number])[];
  /** Signs have lost features or depth. */
  readonly isCoarse: boolean;
  /** Equal for two records of one fingerprint exactly when they number their nodes alike. */
  readonly numbering: string;
}

type RecordCode = Omit<BackboneRecord, 'nodes' | 'instances'> & {
  nodes: [terms: TermCode, slotCount: number, groups: BackboneNode['groups'], isMark: boolean][];
  /** The distinct occurrences, each as a node and then its indices. */
  occurrences: number[][];
  /** An instance names its mother and then its daughters by their places in `occurrences`. */
  instances: [rule: number, isBroken: number, isProved: number, ...occurrences: number[]][];
};

/** Once the instances are made, only the name of a step's node is still needed. */
function encodeNode({ terms, name = '', slotCount, groups, isMark }: BackboneNode): RecordCode['nodes'][number] {
  return [
    encodeTerm(packTerms(isStep(terms.sign) ? { sign: name, classes: [], provedGroups: [] } : terms)),
    slotCount,
    groups,
    isMark,
  ];
}

function encode(record: BackboneRecord): RecordCode {
  const occurrences: number[][] = [];
  const places = new Map<string, number>();
  const placeOf = ({ node, indices }: Occurrence): number => {
    const numbers = [node.id, ...indices];
    const key = numbers.join();
    if (!places.has(key)) places.set(key, occurrences.push(numbers) - 1);
    return places.get(key) as number;
  };
  const instances: RecordCode['instances'] = record.instances.map(({ rule, isBroken, isProved, mother, daughters }) => [
    rule,
    Number(isBroken),
    Number(isProved),
    ...[mother, ...daughters].map(placeOf),
  ]);
  return { ...record, nodes: record.nodes.map(encodeNode), occurrences, instances };
}

function decode({ occurrences: codes, ...code }: RecordCode, { types }: LoadedGrammar): BackboneRecord {
  const nodes = code.nodes.map(
    ([terms, ...rest], id) => new BackboneNode(id, unpackTerms(decodeTerm(terms, types)), ...rest),
  );
  const occurrences = codes.map((numbers) => ({ node: nodes[numbers[0]], indices: numbers.slice(1) }));
  const instances = code.instances.map((numbers) => ({
    rule: numbers[0],
    isBroken: numbers[1] === 1,
    isProved: numbers[2] === 1,
    mother: occurrences[numbers[3]],
    daughters: numbers.slice(4).map((place) => occurrences[place]),
  }));
  return { ...code, nodes, instances };
}

export function codecFor(grammar: LoadedGrammar): Codec<BackboneRecord, RecordCode> {
  return { encode, decode: (code) => decode(code, grammar) };
}
