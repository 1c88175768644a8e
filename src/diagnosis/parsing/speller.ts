import { distinct } from '../../../lang/diagnostics/wording.js';
import { ForestNode, SolvedGoal, type Part } from '../../chart/forest/forest.js';
import { type Token } from '../../chart/parsing/lattice.js';

/** Finds the edges that have a derivation with given words. */
export class Speller {
  private readonly known = new Map<ForestNode, Set<number>[]>();

  constructor(private readonly tokens: readonly Token[]) {}

  spells(node: ForestNode, start = 0, end = this.tokens.length): boolean {
    return this.ends(node, start).has(end);
  }

  private ends(part: Part, start: number): Set<number> {
    if (part instanceof SolvedGoal) return new Set([start]);
    if (typeof part === 'string') return new Set(this.tokens[start]?.includes(part) ? [start + 1] : []);
    const own = this.known.get(part) ?? [];
    this.known.set(part, own);
    if (own[start] !== undefined) return own[start];
    const ends = (own[start] = new Set());
    for (const { parts } of part.derivations) {
      parts
        .reduce<number[]>((froms, next) => distinct(froms.flatMap((from) => [...this.ends(next, from)])), [start])
        .forEach((end) => ends.add(end));
    }
    return ends;
  }
}
