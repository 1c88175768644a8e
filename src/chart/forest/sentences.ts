import { ForestNode, SolvedGoal, type PackedDerivation } from './forest.js';
import type { Algebra } from './unpacker.js';

/** What all the strings of a node have in common. */
interface Silhouette {
  readonly length: number;
  readonly firsts: ReadonlySet<string>;
  readonly lasts: ReadonlySet<string>;
}

function silhouetteOfWay(
  { parts }: PackedDerivation,
  silhouettes: Map<ForestNode, Silhouette | undefined>,
): Silhouette | undefined {
  const spoken: Silhouette[] = [];
  for (const part of parts) {
    if (part instanceof SolvedGoal) continue;
    const silhouette =
      part instanceof ForestNode
        ? silhouetteOf(part, silhouettes)
        : { length: 1, firsts: new Set([part]), lasts: new Set([part]) };
    if (silhouette === undefined) return undefined;
    if (silhouette.length > 0) spoken.push(silhouette);
  }
  return {
    length: spoken.reduce((sum, { length }) => sum + length, 0),
    firsts: spoken[0]?.firsts ?? new Set(['']),
    lasts: spoken.at(-1)?.lasts ?? new Set(['']),
  };
}

/** Defined only if no two derivations give one string: all have one length, and the ways differ in their first or in their last words. */
function silhouetteOf(node: ForestNode, silhouettes: Map<ForestNode, Silhouette | undefined>): Silhouette | undefined {
  if (silhouettes.has(node)) return silhouettes.get(node);
  const derivations = node.derivations.map((packed) => silhouetteOfWay(packed, silhouettes));
  let silhouette: Silhouette | undefined;
  if (
    derivations.every(
      (packed): packed is Silhouette => packed !== undefined && packed.length === derivations[0]?.length,
    )
  ) {
    const [firsts, lasts] = [
      new Set(derivations.flatMap((packed) => [...packed.firsts])),
      new Set(derivations.flatMap((packed) => [...packed.lasts])),
    ];
    const areApart = (all: Set<string>, side: 'firsts' | 'lasts'): boolean =>
      all.size === derivations.reduce((sum, packed) => sum + packed[side].size, 0);
    if (areApart(firsts, 'firsts') || areApart(lasts, 'lasts'))
      silhouette = { length: derivations[0]?.length ?? 0, firsts, lasts };
  }
  silhouettes.set(node, silhouette);
  return silhouette;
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
  const silhouettes = new Map<ForestNode, Silhouette | undefined>();
  return {
    build: joinWords,
    key: (text) => text,
    isUnambiguous: (node) => isLarge && silhouetteOf(node, silhouettes) !== undefined,
    arrange,
  };
}

/** The words of a node's first derivation. The first way of a node never contains the node itself. */
export function firstWords(node: ForestNode): string {
  const [packed] = node.derivations;
  return joinWords(
    node,
    packed,
    packed.parts.flatMap((part) => (part instanceof ForestNode ? [firstWords(part)] : [])),
  );
}
