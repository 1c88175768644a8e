import { ForestNode } from '../forest/forest.js';
import { lengthOf } from './bottom-up/edge-store.js';
import type { Random } from './random.js';

/** After this many choices, each edge takes its first derivation, which cannot lead round a cycle. */
const MOST_CHOICES = 300;

/** The words of a random derivation of an edge. There are at most `longest` of them, which must not be less than its size. */
export function randomWords(edge: ForestNode, longest: number, random: Random): string[] {
  const words: string[] = [];
  let spare = longest - edge.size;
  let choices = 0;
  const expand = ({ derivations, size }: ForestNode): void => {
    const drawn = ++choices > MOST_CHOICES ? derivations[0] : random.pick(derivations);
    const { parts } = lengthOf(drawn.parts) - size <= spare ? drawn : derivations[0];
    spare -= lengthOf(parts) - size;
    for (const part of parts) {
      if (part instanceof ForestNode) expand(part);
      else if (typeof part === 'string') words.push(part);
    }
  };
  expand(edge);
  return words;
}
