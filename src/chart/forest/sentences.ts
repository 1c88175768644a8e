import { ForestNode, SolvedGoal, type PackedDerivation } from './forest.js';
import type { Algebra } from './unpacker.js';

/** The length in words that all the strings of a node have, and the words that they may begin and end with. */
interface StringSummary {
  readonly length: number;
  readonly firsts: ReadonlySet<string>;
  readonly lasts: ReadonlySet<string>;
}

function summaryOfDerivation(
  { parts }: PackedDerivation,
  summaries: Map<ForestNode, StringSummary | undefined>,
): StringSummary | undefined {
  const spoken: StringSummary[] = [];
  for (const part of parts) {
    if (part instanceof SolvedGoal) continue;
    const summary =
      part instanceof ForestNode
        ? summaryOf(part, summaries)
        : { length: 1, firsts: new Set([part]), lasts: new Set([part]) };
    if (summary === undefined) return undefined;
    if (summary.length > 0) spoken.push(summary);
  }
  return {
    length: spoken.reduce((sum, { length }) => sum + length, 0),
    firsts: spoken[0]?.firsts ?? new Set(['']),
    lasts: spoken.at(-1)?.lasts ?? new Set(['']),
  };
}

/** Defined only if no two derivations give one string: all have one length, and the derivations differ in their first or in their last words. */
function summaryOf(node: ForestNode, summaries: Map<ForestNode, StringSummary | undefined>): StringSummary | undefined {
  if (summaries.has(node)) return summaries.get(node);
  const derivations = node.derivations.map((packed) => summaryOfDerivation(packed, summaries));
  let summary: StringSummary | undefined;
  if (
    derivations.every(
      (packed): packed is StringSummary => packed !== undefined && packed.length === derivations[0]?.length,
    )
  ) {
    const [firsts, lasts] = [
      new Set(derivations.flatMap((packed) => [...packed.firsts])),
      new Set(derivations.flatMap((packed) => [...packed.lasts])),
    ];
    const areApart = (all: Set<string>, side: 'firsts' | 'lasts'): boolean =>
      all.size === derivations.reduce((sum, packed) => sum + packed[side].size, 0);
    if (areApart(firsts, 'firsts') || areApart(lasts, 'lasts'))
      summary = { length: derivations[0]?.length ?? 0, firsts, lasts };
  }
  summaries.set(node, summary);
  return summary;
}

export function joinWords(_: ForestNode, { parts }: PackedDerivation, values: readonly string[]): string {
  let text = '';
  let next = 0;
  for (const part of parts) {
    const words = typeof part === 'string' ? part : part instanceof ForestNode ? values[next++] : '';
    if (words !== '') text = text === '' ? words : `${text} ${words}`;
  }
  return text;
}

/** Word strings. Looking for unambiguous nodes pays only in a forest with very many. */
export function sentenceAlgebra(isLarge: boolean, arrange?: (node: ForestNode) => void): Algebra<string> {
  const summaries = new Map<ForestNode, StringSummary | undefined>();
  return {
    build: joinWords,
    key: (text) => text,
    isUnambiguous: (node) => isLarge && summaryOf(node, summaries) !== undefined,
    arrange,
  };
}

/** The words of a node's first derivation. That one never contains the node itself. */
export function firstWords(node: ForestNode): string {
  const [packed] = node.derivations;
  return joinWords(
    node,
    packed,
    packed.parts.flatMap((part) => (part instanceof ForestNode ? [firstWords(part)] : [])),
  );
}
