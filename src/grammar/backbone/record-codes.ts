// What is kept of an instantiation, and how it is written in the cache.
import type { Codec } from '../cache/table-cache.js';
import { type TermCodes, TermDecoder, TermEncoder } from '../cache/term-codes.js';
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
  /** Those of each node in turn. */
  terms: TermCodes;
  nodes: [slotCount: number, groups: BackboneNode['groups'], isMark: boolean][];
  /** The distinct occurrences, each as a node and then its indices. */
  occurrences: number[][];
  /** An instance names its mother and then its daughters by their places in `occurrences`. */
  instances: [rule: number, isBroken: number, isProved: number, ...occurrences: number[]][];
};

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
  const encoder = new TermEncoder();
  const nodes: RecordCode['nodes'] = record.nodes.map(({ terms, name = '', slotCount, groups, isMark }) => {
    // Once the instances are made, only the name of a step's node is still needed.
    encoder.write(packTerms(isStep(terms.sign) ? { sign: name, classes: [], provedGroups: [] } : terms));
    return [slotCount, groups, isMark];
  });
  return { ...record, terms: encoder.codes, nodes, occurrences, instances };
}

function decode({ occurrences: codes, terms, ...code }: RecordCode, { types }: LoadedGrammar): BackboneRecord {
  const decoder = new TermDecoder(terms, types);
  const nodes = code.nodes.map((traits, id) => new BackboneNode(id, unpackTerms(decoder.read()), ...traits));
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
